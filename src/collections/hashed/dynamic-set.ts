import { checkCount, checkOptions, type DuplicateOptions } from '../../core/checks.js'
import { kindOf } from '../../core/protocol.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import { sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { HashedSet, HashedSetBuilder } from './bases.js'
import { dynamicEngine, inRightForm, isArray } from './dynamic-engine.js'
import { createRules, type HashedRules, type HashOptions } from './rules.js'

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

class DynamicSetVersion<T> extends HashedSet<T, DynamicSetBuilder<T>> implements DynamicSet<T> {
  constructor(
    readonly size: number,
    readonly root: TrieNode,
    readonly rules: HashedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'DynamicSet'
  }

  withRoot(root: TrieNode): this {
    return root === this.root
      ? this
      : (new DynamicSetVersion(sizeOf(root), root, this.rules) as this)
  }

  get representation(): 'array' | 'hash' {
    return isArray(this.root) ? 'array' : 'hash'
  }

  get threshold(): number {
    return this.rules.threshold!
  }

  withThreshold(threshold: number): this {
    if (checkCount('threshold', threshold, 1) === this.threshold) return this
    const rules = { ...this.rules, threshold }
    // The form follows from the new threshold alone, as if the set had been built under it.
    return new DynamicSetVersion(this.size, inRightForm(this.root, true, rules), rules) as this
  }

  map<U>(transform: (value: T) => U, options?: DynamicSetOptions<U>): DynamicSet<U> {
    return this.mapElements(transform, options) as DynamicSet<U>
  }

  protected emptyWith(options: DynamicSetOptions<T>): DynamicSetVersion<T> {
    return create(options, this.threshold)
  }

  transient(): DynamicSetDraft<T> {
    return new DynamicSetDraft(this)
  }
}

class DynamicSetDraft<T>
  extends HashedSetBuilder<T, DynamicSetVersion<T>>
  implements DynamicSetBuilder<T>
{
  get [Symbol.toStringTag](): string {
    return 'DynamicSetBuilder'
  }

  get representation(): 'array' | 'hash' {
    return isArray(this.root) ? 'array' : 'hash'
  }
}

const DEFAULT_THRESHOLD = 20

function create<T>(
  options?: DynamicSetOptions<T>,
  fallback: number = DEFAULT_THRESHOLD,
): DynamicSetVersion<T> {
  const { threshold = fallback } = checkOptions(options)
  checkCount('threshold', threshold, 1)
  const rules = { ...createRules(dynamicEngine, 1, options), threshold }
  return new DynamicSetVersion(0, dynamicEngine.empty, rules)
}

/** Sets without options share their rules, which would outweigh a small set's elements. */
const PLAIN: object = /* @__PURE__ */ create()

function empty<T>(options?: DynamicSetOptions<T>): DynamicSetVersion<T> {
  return options === undefined ? (PLAIN as DynamicSetVersion<T>) : create(options)
}

function from<T>(
  values: Iterable<T>,
  options?: DynamicSetOptions<T> & DuplicateOptions,
): DynamicSet<T> {
  return empty(options).transient().load(values, options)
}

/** A set as it is after shrinking: still a trie, unless it is below half of its threshold. */
export function shrunkDynamicSet<T>(
  values: Iterable<T>,
  options: DynamicSetOptions<T> & DuplicateOptions,
): DynamicSet<T> {
  const set = create(options)
  const { root } = create({ ...options, threshold: 1 })
    .transient()
    .load(values, options)
  return set.withRoot(inRightForm(root, false, set.rules))
}

/** Makes sets that change between an array and a hash trie as they grow and shrink. */
export const DynamicSet: DynamicSetFactory = {
  empty,
  from,
  of: (...values) => from(values),
  is: (value): value is DynamicSet<unknown> => kindOf(value) === 'DynamicSet',
}
