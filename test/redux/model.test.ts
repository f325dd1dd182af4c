import { testModels } from '../support/test-models.js'
import { models as adapterModels } from './adapter.model.js'
import { models as undoModels } from './undoable.model.js'

testModels(adapterModels, 100)
testModels(undoModels, 200)
