/** What a Bloom filter can hold: the values that are the same in every process. */
export type BloomValue = string | number | bigint | boolean | null | undefined

/** The options that size a Bloom filter. */
export interface BloomFilterOptions {
  /** How many different values it is to hold. More may be added, at a higher rate. */
  readonly expectedItems: number
  /** How often it may claim a value that it lacks, once it is full. The default is 0.01. */
  readonly falsePositiveRate?: number
}

/** A Bloom filter as JSON data, which `BloomFilter.from` takes back. */
export interface SavedBloomFilter extends Required<BloomFilterOptions> {
  readonly bitSize: number
  readonly hashCount: number
  /** In base64. Bit i is `1 << (i % 8)` in byte `i >> 3`. */
  readonly bits: string
}
