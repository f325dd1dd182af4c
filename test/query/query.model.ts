import assert from 'node:assert/strict'
import fc from 'fast-check'
import { HashMap, OrderedMap, reversed, SortedMap, Table } from '../../src/index.js'
import { from, type QueryResult } from '../../src/query/index.js'
import { tally, type Model } from '../support/model.js'
import { aggregates, anyStage, naiveTotals, operators, split } from './pipelines.js'
import type { Listed, Live, Row } from './pipelines.js'

type Stored = Row & { id: number }
/** Two tables, and a map of any kind. */
type State = [any, any, any]

const definition = { id: (row: Stored) => row.id }
const MAPS = {
  HashMap: () => HashMap.empty(),
  OrderedMap: () => OrderedMap.empty(),
  SortedMap: () => SortedMap.empty({ compare: reversed() }),
}

const rowFor = (id: number, seed: number): Stored => ({
  id,
  ref: seed % 13 === 0 ? null : seed % 17 === 0 ? undefined : seed % (seed % 2 ? 5 : 29),
  n: [null, undefined, 0, 1, 2, 3, 4][seed % 7],
  v: seed % 11,
})
const put = (source: any, row: Stored) =>
  Table.is(source) ? source.set(row) : source.set(row.id, row)

function fill(source: any, first: number, count: number, seed: number) {
  for (let i = first; i < first + count; i++) source = put(source, rowFor(i, seed + i * 31))
  return source
}

function listed(source: any): Listed {
  const entries: Listed = [...source.entries()]
  return HashMap.is(source) ? entries.sort((a, b) => a[0] - b[0]) : entries
}

function move(source: any, id: number, anchor: number) {
  return source.move && source.has(anchor) ? source.move(id, { before: anchor }) : source
}

const edits: Record<string, (source: any, id: number, seed: number) => any> = {
  set: (source, id, seed) => put(source, rowFor(id, seed)),
  setOneField(source, id, seed) {
    const field = (['ref', 'n', 'v'] as const)[seed % 3]
    return source.update(id, (row: Stored) => ({ ...row, [field]: rowFor(id, seed)[field] }))
  },
  delete: (source, id) => source.delete(id),
  deleteAndReturn: (source, id) =>
    source.has(id) ? put(source.delete(id), source.get(id)) : source,
  move: (source, id, seed) => move(source, id, seed % 30),
  // It uses up the gap between two places, so that rows which did not move get new ones.
  squeeze(source, id) {
    for (let i = 0; i < 60; i++) source = move(source, id + (i % 2), id + 1 - (i % 2))
    return source
  },
  batch: (source, id, seed) => fill(source, id, 2 + (seed % 9), seed),
  replaceMost: (source, id, seed) => fill(source, id % 4, source.size, seed),
  clear: (source, id) => (id % 3 ? source.filter((row: Stored) => row.v % 3) : source.clear()),
}

const anyStep = fc.record({
  kind: fc.constantFrom(...Object.keys(edits), 'set', 'setOneField', 'undo', 'jump', 'otherKind'),
  which: fc.nat(2),
  id: fc.oneof(fc.nat(5), fc.nat(30)),
  seed: fc.nat(5000),
  /** The queries that are not called, by bit, so that they lag behind those that they share. */
  skipped: fc.oneof(fc.constant(0), fc.nat(255)),
})

const rowsOf = (rows: Listed) => rows.map(([, row]) => row)
const areIdentical = (a: unknown[], b: unknown[]) =>
  a.length === b.length && a.every((item, i) => item === b[i])
const flat = (result: QueryResult<Row, any>) => [...result.entries()].flat()

function checkResult(result: QueryResult<Row, any>, expected: Listed) {
  assert.deepEqual([...result.entries()], expected)
  assert.equal(result.size, expected.length)
  assert.deepEqual(result.slice(2, -1), rowsOf(expected).slice(2, -1))
  const indexes = new Map(expected.map(([id], index) => [id, index]))
  for (const id of [null, undefined, 0, 1, 2, 3, 4, 5, 9, 17, 28, 250]) {
    const index = indexes.get(id) ?? -1
    assert.equal(result.indexOf(id), index)
    assert.equal(result.get(id), index < 0 ? undefined : result.at(index))
  }
}

function checkDiff(older: QueryResult<Row, any>, newer: QueryResult<Row, any>) {
  const rows = new Map(older.entries())
  for (const { key, before, after } of older.diff(newer)) {
    assert.equal(rows.get(key), before)
    assert.notEqual(before, after)
    if (after) rows.set(key, after)
    else rows.delete(key)
  }
  assert.equal(rows.size, newer.size)
  for (const [id, row] of newer.entries()) assert.equal(rows.get(id), row)
}

