import type { Builder, Persistent, Readable } from './collection.js'
import type { CollectionIterator } from './iterator.js'
import type { Comparator } from './order.js'

/** One difference between two versions of a set. */
export interface SetChange<T> {
  readonly type: 'added' | 'removed'
  readonly key: T
}

/** What the native set methods of ES2025 take as an argument. Every set and map of ours is one. */
export interface SetLike<T> {
  readonly size: number
  has(value: T): boolean
  keys(): Iterator<T>
}

/** The other side of the set algebra. A map counts as its keys, as in ES2025. */
export type SetOperand<T> = SetLike<T> | Iterable<T>

/** The reads of a set and of its builder. Costs are those of the balanced trees and hash tries. */
export interface ReadableSet<T> extends Readable<T, T, T> {
  /** Whether an equal element is present. O(log n). */
  has(value: T): boolean
  /** Whether each of m values is present. O(m log n). */
  hasAll(values: Iterable<T>): boolean
  /** The stored element that equals `value`, or `undefined`. O(log n). */
  get(value: T): T | undefined
  /** Iterates over the elements, like `values`. O(1) a step. */
  keys(): CollectionIterator<T>
  /** Iterates over the elements. O(1) a step. */
  values(): CollectionIterator<T>
  /** The least element by `compare`: by default a sorted set's own order, else the natural. O(n). */
  min(compare?: Comparator<T>): T | undefined
  /** The greatest element, by the same order as `min`. O(n). */
  max(compare?: Comparator<T>): T | undefined
  /** The elements in a new array, sorted by the same order as `min`. O(n log n). */
  toSorted(compare?: Comparator<T>): T[]
}

/** The writes that a set and its builder share. A set answers with a version, a builder with itself. */
export interface SetWrites<T> {
  /** Adds a value. An equal element that is already stored stays. O(log n). */
  add(value: T): this
  /** Adds m values. O(m log n). */
  addAll(values: Iterable<T>): this
  /** Adds a new value, or throws a `KeyExistsError`. O(log n). */
  addOrThrow(value: T): this
  /** Stores a value in place of its equal, or adds it if there is none. O(log n). */
  replace(value: T): this
  /** Removes a value that is present, and adds one that is not. O(log n). */
  toggle(value: T): this
  /** Removes m values, and passes over the absent ones. O(m log n). */
  deleteAll(values: Iterable<T>): this
}

/**
 * A set that never changes: each write gives a new version, or this one if it changes nothing.
 *
 * With a set of the same kind and options, `diff`, `equals` and the algebra skip what the two
 * share: d changes cost O(d log n). Unrelated sets of sizes m ≤ n merge in O(m log(n/m + 1)). Any
 * other argument is first loaded by this set's rules.
 */
export interface PersistentSet<T> extends ReadableSet<T>, SetWrites<T>, Persistent<SetBuilder<T>> {
  /** Removes a value. O(log n). */
  delete(value: T): this
  /** The set of `transform` of each element, of this kind and with these options. O(n log n). */
  map<U>(transform: (value: T) => U): PersistentSet<U>
  /** Keeps the elements that pass the test. O(n). */
  filter(test: (value: T) => unknown): this
  /** The elements that pass the test, then those that do not. O(n). */
  partition(test: (value: T) => unknown): [passed: this, failed: this]
  /** The elements of either side. Of two equals, this set's stays. */
  union(other: SetOperand<T>): this
  /** This set's elements that `other` has too. */
  intersection(other: SetOperand<T>): this
  /** This set's elements that `other` lacks. */
  difference(other: SetOperand<T>): this
  /** The elements that exactly one side has. */
  symmetricDifference(other: SetOperand<T>): this
  /** Whether `other` has every element of this set. */
  isSubsetOf(other: SetOperand<T>): boolean
  /** Whether this set has every element of `other`. */
  isSupersetOf(other: SetOperand<T>): boolean
  /** Whether the two sides have no element in common. */
  isDisjointFrom(other: SetOperand<T>): boolean
  /** The changes that lead from this version to `newer`. Swapping an equal in is no change. */
  diff(newer: PersistentSet<T>): CollectionIterator<SetChange<T>>
  /** Applies d changes, in order. O(d log n). */
  patch(changes: Iterable<SetChange<T>>): this
}

/** A mutable set that writes in place. */
export interface SetBuilder<T> extends ReadableSet<T>, SetWrites<T>, Builder<PersistentSet<T>> {
  /** Removes a value, and tells whether it was present. O(log n). */
  delete(value: T): boolean
}
