// What the order of an `OrderedMap` or `OrderedSet` allows.

import { sliceBound } from '../../core/checks.js'
import { Yield } from '../../core/iterator.js'
import type { Comparator } from '../../core/order.js'
import { PlacedEdit } from '../../nodes/placed/edit.js'
import { moveItem, type MoveTarget } from '../../nodes/placed/move.js'
import { scanOrder } from '../../nodes/placed/order-tree.js'
import { loadPlaced, slicePlaced } from '../../nodes/placed/placed.js'
import type { OrderedRoot, OrderedState } from './ordered-rules.js'

/** Reads and writes by position. `Element` is an entry for a map, and a value for a set. */
export interface OrderedPositions<K, Element> {
  /** The first element, or `undefined`. O(log n). */
  first(): Element | undefined
  /** The last element, or `undefined`. O(log n). */
  last(): Element | undefined
  /** The element at an index, counted from the end if negative. O(log n). */
  at(index: number): Element | undefined
  /** The index of a key, or -1 as in an array. O(log n). */
  indexOf(key: K): number
  /**
   * The elements from index `start` up to `end`, as in an array. O(log n) for each one that stays or
   * for each one that goes, whichever are fewer.
   */
  slice(start?: number, end?: number): this
  /** The elements from last to first. O(n log n). */
  reverse(): this
  /**
   * Puts a present key just before or after another. An absent target is a `KeyNotFoundError`.
   * O(log n), amortised.
   */
  move(key: K, target: MoveTarget<K>): this
}

export function sliceRoot({ root, rules, size }: OrderedState, start = 0, end = size): OrderedRoot {
  return slicePlaced(root, sliceBound('start', start, size), sliceBound('end', end, size), rules)
}

export function reversedRoot({ root, rules, size }: OrderedState): OrderedRoot {
  return size < 2 ? root : loadPlaced([...scanOrder(root.order, Yield.Values)].reverse(), rules)
}

export function sortedRoot(
  { root, rules }: OrderedState,
  compare: Comparator<unknown>,
): OrderedRoot {
  const items = [...scanOrder(root.order, Yield.Values)]
  // `sort` would put an item that is `undefined` last without asking, so it sorts their indexes.
  const indexes = items.map((_, index) => index).sort((a, b) => compare(items[a], items[b]))
  if (indexes.every((index, position) => index === position)) return root
  return loadPlaced(
    indexes.map((index) => items[index]),
    rules,
  )
}

export function moveKey(
  { root, rules }: OrderedState,
  key: unknown,
  target: MoveTarget<unknown>,
): OrderedRoot {
  const edit = new PlacedEdit(root, rules, {})
  moveItem(edit, key, target)
  return edit.order === root.order ? root : edit.toPlaced()
}
