import { cachedHash, mutate } from '../../core/base-collection.js'
import {
  checkEntry,
  checkFunction,
  checkIterable,
  checkKnownOptions,
  refuse,
} from '../../core/checks.js'
import type { Builder, Persistent } from '../../core/collection.js'
import { mix } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import { kindOf } from '../../core/protocol.js'
import { HashSet, type HashMap, type HashMapBuilder } from '../hashed/index.js'
import { checkValueEquality, emptyInnerMap } from './inner.js'
import { BaseMultiMap, type MultiMapAccess, type MultiMapOptions } from './multi-map-access.js'

type Pairs<K, V> = Iterable<readonly [K, V]>
type Groups<K, V> = HashMap<K, HashSet<V>>

/** A pair that one version of a multimap has, and another lacks. */
export interface MultiMapChange<K, V> {
  readonly type: 'added' | 'removed'
  readonly key: K
  readonly value: V
}

/**
 * A persistent map from each key to a set of values. With a multimap of the same equalities,
 * `diff`, `equals`, `union` and `intersection` skip what the two share: d changes cost O(d log n).
 */
export interface MultiMap<K, V> extends MultiMapAccess<K, V>, Persistent<MultiMapBuilder<K, V>> {
  /** Removes a pair. A key goes with its last value. O(log n). */
  delete(key: K, value: V): this
  /** Removes a key with all its values. O(log n). */
  deleteKey(key: K): this
  /** The same pairs the other way round, with the two equalities swapped. O(n log n). */
  inverse(): MultiMap<V, K>
  /** Keeps the pairs that pass the test. O(n log n). */
  filter(test: (value: V, key: K) => unknown): this
  /** The pairs of either side. */
  union(other: Iterable<readonly [K, V]>): this
  /** The pairs of both sides. */
  intersection(other: Iterable<readonly [K, V]>): this
  /** The pairs that `other` lacks. It visits each key that both sides have. */
  difference(other: Iterable<readonly [K, V]>): this
  /** The pairs that come and go from this version to `newer`. */
  diff(newer: MultiMap<K, V>): CollectionIterator<MultiMapChange<K, V>>
  /** Applies d changes, in order. O(d log n). */
  patch(changes: Iterable<MultiMapChange<K, V>>): this
}

/** A mutable `MultiMap`. An iteration sees the pairs that were there when it began. */
export interface MultiMapBuilder<K, V> extends MultiMapAccess<K, V>, Builder<MultiMap<K, V>> {
  /** Removes a pair, and tells whether it was present. O(log n). */
  delete(key: K, value: V): boolean
  /** Removes a key with all its values, and tells whether it had any. O(log n). */
  deleteKey(key: K): boolean
}

/** The ways to make a multimap. */
export interface MultiMapFactory {
  /** An empty multimap. O(1). */
  empty<K, V>(options?: MultiMapOptions<K, V>): MultiMap<K, V>
  /** A multimap of the pairs. O(n log n). */
  from<K, V>(
    pairs: Iterable<readonly [K, V]>,
    options?: MultiMapOptions<NoInfer<K>, NoInfer<V>>,
  ): MultiMap<K, V>
  /** A multimap of the pairs, under the default equality. O(n log n). */
  of<K, V>(...pairs: (readonly [K, V])[]): MultiMap<K, V>
  /** Whether a value is a multimap. O(1). */
  is(value: unknown): value is MultiMap<unknown, unknown>
}

class MultiMapVersion<K, V> extends BaseMultiMap<K, V, Groups<K, V>> implements MultiMap<K, V> {
  get [Symbol.toStringTag](): string {
    return 'MultiMap'
  }

  groups(): Groups<K, V> {
    return this.root
  }

  written(size: number, root: Groups<K, V>): this {
    return root === this.root ? this : (new MultiMapVersion(size, root, this.rules) as this)
  }

  clear(): this {
    return this.written(0, this.root.clear())
  }

  transient(): MultiMapDraft<K, V> {
    return new MultiMapDraft(this)
  }

  withMutations(edit: (builder: MultiMapDraft<K, V>) => void): this {
    return mutate<this, MultiMapDraft<K, V>>(this, edit)
  }

  delete(key: K, value: V): this {
    return this.remove(key, value)
  }

  deleteKey(key: K): this {
    return this.removeKey(key)
  }

  addAll(pairs: Pairs<K, V>): this {
    return this.withMutations((builder) => builder.addAll(pairs))
  }

  deleteAll(pairs: Pairs<K, V>): this {
    return this.withMutations((builder) => builder.deleteAll(pairs))
  }

  inverse(): MultiMap<V, K> {
    const { equality, valueEquality } = this.rules
    const blank = empty<V, K>({ equality: valueEquality, valueEquality: equality })
    return blank.withMutations((builder) => this.forEach((value, key) => builder.add(value, key)))
  }

  filter(test: (value: V, key: K) => unknown): this {
    checkFunction('test', test)
    return this.withMutations((builder) => {
      for (const [key, values] of this.root) {
        const kept = values.filter((value) => test(value, key))
        builder.regroup(key, values, kept)
      }
    })
  }

