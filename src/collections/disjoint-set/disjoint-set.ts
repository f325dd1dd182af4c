import { cachedHash, mutate } from '../../core/base-collection.js'
import { checkIterable, checkOptions } from '../../core/checks.js'
import type { Builder, Persistent, Readable } from '../../core/collection.js'
import type { Equality } from '../../core/equality.js'
import { combineHashes } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import { kindOf } from '../../core/protocol.js'
import { emptyRegistry, freeze, hashValue, thaw } from '../graph/registry.js'
import { ForestAccess, forestsDiffer, type Members } from './forest.js'

/** The options of a disjoint set. */
export interface DisjointSetOptions<T> {
  /** What makes two elements the same, as in a `HashSet`. */
  readonly equality?: Equality<T>
}

/** The contents of a disjoint set, as `toJSON` gives them and `from` takes them back. */
export interface DisjointGroups<T> {
  readonly groups: readonly (readonly T[])[]
}

/**
 * What a disjoint set and its builder share. They iterate over the elements in the order added.
 * A representative is at most log₂ n links away, and each link is a lookup in a wide tree.
 */
export interface DisjointSetAccess<T> extends Omit<Readable<T>, 'toJSON'> {
  /** The number of groups. O(1). */
  readonly groupCount: number
  /** Whether the element is present. O(log n). */
  has(value: T): boolean
  /** The element that stands for the group of `value`, or `undefined`. O(log² n). */
  representative(value: T): T | undefined
  /** Whether both are present, and in one group. O(log² n). */
  connected(x: T, y: T): boolean
  /** The number of elements in the group of `value`, or 0. O(log² n). */
  groupSize(value: T): number
  /** The groups, in new arrays, in order of their first elements. O(n log² n). */
  groups(): T[][]
  /** Iterates over the elements, each with its representative. O(log² n) a step. */
  entries(): CollectionIterator<[element: T, representative: T]>
  /** The groups, in the form that `from` takes back. O(n log² n). */
  toJSON(): DisjointGroups<T>
  /** Adds an element in a group of its own, unless it is present. O(log n). */
  add(value: T): this
  /** Adds m elements, each in a group of its own unless it is present. O(m log n). */
  addAll(values: Iterable<T>): this
  /**
   * Joins the groups of two elements, and adds either that is absent. The larger group keeps its
   * representative, or that of `x` if they are as large. O(log² n).
   */
  union(x: T, y: T): this
}

/** Persistent union-find: elements in groups that can be joined. A read never changes it. */
export interface DisjointSet<T> extends DisjointSetAccess<T>, Persistent<DisjointSetBuilder<T>> {}

/** A mutable disjoint set. An iterator sees the elements as they were when it was made. */
export interface DisjointSetBuilder<T> extends DisjointSetAccess<T>, Builder<DisjointSet<T>> {}

/** Makes disjoint sets. */
export interface DisjointSetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: DisjointSetOptions<T>): DisjointSet<T>
  /**
   * A set of the values, each in a group of its own. Given `{ groups }` or a disjoint set, it has
   * their groups. O(n log n).
   */
  from<T>(values: Iterable<T> | DisjointGroups<T>, options?: DisjointSetOptions<T>): DisjointSet<T>
  /** A set of the values, each in a group of its own. O(n log n). */
  of<T>(...values: T[]): DisjointSet<T>
  /** Whether a value is a disjoint set. O(1). */
  is(value: unknown): value is DisjointSet<unknown>
}

class Forest<T> extends ForestAccess<T> implements DisjointSet<T> {
  get [Symbol.toStringTag](): string {
    return 'DisjointSet'
  }

  withState(state: Members): this {
    if (state.records === this.root.records) return this
    return new Forest<T>(state, this.rules) as this
  }

  transient(): DisjointSetBuilder<T> {
    return new ForestBuilder(this)
  }

  withMutations(edit: (builder: DisjointSetBuilder<T>) => void): this {
    return mutate<this, DisjointSetBuilder<T>>(this, edit)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(
      this,
      other,
      () =>
        (other as this).groupCount !== this.groupCount ||
        forestsDiffer(this.root, (other as this).root),
    )
  }

  hashCode(): number {
    const addValue = (sum: number, value: T): number =>
      (sum + combineHashes(1, hashValue(this.rules, value))) | 0
    return cachedHash(this, () =>
      this.groups().reduce(
        (sum, group) => (sum + combineHashes(2, group.reduce(addValue, 0))) | 0,
        11,
      ),
    )
  }
}

class ForestBuilder<T> extends ForestAccess<T> implements DisjointSetBuilder<T> {
  constructor(private version: Forest<T>) {
    super(thaw(version.root), version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'DisjointSetBuilder'
  }

  withState(): this {
    return this
  }

  persistent(): Forest<T> {
    this.version = this.version.withState(freeze(this.root))
    return this.version
  }
}

function empty<T>(options?: DisjointSetOptions<T>): DisjointSet<T> {
  const rules = { equality: checkOptions(options as DisjointSetOptions<unknown>).equality }
  return new Forest<T>({ ...emptyRegistry(rules), unionCount: 0 }, rules)
}

function isDisjointSetOrBuilder(value: unknown): boolean {
  const kind = kindOf(value)
  return kind === 'DisjointSet' || kind === 'DisjointSetBuilder'
}

function from<T>(
  source: Iterable<T> | DisjointGroups<T>,
  options?: DisjointSetOptions<T>,
): DisjointSet<T> {
  if (isDisjointSetOrBuilder(source)) return from((source as DisjointSet<T>).toJSON(), options)
  const given = Object(source) as object
  if (Symbol.iterator in given || !('groups' in given)) {
    return empty(options).addAll(source as Iterable<T>)
  }
  return empty(options).withMutations((builder) => {
    for (const group of checkIterable('groups', (source as DisjointGroups<T>).groups)) {
      const members = [...checkIterable('a group', group)]
      for (const member of members) builder.union(members[0], member)
    }
  })
}

/** Makes disjoint sets, also known as union-find. */
export const DisjointSet: DisjointSetFactory = {
  empty,
  from,
  of: (...values) => from(values),
  is: (value): value is DisjointSet<unknown> => kindOf(value) === 'DisjointSet',
} satisfies DisjointSetFactory
