export {
  BloomFilter,
  type BloomFilterAccess,
  type BloomFilterBuilder,
  type BloomFilterFactory,
  type BloomFilterOptions,
  type BloomValue,
  type SavedBloomFilter,
} from './bloom-filter.js'
