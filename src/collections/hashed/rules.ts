import { checkOptionalFunction, checkOptions, refuse } from '../../core/checks.js'
import { checkEquality, type Equality } from '../../core/equality.js'
import type { CollectionIterator, Yield } from '../../core/iterator.js'
import type { TrieRules } from '../../nodes/champ/node.js'
import type { KeyedEngine } from '../../nodes/engine.js'

/** The options of every map and set that finds its keys by equality. */
export interface HashOptions<K> {
  /** Which keys are the same: `structural`, `byKey(keyOf)` or any `{ hash, equals }`. */
  readonly equality?: Equality<K>
  /** Applied to each key as it is stored, for keys that the caller goes on to mutate. */
  readonly copy?: (key: K) => K
}

/** The engine of a map or set that finds its keys by equality. */
export interface HashedEngine<Root = unknown> extends KeyedEngine<Root, HashedRules> {
  /** Adds `inner` to the rules of a new collection. */
  extend?(rules: HashedRules): HashedRules
  iterate<T>(root: Root, yields: Yield, rules: HashedRules): CollectionIterator<T>
}

/** The checked options of a collection. All its versions and builders share one. */
export interface HashedRules extends TrieRules {
  readonly engine: HashedEngine
  /** The equality as the user gave it, or `undefined` for the default one. */
  readonly equality: Equality<unknown> | undefined
  /** The rules of a trie or array inside the root, where they differ from the collection's. */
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

/** A map or set, to code that replaces its root. */
export interface HashedVersion extends HashedState {
  withRoot(root: unknown): this
}

/** `stride` is 2 for a map, and 1 for a set. */
export function createRules(
  engine: HashedEngine,
  stride: 1 | 2,
  options: object | undefined,
): HashedRules {
  const { equality, copy, hash } = checkOptions<HashOptions<unknown> & { hash?: unknown }>(options)
  if (hash) refuse('an equality', 'under { equality }', options)
  const rules = {
    engine,
    stride,
    equality,
    copy: checkOptionalFunction('copy', copy),
    ...checkEquality(equality),
  }
  return engine.extend?.(rules) ?? rules
}

export function sameRules(a: HashedRules, b: HashedRules): boolean {
  return a.equality === b.equality && a.copy === b.copy && a.threshold === b.threshold
}
