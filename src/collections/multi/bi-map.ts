import { cachedHash, mutate } from '../../core/base-collection.js'
import {
  checkEntry,
  checkIterable,
  checkKnownOptions,
  checkOnDuplicate,
  entriesOfObject,
  type DuplicateOptions,
} from '../../core/checks.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed, type DiffVisitor } from '../../core/keyed.js'
import type { Combine, MapBuilder, MapChange, PersistentMap } from '../../core/map.js'
import { kindOf, NONE } from '../../core/protocol.js'
import type { HashMap, HashMapBuilder } from '../hashed/index.js'
import { BaseBiMap, valueTaken, type BiMapOptions, type ReadableBiMap } from './bi-map-access.js'
import { checkValueEquality, emptyInnerMap, isSameItem } from './inner.js'

type Entries<K, V> = Iterable<readonly [K, V]>

/**
 * A persistent map whose values are unique, so that it also finds a key by its value.
 *
 * `set`, `setAll`, `update`, `alter` and a plain `union` drop the pair that had the value. Where
 * `map`, `patch` or a `combine` would give two keys one value, it is a `KeyExistsError`.
 */
export interface BiMap<K, V> extends PersistentMap<K, V>, ReadableBiMap<K, V> {
  /** The same pairs, from values to keys. O(1). */
  inverse(): BiMap<V, K>
  /** Removes the pair that has a value. O(log n). */
  deleteValue(value: V): this
  /** Replaces each value with `transform` of it. `options` replace the equality of values. O(n log n). */
  map<W>(
    transform: (value: V, key: K) => W,
    options?: Pick<BiMapOptions<K, NoInfer<W>>, 'valueEquality'>,
  ): BiMap<K, W>
  transient(): BiMapBuilder<K, V>
  withMutations(edit: (builder: BiMapBuilder<K, V>) => void): this
}

/** A mutable `BiMap`. An iteration sees the entries that were there when it began. */
export interface BiMapBuilder<K, V> extends MapBuilder<K, V>, ReadableBiMap<K, V> {
  /** Removes the pair that has a value, and tells whether there was one. O(log n). */
  deleteValue(value: V): boolean
  persistent(): BiMap<K, V>
}

/** The ways to make a bimap. */
export interface BiMapFactory {
  /** An empty bimap. O(1). */
  empty<K, V>(options?: BiMapOptions<K, V>): BiMap<K, V>
  /** A bimap of the entries. `onDuplicate` covers a repeated value as well as a key. O(n log n). */
  from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: BiMapOptions<NoInfer<K>, NoInfer<V>> & DuplicateOptions,
  ): BiMap<K, V>
  /** A bimap of the entries, under the default equality. O(n log n). */
  of<K, V>(...entries: (readonly [K, V])[]): BiMap<K, V>
  /** A bimap of an object's own enumerable properties. O(n log n). */
  fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: BiMapOptions<string, NoInfer<V>> & DuplicateOptions,
  ): BiMap<string, V>
  /** Whether a value is a bimap. O(1). */
  is(value: unknown): value is BiMap<unknown, unknown>
}

