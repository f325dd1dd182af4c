import type { DuplicateOptions } from '../../core/checks.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { createMapFactory } from './map-factory.js'
import type { HashOptions } from './rules.js'
import { trieStore } from './trie-store.js'

/** A persistent map on a hash trie. With string and number keys, its order depends on them alone. */
export interface HashMap<K, V> extends PersistentMap<K, V> {
  map<W>(transform: (value: V, key: K) => W): HashMap<K, W>
  transient(): HashMapBuilder<K, V>
  withMutations(edit: (builder: HashMapBuilder<K, V>) => void): this
}

/** A mutable `HashMap`. An iteration sees the entries that were there when it began. */
export interface HashMapBuilder<K, V> extends MapBuilder<K, V> {
  persistent(): HashMap<K, V>
}

/** The ways to make the maps of this kind. */
export interface HashMapFactory {
  /** An empty map. O(1). */
  empty<K, V>(options?: HashOptions<K>): HashMap<K, V>
  /** A map of the entries. O(n log n). */
  from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: HashOptions<NoInfer<K>> & DuplicateOptions,
  ): HashMap<K, V>
  /** A map of the entries, under the default equality. O(n log n). */
  of<K, V>(...entries: (readonly [K, V])[]): HashMap<K, V>
  /** A map of an object's own enumerable properties. O(n log n). */
  fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: HashOptions<string> & DuplicateOptions,
  ): HashMap<string, V>
  /** Whether a value is a map of this kind. O(1). */
  is(value: unknown): value is HashMap<unknown, unknown>
}

/** Makes hash maps. */
export const HashMap: HashMapFactory = /* @__PURE__ */ createMapFactory(trieStore)
