import assert from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { compareNatural, KeyExistsError, KeyNotFoundError, Table } from '../../src/index.js'
import { applyTableSplices, tableSplices } from '../../src/state/table/splices.js'
import { checkInvariants } from '../../src/testing/index.js'
import { operation, stepModel, type Operation } from '../support/model.js'
import { anySide, movedIn, type Side } from '../support/moves.js'
import { anyId, anyRank, anyRow, definition, makeRows, sortedBy, type Row } from './rows.js'

interface Version {
  table: any
  rows: Row[]
}

interface World extends Version {
  /** Gets the same writes as `table`. */
  builder: any
  kept: Version[]
}

const withRow = (rows: Row[], row: Row) =>
  rows.some(({ id }) => id === row.id)
    ? rows.map((old) => (old.id === row.id ? row : old))
    : [...rows, row]

const sameRows = (actual: Iterable<Row>, expected: Row[]) => {
  const rows = [...actual]
  assert.equal(rows.length, expected.length)
  rows.forEach((row, i) => assert.equal(row, expected[i]))
}

/** Does one write to the table and to the builder. If `rows` has a clash, both must refuse. */
function write(world: World, rows: Row[], act: (target: any) => any) {
  const repeats = (field: 'id' | 'code') =>
    new Set(rows.map((row) => row[field])).size < rows.length
  if (repeats('id') || repeats('code')) {
    assert.throws(() => act(world.table), KeyExistsError)
    assert.throws(() => act(world.builder), KeyExistsError)
    return
  }
  const table = act(world.table)
  act(world.builder)
  const same = rows.length === world.rows.length && rows.every((row, i) => row === world.rows[i])
  assert.equal(table === world.table, same)
  Object.assign(world, { table, rows })
}

function update(world: World, id: number, fields: Partial<Row>) {
  const old = world.rows.find((row) => row.id === id)
  const row = { ...old!, ...fields }
  const rows = world.rows.map((one) => (one === old ? row : one))
  write(world, rows, (target) => target.update(id, () => row))
}

function move(world: World, [id, side, anchorId]: [number, Side, number]) {
  const [row, anchor] = [id, anchorId].map((one) => world.rows.find((row) => row.id === one))
  const act = (target: any) => target.move(id, { [side]: anchorId })
  if (row && !anchor) assert.throws(() => act(world.table), KeyNotFoundError)
  else write(world, row ? movedIn(world.rows, row, side, anchor!) : world.rows, act)
}

/** Sends the last row into one gap, so many times that the rows around it need new places. */
function crowd(world: World, position: number) {
  const { length } = world.rows
  for (let turn = 0; turn < 60 && length > 3; turn++) {
    const anchor = world.rows[(position % (length - 3)) + 1 + (turn % 2)]
    move(world, [world.rows[length - 1].id, 'before', anchor.id])
  }
}

/** A refetch: the rows turned by `turn`, less some, with some as equal copies, and with new ones. */
const anyRefetch = fc.record({
  turn: fc.oneof(fc.constant(0), fc.nat(40)),
  isReversed: fc.constantFrom(false, false, false, true),
  dropped: fc.array(anyId, { maxLength: 5 }),
  copiesEvery: fc.constantFrom(1, 7, 1000),
  added: fc.array(fc.tuple(fc.nat(40), anyRow), { maxLength: 3 }),
  equals: fc.constantFrom(undefined, isDeepStrictEqual),
})

function refetch(world: World, { turn, isReversed, dropped, copiesEvery, added, equals }: any) {
  const given = [...world.rows.slice(turn), ...world.rows.slice(0, turn)]
    .filter((row) => !dropped.includes(row.id))
    .map((row, i) => ((i + 1) % copiesEvery === 0 ? { ...row } : row))
  if (isReversed) given.reverse()
  for (const [index, row] of added) given.splice(index, 0, row)
  const rows = given
    .reduce(withRow, [])
    .map((row) => world.rows.find((old) => old.id === row.id && equals?.(old, row)) ?? row)
  write(world, rows, (target) => target.replaceAll(given, { equals }))
}

const pick = (world: World, n: number) => world.kept[n % world.kept.length]

function restore(world: World, { table, rows }: Version) {
  Object.assign(world, { table, rows, builder: table.transient() })
}

