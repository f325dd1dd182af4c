import type { Builder, Persistent, Readable } from './collection.js'
import type { CollectionIterator } from './iterator.js'
import type { ABSENT } from './protocol.js'

/** One difference between two versions of a map. */
export type MapChange<K, V> =
  | { readonly type: 'added'; readonly key: K; readonly before?: undefined; readonly after: V }
  | { readonly type: 'removed'; readonly key: K; readonly before: V; readonly after?: undefined }
  | { readonly type: 'changed'; readonly key: K; readonly before: V; readonly after: V }

/** Gives a key's next value from its current one, or `ABSENT` for no entry. */
export type Alter<V> = (value: V | undefined, present: boolean) => V | typeof ABSENT

/** Gives the value for a key that both maps have. */
export type Combine<K, V, Theirs = V> = (mine: V, theirs: Theirs, key: K) => V

/** The reads of a map and of its builder. Costs are those of the balanced trees and hash tries. */
export interface ReadableMap<K, V> extends Readable<[K, V], V, K> {
  /** The value of a key, or `undefined`. O(log n). */
  get(key: K): V | undefined
  /** The value of a key, or `fallback` if the key is absent. O(log n). */
  get<Fallback>(key: K, fallback: Fallback): V | Fallback
  /** The value of a key, or a `KeyNotFoundError`. O(log n). */
  getOrThrow(key: K): V
  /** Whether the key is present, even with the value `undefined`. O(log n). */
  has(key: K): boolean
  /** Iterates over the keys. O(1) a step. */
  keys(): CollectionIterator<K>
  /** Iterates over the values. O(1) a step. */
  values(): CollectionIterator<V>
  /** Iterates over new `[key, value]` pairs. O(1) a step. */
  entries(): CollectionIterator<[K, V]>
  /** A plain object with the entries as its own properties. Keys become strings. O(n). */
  toObject(): Record<string, V>
}

/** The writes that a map and its builder share. A map answers with a version, a builder with itself. */
export interface MapWrites<K, V> {
  /** Stores a value. An equal key that is already stored stays. O(log n). */
  set(key: K, value: V): this
  /** Stores m entries, in order. O(m log n). */
  setAll(entries: Iterable<readonly [K, V]>): this
  /** Stores a value under a new key, or throws a `KeyExistsError`. O(log n). */
  insertOrThrow(key: K, value: V): this
  /** Removes m keys, and passes over the absent ones. O(m log n). */
  deleteAll(keys: Iterable<K>): this
  /** Removes a key, or throws a `KeyNotFoundError`. O(log n). */
  deleteOrThrow(key: K): this
  /** Replaces the value of a present key with `change` of it. An absent key stays so. O(log n). */
  update(key: K, change: (value: V) => V): this
  /** Adds, changes or removes one entry in a single walk. O(log n). */
  alter(key: K, change: Alter<V>): this
}

/**
 * A map that never changes: each write gives a new version, or this one if it changes nothing.
 *
 * With a map of the same kind and options, `diff`, `equals` and the algebra skip what the two
 * share: d changes cost O(d log n). Unrelated maps of sizes m ≤ n merge in O(m log(n/m + 1)). Any
 * other argument is first loaded by this map's rules.
 */
export interface PersistentMap<K, V>
  extends ReadableMap<K, V>, MapWrites<K, V>, Persistent<MapBuilder<K, V>> {
  /** Removes a key. O(log n). */
  delete(key: K): this
  /** Replaces each value with `transform` of it. O(n). */
  map<W>(transform: (value: V, key: K) => W): PersistentMap<K, W>
  /** Keeps the entries that pass the test. O(n). */
  filter(test: (value: V, key: K) => unknown): this
  /** The entries that pass the test, then those that do not. O(n). */
  partition(test: (value: V, key: K) => unknown): [passed: this, failed: this]
  /** The keys of either map. Where both have one, `combine` decides, or else `other` wins. */
  union(other: Iterable<readonly [K, V]>, combine?: Combine<K, V>): this
  /** The keys of both maps, with this map's values unless `combine` decides. */
  intersection<W>(other: Iterable<readonly [K, W]>, combine?: Combine<K, V, W>): this
  /** The entries whose keys `other` lacks. */
  difference(other: Iterable<readonly [K, unknown]>): this
  /** The changes that lead from this version to `newer`. Values compare by `Object.is`. */
  diff(newer: PersistentMap<K, V>): CollectionIterator<MapChange<K, V>>
  /** Applies d changes, in order, without checking their `before`. O(d log n). */
  patch(changes: Iterable<MapChange<K, V>>): this
}

/** A mutable map that writes in place. */
export interface MapBuilder<K, V>
  extends ReadableMap<K, V>, MapWrites<K, V>, Builder<PersistentMap<K, V>> {
  /** Removes a key, and tells whether it was present. O(log n). */
  delete(key: K): boolean
  /** Stores a value and gives the old one, or `undefined`, in a single walk. O(log n). */
  put(key: K, value: V): V | undefined
}
