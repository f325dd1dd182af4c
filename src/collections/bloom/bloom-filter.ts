import { checkIterable, checkOptions } from '../../core/checks.js'
import type { Builder, Persistent } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { Filter } from './filter.js'
import { createRules } from './rules.js'
import { bitsFromText } from './saved.js'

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

/** What a Bloom filter and its builder share. It has m bits and k hashes. */
export interface BloomFilterAccess<T extends BloomValue = BloomValue> {
  /** The number of bits, m. O(1). */
  readonly bitSize: number
  /** The number of bits that stand for each value, k. O(1). */
  readonly hashCount: number
  /** Whether nothing was added. O(1). */
  isEmpty(): boolean
  /** True for every value that was added, and by chance for a few others. O(k log m). */
  mightContain(value: T): boolean
  /** The chance that `mightContain` claims a value that was not added, as the bits are now. O(1). */
  estimatedFalsePositiveRate(): number
  /** Adds a value. An object, function or symbol gets an `InvalidKeyError`. O(k log m). */
  add(value: T): this
  /** Adds each of the values. O(k log m) each. */
  addAll(values: Iterable<T>): this
  /** The kind, the sizes and how many bits are set. */
  toString(): string
  /** The options and the bits, in the form that `from` takes back. O(m). */
  toJSON(): SavedBloomFilter
}

/** A persistent set that forgets its values, and answers "certainly not" or "probably". */
export interface BloomFilter<T extends BloomValue = BloomValue>
  extends BloomFilterAccess<T>, Persistent<BloomFilterBuilder<T>> {
  /**
   * A filter of the values of both. Another `bitSize` or `hashCount` gets a `RangeError`. O(m),
   * less the chunks that the two share.
   */
  union(other: BloomFilter<T>): this
}

/** A mutable Bloom filter that writes in place. */
export interface BloomFilterBuilder<T extends BloomValue = BloomValue>
  extends BloomFilterAccess<T>, Builder<BloomFilter<T>> {}

/** Makes Bloom filters. */
export interface BloomFilterFactory {
  /** An empty filter. O(1). */
  empty<T extends BloomValue = BloomValue>(options: BloomFilterOptions): BloomFilter<T>
  /**
   * A filter of the values, sized for their number unless `expectedItems` is given. It also takes
   * back what `toJSON` gave.
   */
  from<T extends BloomValue = BloomValue>(
    values: Iterable<BloomValue> | SavedBloomFilter,
    options?: Partial<BloomFilterOptions>,
  ): BloomFilter<T>
  /** A filter of the values, sized for their number. */
  of(...values: BloomValue[]): BloomFilter
  /** Whether a value is a Bloom filter. O(1). */
  is(value: unknown): value is BloomFilter
}

function from(
  source: Iterable<unknown> | SavedBloomFilter,
  options?: Partial<BloomFilterOptions>,
): Filter {
  if ('bits' in Object(source) && !(Symbol.iterator in source)) {
    const rules = createRules(source, source)
    return new Filter(bitsFromText(source.bits, rules), rules)
  }
  let values = checkIterable('values', source as Iterable<unknown>)
  const { falsePositiveRate, expectedItems = (values = [...values]).length || 1 } =
    checkOptions(options)
  return new Filter(null, createRules({ expectedItems, falsePositiveRate })).addAll(values)
}

/** Makes Bloom filters, whose bits are the same in every process and release. */
export const BloomFilter: BloomFilterFactory = {
  empty: (options) => new Filter(null, createRules(options)),
  from,
  of: (...values) => from(values),
  is: (value): value is BloomFilter => kindOf(value) === 'BloomFilter',
}
