// The changes between two versions by position, for saving. Positions mean the same in every
// collection with that order, such as one that was saved and loaded, where places do not.

import { NONE } from '../../core/protocol.js'
import { isRelabelling, placedChanges } from './changes.js'
import { rankOf } from './order-tree.js'
import type { Placed, PlacedRules } from './placed.js'

/** An item, and its index in the version that has it. */
type Indexed<Item> = [index: number, item: Item]

/** Each list ascends by index. An item that moved is both removed and inserted. */
export interface Script<Item> {
  readonly removed: Indexed<Item>[]
  readonly inserted: Indexed<Item>[]
  /** The items that kept their position and became another, where `canReplace` allows it. */
  readonly replaced: [before: Item, after: Item][]
}

/** O(d log n) between versions. It tells of no item that was only relabelled. */
export function scriptBetween<Item>(
  older: Placed<Item>,
  newer: Placed<Item>,
  rules: PlacedRules<Item>,
  canReplace: (before: Item, after: Item) => boolean,
): Script<Item> {
  const script: Script<Item> = { removed: [], inserted: [], replaced: [] }
  for (const change of placedChanges(older, newer, rules)) {
    const { before, after, oldPlace, newPlace, moved } = change
    if (isRelabelling(change)) continue
    if (before !== NONE && after !== NONE && !moved && canReplace(before, after)) {
      script.replaced.push([before, after])
      continue
    }
    if (before !== NONE) script.removed.push([rankOf(older.order, oldPlace!), before])
    if (after !== NONE) script.inserted.push([rankOf(newer.order, newPlace!), after])
  }
  script.removed.sort((a, b) => a[0] - b[0])
  return script
}
