export { BPlusTree, SortedMap, type SortedMapBuilder, type SortedMapFactory } from './map.js'
export {
  SortedSet,
  type SortedSetBuilder,
  type SortedSetFactory,
  type SortedSetOptions,
} from './set.js'
export type {
  Bounds,
  Cursor,
  ScanOptions,
  SortedOptions,
  SortedParts,
  SortedReads,
  SortedRemovals,
} from './types.js'
