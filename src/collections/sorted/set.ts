import { checkCount, checkOnDuplicate, refuse, type DuplicateOptions } from '../../core/checks.js'
import type { CollectionIterator, Yield } from '../../core/iterator.js'
import type { Comparator } from '../../core/order.js'
import { kindOf, NONE } from '../../core/protocol.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import { bPlusTreeEngine } from '../../nodes/btree/engine.js'
import type { Engine, SortedRules } from '../../nodes/engine.js'
import { BaseSet } from '../keyed/set.js'
import { cursorAt } from './cursor.js'
import { load } from './load.js'
import type { SortedMapFactory } from './map.js'
import { deleteAt, sliceOf, withoutRange } from './parts.js'
import { countWithin, keyAt, fromEitherEnd, locate, rank, scanWithin, spanOf } from './positions.js'
import {
  checkKey,
  createRules,
  ENGINE_OF,
  hashSortedKey,
  sameRules,
  type EngineOf,
} from './rules.js'
import { SortedSetDraft } from './set-builder.js'
import type {
  Bounds,
  Cursor,
  ScanOptions,
  SortedOptions,
  SortedParts,
  SortedReads,
  SortedRemovals,
} from './types.js'

/** A sorted set's options. A tree's own, such as a skip list's `seed`, stand beside `tree`. */
export type SortedSetOptions<T, TreeOptions = unknown> = SortedOptions<T> & {
  /** The factory of the tree to use, such as `RedBlackTree`. The default is `BPlusTree`. */
  readonly tree?: SortedMapFactory<TreeOptions>
} & NoInfer<TreeOptions>

/** A persistent set in order, on any of the trees. Without `compare`, `min` and `max` are O(log n). */
export interface SortedSet<T> extends PersistentSet<T>, SortedReads<T, T, T>, SortedParts<T, T> {
  keys(options?: ScanOptions<T>): CollectionIterator<T>
  values(options?: ScanOptions<T>): CollectionIterator<T>
  /** @deprecated Use `values`. This too yields elements, where a native set's yields pairs. */
  entries(options?: ScanOptions<T>): CollectionIterator<T>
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
  keys(options?: ScanOptions<T>): CollectionIterator<T>
  values(options?: ScanOptions<T>): CollectionIterator<T>
  /** @deprecated Use `values`. This too yields elements, where a native set's yields pairs. */
  entries(options?: ScanOptions<T>): CollectionIterator<T>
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

class SortedSetVersion<T> extends BaseSet<T, SortedSetBuilder<T>> implements SortedSet<T> {
  constructor(
    readonly size: number,
    readonly root: unknown,
    readonly rules: SortedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'SortedSet'
  }

  withRoot(root: unknown): this {
    if (root === this.root) return this
    const { rules } = this
    return new SortedSetVersion(rules.engine.size(root), root, rules) as this
  }

  protected override checkKey(key: T): void {
    checkKey(key, this.rules, this.size)
  }

  protected hasRulesOf(other: this): boolean {
    return sameRules(this.rules, other.rules)
  }

  protected hashKey(key: T): number {
    return hashSortedKey(key, this.rules)
  }

  protected iterate<Yielded>(yields: Yield, options?: ScanOptions<T>): CollectionIterator<Yielded> {
    return scanWithin(this, yields, options)
  }

  protected emptyWith(options: Options): SortedSetVersion<T> {
    return from([], options, this.rules.engine)
  }

  override has(value: T): boolean {
    const { root, rules, size } = this
    checkKey(value, rules, size)
    return rules.engine.get(root, value, NONE, rules) !== NONE
  }

  override add(value: T): this {
    const { root, rules, size } = this
    checkKey(value, rules, size)
    return this.withRoot(rules.engine.put(root, value, value, rules, null))
  }

  override delete(value: T): this {
    const { root, rules, size } = this
    checkKey(value, rules, size)
    return this.withRoot(rules.engine.remove(root, value, rules, null))
  }

  override addAll(values: Iterable<T>): this {
    if (this.size > 0) return super.addAll(values)
    const loaded = this.withRoot(load(values, 'keep', this.rules))
    return loaded.size > 0 ? loaded : this
  }

