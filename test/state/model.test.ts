import { testModels } from '../support/test-models.js'
import { models as deriveModels } from './derive.model.js'
import { models as historyModels } from './history.model.js'
import { models as tableModels } from './table.model.js'

testModels([...tableModels, ...historyModels, ...deriveModels], 30)
