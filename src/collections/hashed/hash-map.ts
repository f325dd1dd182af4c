import { entriesOfObject, type DuplicateOptions } from '../../core/checks.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { kindOf } from '../../core/protocol.js'
import { put, remove } from '../../nodes/champ/access.js'
import { lookUp } from '../../nodes/champ/look-up.js'
import { sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import type { Entries } from '../keyed/map.js'
import { HashedMap, HashedMapBuilder } from './bases.js'
import { createRules, type HashedRules, type HashOptions } from './rules.js'
import { trieEngine } from './trie-engine.js'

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

class HashMapVersion<K, V> extends HashedMap<K, V, HashMapBuilder<K, V>> implements HashMap<K, V> {
  constructor(
    readonly size: number,
    readonly root: TrieNode,
    readonly rules: HashedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'HashMap'
  }

  withRoot(root: TrieNode): this {
    return root === this.root ? this : (new HashMapVersion(sizeOf(root), root, this.rules) as this)
  }

  override get<Fallback = undefined>(key: K, fallback?: Fallback): V | Fallback {
    return lookUp(this.root, key, fallback, this.rules) as V | Fallback
  }

  override set(key: K, value: V): this {
    const { root, rules } = this
    return this.withRoot(put(root, key, value, rules.hash(key), 0, rules, null))
  }

  override delete(key: K): this {
    const { root, rules } = this
    return this.withRoot(remove(root, key, rules.hash(key), 0, rules, null))
  }

  map<W>(transform: (value: V, key: K) => W): HashMap<K, W> {
    return this.mapValues(transform) as HashMap<K, W>
  }

  transient(): HashMapDraft<K, V> {
    return new HashMapDraft(this)
  }
}

class HashMapDraft<K, V>
  extends HashedMapBuilder<K, V, HashMapVersion<K, V>>
  implements HashMapBuilder<K, V>
{
  get [Symbol.toStringTag](): string {
    return 'HashMapBuilder'
  }

  override get<Fallback = undefined>(key: K, fallback?: Fallback): V | Fallback {
    return lookUp(this.root, key, fallback, this.rules) as V | Fallback
  }

  override set(key: K, value: V): this {
    const { root, rules, owner } = this
    return this.withRoot(put(root, key, value, rules.hash(key), 0, rules, owner))
  }
}

function create<K, V>(options?: HashOptions<K>): HashMapVersion<K, V> {
  return new HashMapVersion(0, trieEngine.empty, createRules(trieEngine, 2, options))
}

/** Maps without options share their rules, which would outweigh a small map's entries. */
const PLAIN: object = /* @__PURE__ */ create()

function empty<K, V>(options?: HashOptions<K>): HashMapVersion<K, V> {
  return options === undefined ? (PLAIN as HashMapVersion<K, V>) : create(options)
}

function from<K, V>(
  entries: Entries<K, V>,
  options?: HashOptions<K> & DuplicateOptions,
): HashMap<K, V> {
  return empty<K, V>(options).transient().load(entries, options)
}

/** Makes hash maps. */
export const HashMap: HashMapFactory = {
  empty,
  from,
  of: (...entries) => from(entries),
  fromObject: (object, options) => from(entriesOfObject(object), options),
  is: (value): value is HashMap<unknown, unknown> => kindOf(value) === 'HashMap',
}
