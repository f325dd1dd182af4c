import { lruMemoize, type EntityId } from '@reduxjs/toolkit'
import { checkOptionalFunction, checkOptions } from '../core/checks.js'
import { NONE } from '../core/protocol.js'
import { compareOrders } from '../nodes/placed/order-tree.js'
import { stateOf } from '../state/table/changes.js'
import type { TableSelectorOptions, TableSelectors } from './adapter-types.js'
import { findRow, findRows, tableOf, type Row, type Rows } from './rows.js'

/** How an adapter identifies and lists its rows. */
export interface Listing {
  readonly selectId: (row: Row) => EntityId
  readonly sorted: boolean
}

const inOrder = (table: Rows, { sorted }: Listing) => (sorted ? table.by('sorted') : table)

/** Past this many changed rows, listing the ids again is quicker than placing each. */
const MOST_ROWS_PLACED = 1000

/** Whether each row that differs kept its id and its position. `diff` would miss a row that moved. */
function onlyEditedInPlace(older: Rows, newer: Rows, listing: Listing): boolean {
  const { selectId } = listing
  const positionIn = (table: Rows, row: Row) => inOrder(table, listing).indexOf(selectId(row))
  if (older.size !== newer.size) return false
  let placed = 0
  return !compareOrders(
    stateOf(older).root.order,
    stateOf(newer).root.order,
    (_, before, after) => {
      placed++
      if (before === NONE || after === NONE || placed > MOST_ROWS_PLACED) return true
      if (selectId(before) !== selectId(after)) return true
      return positionIn(older, before) !== positionIn(newer, after)
    },
  )
}

/** Gives the last array again while it is right, so that a list of ids does not render again. */
function createIdLister(listing: Listing): (table: Rows) => EntityId[] {
  let last: { table: Rows; ids: EntityId[] } | undefined
  function idsOf(table: Rows): EntityId[] {
    if (last && onlyEditedInPlace(last.table, table, listing)) return last.ids
    const ids = Array.from(inOrder(table, listing), (row) => listing.selectId(row))
    const old = last?.ids
    return old?.length === ids.length && old.every((id, i) => id === ids[i]) ? old : ids
  }
  return (table) => {
    if (table !== last?.table) last = { table, ids: idsOf(table) }
    return last.ids
  }
}

export function createSelectors(
  listing: Listing,
  selectState: ((state: unknown) => unknown) | undefined,
  options: TableSelectorOptions,
): TableSelectors<unknown, Row, EntityId> {
  checkOptionalFunction('selectState', selectState)
  const createSelector = checkOptionalFunction(
    'createSelector',
    checkOptions(options).createSelector,
  )
  // A table is never a draft, so these selectors are safe on drafts as they are.
  const selectTable = (state: unknown) => tableOf(selectState ? selectState(state) : state)

  // The toolkit's memoizer keeps a result for each living input: here, for every table in a history.
  function memoize<Result>(read: (table: Rows) => Result): (state: unknown) => Result {
    if (createSelector) return createSelector(selectTable, read) as (state: unknown) => Result
    const remembered = lruMemoize(read)
    return (state) => remembered(selectTable(state))
  }
  // Many components may share this selector, each with ids of its own.
  const finders = new WeakMap<readonly EntityId[], (table: Rows) => Row[]>()
  function selectByIds(state: unknown, ids: readonly EntityId[]): Row[] {
    const find = finders.get(ids) ?? lruMemoize((table: Rows) => findRows(table, ids))
    const rows = find(selectTable(state))
    finders.set(ids, find)
    return rows
  }

  return {
    selectTable,
    selectIds: memoize(createIdLister(listing)),
    selectAll: memoize((table) => inOrder(table, listing).slice()),
    selectEntities: memoize((table) => Object.fromEntries(table.entries())),
    selectTotal: (state) => selectTable(state).size,
    selectById: (state, id) => findRow(selectTable(state), id),
    selectByIds,
  }
}
