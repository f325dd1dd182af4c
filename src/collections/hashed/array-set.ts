import type { DuplicateOptions } from '../../core/checks.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import type { HashOptions } from './rules.js'
import { createSetFactory } from './set-factory.js'
import { arrayStore } from './array-store.js'

/**
 * A persistent set in one flat array, in insertion order, for a handful of values. It never hashes
 * to find one: a lookup or a write is O(n), and the algebra O(n m).
 */
export interface ArraySet<T> extends PersistentSet<T> {
  /** The set of `transform` of each element. `options` replace this set's. O(n²). */
  map<U>(transform: (value: T) => U, options?: HashOptions<NoInfer<U>>): ArraySet<U>
  transient(): ArraySetBuilder<T>
  withMutations(edit: (builder: ArraySetBuilder<T>) => void): this
}

/** A mutable `ArraySet`. An iteration sees the elements that were there when it began. */
export interface ArraySetBuilder<T> extends SetBuilder<T> {
  persistent(): ArraySet<T>
}

/** The ways to make the sets of this kind. */
export interface ArraySetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: HashOptions<T>): ArraySet<T>
  /** A set of the values. O(n²). */
  from<T>(values: Iterable<T>, options?: HashOptions<NoInfer<T>> & DuplicateOptions): ArraySet<T>
  /** A set of the values, under the default equality. O(n²). */
  of<T>(...values: T[]): ArraySet<T>
  /** Whether a value is a set of this kind. O(1). */
  is(value: unknown): value is ArraySet<unknown>
}

/** Makes sets in a flat array. */
export const ArraySet: ArraySetFactory = /* @__PURE__ */ createSetFactory(arrayStore)
