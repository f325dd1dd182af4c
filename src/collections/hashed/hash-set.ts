import type { DuplicateOptions } from '../../core/checks.js'
import { kindOf, NONE } from '../../core/protocol.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import { put, remove } from '../../nodes/champ/access.js'
import { lookUp } from '../../nodes/champ/look-up.js'
import { sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { HashedSet, HashedSetBuilder } from './bases.js'
import { createRules, type HashedRules, type HashOptions } from './rules.js'
import { trieEngine } from './trie-engine.js'

/** A persistent set on a hash trie. With strings and numbers, its order depends on them alone. */
export interface HashSet<T> extends PersistentSet<T> {
  /** The set of `transform` of each element. `options` replace this set's. O(n log n). */
  map<U>(transform: (value: T) => U, options?: HashOptions<NoInfer<U>>): HashSet<U>
  transient(): HashSetBuilder<T>
  withMutations(edit: (builder: HashSetBuilder<T>) => void): this
}

/** A mutable `HashSet`. An iteration sees the elements that were there when it began. */
export interface HashSetBuilder<T> extends SetBuilder<T> {
  persistent(): HashSet<T>
}

/** The ways to make the sets of this kind. */
export interface HashSetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: HashOptions<T>): HashSet<T>
  /** A set of the values. O(n log n). */
  from<T>(values: Iterable<T>, options?: HashOptions<NoInfer<T>> & DuplicateOptions): HashSet<T>
  /** A set of the values, under the default equality. O(n log n). */
  of<T>(...values: T[]): HashSet<T>
  /** Whether a value is a set of this kind. O(1). */
  is(value: unknown): value is HashSet<unknown>
}

class HashSetVersion<T> extends HashedSet<T, HashSetBuilder<T>> implements HashSet<T> {
  constructor(
    readonly size: number,
    readonly root: TrieNode,
    readonly rules: HashedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'HashSet'
  }

  withRoot(root: TrieNode): this {
    return root === this.root ? this : (new HashSetVersion(sizeOf(root), root, this.rules) as this)
  }

  override has(value: T): boolean {
    return lookUp(this.root, value, NONE, this.rules) !== NONE
  }

  override add(value: T): this {
    const { root, rules } = this
    return this.withRoot(put(root, value, value, rules.hash(value), 0, rules, null))
  }

  override delete(value: T): this {
    const { root, rules } = this
    return this.withRoot(remove(root, value, rules.hash(value), 0, rules, null))
  }

  map<U>(transform: (value: T) => U, options?: HashOptions<U>): HashSet<U> {
    return this.mapElements(transform, options) as HashSet<U>
  }

  protected emptyWith(options: HashOptions<T>): HashSetVersion<T> {
    return create(options)
  }

  transient(): HashSetDraft<T> {
    return new HashSetDraft(this)
  }
}

class HashSetDraft<T> extends HashedSetBuilder<T, HashSetVersion<T>> implements HashSetBuilder<T> {
  get [Symbol.toStringTag](): string {
    return 'HashSetBuilder'
  }

  override has(value: T): boolean {
    return lookUp(this.root, value, NONE, this.rules) !== NONE
  }

  override add(value: T): this {
    const { root, rules, owner } = this
    return this.withRoot(put(root, value, value, rules.hash(value), 0, rules, owner))
  }
}

function create<T>(options?: HashOptions<T>): HashSetVersion<T> {
  return new HashSetVersion(0, trieEngine.empty, createRules(trieEngine, 1, options))
}

/** Sets without options share their rules, which would outweigh a small set's elements. */
const PLAIN: object = /* @__PURE__ */ create()

function empty<T>(options?: HashOptions<T>): HashSetVersion<T> {
  return options === undefined ? (PLAIN as HashSetVersion<T>) : create(options)
}

function from<T>(values: Iterable<T>, options?: HashOptions<T> & DuplicateOptions): HashSet<T> {
  return empty(options).transient().load(values, options)
}

/** Makes hash sets. */
export const HashSet: HashSetFactory = {
  empty,
  from,
  of: (...values) => from(values),
  is: (value): value is HashSet<unknown> => kindOf(value) === 'HashSet',
}
