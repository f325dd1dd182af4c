import type { DuplicateOptions } from '../../core/checks.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { createMapFactory } from './map-factory.js'
import type { HashOptions } from './rules.js'
import { orderedStore } from './ordered-store.js'

/**
 * A persistent map in insertion order. A key keeps its place when its value changes, and goes to
 * the end when it is deleted and set again. `equals` and `diff` look at contents, not at order;
 * `diff` lists the added keys last, in the newer version's order.
 */
export interface OrderedMap<K, V> extends PersistentMap<K, V> {
  map<W>(transform: (value: V, key: K) => W): OrderedMap<K, W>
  transient(): OrderedMapBuilder<K, V>
  withMutations(edit: (builder: OrderedMapBuilder<K, V>) => void): this
}

/** A mutable `OrderedMap`. An iteration sees the entries that were there when it began. */
export interface OrderedMapBuilder<K, V> extends MapBuilder<K, V> {
  persistent(): OrderedMap<K, V>
}

/** The ways to make the maps of this kind. */
export interface OrderedMapFactory {
  /** An empty map. O(1). */
  empty<K, V>(options?: HashOptions<K>): OrderedMap<K, V>
  /** A map of the entries. O(n log n). */
  from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: HashOptions<NoInfer<K>> & DuplicateOptions,
  ): OrderedMap<K, V>
  /** A map of the entries, under the default equality. O(n log n). */
  of<K, V>(...entries: (readonly [K, V])[]): OrderedMap<K, V>
  /** A map of an object's own enumerable properties. O(n log n). */
  fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: HashOptions<string> & DuplicateOptions,
  ): OrderedMap<string, V>
  /** Whether a value is a map of this kind. O(1). */
  is(value: unknown): value is OrderedMap<unknown, unknown>
}

/** Makes maps in insertion order. */
export const OrderedMap: OrderedMapFactory = /* @__PURE__ */ createMapFactory(orderedStore)
