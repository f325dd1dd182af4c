// A view holds some of the keys of a source, in the source's order. Its places are its own, so that
// a relabelling in the source changes nothing in it.

import { NONE } from '../../core/protocol.js'
import { isRelabelling, placedChanges } from './changes.js'
import type { Insertion, PlacedEdit } from './edit.js'
import { itemAt, rankOf, sizeOf, type OrNone } from './order-tree.js'
import type { Placed } from './placed.js'

/** Stores `after` under `key`, or removes the key for `NONE`. A key is stored at most once. */
export interface ViewWrite<Item = unknown> {
  readonly key: unknown
  readonly after: OrNone<Item>
  /** Whether the key has moved in the source. */
  readonly moved: boolean
}

/** The place of a key in the source, as the source is now. */
export type SourcePlace = (key: unknown) => number | undefined

/** How many of the view's items come before `place` of the source. */
function countBefore<Item>(edit: PlacedEdit<Item>, place: number, sourcePlace: SourcePlace) {
  const { idOf } = edit.rules
  const isBefore = (index: number): boolean => sourcePlace(idOf(itemAt(edit.order, index)))! < place
  let low = 0
  let high = sizeOf(edit.order)
  // Most items are appended, or go where the view's places still match the source's.
  const guess = rankOf(edit.order, place)
  const guesses = [high - 1, guess - 1, guess].filter((index) => index >= 0)
  while (low < high) {
    const index = guesses.shift() ?? (low + high) >> 1
    if (index < low || index >= high) continue
    if (isBefore(index)) low = index + 1
    else high = index
  }
  return low
}

/**
 * Carries out writes on an edit that starts from `view`, and tells whether a user could see a
 * change. O(log n) for each write, and at most O(log² n) for one that adds or moves a key.
 */
export function writeInOrder<Item>(
  view: Placed<Item>,
  edit: PlacedEdit<Item>,
  writes: readonly ViewWrite<Item>[],
  sourcePlace: SourcePlace,
): boolean {
  let onlyMoves = true
  for (const { key, after, moved } of writes) {
    if (after !== NONE && !moved) continue
    const before = edit.delete(key)
    onlyMoves &&= Object.is(before, after)
  }
  const arrivals: [sourcePlace: number, item: Item][] = []
  for (const { key, after } of writes) {
    if (after === NONE) continue
    const place = edit.placeOf(key)
    if (place === undefined) arrivals.push([sourcePlace(key)!, after])
    else edit.replace(place, after)
  }
  const insertions = arrivals
    .sort((a, b) => a[0] - b[0])
    .map(([place, item], i): Insertion<Item> => [countBefore(edit, place, sourcePlace) + i, item])
  edit.insertAll(insertions)
  if (edit.order === view.order) return false
  if (!onlyMoves || !writes.some((write) => write.moved)) return true
  // A key that moved in the source may have passed none of those in this view.
  return !placedChanges(view, edit, edit.rules).every(isRelabelling)
}
