// The B+tree that lists a collection's items by place. A place is a finite number, and an item with
// a smaller place comes first. Only this file sees through the tree's type, and hands its
// nodes to paths.ts.

import { checkInteger } from '../../core/checks.js'
import type { CollectionIterator, Yield } from '../../core/iterator.js'
import { compareNatural } from '../../core/order.js'
import type { Owner } from '../../core/ownership.js'
import type { NONE } from '../../core/protocol.js'
import { asRoot } from '../btree/balance.js'
import { createBTreeEngine } from '../btree/engine.js'
import { Slot, type BNode, type BTreeRules } from '../btree/node.js'
import type { Engine, SortedRules } from '../engine.js'
import { appendBelow, copyBelow, itemBelow, removeBelow, replaceBelow } from './paths.js'

declare const ITEM: unique symbol

export interface OrderTree<Item> {
  /** For the compiler alone. */
  readonly [ITEM]?: Item
}

/** An item, or `NONE` for a place that is vacant. */
export type OrNone<Item> = Item | typeof NONE

/** Narrower than a `SortedMap`: an undo step keeps a path of each tree, and these are smaller. */
export const narrowEngine: Engine = /* @__PURE__ */ createBTreeEngine(16)

export const BY_PLACE: SortedRules = {
  engine: narrowEngine,
  order: compareNatural,
  compare: compareNatural,
  natural: true,
  copy: undefined,
  keysOnly: false,
}

const PATH_RULES = BY_PLACE as BTreeRules

const rootOf = (order: OrderTree<unknown>): BNode => order as BNode
const treeOf = <Item>(root: BNode): OrderTree<Item> => root as OrderTree<Item>

export const emptyOrder = <Item>(): OrderTree<Item> => narrowEngine.empty as OrderTree<Item>

export const sizeOf = (order: OrderTree<unknown>): number => rootOf(order)[Slot.Size]

/** O(n). The places must ascend, and the tree may keep or alter both arrays. */
export function buildOrder<Item>(places: number[], items: Item[]): OrderTree<Item> {
  return narrowEngine.build(places, items, BY_PLACE) as OrderTree<Item>
}

/** O(log n). The item in a place that has one. */
export function itemIn<Item>(order: OrderTree<Item>, place: number): Item {
  return itemBelow(rootOf(order), place) as Item
}

/** O(log n). How many items come before a place, which may be vacant. */
export function rankOf(order: OrderTree<unknown>, place: number): number {
  const index = narrowEngine.locate(order, place, BY_PLACE)
  return index < 0 ? ~index : index
}

/** O(log n). The item at an index that exists. */
export function itemAt<Item>(order: OrderTree<Item>, index: number): Item {
  return narrowEngine.seek(order, index, BY_PLACE).value as Item
}

/** O(log n). The item at a user's index, counted from the end if negative, if there is one. */
export function itemFromEitherEnd<Item>(order: OrderTree<Item>, index: number): Item | undefined {
  const size = sizeOf(order)
  const position = checkInteger('index', index) < 0 ? index + size : index
  return position >= 0 && position < size ? itemAt(order, position) : undefined
}

/** O(log n). The place at an index that exists. */
export function placeAt(order: OrderTree<unknown>, index: number): number {
  return narrowEngine.seek(order, index, BY_PLACE).key as number
}

/** O(log n). Fills a vacant place. */
export function insertItem<Item>(
  order: OrderTree<Item>,
  place: number,
  item: Item,
  owner: Owner,
): OrderTree<Item> {
  return narrowEngine.put(order, place, item, BY_PLACE, owner) as OrderTree<Item>
}

/** O(log n). Takes the item out of a place that has one. */
export function vacatePlace<Item>(
  order: OrderTree<Item>,
  place: number,
  owner: Owner,
): OrderTree<Item> {
  return treeOf(asRoot(removeBelow(rootOf(order), place, PATH_RULES, owner), PATH_RULES, owner))
}

/** O(log n). Puts another item in a place that has one. */
export function replaceItem<Item>(
  order: OrderTree<Item>,
  place: number,
  item: Item,
  owner: Owner,
): OrderTree<Item> {
  return treeOf(replaceBelow(rootOf(order), place, item, owner))
}

/** O(log n). Fills a place that is above all the others. */
export function appendItem<Item>(
  order: OrderTree<Item>,
  place: number,
  item: Item,
  owner: Owner,
): OrderTree<Item> {
  return treeOf(
    asRoot(appendBelow(rootOf(order), place, item, PATH_RULES, owner), PATH_RULES, owner),
  )
}

interface Scanned<Item> {
  [Yield.Keys]: number
  [Yield.Values]: Item
  [Yield.Entries]: [place: number, item: Item]
}

/** O(log n) to start, then O(1) a step. The places, the items or both, from `start` up to `end`. */
export function scanOrder<Item, Yields extends Yield>(
  order: OrderTree<Item>,
  yields: Yields,
  start = 0,
  end = sizeOf(order),
): CollectionIterator<Scanned<Item>[Yields]> {
  if (start >= end) return [].values()
  const scan = narrowEngine.scan(order, start, end - start, 1, yields, BY_PLACE)
  return scan as CollectionIterator<Scanned<Item>[Yields]>
}

/** O(log n + k). The k items from `start` up to `end`, in a new array. */
export function itemsBetween<Item>(order: OrderTree<Item>, start: number, end: number): Item[] {
  const items = new Array<Item>(Math.max(end - start, 0))
  copyBelow(rootOf(order), -start, items)
  return items
}

/** O(log n). The items from `start` up to `end`, in the places that they have. */
export function sliceOrder<Item>(
  order: OrderTree<Item>,
  start: number,
  end: number,
): OrderTree<Item> {
  if (start >= end) return emptyOrder<Item>()
  return narrowEngine.slice(order, start, end, BY_PLACE) as OrderTree<Item>
}

type Callback = (...given: unknown[]) => unknown

/** O(n). Calls `test` in order until it passes, and tells whether it did. */
export function someItem<Item>(
  order: OrderTree<Item>,
  test: (item: Item, place: number) => unknown,
): boolean {
  return narrowEngine.some(order, test as Callback, BY_PLACE)
}

/** O(n). Fills each place with what `change` answers, or vacates it for `NONE`. */
export function transformOrder<Item>(
  order: OrderTree<Item>,
  change: (item: Item, place: number) => OrNone<Item>,
): OrderTree<Item> {
  return narrowEngine.transform(order, change as Callback, BY_PLACE) as OrderTree<Item>
}

/**
 * O(d log n) between versions. Visits, in order, the d places whose items are not identical, until
 * an answer is truthy, and tells whether one was.
 */
export function compareOrders<Item>(
  older: OrderTree<Item>,
  newer: OrderTree<Item>,
  visit: (place: number, before: OrNone<Item>, after: OrNone<Item>) => unknown,
): boolean {
  const visitUnlike: Callback = (place, before, after) =>
    !Object.is(before, after) && (visit as Callback)(place, before, after)
  return narrowEngine.diff(older, newer, visitUnlike, BY_PLACE)
}
