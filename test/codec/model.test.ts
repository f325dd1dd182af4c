import { testModels } from '../support/test-models.js'
import { models } from './codec.model.js'

testModels(models, 120)
