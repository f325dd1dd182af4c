import assert from 'node:assert/strict'
import { KEYS } from '../support/keys.js'
import { groupName, mapRows } from '../support/map-rows.js'
import { time } from '../support/measure.js'

const ROWS = ['get', 'insert', 'update', 'delete', 'iterate']
const MOVES = 200

const definition = { id: (row) => row.id }

function sumRows(rows) {
  let sum = 0
  for (const row of rows.values()) sum += row.value
  return sum
}

/** `set` stores a row under its id. */
const rowsAdapter = (empty, set) => ({
  empty,
  size: (rows) => rows.size,
  get: (rows, id) => rows.get(id)?.value,
  set: (rows, id, value) => set(rows, { id, value }),
  delete: (rows, id) => rows.delete(id),
  iterate: sumRows,
})

/** The rows that only a table has. */
function reorderRows(Table, size) {
  const rows = KEYS.words(size).map((id, value) => ({ id, value }))
  const table = Table.from(rows, definition)
  const anchor = rows[size >> 1].id
  function moveAll() {
    let moved = table
    for (let i = 0; i < MOVES; i++) moved = moved.move(moved.at(0).id, { after: anchor })
    return moved
  }
  const rest = rows.slice(1)
  return {
    'move into one gap': () =>
      time(moveAll, MOVES, (moved) => assert.notEqual(moved.indexOf(anchor), size >> 1)),
    'replaceAll, less a row': () =>
      time(
        () => table.replaceAll(rest),
        1,
        (left) => assert.deepEqual(left.toArray(), rest),
      ),
  }
}

async function ours(size) {
  const { Table } = await import('perdure')
  const adapter = rowsAdapter(
    () => Table.empty(definition),
    (table, row) => table.set(row),
  )
  return { ...mapRows(adapter, 'words', size), ...(Table.of().move && reorderRows(Table, size)) }
}

async function immutable(size) {
  const { OrderedMap } = await import('immutable')
  return mapRows(
    rowsAdapter(OrderedMap, (map, row) => map.set(row.id, row)),
    'words',
    size,
  )
}

export default [10, 1_000, 100_000].map((size) => ({
  name: groupName('Table', size, 'words'),
  targets: Object.fromEntries(
    [...ROWS, 'move into one gap', 'replaceAll, less a row'].map((row) => [row, null]),
  ),
  contenders: [
    { name: 'perdure', role: 'ours', rows: () => ours(size) },
    { name: 'Immutable.js OrderedMap', role: 'peer', rows: () => immutable(size) },
  ],
}))
