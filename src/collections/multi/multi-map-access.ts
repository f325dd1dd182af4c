import { BaseReadable, type Show } from '../../core/base-collection.js'
import { checkIterable } from '../../core/checks.js'
import type { Readable } from '../../core/collection.js'
import type { Equality } from '../../core/equality.js'
import type { CollectionIterator } from '../../core/iterator.js'
import type { HashMap, HashOptions, HashSet } from '../hashed/index.js'
import { showEntry, type InnerMap } from './inner.js'

/** The options of a multimap. `equality` and `copy` are for its keys. */
export interface MultiMapOptions<K, V> extends HashOptions<K> {
  /** Which values of a key are the same. */
  readonly valueEquality?: Equality<V>
}

/**
 * What a multimap and its builder share. It iterates over `[key, value]` pairs, those of one key
 * together, and `size` counts the pairs.
 */
// It has no `keys` or `entries`. With them, set algebra and zustand's `shallow` would take it for
// a map of `size` different keys.
export interface MultiMapAccess<K, V> extends Readable<[K, V], V, K> {
  /** The number of different keys. O(1). */
  readonly keyCount: number
  /** The values of a key: an empty set if it has none. O(log n). */
  get(key: K): HashSet<V>
  /** Whether the key has any value. O(log n). */
  has(key: K): boolean
  /** Whether the key has this value, which may be `undefined`. O(log n). */
  has(key: K, value: V): boolean
  /** Iterates over each key once. O(1) a step. */
  distinctKeys(): CollectionIterator<K>
  /** Iterates over the value of each pair. O(1) a step. */
  values(): CollectionIterator<V>
  /** Each key with the set of its values, which is never empty. O(1). */
  groups(): HashMap<K, HashSet<V>>
  /** Adds a pair. An equal key or value that is already stored stays. O(log n). */
  add(key: K, value: V): this
  /** Adds m pairs. O(m log n). */
  addAll(pairs: Iterable<readonly [K, V]>): this
  /** Removes m pairs, and passes over the absent ones. O(m log n). */
  deleteAll(pairs: Iterable<readonly [K, V]>): this
  /** Leaves a key with exactly these values. O(log n) for each value, old or new. */
  setValues(key: K, values: Iterable<V>): this
}

export interface MultiMapRules<K, V> extends MultiMapOptions<K, V> {
  /** What `get` gives for an absent key, and what every key's set starts from. */
  readonly noValues: HashSet<V>
}

export abstract class BaseMultiMap<K, V, Groups extends InnerMap<K, HashSet<V>>>
  extends BaseReadable<[K, V], V, K>
  implements MultiMapAccess<K, V>
{
  constructor(
    public size: number,
    readonly root: Groups,
    readonly rules: MultiMapRules<K, V>,
  ) {
    super()
  }

  abstract groups(): HashMap<K, HashSet<V>>
  abstract addAll(pairs: Iterable<readonly [K, V]>): this
  abstract deleteAll(pairs: Iterable<readonly [K, V]>): this
  /** The outcome of a write that gave `root`: a new version, or the builder itself. */
  protected abstract written(size: number, root: Groups): this

  get keyCount(): number {
    return this.root.size
  }

  get(key: K): HashSet<V> {
    return this.root.get(key, this.rules.noValues)
  }

  has(key: K, ...value: [] | [V]): boolean {
    return value.length === 0 ? this.root.has(key) : this.get(key).has(value[0])
  }

  distinctKeys(): CollectionIterator<K> {
    return this.root.keys()
  }

  values(): CollectionIterator<V> {
    return valuesOf(this.root.values())
  }

  [Symbol.iterator](): CollectionIterator<[K, V]> {
    return pairsOf(this.root.entries())
  }

  some(test: (value: V, key: K) => unknown): boolean {
    return this.root.some((values, key) => values.some((value) => test(value, key)))
  }

  add(key: K, value: V): this {
    const values = this.get(key)
    return this.regroup(key, values, values.add(value))
  }

  setValues(key: K, values: Iterable<V>): this {
    // Reading `values` runs a user's code, which may write to this builder. So it comes first.
    const wanted = this.rules.noValues.addAll(checkIterable('values', values))
    const stored = this.get(key)
    return this.regroup(key, stored, stored.intersection(wanted).union(wanted))
  }

  protected remove(key: K, value: V): this {
    const values = this.get(key)
    return this.regroup(key, values, values.delete(value))
  }

  protected removeKey(key: K): this {
    return this.regroup(key, this.get(key), this.rules.noValues)
  }

  /** Puts `after` in the place of `before`, the key's present set. */
  regroup(key: K, before: HashSet<V>, after: HashSet<V>): this {
    if (after === before || (after.isEmpty() && before.isEmpty())) return this
    const root = after.isEmpty() ? this.root.deleteOrThrow(key) : this.root.set(key, after)
    return this.written(this.size - before.size + after.size, root)
  }

  protected override print(showValue: Show): string {
    return super.print(showEntry(showValue))
  }
}

function* valuesOf<V>(sets: Iterable<HashSet<V>>): CollectionIterator<V> {
  for (const values of sets) yield* values
}

function* pairsOf<K, V>(groups: Iterable<[K, HashSet<V>]>): CollectionIterator<[K, V]> {
  for (const [key, values] of groups) {
    for (const value of values) yield [key, value]
  }
}
