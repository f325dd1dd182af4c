import { testModels } from '../support/test-models.js'
import { models } from './query.model.js'

testModels(models, 100)
