export {
  AvlTree,
  BinarySearchTree,
  RedBlackTree,
  TwoThreeTree,
  WeightBalancedTree,
} from './classic-trees.js'
export { BPlusTree, SortedMap, type SortedMapBuilder, type SortedMapFactory } from './map.js'
export {
  SortedSet,
  type SortedSetBuilder,
  type SortedSetFactory,
  type SortedSetOptions,
} from './set.js'
export { SkipList, type SkipListOptions } from './skip-list.js'
export type {
  Bounds,
  Cursor,
  ScanOptions,
  SortedOptions,
  SortedParts,
  SortedReads,
  SortedRemovals,
} from './types.js'
