import { BaseBranded } from '../../core/base-collection.js'
import type { Owner } from '../../core/ownership.js'
import { countOf, withBits, wordAt, type Bits } from './bits.js'
import { hashValue, position } from './positions.js'
import type { BloomRules, BloomState } from './rules.js'
import { bitsToText } from './saved.js'
import type { SavedBloomFilter } from './types.js'

export function add(root: Bits, value: unknown, rules: BloomRules, owner: Owner): Bits {
  hashValue(value)
  for (let round = 0; round < rules.hashCount; round++) {
    const bit = position(round, rules.bitSize)
    root = withBits(root, rules.shift, bit >>> 5, 1 << (bit & 31), owner)
  }
  return root
}

export const describe = ({ bitSize, hashCount }: BloomRules): string =>
  `${bitSize} bits and ${hashCount} ${hashCount === 1 ? 'hash' : 'hashes'}`

/** What a Bloom filter and its builder share. */
export abstract class FilterAccess extends BaseBranded implements BloomState {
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

  isEmpty(): boolean {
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

  toJSON(): SavedBloomFilter {
    const { expectedItems, falsePositiveRate, bitSize, hashCount } = this.rules
    const bits = bitsToText(this.root, this.rules)
    return { expectedItems, falsePositiveRate, bitSize, hashCount, bits }
  }

  protected print(): string {
    return `${this[Symbol.toStringTag]}{${describe(this.rules)}, ${countOf(this.root)} bits set}`
  }
}

/** A version, as those who work on its bits see it. */
export interface Filter extends BloomState {
  withRoot(root: Bits): this
  toJSON(): SavedBloomFilter
}