class BiMapVersion<K, V>
  extends BaseBiMap<K, V, HashMap<K, V>, HashMap<V, K>>
  implements BiMap<K, V>
{
  get [Symbol.toStringTag](): string {
    return 'BiMap'
  }

  protected override family(): string {
    return 'map'
  }

  written(forward: HashMap<K, V>, backward: HashMap<V, K>): this {
    if (forward === this.root.forward) return this
    return new BiMapVersion(forward.size, { forward, backward }, this.rules) as this
  }

  inverse(): BiMap<V, K> {
    const { forward, backward } = this.root
    const rules = { equality: this.rules.valueEquality, valueEquality: this.rules.equality }
    return new BiMapVersion(this.size, { forward: backward, backward: forward }, rules)
  }

  clear(): this {
    return this.written(this.root.forward.clear(), this.root.backward.clear())
  }

  transient(): BiMapBuilder<K, V> {
    return new BiMapDraft(this)
  }

  withMutations(edit: (builder: BiMapBuilder<K, V>) => void): this {
    return mutate<this, BiMapBuilder<K, V>>(this, edit)
  }

  delete(key: K): this {
    return this.remove(key)
  }

  deleteValue(value: V): this {
    return this.removeValue(value)
  }

  setAll(entries: Entries<K, V>): this {
    return this.withMutations((builder) => builder.setAll(entries))
  }

  deleteAll(keys: Iterable<K>): this {
    return this.withMutations((builder) => builder.deleteAll(keys))
  }

  map<W>(transform: (value: V, key: K) => W, options?: BiMapOptions<K, W>): BiMap<K, W>
  map(transform: (value: V, key: K) => V, options?: BiMapOptions<K, V>): BiMap<K, V> {
    const { valueEquality } =
      options === undefined ? this.rules : checkKnownOptions(options, ['valueEquality'])
    const isSameEquality = valueEquality === this.rules.valueEquality
    const start = isSameEquality ? this : empty({ ...this.rules, valueEquality })
    return start.withForward(this.root.forward.map(transform))
  }

  filter(test: (value: V, key: K) => unknown): this {
    return this.withForward(this.root.forward.filter(test))
  }

  partition(test: (value: V, key: K) => unknown): [this, this] {
    const [passed, failed] = this.root.forward.partition(test)
    return [this.withForward(passed), this.withForward(failed)]
  }

  union(other: Entries<K, V>, combine?: Combine<K, V>): this {
    const { forward } = this.root
    if (combine !== undefined) return this.withForward(forward.union(unwrapped(other), combine))
    if (!this.isCompatible(other)) return this.setAll(other)
    return this.withMutations((builder) => {
      for (const change of forward.diff(forward.union(other.root.forward))) {
        if (change.type !== 'removed') builder.set(change.key, change.after)
      }
    })
  }

  intersection<W>(other: Entries<K, W>, combine?: Combine<K, V, W>): this {
    return this.withForward(this.root.forward.intersection(unwrapped(other), combine))
  }

  difference(other: Entries<K, unknown>): this {
    return this.withForward(this.root.forward.difference(unwrapped(other)))
  }

  diff(newer: PersistentMap<K, V>): CollectionIterator<MapChange<K, V>> {
    return this.root.forward.diff(unwrapped(newer))
  }

  patch(changes: Iterable<MapChange<K, V>>): this {
    const all = [...checkIterable('changes', changes)]
    const patched = this.root.forward.patch(all)
    // A key may leave and come back as its equal, which a diff of the outcome would not show.
    const removed = all.filter((change) => change.type === 'removed').map((change) => change.key)
    return this.deleteAll(removed).withForward(patched)
  }

  equals(other: unknown): boolean {
    const { valueEquality } = this.rules
    if (!valueEquality) return this.root.forward.equals(unwrapped(other))
    return equalsKeyed(this, other, () =>
      [...this.diff(other as PersistentMap<K, V>)].some(
        (change) => change.type !== 'changed' || !valueEquality.equals(change.before, change.after),
      ),
    )
  }

  hashCode(): number {
    const { forward } = this.root
    const { valueEquality } = this.rules
    if (!valueEquality) return forward.hashCode()
    return cachedHash(this, () => forward.map((value) => valueEquality.hash(value)).hashCode())
  }

  /** As every map offers to the tools: the entries of `other` under these options, none dropped. */
  adopt(other: Entries<K, V>): this {
    if (this.isCompatible(other)) return other
    return this.clear().withForward(this.root.forward.clear().setAll(other))
  }

  /** As every map offers to the tools: a diff that also tells of a key swapped for its equal. */
  compareWith(newer: this, visit: DiffVisitor): boolean {
    const { backward } = newer.root
    for (const { type, key, before, after } of this.diff(newer)) {
      const stops =
        type === 'removed'
          ? visit(key, before, NONE, key)
          : visit(key, type === 'added' ? NONE : before, after, backward.get(after))
      if (stops) return true
    }
    for (const { type, key: value, before, after } of this.root.backward.diff(backward)) {
      const isSwapped = type === 'changed' && isSameItem(newer.get(before, NONE), value)
      if (isSwapped && visit(before, value, value, after)) return true
    }
    return false
  }

  private isCompatible(other: unknown): other is this {
    return (
      isBiMap(other) &&
      other.rules.equality === this.rules.equality &&
      other.rules.valueEquality === this.rules.valueEquality
    )
  }

  /** The bimap of `forward`, whose values must be unique. O(d log n) for d changes from this one. */
  private withForward(forward: HashMap<K, V>): this {
    const changes = [...this.root.forward.diff(forward)]
    const backward = this.root.backward.transient()
    // All the old values leave first, so that keys can trade values.
    for (const change of changes) if (change.type !== 'added') backward.delete(change.before)
    for (const { type, key, after } of changes) {
      if (type === 'removed') continue
      if (backward.has(after)) throw valueTaken(after, backward.get(after))
      backward.set(after, key)
    }
    return this.written(forward, backward.persistent())
  }
}

