import { createNextState, type EntityId } from '@reduxjs/toolkit'
import { checkFunction, refuse } from '../core/checks.js'
import type { KeyExistsError } from '../core/errors.js'
import { readTarget, type MoveTarget } from '../nodes/placed/move.js'
import { findRow, findRows, type Row, type Rows } from './rows.js'
import { settle } from './settle.js'

type ManyRows = readonly Row[] | Readonly<Record<string, Row>>
type Update = { readonly id: EntityId; readonly changes: Row }
type Move = { readonly id: EntityId } & MoveTarget<EntityId>
type Removal = readonly EntityId[] | { readonly where: Row }

function checkObject<T>(name: string, value: T, expected = 'an object'): T {
  return typeof value === 'object' && value ? value : refuse(name, expected, value)
}

const checkUpdate = (update: Update) => checkObject('an update', update, '{ id, changes }')

function listOf(rows: ManyRows): readonly Row[] {
  if (Array.isArray(rows)) return rows
  // `Object.values` would find nothing in a Set or a collection, and `setAll` would drop every row.
  if (Symbol.iterator in checkObject('rows', rows, 'an array or an object of rows')) {
    refuse('rows', 'an array or an object of rows', rows)
  }
  return Object.values(rows)
}

/** The row with `changes` merged in: the same object, if it has them already. */
function merged(row: Row, changes: Row): Row {
  const next = settle({ ...row, ...changes })
  const kept = (field: string) => Object.is(row[field], next[field]) && field in row
  return Reflect.ownKeys(changes ?? {}).every((field) => kept(field as string)) ? row : next
}

/** What each reducer does to a table, with the results of the toolkit's entity adapter. */
export class Writes {
  constructor(private readonly selectId: (row: Row) => unknown) {}

  private idOf(row: Row): EntityId {
    const { selectId } = this
    const id = selectId(checkObject('a row', row))
    if (typeof id === 'string' || typeof id === 'number') return id
    return refuse('the id of a row', 'a string or a number (see selectId)', id)
  }

  private storable(row: Row): Row {
    this.idOf(row)
    return settle(row)
  }

  /** Stores what `combine` makes of each row and the one that has its id by then, if any. */
  private combineAll(table: Rows, rows: ManyRows, combine: (old: Row, row: Row) => Row): Rows {
    const pending = new Map<EntityId, Row>()
    for (const row of listOf(rows)) {
      const id = this.idOf(row)
      const old = pending.get(id) ?? table.get(id)
      pending.set(id, old ? combine(old, row) : settle(row))
    }
    return table.setAll(pending.values())
  }

  addMany(table: Rows, rows: ManyRows): Rows {
    return this.combineAll(table, rows, (old) => old)
  }

  upsertMany(table: Rows, rows: ManyRows): Rows {
    return this.combineAll(table, rows, merged)
  }

  setMany(table: Rows, rows: ManyRows): Rows {
    return table.setAll(listOf(rows).map((row) => this.storable(row)))
  }

  setAll(table: Rows, rows: ManyRows): Rows {
    return table.replaceAll(listOf(rows).map((row) => this.storable(row)))
  }

  /** Of two rows that come to have one id, `after` stays, in the earlier of their places. */
  private replace(table: Rows, before: Row, after: Row): Rows {
    const [id, newId] = [this.idOf(before), this.idOf(after)]
    if (newId === id || !table.has(newId)) return table.update(id, () => after)
    if (table.indexOf(newId) < table.indexOf(id)) return table.delete(id).set(after)
    return table.delete(newId).update(id, () => after)
  }

  updateOne(table: Rows, update: Update): Rows {
    const row = findRow(table, checkUpdate(update).id)
    return row ? this.replace(table, row, merged(row, update.changes)) : table
  }

  updateMany(table: Rows, updates: readonly Update[]): Rows {
    if (!Array.isArray(updates)) refuse('updates', 'an array', updates)
    const changesByRow = new Map<Row, Row>()
    for (const update of updates) {
      const row = findRow(table, checkUpdate(update).id)
      if (row) changesByRow.set(row, { ...changesByRow.get(row), ...update.changes })
    }
    const edits = new Map<EntityId, Row>()
    const renames: [before: Row, after: Row][] = []
    for (const [before, changes] of changesByRow) {
      const [id, after] = [this.idOf(before), merged(before, changes)]
      edits.set(id, after)
      if (this.idOf(after) !== id) renames.push([before, after])
    }
    if (renames.length === 0) return table.setAll(edits.values())
    // Where ids are swapped or shifted, each row in turn would overwrite the next.
    if (!renames.some(([, after]) => edits.has(this.idOf(after)))) {
      try {
        const renamed = renames.reduce((rows, [old, row]) => this.replace(rows, old, row), table)
        return renamed.setAll(edits.values())
      } catch (error) {
        // A unique key may clash only halfway through. A real clash throws again below.
        if ((error as KeyExistsError | undefined)?.code !== 'KEY_EXISTS') throw error
      }
    }
    const byNewId = new Map(renames.map(([, after]) => [this.idOf(after), after]))
    const rows = Array.from(table.entries(), ([id, row]) => edits.get(id) ?? row)
    return table.replaceAll(rows.map((row) => byNewId.get(this.idOf(row)) ?? row))
  }

  editOne(table: Rows, id: EntityId, recipe: (row: Row) => void): Rows {
    checkFunction('recipe', recipe)
    const row = findRow(table, id)
    return row ? this.replace(table, row, settle(createNextState(row, recipe))) : table
  }

  moveOne(table: Rows, move: Move): Rows {
    const { id, ...target } = checkObject('a move', move, '{ id, before } or { id, after }')
    const { anchor, isAfter } = readTarget<EntityId>(target)
    const row = findRow(table, id)
    const neighbour = findRow(table, anchor)
    if (!row || !neighbour) return table
    const beside = this.idOf(neighbour)
    return table.move(this.idOf(row), isAfter ? { after: beside } : { before: beside })
  }

  removeMany(table: Rows, removal: Removal): Rows {
    if (!('where' in Object(removal))) {
      return table.deleteAll(findRows(table, removal as EntityId[]).map((row) => this.idOf(row)))
    }
    const where = Object.entries(checkObject('where', (removal as { where: Row }).where))
    if (where.length === 0) return table
    return table.filter((row) => where.some(([field, value]) => row[field] !== value))
  }
}
