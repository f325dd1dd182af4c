import { checkFunction, entriesOfObject, type DuplicateOptions } from '../../core/checks.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import { checkOrder, compareNatural } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import type { MoveTarget } from '../../nodes/placed/move.js'
import { itemFromEitherEnd, itemIn, sizeOf } from '../../nodes/placed/order-tree.js'
import { emptyPlaced, indexOfKey, placeOf } from '../../nodes/placed/placed.js'
import type { Entries } from '../keyed/map.js'
import { HashedMap, HashedMapBuilder } from './bases.js'
import { createOrderedRules, deleteKey, setValue } from './ordered-engine.js'
import {
  moveKey,
  reversedRoot,
  sliceRoot,
  sortedRoot,
  type OrderedPositions,
} from './ordered-positions.js'
import { entryIn, type OrderedRoot, type OrderedRules } from './ordered-rules.js'
import type { HashOptions } from './rules.js'

/**
 * A persistent map in insertion order. A key keeps its place when its value changes, and goes to
 * the end when it is deleted and set again. `equals` and `diff` look at contents, not at order;
 * `diff` lists the added keys last, in the newer version's order.
 */
export interface OrderedMap<K, V> extends PersistentMap<K, V>, OrderedPositions<K, [K, V]> {
  /**
   * The entries in the order of their values: natural, or that of `compare`, which also gets their
   * keys. Ties keep their order, and later keys still go last. O(n log n).
   */
  sort(compare?: (a: V, b: V, keyOfA: K, keyOfB: K) => number): this
  map<W>(transform: (value: V, key: K) => W): OrderedMap<K, W>
  transient(): OrderedMapBuilder<K, V>
  withMutations(edit: (builder: OrderedMapBuilder<K, V>) => void): this
}

/** A mutable `OrderedMap`. An iteration sees the entries that were there when it began. */
export interface OrderedMapBuilder<K, V> extends MapBuilder<K, V> {
  persistent(): OrderedMap<K, V>
}

/** The ways to make the maps of this kind. */
export interface OrderedMapFactory {
  /** An empty map. O(1). */
  empty<K, V>(options?: HashOptions<K>): OrderedMap<K, V>
  /** A map of the entries. O(n log n). */
  from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: HashOptions<NoInfer<K>> & DuplicateOptions,
  ): OrderedMap<K, V>
  /** A map of the entries, under the default equality. O(n log n). */
  of<K, V>(...entries: (readonly [K, V])[]): OrderedMap<K, V>
  /** A map of an object's own enumerable properties. O(n log n). */
  fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: HashOptions<string> & DuplicateOptions,
  ): OrderedMap<string, V>
  /** Whether a value is a map of this kind. O(1). */
  is(value: unknown): value is OrderedMap<unknown, unknown>
}

class OrderedMapVersion<K, V>
  extends HashedMap<K, V, OrderedMapBuilder<K, V>>
  implements OrderedMap<K, V>
{
  constructor(
    readonly size: number,
    readonly root: OrderedRoot,
    readonly rules: OrderedRules,
  ) {
    super()
  }

  get [Symbol.toStringTag](): string {
    return 'OrderedMap'
  }

  withRoot(root: OrderedRoot): this {
    return root === this.root
      ? this
      : (new OrderedMapVersion(sizeOf(root.order), root, this.rules) as this)
  }

  override get<Fallback = undefined>(key: K, fallback?: Fallback): V | Fallback {
    const place = placeOf(this.root, key, this.rules)
    return place === undefined
      ? (fallback as Fallback)
      : entryIn<K, V>(itemIn(this.root.order, place)).value
  }

  override has(key: K): boolean {
    return placeOf(this.root, key, this.rules) !== undefined
  }

  override set(key: K, value: V): this {
    return this.withRoot(setValue(this.root, key, value, this.rules, null))
  }

  override delete(key: K): this {
    return this.withRoot(deleteKey(this.root, key, this.rules, null))
  }

  first(): [K, V] | undefined {
    return this.at(0)
  }

  last(): [K, V] | undefined {
    return this.at(-1)
  }

  at(index: number): [K, V] | undefined {
    const item = itemFromEitherEnd(this.root.order, index)
    if (item === undefined) return undefined
    const { key, value } = entryIn<K, V>(item)
    return [key, value]
  }

  sort(compare: (a: V, b: V, keyOfA: K, keyOfB: K) => number = compareNatural): this {
    checkFunction('compare', compare)
    const compareItems = (left: unknown, right: unknown): number => {
      const a = entryIn<K, V>(left)
      const b = entryIn<K, V>(right)
      return checkOrder(compare(a.value, b.value, a.key, b.key), a.value, b.value)
    }
    return this.withRoot(sortedRoot(this, compareItems))
  }

  indexOf(key: K): number {
    return indexOfKey(this.root, key, this.rules)
  }

  slice(start?: number, end?: number): this {
    return this.withRoot(sliceRoot(this, start, end))
  }

  reverse(): this {
    return this.withRoot(reversedRoot(this))
  }

  move(key: K, target: MoveTarget<K>): this {
    return this.withRoot(moveKey(this, key, target))
  }

  map<W>(transform: (value: V, key: K) => W): OrderedMap<K, W> {
    return this.mapValues(transform) as OrderedMap<K, W>
  }

  transient(): OrderedMapDraft<K, V> {
    return new OrderedMapDraft(this)
  }
}

class OrderedMapDraft<K, V>
  extends HashedMapBuilder<K, V, OrderedMapVersion<K, V>>
  implements OrderedMapBuilder<K, V>
{
  get [Symbol.toStringTag](): string {
    return 'OrderedMapBuilder'
  }

  override set(key: K, value: V): this {
    return this.withRoot(setValue(this.root, key, value, this.rules, this.owner))
  }
}

function create<K, V>(options?: HashOptions<K>): OrderedMapVersion<K, V> {
  return new OrderedMapVersion(0, emptyPlaced(), createOrderedRules(2, options))
}

/** Maps without options share their rules, which would outweigh a small map's entries. */
const PLAIN: object = /* @__PURE__ */ create()

function empty<K, V>(options?: HashOptions<K>): OrderedMapVersion<K, V> {
  return options === undefined ? (PLAIN as OrderedMapVersion<K, V>) : create(options)
}

function from<K, V>(
  entries: Entries<K, V>,
  options?: HashOptions<K> & DuplicateOptions,
): OrderedMap<K, V> {
  return empty<K, V>(options).transient().load(entries, options)
}

/** Makes maps in insertion order. */
export const OrderedMap: OrderedMapFactory = {
  empty,
  from,
  of: (...entries) => from(entries),
  fromObject: (object, options) => from(entriesOfObject(object), options),
  is: (value): value is OrderedMap<unknown, unknown> => kindOf(value) === 'OrderedMap',
}
