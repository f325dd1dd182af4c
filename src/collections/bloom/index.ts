export {
  BloomFilter,
  type BloomFilterAccess,
  type BloomFilterBuilder,
  type BloomFilterFactory,
} from './bloom-filter.js'
export type { BloomFilterOptions, BloomValue, SavedBloomFilter } from './types.js'
