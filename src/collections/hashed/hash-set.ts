import type { DuplicateOptions } from '../../core/checks.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import type { HashOptions } from './rules.js'
import { createSetFactory } from './set-factory.js'
import { trieStore } from './trie-store.js'

/** A persistent set on a hash trie. With strings and numbers, its order depends on them alone. */
export interface HashSet<T> extends PersistentSet<T> {
  /** The set of `transform` of each element. `options` replace this set's. O(n log n). */
  map<U>(transform: (value: T) => U, options?: HashOptions<NoInfer<U>>): HashSet<U>
  transient(): HashSetBuilder<T>
  withMutations(edit: (builder: HashSetBuilder<T>) => void): this
}

/** A mutable `HashSet`. An iteration sees the elements that were there when it began. */
export interface HashSetBuilder<T> extends SetBuilder<T> {
  persistent(): HashSet<T>
}

/** The ways to make the sets of this kind. */
export interface HashSetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: HashOptions<T>): HashSet<T>
  /** A set of the values. O(n log n). */
  from<T>(values: Iterable<T>, options?: HashOptions<NoInfer<T>> & DuplicateOptions): HashSet<T>
  /** A set of the values, under the default equality. O(n log n). */
  of<T>(...values: T[]): HashSet<T>
  /** Whether a value is a set of this kind. O(1). */
  is(value: unknown): value is HashSet<unknown>
}

/** Makes hash sets. */
export const HashSet: HashSetFactory = /* @__PURE__ */ createSetFactory(trieStore)