class BiMapDraft<K, V>
  extends BaseBiMap<K, V, HashMapBuilder<K, V>, HashMapBuilder<V, K>>
  implements BiMapBuilder<K, V>
{
  /** `version` is the last one given out or started from. */
  constructor(private version: BiMapVersion<K, V>) {
    const { size, root, rules } = version
    super(size, { forward: root.forward.transient(), backward: root.backward.transient() }, rules)
  }

  get [Symbol.toStringTag](): string {
    return 'BiMapBuilder'
  }

  protected written(): this {
    this.size = this.root.forward.size
    return this
  }

  persistent(): BiMap<K, V> {
    const { forward, backward } = this.root
    this.version = this.version.written(forward.persistent(), backward.persistent())
    return this.version
  }

  clear(): this {
    this.root.forward.clear()
    this.root.backward.clear()
    return this.written()
  }

  put(key: K, value: V): V | undefined {
    const old = this.get(key)
    this.set(key, value)
    return old
  }

  delete(key: K): boolean {
    const before = this.size
    return this.remove(key).size < before
  }

  deleteValue(value: V): boolean {
    const before = this.size
    return this.removeValue(value).size < before
  }

  setAll(entries: Entries<K, V>): this {
    for (const entry of checkIterable('entries', entries)) this.set(checkEntry(entry)[0], entry[1])
    return this
  }

  deleteAll(keys: Iterable<K>): this {
    for (const key of checkIterable('keys', keys)) this.remove(key)
    return this
  }
}

function isBiMap<K, V>(value: unknown): value is BiMapVersion<K, V> {
  return kindOf(value) === 'BiMap'
}

/** A bimap's forward map, with which a hash map can skip shared nodes. Other values stay. */
function unwrapped<Other>(other: Other): Other
function unwrapped(other: unknown): unknown {
  return isBiMap(other) ? other.root.forward : other
}

function empty<K, V>(options?: BiMapOptions<K, V>): BiMapVersion<K, V> {
  const given = checkKnownOptions(options, ['equality', 'valueEquality'])
  const rules = { equality: given.equality, valueEquality: checkValueEquality(given.valueEquality) }
  const forward = emptyInnerMap<K, V>({ equality: rules.equality })
  const backward = emptyInnerMap<V, K>({ equality: rules.valueEquality })
  return new BiMapVersion(0, { forward, backward }, rules)
}

function from<K, V>(
  entries: Entries<K, V>,
  options?: BiMapOptions<K, V> & DuplicateOptions,
): BiMap<K, V> {
  const { equality, valueEquality } = checkKnownOptions(options, [
    'equality',
    'valueEquality',
    'onDuplicate',
  ])
  const onDuplicate = checkOnDuplicate(options, 'replace')
  return empty({ equality, valueEquality }).withMutations((builder) => {
    for (const entry of checkIterable('entries', entries)) {
      const [key, value] = checkEntry(entry)
      if (onDuplicate === 'replace') builder.set(key, value)
      else if (onDuplicate === 'throw') builder.insertOrThrow(key, value)
      else if (!builder.has(key) && !builder.hasValue(value)) builder.set(key, value)
    }
  })
}

/** Makes bimaps. */
export const BiMap: BiMapFactory = {
  empty,
  from,
  of: (...entries) => from(entries),
  fromObject: (object, options) => from(entriesOfObject(object), options),
  is: isBiMap,
}