  map<U, TreeOptions>(
    transform: (value: T) => U,
    options?: SortedSetOptions<U, TreeOptions>,
  ): SortedSet<U> {
    return this.mapElements(transform, options) as SortedSet<U>
  }

  transient(): SortedSetBuilder<T> {
    return new SortedSetDraft<T, SortedSetVersion<T>>(this)
  }

  entries(options?: ScanOptions<T>): CollectionIterator<T> {
    return this.keys(options)
  }

  override min(compare?: Comparator<T>): T | undefined {
    return compare === undefined ? this.first() : super.min(compare)
  }

  override max(compare?: Comparator<T>): T | undefined {
    return compare === undefined ? this.last() : super.max(compare)
  }

  override toSorted(compare?: Comparator<T>): T[] {
    return compare === undefined ? this.toArray() : super.toSorted(compare)
  }

  first(): T | undefined {
    return keyAt(this, 0)
  }

  last(): T | undefined {
    return keyAt(this, this.size - 1)
  }

  floor(key: T): T | undefined {
    return keyAt(this, rank(this, key, true) - 1)
  }

  ceiling(key: T): T | undefined {
    return keyAt(this, rank(this, key))
  }

  lower(key: T): T | undefined {
    return keyAt(this, rank(this, key) - 1)
  }

  higher(key: T): T | undefined {
    return keyAt(this, rank(this, key, true))
  }

  at(index: number): T | undefined {
    return keyAt(this, fromEitherEnd(this, index))
  }

  indexOf(key: T): number {
    return Math.max(locate(this, key), -1)
  }

  rank(key: T): number {
    return rank(this, key)
  }

  count(bounds?: Bounds<T>): number {
    return countWithin(this, bounds)
  }

  cursor(key: T): Cursor<T, T> | undefined {
    return cursorAt(this, rank(this, key))
  }

  cursorAt(index: number): Cursor<T, T> | undefined {
    return cursorAt(this, fromEitherEnd(this, index))
  }

  deleteFirst(): this {
    return deleteAt(this, 0)
  }

  deleteLast(): this {
    return deleteAt(this, this.size - 1)
  }

  slice(start = 0, end: number = this.size): this {
    return this.withRoot(sliceOf(this, start, end))
  }

  take(count: number): this {
    return this.slice(0, checkCount('count', count))
  }

  takeLast(count: number): this {
    return this.slice(Math.max(this.size - checkCount('count', count), 0))
  }

  range(bounds: Bounds<T>): this {
    return this.slice(...spanOf(this, bounds))
  }

  deleteRange(bounds: Bounds<T>): this {
    return this.withRoot(withoutRange(this, bounds))
  }

  split(key: T): [this, T | undefined, this] {
    const element = keyAt<T>(this, locate(this, key))
    return [this.slice(0, rank(this, key)), element, this.slice(rank(this, key, true))]
  }
}

type Options = DuplicateOptions & { readonly tree?: unknown }

/** The engine of the tree that the options name, if they name one. */
function chosenEngine(options: Options | undefined): Engine | undefined {
  const tree = options?.tree as { [ENGINE_OF]?: EngineOf } | null | undefined
  if (tree === undefined) return undefined
  return tree?.[ENGINE_OF]?.(options) ?? refuse('tree', 'a factory such as AvlTree', tree)
}

function from<T>(
  values: Iterable<T>,
  options?: Options,
  engine: Engine = bPlusTreeEngine,
): SortedSetVersion<T> {
  const onDuplicate = checkOnDuplicate(options, 'keep')
  const rules = createRules(chosenEngine(options) ?? engine, true, options)
  const root = load(values, onDuplicate, rules)
  return new SortedSetVersion(rules.engine.size(root), root, rules)
}

/** Empty sets without options are one object, so their versions share one set of rules. */
const PLAIN: object = /* @__PURE__ */ from([])

function empty<T>(options?: Options): SortedSetVersion<T> {
  return options === undefined ? (PLAIN as SortedSetVersion<T>) : from([], options)
}

/** Makes sorted sets, on a B+tree unless `tree` names another. */
export const SortedSet: SortedSetFactory = {
  empty,
  from: (values, options) => from(values, options),
  of: (...values) => from(values),
  is: (value): value is SortedSet<unknown> => kindOf(value) === 'SortedSet',
}
