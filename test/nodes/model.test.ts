import { testModels } from '../support/test-models.js'
import { models } from './trees.model.js'

testModels(models, 25)