/** A query with each of the four endings, and all that they have given. */
function watch(query: Live) {
  const window = query.window(1, 4)
  const totals = query.aggregate(aggregates)
  const partitions = query.partitionBy((row) => row.n)
  const read = (state: State) => ({
    result: query(state),
    window: window(state),
    totals: totals(state),
    partitions: partitions(state),
  })
  const held: [ReturnType<typeof read>, Listed][] = []

  function checkAnswer([answer, expected]: (typeof held)[0]) {
    checkResult(answer.result, expected)
    assert.deepEqual(answer.window, rowsOf(expected).slice(1, 5))
    assert.deepEqual(answer.totals, naiveTotals(expected))
    const groups = split(expected, (row) => row.n)
    assert.deepEqual(new Set(answer.partitions.keys()), new Set(groups.keys()))
    for (const key of [null, 0, 3]) checkResult(answer.partitions.get(key), groups.get(key) ?? [])
  }

  return {
    /** A state that was seen before may get the very answer that it got then. */
    check(state: State, expected: Listed, isNew: boolean) {
      const older = held.at(-1)?.[0]
      const newer = read(state)
      held.push([newer, expected])
      checkAnswer([newer, expected])
      assert.ok(areIdentical(Object.values(read(state)), Object.values(newer)))
      if (!older) return
      checkDiff(older.result, newer.result)
      if (!isNew) return
      const pairs = [null, 0, 3].map((n) => [older.partitions.get(n), newer.partitions.get(n)])
      for (const [a, b] of [[older.result, newer.result], ...pairs]) {
        if (a.size < 60) assert.equal(a === b, areIdentical(flat(a), flat(b)))
      }
      assert.equal(
        older.window === newer.window,
        areIdentical([...older.window], [...newer.window]),
      )
    },
    recheck() {
      held.forEach(checkAnswer)
      if (held.length > 0) checkDiff(held.at(-1)![0].result, held[0][0].result)
    },
  }
}

const property = fc.property(
  fc.array(anyStage, { minLength: 1, maxLength: 5, size: 'max' }),
  fc.array(anyStep, { maxLength: 20, size: 'max' }),
  fc.constantFrom(...Object.values(MAPS)),
  fc.constantFrom(3, 25, 25, 40, 40, 300),
  (stages, steps, emptyMap, size) => {
    const inputsOf = <T>(all: T[], { mine, other }: (typeof stages)[0]) =>
      [all.at(-1 - (mine % all.length))!, all[other % all.length]] as const
    const queries: Live[] = [2, 1, 0].map((which) => from((state: State) => state[which]) as any)
    for (const stage of stages) {
      queries.push(operators[stage.name].live(...inputsOf(queries, stage), stage.k))
    }
    const watched = queries.slice(3).map(watch)

    function check(state: State, skipped: number, isNew: boolean) {
      const lists = [2, 1, 0].map((which) => listed(state[which]))
      stages.forEach((stage, i) => {
        lists.push(operators[stage.name].naive(...inputsOf(lists, stage), stage.k))
        if (skipped & (1 << i)) return
        watched[i].check(state, lists.at(-1)!, isNew && !lagging[i])
        lagging[i] = false
      })
      tally.operations++
    }

    const table = Table.empty(definition)
    const states: State[] = [
      [fill(table, 0, size, 1), fill(table, 0, 24, 2), fill(emptyMap(), 0, 20, 3)],
    ]
    const parents = [0]
    /** The queries that missed a journey to an old state, whose tables they may yet remember. */
    const lagging = stages.map(() => false)
    let present = 0
    check(states[0], 0, true)
    for (const { kind, which, id, seed, skipped } of steps) {
      const isTravel = kind === 'undo' || kind === 'jump'
      if (isTravel) {
        // An edit after this starts a branch, and a later jump switches between branches.
        present = kind === 'undo' ? parents[present] : seed % states.length
        lagging.fill(true)
      } else {
        const next: State = [...states[present]]
        if (kind !== 'otherKind') next[which] = edits[kind](next[which], id, seed)
        else next[2] = Object.values(MAPS)[which]().setAll(next[2])
        parents.push(present)
        present = states.push(next) - 1
      }
      check(states[present], skipped, !isTravel)
    }
    for (const query of watched) query.recheck()
  },
)

export const models: Model[] = [{ name: 'A pipeline of queries', property }]
