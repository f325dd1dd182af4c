import type { Builder, Persistent, Readable } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { createTotals } from './totals.js'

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

/** Makes segment trees: sequences that can total any range under a monoid. */
export const SegmentTree: SegmentTreeFactory = {
  empty: (monoid) => createTotals([], monoid),
  from: createTotals,
  is: (value): value is SegmentTree<unknown> => kindOf(value) === 'SegmentTree',
}
