import { cachedHash, mutate } from '../../core/base-collection.js'
import {
  checkCount,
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
import type { MapChange } from '../../core/map.js'
import { kindOf } from '../../core/protocol.js'
import type { HashMap, HashMapBuilder, HashOptions } from '../hashed/index.js'
import { emptyInnerMap } from './inner.js'
import { BaseMultiSet, eachCounted, type MultiSetAccess } from './multi-set-access.js'

/**
 * A persistent set that counts how often each value occurs. With a multiset of the same equality,
 * `diff`, `equals`, `union` and `intersection` skip what the two share: d changes cost O(d log n).
 */
export interface MultiSet<T> extends MultiSetAccess<T>, Persistent<MultiSetBuilder<T>> {
  /** Removes up to `n` occurrences: by default one, and all for `Infinity`. O(log n). */
  delete(value: T, n?: number): this
  /** Keeps the values that pass the test, which sees each different one once. O(n). */
  filter(test: (value: T, count: number) => unknown): this
  /** Each value with the greater of its two counts. */
  union(other: Iterable<T>): this
  /** Each value with the lesser of its two counts. */
  intersection(other: Iterable<T>): this
  /** Each value with its two counts added. O(m log n) for the m different values of `other`. */
  sum(other: Iterable<T>): this
  /** Each value with its count less that in `other`, down to 0. O(m log n), as `sum`. */
  difference(other: Iterable<T>): this
  /** The counts that differ between this version and `newer`. */
  diff(newer: MultiSet<T>): CollectionIterator<MapChange<T, number>>
  /** Sets d counts, in order, without checking their `before`. O(d log n). */
  patch(changes: Iterable<MapChange<T, number>>): this
}

/** A mutable `MultiSet`. An iteration sees the values that were there when it began. */
export interface MultiSetBuilder<T> extends MultiSetAccess<T>, Builder<MultiSet<T>> {
  /** Removes up to `n` occurrences, by default one, and tells whether any went. O(log n). */
  delete(value: T, n?: number): boolean
}

/** The ways to make a multiset. */
export interface MultiSetFactory {
  /** An empty multiset. O(1). */
  empty<T>(options?: HashOptions<T>): MultiSet<T>
  /** Counts the values. O(n log n). */
  from<T>(values: Iterable<T>, options?: HashOptions<NoInfer<T>>): MultiSet<T>
  /** Counts the values, under the default equality. O(n log n). */
  of<T>(...values: T[]): MultiSet<T>
  /** A multiset with these counts. Those of equal values add up. O(n log n). */
  fromCounts<T>(
    counts: Iterable<readonly [T, number]>,
    options?: HashOptions<NoInfer<T>>,
  ): MultiSet<T>
  /** Whether a value is a multiset. O(1). */
  is(value: unknown): value is MultiSet<unknown>
}

class MultiSetVersion<T> extends BaseMultiSet<T, HashMap<T, number>> implements MultiSet<T> {
  get [Symbol.toStringTag](): string {
    return 'MultiSet'
  }

  counts(): HashMap<T, number> {
    return this.root
  }

  written(size: number, root: HashMap<T, number>): this {
    return root === this.root ? this : (new MultiSetVersion(size, root, this.rules) as this)
  }

  clear(): this {
    return this.written(0, this.root.clear())
  }

  transient(): MultiSetBuilder<T> {
    return new MultiSetDraft(this)
  }

  withMutations(edit: (builder: MultiSetBuilder<T>) => void): this {
    return mutate<this, MultiSetBuilder<T>>(this, edit)
  }

  delete(value: T, n = 1): this {
    return this.remove(value, n)
  }

  addAll(values: Iterable<T>): this {
    return this.withMutations((builder) => builder.addAll(values))
  }

  deleteAll(values: Iterable<T>): this {
    return this.withMutations((builder) => builder.deleteAll(values))
  }

  filter(test: (value: T, count: number) => unknown): this {
    checkFunction('test', test)
    const kept = this.root.filter((count, value) => test(value, count))
    const size = kept.reduce((total, count) => total + count, 0)
    return this.written(size, kept)
  }

  union(other: Iterable<T>): this {
    return this.combine(this.root.union(this.countsOf(other)), Math.max)
  }

  intersection(other: Iterable<T>): this {
    return this.combine(this.countsOf(other).intersection(this.root), Math.min)
  }

  sum(other: Iterable<T>): this {
    return this.addAll(other)
  }

  difference(other: Iterable<T>): this {
    return this.deleteAll(other)
  }

  diff(newer: Iterable<T>): CollectionIterator<MapChange<T, number>> {
    return this.root.diff(this.countsOf(newer))
  }

  patch(changes: Iterable<MapChange<T, number>>): this {
    const counts = Array.from(checkIterable('changes', changes), countAfter)
    return this.withMutations((builder) => {
      // Counts fall before any rises, or the size could pass its limit on the way.
      for (const [value, n] of counts) if (n < builder.count(value)) builder.setCount(value, n)
      for (const [value, n] of counts) builder.setCount(value, n)
    })
  }

  equals(other: unknown): boolean {
    if (!isMultiSet<T>(other)) return false
    return equalsKeyed(this, other, () => !this.root.equals(this.countsOf(other)))
  }

  hashCode(): number {
    return cachedHash(this, () => mix(this.root.hashCode() + 1))
  }

  /** The counts of `other`, by this multiset's equality. */
  private countsOf(other: Iterable<T>): HashMap<T, number> {
    const isCompatible = isMultiSet<T>(other) && other.rules.equality === this.rules.equality
    return isCompatible ? other.root : this.clear().addAll(other).root
  }

  /** Lets `pick` decide each count that differs in `theirs`. */
  private combine(theirs: HashMap<T, number>, pick: (a: number, b: number) => number): this {
    return this.withMutations((builder) => {
      for (const { key, before = 0, after = 0 } of this.root.diff(theirs)) {
        builder.setCount(key, pick(before, after))
      }
    })
  }
}

class MultiSetDraft<T>
  extends BaseMultiSet<T, HashMapBuilder<T, number>>
  implements MultiSetBuilder<T>
{
  /** `version` is the last one given out or started from. */
  constructor(private version: MultiSetVersion<T>) {
    super(version.size, version.root.transient(), version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'MultiSetBuilder'
  }

  counts(): HashMap<T, number> {
    return this.root.persistent()
  }

  protected written(size: number): this {
    this.size = size
    return this
  }

  persistent(): MultiSet<T> {
    this.version = this.version.written(this.size, this.counts())
    return this.version
  }

  clear(): this {
    this.root.clear()
    return this.written(0)
  }

  delete(value: T, n = 1): boolean {
    const before = this.size
    return this.remove(value, n).size < before
  }

  addAll(values: Iterable<T>): this {
    eachCounted(values, (value, n) => this.add(value, n))
    return this
  }

  deleteAll(values: Iterable<T>): this {
    eachCounted(values, (value, n) => this.remove(value, n))
    return this
  }
}

function countAfter<T>(change: MapChange<T, number>): [value: T, count: number] {
  if (change?.type === 'removed') return [change.key, 0]
  if (change?.type === 'added' || change?.type === 'changed') return [change.key, change.after]
  return refuse('a change', 'of type "added", "removed" or "changed"', change)
}

function isMultiSet<T>(value: unknown): value is MultiSetVersion<T> {
  return kindOf(value) === 'MultiSet'
}

function empty<T>(options?: HashOptions<T>): MultiSet<T> {
  const { equality, copy } = checkKnownOptions(options, ['equality', 'copy'])
  const rules = { equality, copy }
  return new MultiSetVersion(0, emptyInnerMap<T, number>(rules), rules)
}

/** Makes multisets. */
export const MultiSet: MultiSetFactory = {
  empty,
  from: (values, options) => empty(options).addAll(values),
  of: <T>(...values: T[]) => empty<T>().addAll(values),
  fromCounts: (counts, options) =>
    empty(options).withMutations((builder) => {
      for (const entry of checkIterable('counts', counts)) {
        const [value, count] = checkEntry(entry)
        builder.add(value, checkCount('a count', count))
      }
    }),
  is: isMultiSet,
}
