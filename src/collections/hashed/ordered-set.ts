import type { Show } from '../../core/base-collection.js'
import type { DuplicateOptions } from '../../core/checks.js'
import { checkedComparator, type Comparator } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import type { MoveTarget } from '../../nodes/placed/move.js'
import { itemFromEitherEnd, sizeOf } from '../../nodes/placed/order-tree.js'
import { emptyPlaced, indexOfKey, placeOf } from '../../nodes/placed/placed.js'
import { HashedSet, HashedSetBuilder } from './bases.js'
import { createOrderedRules, addElement, deleteKey } from './ordered-engine.js'
import {
  moveKey,
  reversedRoot,
  sliceRoot,
  sortedRoot,
  type OrderedPositions,
} from './ordered-positions.js'
import { elementIn, type OrderedRoot, type OrderedRules } from './ordered-rules.js'
import type { HashOptions } from './rules.js'

/**
 * A persistent set in insertion order. `equals` and `diff` look at contents, not at order; `diff`
 * lists the added elements last, in the newer version's order.
 */
export interface OrderedSet<T> extends PersistentSet<T>, OrderedPositions<T, T> {
  /**
   * The elements in natural order, or that of `compare`. Ties keep their order, and later elements
   * still go last. O(n log n).
   */
  sort(compare?: Comparator<T>): this
  /** The set of `transform` of each element. `options` replace this set's. O(n log n). */
  map<U>(transform: (value: T) => U, options?: HashOptions<NoInfer<U>>): OrderedSet<U>
  transient(): OrderedSetBuilder<T>
  withMutations(edit: (builder: OrderedSetBuilder<T>) => void): this
}

/** A mutable `OrderedSet`. An iteration sees the elements that were there when it began. */
export interface OrderedSetBuilder<T> extends SetBuilder<T> {
  persistent(): OrderedSet<T>
}

/** The ways to make the sets of this kind. */
export interface OrderedSetFactory {
  /** An empty set. O(1). */
  empty<T>(options?: HashOptions<T>): OrderedSet<T>
  /** A set of the values. O(n log n). */
  from<T>(values: Iterable<T>, options?: HashOptions<NoInfer<T>> & DuplicateOptions): OrderedSet<T>
  /** A set of the values, under the default equality. O(n log n). */
  of<T>(...values: T[]): OrderedSet<T>
  /** Whether a value is a set of this kind. O(1). */
  is(value: unknown): value is OrderedSet<unknown>
}

class OrderedSetVersion<T> extends HashedSet<T, OrderedSetBuilder<T>> implements OrderedSet<T> {
  constructor(
    readonly size: number,
    readonly root: OrderedRoot,
    readonly rules: OrderedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'OrderedSet'
  }

  withRoot(root: OrderedRoot): this {
    return root === this.root
      ? this
      : (new OrderedSetVersion(sizeOf(root.order), root, this.rules) as this)
  }

  protected override print(showValue: Show): string {
    return super.print(showValue, this)
  }

  override has(value: T): boolean {
    return placeOf(this.root, value, this.rules) !== undefined
  }

  override add(value: T): this {
    return this.withRoot(addElement(this.root, value, this.rules, null))
  }

  override delete(value: T): this {
    return this.withRoot(deleteKey(this.root, value, this.rules, null))
  }

  first(): T | undefined {
    return this.at(0)
  }

  last(): T | undefined {
    return this.at(-1)
  }

  at(index: number): T | undefined {
    return elementIn<T | undefined>(itemFromEitherEnd(this.root.order, index))
  }

  sort(compare?: Comparator<T>): this {
    const order = checkedComparator(compare)
    return this.withRoot(sortedRoot(this, (a, b) => order(elementIn(a), elementIn(b))))
  }

  indexOf(value: T): number {
    return indexOfKey(this.root, value, this.rules)
  }

  slice(start?: number, end?: number): this {
    return this.withRoot(sliceRoot(this, start, end))
  }

  reverse(): this {
    return this.withRoot(reversedRoot(this))
  }

  move(value: T, target: MoveTarget<T>): this {
    return this.withRoot(moveKey(this, value, target))
  }

  map<U>(transform: (value: T) => U, options?: HashOptions<U>): OrderedSet<U> {
    return this.mapElements(transform, options) as OrderedSet<U>
  }

  protected emptyWith(options: HashOptions<T>): OrderedSetVersion<T> {
    return create(options)
  }

  transient(): OrderedSetDraft<T> {
    return new OrderedSetDraft(this)
  }
}

class OrderedSetDraft<T>
  extends HashedSetBuilder<T, OrderedSetVersion<T>>
  implements OrderedSetBuilder<T>
{
  get [Symbol.toStringTag](): string {
    return 'OrderedSetBuilder'
  }

  override add(value: T): this {
    return this.withRoot(addElement(this.root, value, this.rules, this.owner))
  }

  protected override print(showValue: Show): string {
    return super.print(showValue, this)
  }
}

function create<T>(options?: HashOptions<T>): OrderedSetVersion<T> {
  return new OrderedSetVersion(0, emptyPlaced(), createOrderedRules(1, options))
}

/** Sets without options share their rules, which would outweigh a small set's elements. */
const PLAIN: object = /* @__PURE__ */ create()

function empty<T>(options?: HashOptions<T>): OrderedSetVersion<T> {
  return options === undefined ? (PLAIN as OrderedSetVersion<T>) : create(options)
}

function from<T>(values: Iterable<T>, options?: HashOptions<T> & DuplicateOptions): OrderedSet<T> {
  return empty(options).transient().load(values, options)
}

/** Makes sets in insertion order. */
export const OrderedSet: OrderedSetFactory = {
  empty,
  from,
  of: (...values) => from(values),
  is: (value): value is OrderedSet<unknown> => kindOf(value) === 'OrderedSet',
}
