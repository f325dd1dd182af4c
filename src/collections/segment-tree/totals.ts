import { BaseIndexed, cachedHash, mutate } from '../../core/base-collection.js'
import {
  checkFunction,
  checkInteger,
  checkIterable,
  refuse,
  sliceBound,
} from '../../core/checks.js'
import { combineHashes, defaultEquals, defaultHash } from '../../core/hash.js'
import { equalsKeyed } from '../../core/keyed.js'
import { build, someDifference, totalBetween, valueAt, ValueIterator, withValue } from './node.js'
import type { Concat } from './node.js'
import type { SegmentMonoid } from './segment-tree.js'

interface SegmentRules {
  /** The object that the user gave. */
  readonly monoid: object
  readonly empty: unknown
  readonly concat: Concat
}

export interface SegmentState {
  readonly root: unknown
  readonly rules: SegmentRules
  readonly size: number
}

abstract class TotalsAccess<T> extends BaseIndexed<T> implements SegmentState {
  declare root: unknown
  declare readonly rules: SegmentRules
  declare size: number

  constructor(root: unknown, size: number, rules: SegmentRules) {
    super()
    this.root = root
    this.rules = rules
    this.size = size
  }

  /** The result of a write: a version for a version, and a builder itself. */
  protected abstract withRoot(root: unknown, size: number): this

  [Symbol.iterator](): IterableIterator<T> {
    return new ValueIterator(this.root, this.size)
  }

  get(index: number): T | undefined {
    if (checkInteger('index', index) < 0 || index >= this.size) return undefined
    return valueAt(this.root, this.size, index) as T
  }

  query(start = 0, end = this.size): T {
    const { size } = this
    const from = sliceBound('start', start, size)
    const to = sliceBound('end', end, size)
    const { empty, concat } = this.rules
    return (from < to ? totalBetween(this.root, size, from, to, concat) : empty) as T
  }

  set(index: number, value: T): this {
    if (Object.is(this.existing(index), value)) return this
    const { size } = this
    return this.withRoot(withValue(this.root, size, index, value, this.rules.concat), size)
  }

  update(index: number, change: (value: T) => T): this {
    return this.set(index, checkFunction('change', change)(this.existing(index)))
  }

  clear(): this {
    return this.withRoot(undefined, 0)
  }

  private existing(index: number): T {
    if (checkInteger('index', index) < 0 || index >= this.size) {
      refuse('index', `at least 0 and below ${this.size}`, index, RangeError)
    }
    return valueAt(this.root, this.size, index) as T
  }
}

class Totals<T> extends TotalsAccess<T> {
  get [Symbol.toStringTag](): string {
    return 'SegmentTree'
  }

  withRoot(root: unknown, size: number): this {
    if (Object.is(root, this.root) && size === this.size) return this
    return new Totals(root, size, this.rules) as this
  }

  transient(): TotalsBuilder<T> {
    return new TotalsBuilder(this)
  }

  withMutations(edit: (builder: TotalsBuilder<T>) => void): this {
    return mutate<this, TotalsBuilder<T>>(this, edit)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () =>
      someDifference(this.root, (other as this).root, this.size, (_, a, b) => !defaultEquals(a, b)),
    )
  }

  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((hash, value) => combineHashes(hash, defaultHash(value)), 5),
    )
  }
}

/** It copies paths as a version does, so a `concat` that throws cannot leave it half written. */
class TotalsBuilder<T> extends TotalsAccess<T> {
  constructor(private version: Totals<T>) {
    super(version.root, version.size, version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'SegmentTreeBuilder'
  }

  protected withRoot(root: unknown, size: number): this {
    this.root = root
    this.size = size
    return this
  }

  persistent(): Totals<T> {
    return (this.version = this.version.withRoot(this.root, this.size))
  }
}

export function createTotals<T>(values: Iterable<T>, monoid: SegmentMonoid<T>): Totals<T> {
  if (!('empty' in Object(monoid))) refuse('monoid', 'an object with empty and concat', monoid)
  const concat = checkFunction('concat', monoid.concat).bind(monoid) as Concat
  const all = [...checkIterable('values', values)]
  const rules = { monoid, empty: monoid.empty, concat }
  return new Totals(build(all, 0, all.length, concat), all.length, rules)
}
