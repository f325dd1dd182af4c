import { BaseIndexed, cachedHash, mutate } from '../../core/base-collection.js'
import { checkIterable, refuse } from '../../core/checks.js'
import { combineHashes } from '../../core/hash.js'
import type { Owner } from '../../core/ownership.js'
import { kindOf } from '../../core/protocol.js'
import { countOf, someDifferentWord, union, withBits, wordAt, type Bits } from './bits.js'
import type { SavedBloomFilter } from './bloom-filter.js'
import { hashValue, position } from './positions.js'
import { sameShape, type BloomRules, type BloomState } from './rules.js'
import { bitsToText } from './saved.js'

function add(root: Bits, value: unknown, rules: BloomRules, owner: Owner): Bits {
  hashValue(value)
  for (let round = 0; round < rules.hashCount; round++) {
    const bit = position(round, rules.bitSize)
    root = withBits(root, rules.shift, bit >>> 5, 1 << (bit & 31), owner)
  }
  return root
}

const describe = ({ bitSize, hashCount }: BloomRules): string =>
  `${bitSize} bits and ${hashCount} ${hashCount === 1 ? 'hash' : 'hashes'}`

/** It takes its brand and its printing from the base class, but has no elements to give. */
abstract class FilterAccess extends BaseIndexed<never> implements BloomState {
  declare readonly size: never
  declare readonly [Symbol.iterator]: never
  declare root: Bits
  declare readonly rules: BloomRules

  constructor(root: Bits, rules: BloomRules) {
    super()
    this.root = root
    this.rules = rules
  }

  get bitSize(): number {
    return this.rules.bitSize
  }

  get hashCount(): number {
    return this.rules.hashCount
  }

  override isEmpty(): boolean {
    return this.root === null
  }

  mightContain(value: unknown): boolean {
    const { bitSize, hashCount, shift } = this.rules
    hashValue(value)
    for (let round = 0; round < hashCount; round++) {
      const bit = position(round, bitSize)
      if ((wordAt(this.root, shift, bit >>> 5) & (1 << (bit & 31))) === 0) return false
    }
    return true
  }

  estimatedFalsePositiveRate(): number {
    return (countOf(this.root) / this.bitSize) ** this.hashCount
  }

  override toJSON(): never {
    const { expectedItems, falsePositiveRate, bitSize, hashCount } = this.rules
    const bits = bitsToText(this.root, this.rules)
    const saved: SavedBloomFilter = { expectedItems, falsePositiveRate, bitSize, hashCount, bits }
    return saved as never
  }

  protected override print(): string {
    return `${this[Symbol.toStringTag]}{${describe(this.rules)}, ${countOf(this.root)} bits set}`
  }
}

export class Filter extends FilterAccess {
  get [Symbol.toStringTag](): string {
    return 'BloomFilter'
  }

  withRoot(root: Bits): this {
    return root === this.root ? this : (new Filter(root, this.rules) as this)
  }

  add(value: unknown): this {
    // An owner for this write alone, so that its rounds copy each node once at most.
    return this.withRoot(add(this.root, value, this.rules, {}))
  }

  addAll(values: Iterable<unknown>): this {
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

  transient(): FilterBuilder {
    return new FilterBuilder(this)
  }

  withMutations(edit: (builder: FilterBuilder) => void): this {
    return mutate<this, FilterBuilder>(this, edit)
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

class FilterBuilder extends FilterAccess {
  private owner: Owner = {}

  constructor(private version: Filter) {
    super(version.root, version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'BloomFilterBuilder'
  }

  add(value: unknown): this {
    this.root = add(this.root, value, this.rules, this.owner)
    return this
  }

  addAll(values: Iterable<unknown>): this {
    for (const value of checkIterable('values', values)) this.add(value)
    return this
  }

  clear(): this {
    this.root = null
    return this
  }

  persistent(): Filter {
    this.owner = {}
    return (this.version = this.version.withRoot(this.root))
  }
}
