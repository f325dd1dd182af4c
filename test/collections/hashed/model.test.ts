import { testModels } from '../../support/test-models.js'
import { models } from './hashed.model.js'

testModels(models, 15)
