import type { EntityId } from '@reduxjs/toolkit'
import { refuse } from '../core/checks.js'
import { Table } from '../state/index.js'

/** A row and a table as the adapter's own code sees them. The public types say more. */
export type Row = Readonly<Record<string, unknown>>
export type Rows = Table<Row, EntityId, { sorted: Row }>

/** The table in a slice's state. It catches the toolkit's state, and one that went through JSON. */
export function tableOf(state: unknown): Rows {
  const table = (state as { table?: unknown } | undefined)?.table
  if (Table.is(table)) return table as Rows
  return refuse('state.table', "a Table, as the adapter's getInitialState makes", table)
}

/** The row with an id. The toolkit keeps rows in an object, so `'1'` and `1` find each other. */
export function findRow(table: Rows, id: EntityId): Row | undefined {
  const row = table.get(id)
  if (row !== undefined) return row
  if (typeof id === 'number') return table.get(String(id))
  return typeof id === 'string' && String(Number(id)) === id ? table.get(Number(id)) : undefined
}

export function findRows(table: Rows, ids: readonly EntityId[]): Row[] {
  if (!Array.isArray(ids)) refuse('ids', 'an array', ids)
  return ids.map((id) => findRow(table, id)).filter((row) => row !== undefined)
}
