import { BaseMap, BaseMapBuilder } from '../../core/base-map.js'
import { checkOnDuplicate, entriesOfObject, type DuplicateOptions } from '../../core/checks.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { kindOf } from '../../core/protocol.js'
import { bPlusTreeEngine } from '../../nodes/btree/engine.js'
import type { Engine } from '../../nodes/engine.js'
import { withSortedBuilder } from './builder.js'
import { load } from './load.js'
import { createRules, type SortedState } from './rules.js'
import type {
  ScanOptions,
  SortedOptions,
  SortedParts,
  SortedReads,
  SortedRemovals,
} from './types.js'
import { withSortedVersion } from './version.js'

/** A persistent map in key order, on any of the trees. */
export interface SortedMap<K, V>
  extends PersistentMap<K, V>, SortedReads<K, V, [K, V]>, SortedParts<K, [K, V]> {
  keys(options?: ScanOptions<K>): IterableIterator<K>
  values(options?: ScanOptions<K>): IterableIterator<V>
  entries(options?: ScanOptions<K>): IterableIterator<[K, V]>
  map<W>(transform: (value: V, key: K) => W): SortedMap<K, W>
  transient(): SortedMapBuilder<K, V>
  withMutations(edit: (builder: SortedMapBuilder<K, V>) => void): this
}

/** A mutable sorted map that writes in place. */
export interface SortedMapBuilder<K, V>
  extends MapBuilder<K, V>, SortedReads<K, V, [K, V]>, SortedRemovals<K, [K, V]> {
  keys(options?: ScanOptions<K>): IterableIterator<K>
  values(options?: ScanOptions<K>): IterableIterator<V>
  entries(options?: ScanOptions<K>): IterableIterator<[K, V]>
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

/** Gives a tree's engine for a collection's options. A factory keeps it under `rules`. */
export type EngineOf = (options: object | undefined) => Engine

type AnyBuilder = MapBuilder<unknown, unknown>

const MapBuilderBase = /* @__PURE__ */ withSortedBuilder(BaseMapBuilder)
const MapBase = /* @__PURE__ */ withSortedVersion(BaseMap)

class TreeMapBuilder extends MapBuilderBase {
  get [Symbol.toStringTag](): string {
    return 'SortedMapBuilder'
  }

  some(test: (value: unknown, key: unknown) => unknown): boolean {
    for (const [key, value] of this as unknown as AnyBuilder) if (test(value, key)) return true
    return false
  }
}

class TreeMap extends MapBase {
  get [Symbol.toStringTag](): string {
    return 'SortedMap'
  }

  transient(): AnyBuilder {
    return new TreeMapBuilder(this) as unknown as AnyBuilder
  }

  setAll(entries: Iterable<readonly [unknown, unknown]>): unknown {
    if (this.size) return this.transient().setAll(entries).persistent()
    const loaded = this.withRoot(load(entries, 'replace', this.rules))
    return loaded.size ? loaded : this
  }
}

/** The factory of one tree. With no `name`, its `is` accepts every sorted map. */
export function createTreeFactory<TreeOptions>(
  name: string | undefined,
  engineOf: EngineOf,
): SortedMapFactory<TreeOptions> {
  const from = (
    entries: Iterable<unknown>,
    options?: SortedOptions<unknown> & DuplicateOptions,
  ): TreeMap => {
    const onDuplicate = checkOnDuplicate(options, 'replace')
    const rules = createRules(engineOf(options), false, options)
    return new TreeMap(load(entries, onDuplicate, rules), rules)
  }
  const factory = {
    empty: (options?: object) => from([], options),
    from,
    of: (...entries: unknown[]) => from(entries),
    fromObject: (object: Record<string, unknown>, options?: object) =>
      from(entriesOfObject(object), options),
    is: (value: unknown) =>
      kindOf(value) === 'SortedMap' && (!name || (value as SortedState).rules.engine.name === name),
    rules: engineOf,
  } satisfies Record<keyof SortedMapFactory, unknown> & { rules: EngineOf }
  return factory as unknown as SortedMapFactory<TreeOptions>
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
