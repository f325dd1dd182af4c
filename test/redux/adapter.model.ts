import assert from 'node:assert/strict'
import { createEntityAdapter, createNextState } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { createTableAdapter } from '../../src/redux/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { operation, stepModel, type Model } from '../support/model.js'

// Few ids and fewer ranks, so that payloads repeat ids, renames collide and rows tie.
const IDS = [0, 1, 2, 3, 10, 'a', 'b', 'c']
const id = fc.constantFrom(...IDS)
const fields = { id, rank: fc.nat(3), tag: fc.constantFrom('x', 'y', undefined) }
const row = fc.record(fields, { requiredKeys: ['id', 'rank'], noNullPrototype: true })
const part = fc.record(fields, { requiredKeys: [], noNullPrototype: true })
const list = (item) => fc.array(item, { maxLength: 6 })
const rows = fc.oneof(
  list(row),
  list(row).map((all) => Object.fromEntries(all.map((one: any) => [one.id, one]))),
)
const update = fc.record({ id, changes: part })

/** Where a new id is named twice in one payload, we differ on purpose: see adapter.test.ts. */
const updates = list(update).filter((all: any[]) =>
  all.every((one) =>
    all.every(
      (other) =>
        one.id === other.id ||
        one.changes.id === undefined ||
        (one.changes.id !== other.id && one.changes.id !== other.changes.id),
    ),
  ),
)

const payloads = {
  addOne: row,
  addMany: rows,
  setOne: row,
  setMany: rows,
  setAll: rows,
  upsertOne: row,
  upsertMany: rows,
  updateOne: update,
  updateMany: updates,
  removeOne: id,
  removeMany: fc.oneof(list(id), fc.record({ where: part })),
  removeAll: fc.constant(undefined),
}

const callStyles = {
  plain: (reducer, state, payload) => reducer(state, payload),
  action: (reducer, state, payload) => reducer(state, { type: 'any', payload }),
  draft: (reducer, state, payload) =>
    createNextState(state, (draft) => void reducer(draft, payload)),
}

const byRank = (a, b) => a.rank - b.rank
const byRankAndId = (a, b) => byRank(a, b) || IDS.indexOf(a.id) - IDS.indexOf(b.id)

function side(adapter) {
  return { adapter, select: adapter.getSelectors(), state: adapter.getInitialState({ extra: 1 }) }
}

/**
 * With `ties`, the toolkit's order of rows that tie depends on its past sorts. Ours is insertion
 * order, so the reference is then its unsorted adapter, followed by a stable sort.
 */
function adapterModel(name: string, sortComparer, ties = false): Model {
  const start = () => ({
    ours: side(createTableAdapter({ sortComparer, indexes: { tag: (one: any) => one.tag } })),
    theirs: side(createEntityAdapter({ sortComparer: !ties && sortComparer })),
    retained: [] as [unknown, unknown][],
    ids: undefined,
  })
  type World = ReturnType<typeof start>
  const style = fc.constantFrom(...Object.keys(callStyles))
  const operations = Object.entries(payloads).map(([reducer, payload]) => [
    reducer,
    operation(
      fc.tuple(style, payload as fc.Arbitrary<unknown>),
      (world: World, [how, argument]) => {
        for (const one of [world.ours, world.theirs]) {
          one.state = callStyles[how](one.adapter[reducer], one.state, structuredClone(argument))
        }
      },
      reducer === 'removeAll' || reducer === 'setAll' ? 1 : 4,
    ),
  ])

  function check(world: World) {
    const { ours, theirs, retained } = world
    const same = (selector: string, ...rest) =>
      assert.deepEqual(
        ours.select[selector](ours.state, ...rest),
        theirs.select[selector](theirs.state, ...rest),
      )
    const all = [...theirs.select.selectAll(theirs.state)]
    if (ties) all.sort(sortComparer)
    const ids = ours.select.selectIds(ours.state)
    assert.deepEqual(
      ids,
      all.map((one) => one.id),
    )
    assert.deepEqual(ours.select.selectAll(ours.state), all)
    if (String(ids) === String(world.ids) && world.ids) assert.equal(ids, world.ids)
    world.ids = ids
    same('selectEntities')
    same('selectTotal')
    same('selectByIds', IDS)
    for (const key of [...IDS, '1']) same('selectById', key)
    assert.equal(ours.state.extra, 1)
    assert.ok(ours.state.table.every(Object.isFrozen))
    checkInvariants(ours.state.table)
    retained.push([ours.state, all])
    const fresh = ours.adapter.getSelectors()
    for (const [state, then] of retained) assert.deepEqual(fresh.selectAll(state), then)
  }
  return stepModel(name, start, Object.fromEntries(operations), check)
}

export const models = [
  adapterModel('the table adapter, unsorted', false),
  adapterModel('the table adapter, sorted', byRankAndId),
  adapterModel('the table adapter, with rows that tie', byRank, true),
]
