import type { DuplicateOptions } from '../../core/checks.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import type { HashOptions } from './rules.js'
import { createSetFactory } from './set-factory.js'
import { orderedStore } from './ordered-store.js'

/**
 * A persistent set in insertion order. `equals` and `diff` look at contents, not at order; `diff`
 * lists the added elements last, in the newer version's order.
 */
export interface OrderedSet<T> extends PersistentSet<T> {
  /** The set of `transform` of each element. `options` replace this set's. O(n log n). */
  map<U>(transform: (value: T) => U, options?: HashOptions<NoInfer<U>>): OrderedSet<U>
  transient(): OrderedSetBuilder<T>
  withMutations(edit: (builder: OrderedSetBuilder<T>) => void): this
}

/** A mutable `OrderedSet`. An iteration sees the elements that were there when it began. */
export interface OrderedSetBuilder<T> extends SetBuilder<T> {
  persistent(): OrderedSet<T>
}

/** The ways to make the sets of this kind. */
export interface OrderedSetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: HashOptions<T>): OrderedSet<T>
  /** A set of the values. O(n log n). */
  from<T>(values: Iterable<T>, options?: HashOptions<NoInfer<T>> & DuplicateOptions): OrderedSet<T>
  /** A set of the values, under the default equality. O(n log n). */
  of<T>(...values: T[]): OrderedSet<T>
  /** Whether a value is a set of this kind. O(1). */
  is(value: unknown): value is OrderedSet<unknown>
}

/** Makes sets in insertion order. */
export const OrderedSet: OrderedSetFactory = /* @__PURE__ */ createSetFactory(orderedStore)
