import type { CollectionIterator } from '../../core/iterator.js'
import type { Comparator } from '../../core/order.js'
import type { HashOptions, OrderedMap } from '../hashed/index.js'
import type { Vector } from '../sequence/index.js'
import type { Into } from './into.js'

/**
 * A lazy pipeline. Adding a step is O(1) and runs nothing. Each result or iteration is a new run,
 * which reads only what it needs, and closes its sources if it stops early or throws. A callback's
 * `index` counts the values that have reached its step.
 */
export interface Seq<T> extends Iterable<T>, Into<T> {
  /** Starts a run. */
  [Symbol.iterator](): CollectionIterator<T>

  /** Replaces each value with `transform` of it. */
  map<U>(transform: (value: T, index: number) => U): Seq<U>
  /** Keeps the values that pass the test. */
  filter<Kept extends T>(test: (value: T, index: number) => value is Kept): Seq<Kept>
  filter(test: (value: T, index: number) => unknown): Seq<T>
  /** Replaces each value with all the values of `transform` of it. */
  flatMap<U>(transform: (value: T, index: number) => Iterable<U>): Seq<U>
  /** The first `count` values. It never reads the one after them. */
  take(count: number): Seq<T>
  /** All but the first `count` values. */
  drop(count: number): Seq<T>
  /** The values before the first that fails the test. */
  takeWhile<Kept extends T>(test: (value: T, index: number) => value is Kept): Seq<Kept>
  takeWhile(test: (value: T, index: number) => unknown): Seq<T>
  /** The values from the first that fails the test. */
  dropWhile(test: (value: T, index: number) => unknown): Seq<T>
  /** Pairs each value with the next of `other`, until either side ends. */
  zip<U>(other: Iterable<U> | (() => Iterable<U>)): Seq<[T, U]>
  /** Arrays of `size` values in a row. The last may be shorter. */
  chunk(size: number): Seq<T[]>
  /** The total after each value, as `reduce` would have it. `initial` itself is not yielded. */
  scan<Total>(step: (total: Total, value: T, index: number) => Total, initial: Total): Seq<Total>
  /** The first of the values, or of those with one key, that a `HashSet` would call equal. */
  distinct(options?: HashOptions<T>): Seq<T>
  distinct<K>(keyOf: (value: T) => K, options?: HashOptions<K>): Seq<T>
  /** These values, then those of each of the others. */
  concat<U = T>(...others: (Iterable<U> | (() => Iterable<U>))[]): Seq<T | U>

  /** The values, in a new array. O(n). */
  toArray(): T[]
  /** Calls `visit` on each value in order. O(n). */
  forEach(visit: (value: T, index: number) => void): void
  /** Folds the values in order, from `initial`, or else from the first value. O(n). */
  reduce<Total>(step: (total: Total, value: T, index: number) => Total, initial: Total): Total
  reduce(step: (total: T, value: T, index: number) => T): T
  /** The first value, or `undefined`. It stops there. */
  first(): T | undefined
  /** The first value that passes the test, or `undefined`. It stops there. */
  find<Found extends T>(test: (value: T, index: number) => value is Found): Found | undefined
  find(test: (value: T, index: number) => unknown): T | undefined
  /** Whether a value passes the test. It stops at the first that does. */
  some(test: (value: T, index: number) => unknown): boolean
  /** Whether all values pass the test. It stops at the first that does not. */
  every(test: (value: T, index: number) => unknown): boolean
  /** How many values there are, or how many pass the test. O(n). */
  count(test?: (value: T, index: number) => unknown): number
  /** The first of the least values, by default in natural order, or `undefined`. O(n). */
  min(compare?: Comparator<T>): T | undefined
  /** The first of the greatest values, by default in natural order, or `undefined`. O(n). */
  max(compare?: Comparator<T>): T | undefined
  /** The values of each key, in order, with the keys in the order they first came. O(n log n). */
  groupBy<K>(
    keyOf: (value: T, index: number) => K,
    options?: HashOptions<K>,
  ): OrderedMap<K, Vector<T>>
}
