import {
  checkCount,
  checkOnDuplicate,
  entriesOfObject,
  type DuplicateOptions,
} from '../../core/checks.js'
import type { CollectionIterator, Yield } from '../../core/iterator.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { kindOf } from '../../core/protocol.js'
import { bPlusTreeEngine } from '../../nodes/btree/engine.js'
import type { SortedRules } from '../../nodes/engine.js'
import { BaseMap, type Entries } from '../keyed/map.js'
import { cursorAt } from './cursor.js'
import { load } from './load.js'
import { SortedMapDraft } from './map-builder.js'
import { deleteAt, sliceOf, withoutRange } from './parts.js'
import {
  countWithin,
  entryAt,
  fromEitherEnd,
  locate,
  rank,
  scanWithin,
  spanOf,
} from './positions.js'
import {
  checkKey,
  createRules,
  ENGINE_OF,
  hashSortedKey,
  sameRules,
  type EngineOf,
  type SortedState,
} from './rules.js'
import type {
  Bounds,
  Cursor,
  ScanOptions,
  SortedOptions,
  SortedParts,
  SortedReads,
  SortedRemovals,
} from './types.js'

/** A persistent map in key order, on any of the trees. */
export interface SortedMap<K, V>
  extends PersistentMap<K, V>, SortedReads<K, V, [K, V]>, SortedParts<K, [K, V]> {
  keys(options?: ScanOptions<K>): CollectionIterator<K>
  values(options?: ScanOptions<K>): CollectionIterator<V>
  entries(options?: ScanOptions<K>): CollectionIterator<[K, V]>
  map<W>(transform: (value: V, key: K) => W): SortedMap<K, W>
  transient(): SortedMapBuilder<K, V>
  withMutations(edit: (builder: SortedMapBuilder<K, V>) => void): this
}

/** A mutable sorted map that writes in place. */
export interface SortedMapBuilder<K, V>
  extends MapBuilder<K, V>, SortedReads<K, V, [K, V]>, SortedRemovals<K, [K, V]> {
  keys(options?: ScanOptions<K>): CollectionIterator<K>
  values(options?: ScanOptions<K>): CollectionIterator<V>
  entries(options?: ScanOptions<K>): CollectionIterator<[K, V]>
  persistent(): SortedMap<K, V>
}

/** Makes sorted maps on one kind of tree. `TreeOptions` are the options that only this tree has. */
export interface SortedMapFactory<TreeOptions = unknown> {
  /** An empty map. O(1). */
  empty<K, V>(options?: SortedOptions<K> & TreeOptions): SortedMap<K, V>
  /** A map of the entries. O(n) if their keys ascend, else O(n log n). */
  from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: SortedOptions<K> & DuplicateOptions & TreeOptions,
  ): SortedMap<K, V>
  /** A map of the entries, in natural order. Costs as `from`. */
  of<K, V>(...entries: (readonly [K, V])[]): SortedMap<K, V>
  /** A map of an object's own enumerable properties. Costs as `from`. */
  fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: SortedOptions<string> & DuplicateOptions & TreeOptions,
  ): SortedMap<string, V>
  /** Whether a value is a sorted map on this tree. `SortedMap.is` accepts every tree. O(1). */
  is(value: unknown): value is SortedMap<unknown, unknown>
}

/**
 * This class adds what needs an order. `union`, `diff` and the other methods of every map are in
 * `BaseMap`, which hands them to `rules.engine`: by default, that of nodes/btree/engine.ts.
 */
