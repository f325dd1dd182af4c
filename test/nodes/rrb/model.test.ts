import { testModels } from '../../support/test-models.js'
import { models } from './rrb.model.js'

testModels(models, 100)
