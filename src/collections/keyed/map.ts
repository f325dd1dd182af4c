import { cachedHash, mutate } from '../../core/base-collection.js'
import { checkFunction, checkIterable, refuse } from '../../core/checks.js'
import { combineHashes, defaultEquals, defaultHash } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { DIFFERENCE, INTERSECTION, OVERWRITING_UNION } from '../../core/keyed.js'
import { equalsKeyed, withCombine } from '../../core/keyed.js'
import type { DiffVisitor, MergePlan, Visit } from '../../core/keyed.js'
import type { Combine, MapBuilder, MapChange } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import { MapAccess } from './map-access.js'

export type Entries<K, V> = Iterable<readonly [K, V]>

/** All of `PersistentMap` but `map`, whose type each kind states for itself over `mapValues`. */
export abstract class BaseMap<K, V, Transient extends MapBuilder<K, V>> extends MapAccess<K, V> {
  abstract transient(): Transient
  /** Whether a map of this class has the same options, so that nodes can pass between the two. */
  protected abstract hasRulesOf(other: this): boolean
  /** A hash that is the same for keys that this map calls equal. */
  protected abstract hashKey(key: K): number

  protected override family(): string {
    return 'map'
  }

  isCompatible(other: unknown): other is this {
    return other?.constructor === this.constructor && this.hasRulesOf(other as this)
  }

  /** The entries of `other` as a compatible map. */
  adopt(other: Entries<K, unknown>): this {
    return this.isCompatible(other) ? other : this.clear().setAll(other as Entries<K, V>)
  }

  /** Keeps each key with the value that `change` answers, or drops it for `NONE`. */
  transform(change: (value: V, key: K) => unknown): this {
    return this.withRoot(this.rules.engine.transform(this.root, change as Visit, this.rules))
  }

  /** Visits the differences from a compatible map, and tells whether `visit` stopped the walk. */
  compareWith(newer: this, visit: DiffVisitor): boolean {
    return this.rules.engine.diff(this.root, newer.root, visit, this.rules)
  }

  /** The engine walks both trees at once, so `other` must first be a tree under the same rules. */
  private merge(other: Entries<K, unknown>, plan: MergePlan): this {
    const { root, rules } = this
    return this.withRoot(rules.engine.merge(root, this.adopt(other).root, plan, rules))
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

  /** A map of this kind whose values are the answers of `transform`. */
  protected mapValues(transform: (value: V, key: K) => unknown): object {
    return this.transform(checkFunction('transform', transform))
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
    return this.merge(other, withCombine(OVERWRITING_UNION, combine as MergePlan['both']))
  }

  intersection<W>(other: Entries<K, W>, combine?: Combine<K, V, W>): this {
    return this.merge(other, withCombine(INTERSECTION, combine as MergePlan['both']))
  }

  difference(other: Entries<K, unknown>): this {
    return this.merge(other, DIFFERENCE)
  }

  diff(newer: Entries<K, V>): CollectionIterator<MapChange<K, V>> {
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
    const differ: DiffVisitor = (_, mine, theirs) => !defaultEquals(mine, theirs)
    return equalsKeyed(this, other, () => this.compareWith(this.adopt(other as this), differ))
  }

  hashCode(): number {
    const add = (sum: number, value: V, key: K): number =>
      (sum + combineHashes(this.hashKey(key), defaultHash(value))) | 0
    return cachedHash(this, () => this.reduce(add, 1))
  }
}
