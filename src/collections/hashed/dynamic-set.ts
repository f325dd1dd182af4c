import { checkCount, checkOptions, type DuplicateOptions } from '../../core/checks.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import type { TrieNode } from '../../nodes/champ/node.js'
import { dynamicStore, isArray, settle } from './dynamic-store.js'
import type { HashedBuilder } from './faces.js'
import { createRules, type HashedState, type HashOptions } from './rules.js'
import { createFactoryOf, StoreSet, StoreSetBuilder } from './set-factory.js'

/** The options of a `DynamicSet`. */
export interface DynamicSetOptions<T> extends HashOptions<T> {
  /** The size at which the array becomes a hash trie: 1 or more, and by default 20. */
  readonly threshold?: number
}

/**
 * A persistent set that is a flat array until it reaches its threshold, then a hash trie, and an
 * array again below half of the threshold. Its order may change when its form does.
 */
export interface DynamicSet<T> extends PersistentSet<T> {
  /** The form that the set has now. O(1). */
  readonly representation: 'array' | 'hash'
  /** The size at which the array becomes a hash trie. O(1). */
  readonly threshold: number
  /** The same elements under another threshold. O(1), or O(n log n) if the form changes. */
  withThreshold(threshold: number): this
  /** The set of `transform` of each element. `options` replace `equality` and `copy`. O(n log n). */
  map<U>(transform: (value: T) => U, options?: DynamicSetOptions<NoInfer<U>>): DynamicSet<U>
  transient(): DynamicSetBuilder<T>
  withMutations(edit: (builder: DynamicSetBuilder<T>) => void): this
}

/** A mutable `DynamicSet`. An iteration sees the elements that were there when it began. */
export interface DynamicSetBuilder<T> extends SetBuilder<T> {
  /** The form that the builder has now. O(1). */
  readonly representation: 'array' | 'hash'
  persistent(): DynamicSet<T>
}

/** The ways to make the sets of this kind. */
export interface DynamicSetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: DynamicSetOptions<T>): DynamicSet<T>
  /** A set of the values. O(n log n). */
  from<T>(
    values: Iterable<T>,
    options?: DynamicSetOptions<NoInfer<T>> & DuplicateOptions,
  ): DynamicSet<T>
  /** A set of the values, with the default equality and threshold. O(n log n). */
  of<T>(...values: T[]): DynamicSet<T>
  /** Whether a value is a set of this kind. O(1). */
  is(value: unknown): value is DynamicSet<unknown>
}

const DEFAULT_THRESHOLD = 20

const representationOf = (state: HashedState): string =>
  isArray(state.root as TrieNode) ? 'array' : 'hash'

class SwitchingSetBuilder extends StoreSetBuilder {
  get representation(): string {
    return representationOf(this)
  }
}

class SwitchingSet extends StoreSet {
  get representation(): string {
    return representationOf(this)
  }

  get threshold(): number {
    return this.rules.threshold!
  }

  withThreshold(threshold: number): SwitchingSet {
    if (checkCount('threshold', threshold, 1) === this.threshold) return this
    const rules = { ...this.rules, threshold }
    // The form follows from the new threshold alone, as if the set had been built under it.
    return new SwitchingSet(settle(this.root as TrieNode, true, rules), rules)
  }

  override isCompatible(other: unknown): boolean {
    return super.isCompatible(other) && (other as this).threshold === this.threshold
  }

  override transient(): HashedBuilder {
    return new SwitchingSetBuilder(this)
  }

  override emptyWith(options: DynamicSetOptions<unknown> | undefined): SwitchingSet {
    return createEmpty(options, this.threshold)
  }
}

function createEmpty(
  options?: DynamicSetOptions<unknown>,
  fallback: number = DEFAULT_THRESHOLD,
): SwitchingSet {
  const { threshold = fallback } = checkOptions(options)
  checkCount('threshold', threshold, 1)
  const rules = { ...createRules(dynamicStore, 1, options), threshold }
  return new SwitchingSet(dynamicStore.empty, rules)
}

/** Makes sets that change between an array and a hash trie as they grow and shrink. */
export const DynamicSet: DynamicSetFactory = /* @__PURE__ */ createFactoryOf(
  /* @__PURE__ */ createEmpty(),
)
