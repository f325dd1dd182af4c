import { testModels } from '../../support/test-models.js'
import { models } from './sequence.model.js'

testModels(models, 25)
