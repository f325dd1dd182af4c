// A table's rows and their order as changes by position, for saving. Positions mean the same in
// every table with those rows, where places depend on how a table was made.

import { refuse } from '../../core/checks.js'
import { KeyExistsError } from '../../core/errors.js'
import { NONE } from '../../core/protocol.js'
import { placeAt } from '../../collections/sorted/positions.js'
import { comparePlaces } from './changes.js'
import { rowTree, type TableState } from './contents.js'
import { Edit } from './edit.js'
import type { RowTable } from './faces.js'
import { load } from './load.js'
import { checkedId, engine, rowRules } from './rules.js'
import type { Table } from './table.js'

/** The `removed` rows from position `index` of the older table give way to the `inserted`. */
export interface RowSplice<Row = unknown> {
  readonly index: number
  readonly removed: number
  readonly inserted: readonly Row[]
}

type AnyTable = Table<unknown, unknown>

/** The splices from one table to another, ascending and apart. O(d log n) between versions. */
export function tableSplices(older: AnyTable, newer: AnyTable): RowSplice[] {
  const [from, to] = [older, newer].map((table) => (table as unknown as TableState).root)
  const splices: { index: number; removed: number; inserted: unknown[] }[] = []
  comparePlaces(from, to, (place, before, after) => {
    const found = engine.locate(from.rows, place, rowRules)
    const index = found < 0 ? ~found : found
    let last = splices.at(-1)
    if (!last || last.index + last.removed < index) {
      splices.push((last = { index, removed: 0, inserted: [] }))
    }
    if (before !== NONE) last.removed++
    if (after !== NONE) last.inserted.push(after)
  })
  return splices
}

function checkSplices(splices: readonly RowSplice[], size: number): void {
  if (!Array.isArray(splices)) refuse('splices', 'an array', splices)
  let least = 0
  for (const splice of splices as readonly RowSplice[]) {
    const { index, removed, inserted } = Object(splice) as RowSplice
    if (!Number.isInteger(index) || index < least || index > size) {
      refuse("a splice's index", `from ${least} to ${size}`, index, RangeError)
    }
    if (!Number.isInteger(removed) || removed < 0 || index + removed > size) {
      refuse("a splice's removed", `from 0 to ${size - index}`, removed, RangeError)
    }
    if (!Array.isArray(inserted)) refuse("a splice's inserted", 'an array', inserted)
    least = index + removed + 1
  }
}

/** Places for a splice's rows: the vacated ones first. Nothing, if the numbers between run out. */
function placesFor(table: RowTable, { index, removed, inserted }: RowSplice): number[] | undefined {
  const tree = rowTree(table.root)
  const placeOf = (position: number) => placeAt(tree, position)?.key as number | undefined
  const places = inserted.slice(0, removed).map((_, i) => placeOf(index + i)!)
  const wanted = inserted.length - places.length
  let low = placeOf(index + places.length - 1) ?? 0
  const high = placeOf(index + removed) ?? Infinity
  const step = Math.min(1, (high - low) / (wanted + 1))
  for (let i = 0; i < wanted; i++) {
    if (!(low < low + step && low + step < high)) return undefined
    places.push((low += step))
  }
  return places
}

function reload(table: RowTable, splices: readonly RowSplice[]): RowTable {
  const runs: (readonly unknown[])[] = []
  let start = 0
  for (const { index, removed, inserted } of splices) {
    runs.push(table.slice(start, index), inserted)
    start = index + removed
  }
  runs.push(table.slice(start))
  return table.withContents(load(runs.flat(), 'throw', table.rules))
}

/**
 * Applies what `tableSplices` gave to a table with the older one's rows. It trusts nothing: a bad
 * splice is a `RangeError` or `TypeError`, and an id or unique key that comes twice a
 * `KeyExistsError`. O(d log n), but O(n log n) after some 35 insertions at one point in the middle.
 */
export function applyTableSplices(base: AnyTable, splices: readonly RowSplice[]): AnyTable {
  const table = base as unknown as RowTable
  const rules = table.rules
  checkSplices(splices, table.size)
  const places = splices.map((splice) => placesFor(table, splice))
  if (places.includes(undefined)) return reload(table, splices) as unknown as AnyTable
  const edit = new Edit(table.root, rules)
  splices.forEach(({ index, removed, inserted }) =>
    table.slice(index, index + removed).forEach((row, i) => {
      // A row that is only updated keeps its id's entry, and so more of the base is shared.
      const id = rules.idOf(row)
      if (i >= inserted.length || checkedId(inserted[i], rules) !== id) edit.delete(id)
    }),
  )
  splices.forEach(({ inserted }, s) =>
    inserted.forEach((row, i) => {
      const id = checkedId(row, rules)
      const place = places[s]![i]
      if ((edit.placeOf(id) ?? place) !== place) throw new KeyExistsError(id)
      edit.set(row, place)
    }),
  )
  return table.withContents(edit.finish()) as unknown as AnyTable
}
