import { BaseSet, BaseSetBuilder } from '../../core/base-set.js'
import { checkOnDuplicate, refuse, type DuplicateOptions } from '../../core/checks.js'
import type { Comparator } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import { bPlusTreeEngine } from '../../nodes/btree/engine.js'
import type { Engine } from '../../nodes/engine.js'
import { withSortedBuilder } from './builder.js'
import { load } from './load.js'
import type { EngineOf, SortedMapFactory } from './map.js'
import type { BaseClass } from './reads.js'
import { createRules } from './rules.js'
import type {
  ScanOptions,
  SortedOptions,
  SortedParts,
  SortedReads,
  SortedRemovals,
} from './types.js'
import { withSortedVersion } from './version.js'

/** A sorted set's options. A tree's own, such as a skip list's `seed`, stand beside `tree`. */
export type SortedSetOptions<T, TreeOptions = unknown> = SortedOptions<T> & {
  /** The factory of the tree to use, such as `RedBlackTree`. The default is `BPlusTree`. */
  readonly tree?: SortedMapFactory<TreeOptions>
} & NoInfer<TreeOptions>

/** A persistent set in order, on any of the trees. Without `compare`, `min` and `max` are O(log n). */
export interface SortedSet<T> extends PersistentSet<T>, SortedReads<T, T, T>, SortedParts<T, T> {
  keys(options?: ScanOptions<T>): IterableIterator<T>
  values(options?: ScanOptions<T>): IterableIterator<T>
  /** The set of `transform` of each element. `options` replace `compare` and `copy`. O(n log n). */
  map<U, TreeOptions>(
    transform: (value: T) => U,
    options?: SortedSetOptions<U, TreeOptions>,
  ): SortedSet<U>
  transient(): SortedSetBuilder<T>
  withMutations(edit: (builder: SortedSetBuilder<T>) => void): this
}

/** A mutable sorted set that writes in place. */
export interface SortedSetBuilder<T>
  extends SetBuilder<T>, SortedReads<T, T, T>, SortedRemovals<T, T> {
  keys(options?: ScanOptions<T>): IterableIterator<T>
  values(options?: ScanOptions<T>): IterableIterator<T>
  persistent(): SortedSet<T>
}

/** Makes sorted sets. */
export interface SortedSetFactory {
  /** An empty set. O(1). */
  empty<T, TreeOptions = object>(options?: SortedSetOptions<T, TreeOptions>): SortedSet<T>
  /** A set of the values. O(n) if they ascend, else O(n log n). */
  from<T, TreeOptions = object>(
    values: Iterable<T>,
    options?: SortedSetOptions<T, TreeOptions> & DuplicateOptions,
  ): SortedSet<T>
  /** A set of the values, in natural order. Costs as `from`. */
  of<T>(...values: T[]): SortedSet<T>
  /** Whether a value is a sorted set. O(1). */
  is(value: unknown): value is SortedSet<unknown>
}

type Options = SortedOptions<unknown> & DuplicateOptions & { readonly tree?: unknown }
type AnyBuilder = SetBuilder<unknown>

/** Answers `min`, `max` and `toSorted` from the set's own order, unless another is given. */
function withOwnOrder(Base: BaseClass): BaseClass {
  return class extends (Base as new () => SortedSetBuilder<unknown>) {
    override entries(options?: ScanOptions<unknown>): IterableIterator<unknown> {
      return this.keys(options)
    }

    override min(compare?: Comparator<unknown>): unknown {
      return compare === undefined ? this.first() : super.min(compare)
    }

    override max(compare?: Comparator<unknown>): unknown {
      return compare === undefined ? this.last() : super.max(compare)
    }

    override toSorted(compare?: Comparator<unknown>): unknown[] {
      return compare === undefined ? this.toArray() : super.toSorted(compare)
    }
  }
}

const SetBuilderBase = /* @__PURE__ */ withSortedBuilder(
  /* @__PURE__ */ withOwnOrder(BaseSetBuilder),
)
const SetBase = /* @__PURE__ */ withSortedVersion(/* @__PURE__ */ withOwnOrder(BaseSet))

class TreeSetBuilder extends SetBuilderBase {
  get [Symbol.toStringTag](): string {
    return 'SortedSetBuilder'
  }
}

class TreeSet extends SetBase {
  get [Symbol.toStringTag](): string {
    return 'SortedSet'
  }

  transient(): AnyBuilder {
    return new TreeSetBuilder(this) as unknown as AnyBuilder
  }

  addAll(values: Iterable<unknown>): unknown {
    if (this.size > 0) return this.transient().addAll(values).persistent()
    const loaded = this.withRoot(load(values, 'keep', this.rules))
    return loaded.size > 0 ? loaded : this
  }

  emptyWith(options: Options): TreeSet {
    return createSet([], options, this.rules.engine)
  }
}

function createSet(
  values: Iterable<unknown>,
  options?: Options,
  engine: Engine = bPlusTreeEngine,
): TreeSet {
  const onDuplicate = checkOnDuplicate(options, 'keep')
  const tree = options?.tree as { rules?: EngineOf } | null | undefined
  if (tree !== undefined) {
    const engineOf = tree?.rules
    engine =
      typeof engineOf === 'function'
        ? engineOf(options)
        : refuse('tree', 'a factory such as AvlTree', tree)
  }
  const rules = createRules(engine, true, options)
  return new TreeSet(load(values, onDuplicate, rules), rules)
}

/** Makes sorted sets, on a B+tree unless `tree` names another. */
export const SortedSet = {
  empty: (options?: Options) => createSet([], options),
  from: (values: Iterable<unknown>, options?: Options) => createSet(values, options),
  of: (...values: unknown[]) => createSet(values),
  is: (value: unknown) => kindOf(value) === 'SortedSet',
} as unknown as SortedSetFactory
