import { BaseReadable, cachedHash, mutate, type Show } from './base-collection.js'
import { checkEntry, checkFunction, checkIterable, refuse } from './checks.js'
import { KeyNotFoundError } from './errors.js'
import { combineHashes, defaultEquals, defaultHash } from './hash.js'
import { Yield } from './iterator.js'
import { equalsKeyed, mergePlan, pickMine, pickTheirs, refuseStored } from './keyed.js'
import type { Decide, DiffVisitor, MergePlan } from './keyed.js'
import type { Alter, Combine, MapBuilder, MapChange } from './map.js'
import { ABSENT, NONE } from './protocol.js'

type Entries<K, V> = Iterable<readonly [K, V]>

/** What a map and its builder derive from `get`, `some`, `iterate` and `write`. */
export abstract class BaseMapAccess<K, V> extends BaseReadable<[K, V], V, K> {
  abstract get<Fallback = undefined>(key: K, fallback?: Fallback): V | Fallback
  abstract override some(test: (value: V, key: K) => unknown): boolean
  /** `options` are those of a sorted map's scan. Other kinds have none. */
  protected abstract iterate<T>(yields: Yield, options?: object): IterableIterator<T>
  /** Stores `value`, or what `decide` answers, in one walk. `NONE` removes the key. */
  abstract write(key: K, value: unknown, decide?: Decide): this

  has(key: K): boolean {
    return this.get(key, NONE) !== NONE
  }

  getOrThrow(key: K): V {
    return present(this.get(key, NONE), key) as V
  }

  keys(options?: object): IterableIterator<K> {
    return this.iterate(Yield.Keys, options)
  }

  values(options?: object): IterableIterator<V> {
    return this.iterate(Yield.Values, options)
  }

  entries(options?: object): IterableIterator<[K, V]> {
    return this.iterate(Yield.Entries, options)
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries()
  }

  toObject(): Record<string, V> {
    return Object.fromEntries(this) as Record<string, V>
  }

  protected override print(showValue: Show): string {
    return super.print((entry) => (entry as [K, V]).map(showValue).join(' => '))
  }

  set(key: K, value: V): this {
    return this.write(key, value)
  }

  insertOrThrow(key: K, value: V): this {
    return this.write(key, value, refuseStored)
  }

  deleteOrThrow(key: K): this {
    return this.write(key, NONE, (stored) => (present(stored, key), NONE))
  }

  update(key: K, change: (value: V) => V): this {
    checkFunction('change', change)
    return this.writeBy(key, (stored) => (stored === NONE ? NONE : change(stored as V)))
  }

  alter(key: K, change: Alter<V>): this {
    checkFunction('change', change)
    return this.writeBy(key, (stored) => {
      const next = stored === NONE ? change(undefined, false) : change(stored as V, true)
      return next === ABSENT ? NONE : next
    })
  }

  /** A write whose `decide` runs a user's code. */
  protected writeBy(key: K, decide: (stored: unknown) => unknown): this {
    return this.write(key, NONE, decide)
  }
}

function present(stored: unknown, key: unknown): unknown {
  if (stored === NONE) throw new KeyNotFoundError(key)
  return stored
}

/** Everything in `PersistentMap` that follows from a few primitives. */
export abstract class BaseMap<K, V, Transient extends MapBuilder<K, V>> extends BaseMapAccess<
  K,
  V
