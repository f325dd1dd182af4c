import { cachedHash, mutate } from '../../core/base-collection.js'
import { checkIterable, checkOptions, refuse } from '../../core/checks.js'
import type { Builder, Persistent } from '../../core/collection.js'
import { combineHashes } from '../../core/hash.js'
import type { Owner } from '../../core/ownership.js'
import { kindOf } from '../../core/protocol.js'
import { someDifferentWord, union, type Bits } from './bits.js'
import { add, describe, FilterAccess, type Filter } from './filter.js'
import { createRules, sameShape, type BloomState } from './rules.js'
import { bitsFromText } from './saved.js'
import type { BloomFilterOptions, BloomValue, SavedBloomFilter } from './types.js'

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

class FilterVersion<T extends BloomValue> extends FilterAccess implements BloomFilter<T>, Filter {
  get [Symbol.toStringTag](): string {
    return 'BloomFilter'
  }

  withRoot(root: Bits): this {
    return root === this.root ? this : (new FilterVersion<T>(root, this.rules) as this)
  }

  add(value: T): this {
    // An owner for this write alone, so that its rounds copy each node once at most.
    return this.withRoot(add(this.root, value, this.rules, {}))
  }

  addAll(values: Iterable<T>): this {
    return this.withMutations((builder) => builder.addAll(values))
  }

  union(other: unknown): this {
    if (kindOf(other) !== 'BloomFilter') refuse('other', 'a BloomFilter', other)
    const { root: theirs, rules: theirRules } = other as BloomState
    if (!sameShape(this.rules, theirRules)) {
      throw new RangeError(
        `Cannot unite a BloomFilter of ${describe(this.rules)} with one of ` +
          `${describe(theirRules)}: make both with the same expectedItems and falsePositiveRate`,
      )
    }
    return this.withRoot(union(this.root, theirs, theirRules.shift))
  }

  clear(): this {
    return this.withRoot(null)
  }

  transient(): BloomFilterBuilder<T> {
    return new FilterBuilder(this)
  }

  withMutations(edit: (builder: BloomFilterBuilder<T>) => void): this {
    return mutate<this, BloomFilterBuilder<T>>(this, edit)
  }

  equals(other: unknown): boolean {
    if (kindOf(other) !== 'BloomFilter') return false
    const { root: theirs, rules } = other as BloomState
    return (
      sameShape(this.rules, rules) && !someDifferentWord(this.root, theirs, rules.shift, () => true)
    )
  }

  hashCode(): number {
    return cachedHash(this, () => {
      let hash = this.hashCount
      someDifferentWord(null, this.root, this.rules.shift, (index, _, word) => {
        hash = combineHashes(combineHashes(hash, index), word)
      })
      return hash
    })
  }
}

class FilterBuilder<T extends BloomValue> extends FilterAccess implements BloomFilterBuilder<T> {
  private owner: Owner = {}

  constructor(private version: FilterVersion<T>) {
    super(version.root, version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'BloomFilterBuilder'
  }

  add(value: T): this {
    this.root = add(this.root, value, this.rules, this.owner)
    return this
  }

  addAll(values: Iterable<T>): this {
    for (const value of checkIterable('values', values)) this.add(value)
    return this
  }

  clear(): this {
    this.root = null
    return this
  }

  persistent(): BloomFilter<T> {
    this.owner = {}
    this.version = this.version.withRoot(this.root)
    return this.version
  }
}

function from<T extends BloomValue>(
  source: Iterable<BloomValue> | SavedBloomFilter,
  options?: Partial<BloomFilterOptions>,
): BloomFilter<T> {
  if ('bits' in Object(source) && !(Symbol.iterator in source)) {
    const rules = createRules(source, source)
    return new FilterVersion<T>(bitsFromText(source.bits, rules), rules)
  }
  const given = checkIterable('values', source as Iterable<T>)
  const { falsePositiveRate, expectedItems } = checkOptions(options)
  if (expectedItems !== undefined)
    return empty<T>({ expectedItems, falsePositiveRate }).addAll(given)
  const values = [...given]
  return empty<T>({ expectedItems: values.length || 1, falsePositiveRate }).addAll(values)
}

function empty<T extends BloomValue>(options: BloomFilterOptions): BloomFilter<T> {
  return new FilterVersion<T>(null, createRules(options))
}

/** Makes Bloom filters, whose bits are the same in every process and release. */
export const BloomFilter: BloomFilterFactory = {
  empty,
  from,
  of: (...values) => from(values),
  is: (value): value is BloomFilter => kindOf(value) === 'BloomFilter',
} satisfies BloomFilterFactory
