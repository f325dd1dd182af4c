// What differs between two tables.

import { defaultEquals } from '../../core/hash.js'
import { Yield } from '../../core/iterator.js'
import type { MapChange } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import { placedChanges, type PlacedChange } from '../../nodes/placed/changes.js'
import { compareOrders, itemIn, scanOrder, someItem } from '../../nodes/placed/order-tree.js'
import { itemOf, placeOf } from '../../nodes/placed/placed.js'
import { opened, type TableState } from './contents.js'
import { sameIds } from './rules.js'
import type { ReadableTable } from './types.js'

type Rows<Row, Id> = ReadableTable<Row, Id, unknown>

export const stateOf = <Row, Id>(table: Rows<Row, Id>): TableState<Row, Id> =>
  opened<Row, Id, object>(table)

/** Whether two tables give a row the same id. */
export function haveSameIds<Row, Id>(a: Rows<Row, Id>, b: Rows<Row, Id>): boolean {
  return sameIds(stateOf(a).rules, stateOf(b).rules)
}

/** The changes between two tables that have the same ids, places included. O(d log n). */
export function tableChanges<Row, Id>(
  older: Rows<Row, Id>,
  newer: Rows<Row, Id>,
): PlacedChange<Row, Id>[] {
  const { root, rules } = stateOf(older)
  return placedChanges(root, stateOf(newer).root, rules)
}

/** O(log n). */
export function placeOfRow<Row, Id>(table: Rows<Row, Id>, id: Id): number | undefined {
  const { root, rules } = stateOf(table)
  return placeOf(root, id, rules)
}

export function placedRows<Row, Id>(table: Rows<Row, Id>): IterableIterator<[number, Row]> {
  return scanOrder(stateOf(table).root.order, Yield.Entries)
}

/** The body of `diff`. A row that only has another place is no change. */
export function diffRows<Row, Id>(
  { root, rules }: TableState<Row, Id>,
  newer: TableState<Row, Id>,
): MapChange<Id, Row>[] {
  const changes: MapChange<Id, Row>[] = []
  for (const { key, before, after } of placedChanges(root, newer.root, rules)) {
    if (Object.is(before, after)) continue
    if (before !== NONE && after !== NONE) changes.push({ type: 'changed', key, before, after })
    else if (before !== NONE) changes.push({ type: 'removed', key, before })
    else if (after !== NONE) changes.push({ type: 'added', key, after })
  }
  return changes
}

/** The place in `table` of a row from elsewhere. One whose id it cannot read has none. */
function placeOfForeign<Row, Id>({ root, rules }: TableState<Row, Id>, row: Row) {
  const { idOf } = rules
  try {
    return placeOf(root, idOf(row), rules)
  } catch {
    return undefined
  }
}

/** Whether two tables of one size differ by the ids of the first. It stops at the first sign. */
export function rowsDiffer<Row, Id>(
  mine: TableState<Row, Id>,
  theirs: TableState<Row, Id>,
): boolean {
  const { root, rules } = mine
  const { idOf } = rules
  if (sameIds(rules, theirs.rules)) {
    return compareOrders(
      root.order,
      theirs.root.order,
      (_, row) => row !== NONE && !defaultEquals(row, itemOf(theirs.root, idOf(row), rules)),
    )
  }
  const matched = new Set<number>()
  return someItem(theirs.root.order, (row) => {
    const place = placeOfForeign(mine, row)
    if (place === undefined || matched.has(place)) return true
    matched.add(place)
    return !defaultEquals(itemIn(root.order, place), row)
  })
}