> {
  abstract clear(): this
  abstract transient(): Transient
  /** Whether `other` is of this kind with these options, so that nodes can pass between the two. */
  protected abstract isCompatible(other: unknown): boolean
  /** Keeps each key with the value that `change` answers, or drops it for `NONE`. */
  abstract transform(change: (value: V, key: K) => unknown): this
  /** Merges with a compatible map. */
  protected abstract mergeNodes(other: this, plan: MergePlan): this
  /** Visits the differences from a compatible map, and tells whether `visit` stopped the walk. */
  abstract compareWith(newer: this, visit: DiffVisitor): boolean
  /** A hash that is the same for keys that this map calls equal. */
  protected abstract hashKey(key: K): number

  protected override family(): string {
    return 'map'
  }

  /** The entries of `other` as a compatible map. */
  adopt(other: Entries<K, unknown>): this {
    return this.isCompatible(other) ? (other as this) : this.clear().setAll(other as Entries<K, V>)
  }

  withMutations(edit: (builder: Transient) => void): this {
    return mutate<this, Transient>(this, edit)
  }

  delete(key: K): this {
    return this.write(key, NONE)
  }

  setAll(entries: Entries<K, V>): this {
    return this.withMutations((builder) => builder.setAll(entries))
  }

  deleteAll(keys: Iterable<K>): this {
    return this.withMutations((builder) => builder.deleteAll(keys))
  }

  /** The result is of this kind, which each public interface states for itself. */
  map<W>(transform: (value: V, key: K) => W): never {
    return this.transform(checkFunction('transform', transform)) as never
  }

  filter(test: (value: V, key: K) => unknown): this {
    checkFunction('test', test)
    return this.transform((value, key) => (test(value, key) ? value : NONE))
  }

  partition(test: (value: V, key: K) => unknown): [this, this] {
    const passed = this.filter(test)
    return [passed, this.difference(passed)]
  }

  union(other: Entries<K, V>, combine?: Combine<K, V>): this {
    return this.mergeNodes(
      this.adopt(other),
      mergePlan(true, true, pickTheirs, combine as MergePlan['both']),
    )
  }

  intersection<W>(other: Entries<K, W>, combine?: Combine<K, V, W>): this {
    return this.mergeNodes(
      this.adopt(other),
      mergePlan(false, false, pickMine, combine as MergePlan['both']),
    )
  }

  difference(other: Entries<K, unknown>): this {
    return this.mergeNodes(this.adopt(other), mergePlan(true, false))
  }

  diff(newer: Entries<K, V>): IterableIterator<MapChange<K, V>> {
    const changes: MapChange<unknown, unknown>[] = []
    this.compareWith(this.adopt(newer), (key, before, after) => {
      if (before === NONE) changes.push({ type: 'added', key, after })
      else if (after === NONE) changes.push({ type: 'removed', key, before })
      else if (!Object.is(before, after)) changes.push({ type: 'changed', key, before, after })
    })
    return (changes as MapChange<K, V>[]).values()
  }

  patch(changes: Iterable<MapChange<K, V>>): this {
    return this.withMutations((builder) => {
      for (const change of checkIterable('changes', changes)) {
        if (change?.type === 'removed') builder.delete(change.key)
        else if (change?.type === 'added' || change?.type === 'changed') {
          builder.set(change.key, change.after)
        } else refuse('a change', 'of type "added", "removed" or "changed"', change)
      }
    })
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () =>
      this.compareWith(
        this.adopt(other as this),
        (_, mine, theirs) => !defaultEquals(mine, theirs),
      ),
    )
  }

  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce(
        (sum, value, key) => (sum + combineHashes(this.hashKey(key), defaultHash(value))) | 0,
        1,
      ),
    )
  }
}

/** Everything in `MapBuilder` that follows from `write`. */
export abstract class BaseMapBuilder<K, V> extends BaseMapAccess<K, V> {
  /** Subclasses add one whenever their nodes or their owner may have changed. */
  abstract revision: number

  delete(key: K): boolean {
    const before = this.size
    return this.write(key, NONE).size < before
  }

  put(key: K, value: V): V | undefined {
    let old: unknown
    this.write(key, value, (stored) => ((old = stored), value))
    return old === NONE ? undefined : (old as V)
  }

  setAll(entries: Entries<K, V>, decide?: Decide): this {
    for (const entry of checkIterable('entries', entries)) {
      this.write(checkEntry(entry)[0], entry[1], decide)
    }
    return this
  }

  deleteAll(keys: Iterable<K>): this {
    for (const key of checkIterable('keys', keys)) this.write(key, NONE)
    return this
  }

  /**
   * A callback may write to this builder, which leaves the walk that called it on stale nodes. That
   * walk is then abandoned by a throw, and a new one stores the callback's answer.
   */
  protected override writeBy(key: K, decide: (stored: unknown) => unknown): this {
    let answer: unknown
    try {
      return this.write(key, NONE, (stored) => {
        const revision = this.revision
        answer = decide(stored)
        if (this.revision !== revision) throw NONE
        return answer
      })
    } catch (thrown) {
      if (thrown !== NONE) throw thrown
      return this.write(key, answer)
    }
  }
}