class SortedMapVersion<K, V>
  extends BaseMap<K, V, SortedMapBuilder<K, V>>
  implements SortedMap<K, V>
{
  constructor(
    readonly size: number,
    readonly root: unknown,
    readonly rules: SortedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'SortedMap'
  }

  withRoot(root: unknown): this {
    if (root === this.root) return this
    const { rules } = this
    return new SortedMapVersion(rules.engine.size(root), root, rules) as this
  }

  protected override checkKey(key: K): void {
    checkKey(key, this.rules, this.size)
  }

  protected hasRulesOf(other: this): boolean {
    return sameRules(this.rules, other.rules)
  }

  protected hashKey(key: K): number {
    return hashSortedKey(key, this.rules)
  }

  protected iterate<Yielded>(yields: Yield, options?: ScanOptions<K>): CollectionIterator<Yielded> {
    return scanWithin(this, yields, options)
  }

  override get<Fallback = undefined>(key: K, fallback?: Fallback): V | Fallback {
    const { root, rules, size } = this
    checkKey(key, rules, size)
    return rules.engine.get(root, key, fallback, rules) as V | Fallback
  }

  override set(key: K, value: V): this {
    const { root, rules, size } = this
    checkKey(key, rules, size)
    return this.withRoot(rules.engine.put(root, key, value, rules, null))
  }

  override delete(key: K): this {
    const { root, rules, size } = this
    checkKey(key, rules, size)
    return this.withRoot(rules.engine.remove(root, key, rules, null))
  }

  override setAll(entries: Entries<K, V>): this {
    if (this.size > 0) return super.setAll(entries)
    const loaded = this.withRoot(load(entries, 'replace', this.rules))
    return loaded.size > 0 ? loaded : this
  }

  map<W>(transform: (value: V, key: K) => W): SortedMap<K, W> {
    return this.mapValues(transform) as SortedMap<K, W>
  }

  transient(): SortedMapBuilder<K, V> {
    return new SortedMapDraft<K, V, SortedMapVersion<K, V>>(this)
  }

  first(): [K, V] | undefined {
    return entryAt(this, 0)
  }

  last(): [K, V] | undefined {
    return entryAt(this, this.size - 1)
  }

  floor(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key, true) - 1)
  }

  ceiling(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key))
  }

  lower(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key) - 1)
  }

  higher(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key, true))
  }

  at(index: number): [K, V] | undefined {
    return entryAt(this, fromEitherEnd(this, index))
  }

  indexOf(key: K): number {
    return Math.max(locate(this, key), -1)
  }

  rank(key: K): number {
    return rank(this, key)
  }

  count(bounds?: Bounds<K>): number {
    return countWithin(this, bounds)
  }

  cursor(key: K): Cursor<K, V> | undefined {
    return cursorAt(this, rank(this, key))
  }

  cursorAt(index: number): Cursor<K, V> | undefined {
    return cursorAt(this, fromEitherEnd(this, index))
  }

  deleteFirst(): this {
    return deleteAt(this, 0)
  }

  deleteLast(): this {
    return deleteAt(this, this.size - 1)
  }

  slice(start = 0, end: number = this.size): this {
    return this.withRoot(sliceOf(this, start, end))
  }

  take(count: number): this {
    return this.slice(0, checkCount('count', count))
  }

  takeLast(count: number): this {
    return this.slice(Math.max(this.size - checkCount('count', count), 0))
  }

  range(bounds: Bounds<K>): this {
    return this.slice(...spanOf(this, bounds))
  }

  deleteRange(bounds: Bounds<K>): this {
    return this.withRoot(withoutRange(this, bounds))
  }

  split(key: K): [this, [K, V] | undefined, this] {
    const element = entryAt<K, V>(this, locate(this, key))
    return [this.slice(0, rank(this, key)), element, this.slice(rank(this, key, true))]
  }
}

/** The factory of one tree. With no `name`, its `is` accepts every sorted map. */
export function createTreeFactory<TreeOptions>(
  name: string | undefined,
  engineOf: EngineOf,
): SortedMapFactory<TreeOptions> {
  function from<K, V>(
    entries: Entries<K, V>,
    options?: SortedOptions<K> & DuplicateOptions,
  ): SortedMap<K, V> {
    const onDuplicate = checkOnDuplicate(options, 'replace')
    const rules = createRules(engineOf(options), false, options)
    const root = load(entries, onDuplicate, rules)
    return new SortedMapVersion(rules.engine.size(root), root, rules)
  }
  const isOnTree = (map: SortedState): boolean => !name || map.rules.engine.name === name
  // Empty maps without options are one object, so their versions share one set of rules.
  let plain: object | undefined
  function empty<K, V>(options?: SortedOptions<K>): SortedMap<K, V> {
    if (options !== undefined) return from([], options)
    plain ??= from([])
    return plain as SortedMap<K, V>
  }
  const factory: SortedMapFactory<TreeOptions> = {
    empty,
    from,
    of: (...entries) => from(entries),
    fromObject: (object, options) => from(entriesOfObject(object), options),
    is: (value): value is SortedMap<unknown, unknown> =>
      kindOf(value) === 'SortedMap' && isOnTree(value as SortedState),
  }
  return Object.assign(factory, { [ENGINE_OF]: engineOf })
}

const useBPlusTree: EngineOf = () => bPlusTreeEngine

/** Makes sorted maps on the fastest tree, the B+tree. */
export const SortedMap: SortedMapFactory = /* @__PURE__ */ createTreeFactory(
  undefined,
  useBPlusTree,
)

/** Makes sorted maps on a B+tree: wide, shallow, and the fastest and smallest of the trees. */
export const BPlusTree: SortedMapFactory = /* @__PURE__ */ createTreeFactory(
  'BPlusTree',
  useBPlusTree,
)
