import { BPlusTree } from '../../../src/index.js'
import { sortedModels } from '../../collections/sorted/sorted-operations.js'
import { narrowBPlusTree } from './narrow.js'

export const models = [
  ...sortedModels('BPlusTree', BPlusTree, {}, [narrowBPlusTree(4)]),
  ...sortedModels('BPlusTree of width 4', narrowBPlusTree(4), {}, [BPlusTree]),
  ...sortedModels('BPlusTree of width 5', narrowBPlusTree(5)),
]
