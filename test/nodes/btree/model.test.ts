import { testModels } from '../../support/test-models.js'
import { models } from './btree.model.js'

testModels(models)
