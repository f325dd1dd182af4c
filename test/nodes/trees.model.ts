import {
  AvlTree,
  BinarySearchTree,
  BPlusTree,
  RedBlackTree,
  SkipList,
  TwoThreeTree,
  WeightBalancedTree,
} from '../../src/index.js'
import { sortedModels } from '../collections/sorted/sorted-operations.js'

export const models = [
  ...sortedModels('AvlTree', AvlTree, {}, [RedBlackTree]),
  ...sortedModels('RedBlackTree', RedBlackTree, {}, [WeightBalancedTree]),
  ...sortedModels('WeightBalancedTree', WeightBalancedTree, {}, [TwoThreeTree]),
  ...sortedModels('TwoThreeTree', TwoThreeTree, {}, [BPlusTree, SkipList]),
  ...sortedModels('SkipList', SkipList, { maxLevel: 4, seed: 7 }, [SkipList, BinarySearchTree]),
  ...sortedModels('BinarySearchTree', BinarySearchTree, {}, [AvlTree]),
]
