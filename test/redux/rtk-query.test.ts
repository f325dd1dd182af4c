import { configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { diffDeep } from '../../src/deep/index.js'
import { Table } from '../../src/index.js'
import { createTableAdapter, middlewareOptions, updateTableQuery } from '../../src/redux/index.js'

afterEach(() => vi.restoreAllMocks())

const definition = { id: (row: any) => row.id, indexes: { likes: (row: any) => row.likes } }
const adapter = createTableAdapter<any>()
const ROWS = [1, 2, 3].map((id) => ({ id, title: `post ${id}`, likes: 0, tags: ['a'] }))
const sameRow = (a: unknown, b: unknown) => diffDeep(a, b).length === 0

const onTable = (change: any) => (draft: any) => {
  draft.table = change(draft.table)
}

async function setUp() {
  const server = { rows: ROWS }
  const api = createApi({
    baseQuery: () => ({ data: structuredClone(server.rows) }),
    endpoints: (build) => ({
      table: build.query({
        query: (page) => page,
        transformResponse: (rows: any) => ({ table: Table.from(rows, definition) }),
        merge(cached: any, fresh: any) {
          cached.table = cached.table.replaceAll(fresh.table, { equals: sameRow })
        },
      }),
      bare: build.query({
        query: (page) => page,
        transformResponse: (rows: any) => Table.from(rows, definition),
      }),
      slice: build.query({
        query: (page) => page,
        transformResponse: (rows: any) => adapter.getInitialState({ edits: 0 }, rows),
      }),
    }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults(middlewareOptions).concat(api.middleware),
  })
  const fetch = (name: 'table' | 'slice') =>
    store.dispatch(api.endpoints[name].initiate(1, { forceRefetch: true }))
  await fetch('table')
  await fetch('slice')
  const dataOf = (name: 'table' | 'slice'): any =>
    api.endpoints[name].select(1)(store.getState()).data
  const cached = () => dataOf('table').table
  const update = (change: any, page = 1) =>
    store.dispatch(updateTableQuery(api, 'table', page, onTable(change)))
  return { api, store, server, fetch, dataOf, cached, update }
}

const edit = (id: number, changes: object) => (table: any) =>
  table.update(id, (row: any) => ({ ...row, ...changes }))
const likesIn = (table: any) => table.toArray().map((row: any) => row.likes)

test("updateQueryData's undo takes back a later edit too, and ours does not", async () => {
  const error = vi.spyOn(console, 'error')
  const { api, store, cached, update } = await setUp()
  const plain = (recipe: any) =>
    store.dispatch(api.util.updateQueryData('table', 1, onTable(recipe)))
  for (const [write, expected] of [
    [plain, [0, 0, 0]],
    [update, [0, 7, 0]],
  ] as const) {
    const first = write(edit(1, { likes: 5 }))
    write(edit(2, { likes: 7 }))
    expect(likesIn(cached())).toEqual([5, 7, 0])
    first.undo()
    expect(likesIn(cached())).toEqual(expected)
  }
  expect(error).not.toHaveBeenCalled()
})

test('any edits of different rows can be undone in any order', async () => {
  const { cached, update } = await setUp()
  const start = cached()
  const edits = [
    edit(1, { likes: 5 }),
    (table: any) => table.delete(2),
    edit(3, { title: 'new' }),
    edit(3, { likes: 9 }),
    (table: any) => table.set({ id: 4, likes: 1 }),
  ]
  const byId = (table: any) => table.toArray().sort((a: any, b: any) => a.id - b.id)
  const property = fc.property(
    fc.shuffledSubarray(edits),
    fc.shuffledSubarray(edits),
    (made, undone) => {
      update(() => start)
      const results = new Map(made.map((one) => [one, update(one)]))
      for (const one of undone) results.get(one)?.undo()
      const kept = made.filter((one) => !undone.includes(one))
      expect(byId(cached())).toEqual(byId(kept.reduce((table, one) => one(table), start)))
    },
  )
  fc.assert(property, { numRuns: 60 })
})

test('an undone removal puts the row back in its place', async () => {
  const { cached, update } = await setUp()
  const removal = update((table: any) => table.delete(2))
  update(edit(3, { likes: 1 }))
  removal.undo()
  expect(
    cached()
      .toArray()
      .map((row: any) => row.id),
  ).toEqual([1, 2, 3])
})

test('a value that has changed again stays, and a second undo does nothing', async () => {
  const { cached, update, server, fetch } = await setUp()
  const first = update(edit(1, { likes: 5 }))
  server.rows = ROWS.map((row) => ({ ...row, likes: 8 }))
  await fetch('table')
  first.undo()
  expect(likesIn(cached())).toEqual([8, 8, 8])
  update(edit(1, { likes: 5 }))
  first.undo()
  expect(likesIn(cached())).toEqual([5, 8, 8])
})

test("a recipe may edit a draft of the adapter's state", async () => {
  const { api, store, dataOf } = await setUp()
  const update = (recipe: any) => store.dispatch(updateTableQuery(api, 'slice', 1, recipe))
  const like = (id: number) => (draft: any) => {
    adapter.updateOne(draft, { id, changes: { likes: 1 } })
  }
  const first = update(like(1))
  update(like(2))
  update((draft: any) => void draft.edits++)
  first.undo()
  expect([likesIn(dataOf('slice').table), dataOf('slice').edits]).toEqual([[0, 1, 0], 1])
})

test('without a cache entry it does nothing', async () => {
  const { api, store, update } = await setUp()
  const recipe = vi.fn()
  const before = store.getState()
  update(recipe, 2).undo()
  expect([store.getState() === before, recipe.mock.calls]).toEqual([true, []])
  const made = update(edit(1, { likes: 1 }))
  store.dispatch(api.util.resetApiState())
  made.undo()
  expect(store.getState().api.queries).toEqual({})
})

test('a bare table as the data, and an unknown endpoint, are refused', async () => {
  const { api, store } = await setUp()
  await store.dispatch(api.endpoints.bare.initiate(1))
  const update = (name: any) => () => store.dispatch(updateTableQuery(api, name, 1, edit(1, {})))
  expect(update('bare')).toThrow('{ table }')
  expect(update('tables')).toThrow('endpoint')
})

test('the merge recipe keeps the rows that a refetch leaves equal', async () => {
  const { cached, server, fetch } = await setUp()
  const before = cached()
  await fetch('table')
  expect(cached()).toBe(before)
  server.rows = [ROWS[0], { ...ROWS[2], tags: ['b'] }]
  await fetch('table')
  expect(cached().toArray()).toEqual(server.rows)
  expect(cached().get(1)).toBe(before.get(1))
})