const operations: Record<string, Operation<World>> = {
  set: operation(anyRow, (w, row) => write(w, withRow(w.rows, row), (t) => t.set(row)), 3),
  setAll: operation(fc.array(anyRow, { maxLength: 6 }), (w, rows) =>
    write(w, rows.reduce(withRow, w.rows), (t) => t.setAll(rows)),
  ),
  updateNote: operation(anyId, (w, id) => update(w, id, { note: 9 })),
  updateRank: operation(fc.tuple(anyId, anyRank), (w, [id, rank]) => update(w, id, { rank })),
  updateCode: operation(fc.tuple(anyId, anyId), (w, [id, code]) => update(w, id, { code })),
  updateId: operation(fc.tuple(anyId, anyId), (w, [from, id]) => update(w, from, { id })),
  move: operation(fc.tuple(fc.nat(45), anySide, fc.nat(45)), move, 3),
  crowd: operation(fc.nat(), crowd),
  replaceAll: operation(anyRefetch, refetch, 2),
  delete: operation(anyId, (w, id) => {
    const rows = w.rows.filter((row) => row.id !== id)
    write(w, rows, (t) => t.delete(id))
  }),
  deleteAll: operation(fc.array(anyId, { maxLength: 30, size: 'max' }), (w, ids) => {
    const rows = w.rows.filter((row) => !ids.includes(row.id))
    write(w, rows, (t) => t.deleteAll(ids))
  }),
  clear: operation(fc.nat(3), (w, n) => void (n === 0 && write(w, [], (t) => t.clear()))),
  filter: operation(anyRank, (w, rank) => {
    const test = (row: Row) => row.rank !== rank
    restore(w, { table: w.table.filter(test), rows: w.rows.filter(test) })
  }),
  keep: operation(
    fc.boolean(),
    (w, built) =>
      void w.kept.push({ table: built ? w.builder.persistent() : w.table, rows: w.rows }),
    2,
  ),
  goBack: operation(fc.nat(), (w, n) => restore(w, pick(w, n))),
  reload: operation(fc.constant(0), (w) =>
    restore(w, { table: Table.from(w.rows, definition), rows: w.rows }),
  ),
  diff: operation(fc.nat(), (w, n) => {
    const older = pick(w, n)
    const [before, after] = [older, w].map(({ rows }) => new Map(rows.map((r) => [r.id, r])))
    const differing = [...new Set([...before.keys(), ...after.keys()])].filter(
      (id) => before.get(id) !== after.get(id),
    )
    const changes = [...older.table.diff(w.table)]
    assert.deepEqual(changes.map(({ key }) => key).sort(), differing.sort())
    for (const { type, key, ...sides } of changes) {
      assert.equal(type, !before.has(key) ? 'added' : after.has(key) ? 'changed' : 'removed')
      assert.equal(sides.before, before.get(key))
      assert.equal(sides.after, after.get(key))
    }
    assert.equal(older.table.equals(w.table), changes.length === 0)
    const patched = older.table.patch(changes)
    checkInvariants(patched)
    assert.ok(patched.equals(w.table))
    assert.equal(patched.hashCode(), w.table.hashCode())
  }),
  splice: operation(fc.nat(), (w, n) => {
    // The base is loaded afresh, as it would be from a file, so its rows have other places.
    const older = pick(w, n)
    const base = Table.from(older.rows, definition)
    restore(w, { table: applyTableSplices(base, tableSplices(older.table, w.table)), rows: w.rows })
  }),
  query: operation(fc.tuple(anyRank, anyRank, anyId, fc.integer({ min: -50, max: 50 })), query, 2),
}

function query({ table, rows }: World, [low, high, id, at]: [any, any, number, number]) {
  const index = table.by('rank')
  const sorted = sortedBy(rows, 'rank').map(([, row]) => row)
  const order = (row: Row, key: unknown) => compareNatural(row.rank, key)
  const tied = sorted.filter((row) => order(row, low) === 0)
  sameRows(index.getAll(low), tied)
  sameRows(index.range({ eq: low }), tied)
  assert.equal(index.get(low), tied[0])
  assert.equal(index.has(low), tied.length > 0)
  for (const [from, to] of [
    ['gt', 'lte'],
    ['gte', 'lt'],
  ]) {
    const within = sorted.filter(
      (row) =>
        (low === undefined || order(row, low) >= (from === 'gt' ? 1 : 0)) &&
        (high === undefined || order(row, high) <= (to === 'lt' ? -1 : 0)),
    )
    const bounds = { [from]: low, [to]: high }
    assert.equal(index.count(bounds), within.length)
    const part = index.range(bounds)
    checkInvariants(part)
    sameRows(part, within)
    sameRows(part.slice(at, id), within.slice(at, id))
    sameRows(
      part.range({ eq: low }),
      within.filter((row) => tied.includes(row)),
    )
    assert.equal(
      part.indexOf(id),
      within.findIndex((row) => row.id === id),
    )
    sameRows(index.values(bounds), within)
    sameRows(index.values({ ...bounds, reverse: true }), within.reverse())
  }
  const tagged = sortedBy(rows, 'tags').map(([, row]) => row)
  for (const [view, expected] of [
    [index, sorted],
    [table.by('tags'), tagged],
    [table, rows],
  ] as [any, Row[]][]) {
    assert.equal(view.at(at), expected.at(at))
    sameRows(view.slice(at, id), expected.slice(at, id))
    assert.equal(
      view.indexOf(id),
      expected.findIndex((row) => row.id === id),
    )
  }
  assert.equal(
    table.get(id),
    rows.find((row) => row.id === id),
  )
}

function checkVersion({ table, rows }: Version) {
  checkInvariants(table)
  assert.equal(table.size, rows.length)
  sameRows(table, rows)
  for (const name of ['rank', 'code', 'tags'] as const) {
    const expected = sortedBy(rows, name).map(([, row]) => row)
    sameRows(table.by(name), expected)
  }
}

function start(): World {
  const rows = makeRows(40)
  const table = Table.from(rows, definition)
  return { table, rows, builder: table.transient(), kept: [{ table, rows }] }
}

export const models = [
  stepModel('Table', start, operations, (world) => {
    for (const version of [world, { table: world.builder, rows: world.rows }, ...world.kept]) {
      checkVersion(version)
    }
  }),
]
