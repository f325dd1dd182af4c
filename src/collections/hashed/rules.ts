import { checkOptionalFunction, checkOptions, refuse } from '../../core/checks.js'
import { checkEquality, type Equality } from '../../core/equality.js'
import type { Yield } from '../../core/iterator.js'
import type { Decide, DiffVisitor, MergePlan } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import type { TrieRules, Visit } from '../../nodes/champ/node.js'

/** The options of every map and set that finds its keys by equality. */
export interface HashOptions<K> {
  /** Which keys are the same: `structural`, `byKey(keyOf)` or any `{ hash, equals }`. */
  readonly equality?: Equality<K>
  /** Applied to each key as it is stored, for keys that the caller goes on to mutate. */
  readonly copy?: (key: K) => K
}

/**
 * All that the faces know of a store. An operation that changes nothing gives back the root that it
 * got. Each member means what its namesake in nodes/engine.ts does.
 */
export interface Store<Root = unknown, Rules = HashedRules> {
  /** The kind, without `Map` or `Set`. */
  readonly name: 'Hash' | 'Ordered' | 'Array' | 'Dynamic'
  readonly empty: Root
  /** Adds `inner` to the rules of a new collection. */
  extend?(rules: HashedRules): HashedRules
  size(root: Root): number
  get(root: Root, key: unknown, fallback: unknown, rules: Rules): unknown
  write(
    root: Root,
    key: unknown,
    value: unknown,
    decide: Decide | undefined,
    rules: Rules,
    owner: Owner,
  ): Root
  transform(root: Root, change: Visit, rules: Rules): Root
  merge(mine: Root, theirs: Root, plan: MergePlan, rules: Rules): Root
  diff(older: Root, newer: Root, visit: DiffVisitor, rules: Rules): boolean
  some(root: Root, test: Visit, rules: Rules): boolean
  iterate(root: Root, yields: Yield, rules: Rules): IterableIterator<unknown>
}

/** The checked options of a collection. All its versions and builders share one. */
export interface HashedRules extends TrieRules {
  readonly store: Store
  /** The equality as the user gave it, or `undefined` for the default one. */
  readonly equality: Equality<unknown> | undefined
  /** The rules of a trie or array inside the store, where they differ from the collection's. */
  readonly inner?: TrieRules
  /** A `DynamicSet`'s threshold. */
  readonly threshold?: number
}

/** What a version or builder holds. */
export interface HashedState<Root = unknown, Rules = HashedRules> {
  readonly root: Root
  readonly rules: Rules
  readonly size: number
}

export function createRules(
  store: Store,
  stride: 1 | 2,
  options: HashOptions<unknown> | undefined,
): HashedRules {
  const { equality, copy, hash } = checkOptions<HashOptions<unknown> & { hash?: unknown }>(options)
  if (hash) refuse('an equality', 'under { equality }', options)
  const rules = {
    store,
    stride,
    equality,
    copy: checkOptionalFunction('copy', copy),
    ...checkEquality(equality),
  }
  return store.extend?.(rules) ?? rules
}
