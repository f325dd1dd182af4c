import type { DuplicateOptions } from '../../core/checks.js'
import { kindOf } from '../../core/protocol.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import { sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { arrayEngine } from './array-engine.js'
import { HashedSet, HashedSetBuilder } from './bases.js'
import { createRules, type HashedRules, type HashOptions } from './rules.js'

/**
 * A persistent set in one flat array, in insertion order, for a handful of values. It never hashes
 * to find one: a lookup or a write is O(n), and the algebra O(n m).
 */
export interface ArraySet<T> extends PersistentSet<T> {
  /** The set of `transform` of each element. `options` replace this set's. O(n²). */
  map<U>(transform: (value: T) => U, options?: HashOptions<NoInfer<U>>): ArraySet<U>
  transient(): ArraySetBuilder<T>
  withMutations(edit: (builder: ArraySetBuilder<T>) => void): this
}

/** A mutable `ArraySet`. An iteration sees the elements that were there when it began. */
export interface ArraySetBuilder<T> extends SetBuilder<T> {
  persistent(): ArraySet<T>
}

/** The ways to make the sets of this kind. */
export interface ArraySetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: HashOptions<T>): ArraySet<T>
  /** A set of the values. O(n²). */
  from<T>(values: Iterable<T>, options?: HashOptions<NoInfer<T>> & DuplicateOptions): ArraySet<T>
  /** A set of the values, under the default equality. O(n²). */
  of<T>(...values: T[]): ArraySet<T>
  /** Whether a value is a set of this kind. O(1). */
  is(value: unknown): value is ArraySet<unknown>
}

class ArraySetVersion<T> extends HashedSet<T, ArraySetBuilder<T>> implements ArraySet<T> {
  constructor(
    readonly size: number,
    readonly root: TrieNode,
    readonly rules: HashedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'ArraySet'
  }

  withRoot(root: TrieNode): this {
    return root === this.root ? this : (new ArraySetVersion(sizeOf(root), root, this.rules) as this)
  }

  map<U>(transform: (value: T) => U, options?: HashOptions<U>): ArraySet<U> {
    return this.mapElements(transform, options) as ArraySet<U>
  }

  protected emptyWith(options: HashOptions<T>): ArraySetVersion<T> {
    return create(options)
  }

  transient(): ArraySetDraft<T> {
    return new ArraySetDraft(this)
  }
}

class ArraySetDraft<T>
  extends HashedSetBuilder<T, ArraySetVersion<T>>
  implements ArraySetBuilder<T>
{
  get [Symbol.toStringTag](): string {
    return 'ArraySetBuilder'
  }
}

function create<T>(options?: HashOptions<T>): ArraySetVersion<T> {
  return new ArraySetVersion(0, arrayEngine.empty, createRules(arrayEngine, 1, options))
}

/** Sets without options share their rules, which would outweigh a small set's elements. */
const PLAIN: object = /* @__PURE__ */ create()

function empty<T>(options?: HashOptions<T>): ArraySetVersion<T> {
  return options === undefined ? (PLAIN as ArraySetVersion<T>) : create(options)
}

function from<T>(values: Iterable<T>, options?: HashOptions<T> & DuplicateOptions): ArraySet<T> {
  return empty(options).transient().load(values, options)
}

/** Makes sets in a flat array. */
export const ArraySet: ArraySetFactory = {
  empty,
  from,
  of: (...values) => from(values),
  is: (value): value is ArraySet<unknown> => kindOf(value) === 'ArraySet',
}
