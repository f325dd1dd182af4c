import { BaseIndexed, cachedHash, mutate } from '../../core/base-collection.js'
import { checkFunction, checkInteger, checkIterable } from '../../core/checks.js'
import { refuse, sliceBound } from '../../core/checks.js'
import type { Builder, Persistent, Readable } from '../../core/collection.js'
import { combineHashes, defaultEquals, defaultHash } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import { kindOf } from '../../core/protocol.js'
import { build, someDifference, totalBetween, valueAt, ValueIterator, withValue } from './node.js'
import type { Concat } from './node.js'
import type { SegmentRules, SegmentState } from './totals.js'

/** How a segment tree totals its values. Any fp-ts `Monoid` is one. */
export interface SegmentMonoid<T> {
  /** The total of no values. */
  readonly empty: T
  /** Joins the totals of two adjacent ranges. It must be associative, and need not commute. */
  readonly concat: (left: T, right: T) => T
}

/** What a segment tree and its builder share. Costs count a call of `concat` as O(1). */
export interface SegmentTreeAccess<T> extends Readable<T> {
  /** The value at an index, or `undefined`. O(log n). */
  get(index: number): T | undefined
  /** The total of the values that `slice(start, end)` would give, left to right. O(log n). */
  query(start?: number, end?: number): T
  /** Replaces the value at an index, or throws a `RangeError`. O(log n). */
  set(index: number, value: T): this
  /** Replaces the value at an index with `change` of it, or throws a `RangeError`. O(log n). */
  update(index: number, change: (value: T) => T): this
}

/** A persistent sequence of fixed length that can total any range. */
export interface SegmentTree<T> extends SegmentTreeAccess<T>, Persistent<SegmentTreeBuilder<T>> {}

/** A mutable segment tree. An iterator sees the values as they were when it was made. */
export interface SegmentTreeBuilder<T> extends SegmentTreeAccess<T>, Builder<SegmentTree<T>> {}

/** Makes segment trees. */
export interface SegmentTreeFactory {
  /** A tree of no values. O(1). */
  empty<T>(monoid: SegmentMonoid<T>): SegmentTree<T>
  /** A tree of the values. O(n). */
  from<T>(values: Iterable<T>, monoid: SegmentMonoid<T>): SegmentTree<T>
  /** Whether a value is a segment tree. O(1). */
  is(value: unknown): value is SegmentTree<unknown>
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

  [Symbol.iterator](): CollectionIterator<T> {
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
    this.checkIndex(index)
    const { size } = this
    return this.withRoot(withValue(this.root, size, index, value, this.rules.concat), size)
  }

  update(index: number, change: (value: T) => T): this {
    checkFunction('change', change)
    this.checkIndex(index)
    return this.set(index, change(valueAt(this.root, this.size, index) as T))
  }

  clear(): this {
    return this.withRoot(undefined, 0)
  }

  private checkIndex(index: number): void {
    if (checkInteger('index', index) < 0 || index >= this.size) {
      refuse('index', `at least 0 and below ${this.size}`, index, RangeError)
    }
  }
}

class Totals<T> extends TotalsAccess<T> implements SegmentTree<T> {
  get [Symbol.toStringTag](): string {
    return 'SegmentTree'
  }

  withRoot(root: unknown, size: number): this {
    if (Object.is(root, this.root) && size === this.size) return this
    return new Totals(root, size, this.rules) as this
  }

  transient(): SegmentTreeBuilder<T> {
    return new TotalsBuilder(this)
  }

  withMutations(edit: (builder: SegmentTreeBuilder<T>) => void): this {
    return mutate<this, SegmentTreeBuilder<T>>(this, edit)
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
class TotalsBuilder<T> extends TotalsAccess<T> implements SegmentTreeBuilder<T> {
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
    this.version = this.version.withRoot(this.root, this.size)
    return this.version
  }
}

function createTotals<T>(values: Iterable<T>, monoid: SegmentMonoid<T>): Totals<T> {
  if (!('empty' in Object(monoid))) refuse('monoid', 'an object with empty and concat', monoid)
  const concat = checkFunction('concat', monoid.concat).bind(monoid) as Concat
  const all = [...checkIterable('values', values)]
  const rules = { monoid, empty: monoid.empty, concat }
  return new Totals(build(all, 0, all.length, concat), all.length, rules)
}

/** Makes segment trees: sequences that can total any range under a monoid. */
export const SegmentTree: SegmentTreeFactory = {
  empty: (monoid) => createTotals([], monoid),
  from: createTotals,
  is: (value): value is SegmentTree<unknown> => kindOf(value) === 'SegmentTree',
} satisfies SegmentTreeFactory
