import { NONE } from '../../core/protocol.js'
import { compareOrders, itemIn, rankOf, type OrNone } from './order-tree.js'
import { placeOf, type Placed, type PlacedRules } from './placed.js'
import { longestRising } from './rising.js'

/** What became of one key between two versions. A missing side is `NONE`, and has no place. */
export interface PlacedChange<Item = unknown, Key = unknown> {
  readonly key: Key
  readonly before: OrNone<Item>
  readonly after: OrNone<Item>
  readonly oldPlace: number | undefined
  readonly newPlace: number | undefined
  /** Whether it left its position among the others. A new place alone does not say so. */
  moved: boolean
}

/** Whether an item only got another place, which a user cannot see. */
export function isRelabelling({ before, after, moved }: PlacedChange): boolean {
  return !moved && Object.is(before, after)
}

/**
 * The items that have the same place in both versions cut the order into gaps. One with a new place
 * has moved if it is in another gap now. Of those that are not, the most that are still in order
 * have only been relabelled.
 *
 * `vacated` lists, in ascending order, the places that an item has left.
 */
function markMoves(
  older: Placed<unknown>,
  newer: Placed<unknown>,
  changes: readonly PlacedChange[],
  vacated: readonly number[],
): void {
  const vacatedBefore = new Map(vacated.map((place, count) => [place, count]))
  const inSameGap: PlacedChange[] = []
  const oldPlaces: number[] = []
  let arrivals = 0
  for (const change of changes) {
    const { oldPlace, newPlace } = change
    if (newPlace === undefined || newPlace === oldPlace) continue
    if (oldPlace !== undefined) {
      change.moved = true
      const oldGap = rankOf(older.order, oldPlace) - vacatedBefore.get(oldPlace)!
      const newGap = rankOf(newer.order, newPlace) - arrivals
      if (oldGap === newGap) {
        inSameGap.push(change)
        oldPlaces.push(oldPlace)
      }
    }
    arrivals++
  }
  for (const index of longestRising(oldPlaces)) inSameGap[index].moved = false
}

/**
 * O(d log n) between versions, for d changes. Those that have a new place come in its order. The
 * relabelled are among them, for the sake of callers that keep places.
 */
export function placedChanges<Item, Key>(
  older: Placed<Item>,
  newer: Placed<Item>,
  rules: PlacedRules<Item, Key>,
): PlacedChange<Item, Key>[] {
  const { idOf } = rules
  const changes: PlacedChange<Item, Key>[] = []
  const vacated: number[] = []
  let anyShifted = false

  function leave(place: number, key: Key, before: Item): void {
    const newPlace = placeOf(newer, key, rules)
    if (newPlace !== place) vacated.push(place)
    if (newPlace !== undefined) return
    changes.push({ key, before, after: NONE, oldPlace: place, newPlace, moved: false })
  }

  function arrive(place: number, key: Key, after: Item): void {
    const oldPlace = placeOf(older, key, rules)
    const before = oldPlace === undefined ? NONE : itemIn(older.order, oldPlace)
    anyShifted ||= oldPlace !== undefined && oldPlace !== place
    changes.push({ key, before, after, oldPlace, newPlace: place, moved: false })
  }

  compareOrders(older.order, newer.order, (place, before, after) => {
    const oldKey = before === NONE ? NONE : idOf(before)
    const key = after === NONE ? NONE : idOf(after)
    if (key !== NONE && key === oldKey) {
      changes.push({ key, before, after, oldPlace: place, newPlace: place, moved: false })
      return
    }
    if (before !== NONE) leave(place, oldKey as Key, before)
    if (after !== NONE) arrive(place, key as Key, after)
  })
  if (anyShifted) markMoves(older, newer, changes, vacated)
  return changes
}