  union(other: Pairs<K, V>): this {
    return this.combine(this.root.union(this.groupsOf(other)), (a, b) => a.union(b))
  }

  intersection(other: Pairs<K, V>): this {
    return this.combine(this.groupsOf(other).intersection(this.root), (a, b) => a.intersection(b))
  }

  difference(other: Pairs<K, V>): this {
    return this.withMutations((builder) => {
      for (const [key, theirs] of this.groupsOf(other).intersection(this.root)) {
        const mine = this.get(key)
        builder.regroup(key, mine, mine.difference(theirs))
      }
    })
  }

  diff(newer: Pairs<K, V>): CollectionIterator<MultiMapChange<K, V>> {
    const { noValues } = this.rules
    const groupChanges = this.root.diff(this.groupsOf(newer))
    const changes: MultiMapChange<K, V>[] = []
    for (const { key, before = noValues, after = noValues } of groupChanges) {
      for (const { type, key: value } of before.diff(after)) changes.push({ type, key, value })
    }
    return changes.values()
  }

  patch(changes: Iterable<MultiMapChange<K, V>>): this {
    return this.withMutations((builder) => {
      for (const change of checkIterable('changes', changes)) {
        if (change?.type === 'added') builder.add(change.key, change.value)
        else if (change?.type === 'removed') builder.delete(change.key, change.value)
        else refuse('a change', 'of type "added" or "removed"', change)
      }
    })
  }

  equals(other: unknown): boolean {
    if (!isMultiMap<K, V>(other)) return false
    return equalsKeyed(this, other, () => !this.root.equals(this.groupsOf(other)))
  }

  hashCode(): number {
    return cachedHash(this, () => mix(this.root.hashCode() + 2))
  }

  /** The groups of `other`, by this multimap's equalities. */
  private groupsOf(other: Pairs<K, V>): Groups<K, V> {
    const isCompatible =
      isMultiMap<K, V>(other) &&
      other.rules.equality === this.rules.equality &&
      other.rules.valueEquality === this.rules.valueEquality
    return isCompatible ? other.root : this.clear().addAll(other).root
  }

  /** Lets `merge` decide each set that differs in `theirs`. */
  private combine(theirs: Groups<K, V>, merge: (a: HashSet<V>, b: HashSet<V>) => HashSet<V>): this {
    const { noValues } = this.rules
    return this.withMutations((builder) => {
      for (const { key, before = noValues, after = noValues } of this.root.diff(theirs)) {
        builder.regroup(key, before, merge(before, after))
      }
    })
  }
}

/** The map of keys is written in place. Each set stays a version, so that `get` can give it out. */
class MultiMapDraft<K, V>
  extends BaseMultiMap<K, V, HashMapBuilder<K, HashSet<V>>>
  implements MultiMapBuilder<K, V>
{
  /** `version` is the last one given out or started from. */
  constructor(private version: MultiMapVersion<K, V>) {
    super(version.size, version.root.transient(), version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'MultiMapBuilder'
  }

  groups(): Groups<K, V> {
    return this.root.persistent()
  }

  protected written(size: number): this {
    this.size = size
    return this
  }

  persistent(): MultiMap<K, V> {
    this.version = this.version.written(this.size, this.groups())
    return this.version
  }

  clear(): this {
    this.root.clear()
    return this.written(0)
  }

  delete(key: K, value: V): boolean {
    const before = this.size
    return this.remove(key, value).size < before
  }

  deleteKey(key: K): boolean {
    const before = this.size
    return this.removeKey(key).size < before
  }

  addAll(pairs: Pairs<K, V>): this {
    for (const pair of checkIterable('pairs', pairs)) this.add(checkEntry(pair)[0], pair[1])
    return this
  }

  deleteAll(pairs: Pairs<K, V>): this {
    for (const pair of checkIterable('pairs', pairs)) this.remove(checkEntry(pair)[0], pair[1])
    return this
  }
}

function isMultiMap<K, V>(value: unknown): value is MultiMapVersion<K, V> {
  return kindOf(value) === 'MultiMap'
}

function empty<K, V>(options?: MultiMapOptions<K, V>): MultiMap<K, V> {
  const given = checkKnownOptions(options, ['equality', 'copy', 'valueEquality'])
  const valueEquality = checkValueEquality(given.valueEquality)
  const noValues = HashSet.empty<V>(valueEquality && { equality: valueEquality })
  const rules = { equality: given.equality, copy: given.copy, valueEquality, noValues }
  return new MultiMapVersion(0, emptyInnerMap<K, HashSet<V>>(rules), rules)
}

/** Makes multimaps. */
export const MultiMap: MultiMapFactory = {
  empty,
  from: (pairs, options) => empty(options).addAll(pairs),
  of: <K, V>(...pairs: (readonly [K, V])[]) => empty<K, V>().addAll(pairs),
  is: isMultiMap,
}
