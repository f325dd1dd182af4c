import { configureStore, createSlice, current } from '@reduxjs/toolkit'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { createStore } from 'zustand/vanilla'
import { HashMap, SortedMap, Table, UndoHistory, Vector, deriveFold } from '../../src/index.js'
import { createTableAdapter, middlewareOptions, undo, undoable } from '../../src/redux/index.js'

let complaints: string[]
beforeEach(() => {
  complaints = []
  for (const level of ['warn', 'error'] as const) {
    vi.spyOn(console, level).mockImplementation((text) => {
      // The toolkit also warns when a check takes 32 ms, which a busy machine can cause.
      if (!/took \d+ms/.test(text)) complaints.push(String(text))
    })
  }
})
afterEach(() => vi.restoreAllMocks())

const adapter = createTableAdapter<any>({ sortComparer: (a, b) => a.rank - b.rank })
const rows = createSlice({
  name: 'rows',
  initialState: adapter.getInitialState({ form: { id: 'new', rank: -1, tags: ['a'] }, other: {} }),
  reducers: {
    loaded: adapter.setAll,
    updated: adapter.updateOne,
    submitted(state) {
      adapter.addOne(state, state.form)
      adapter.editOne(state, 'new', (row) => void row.tags.push('b'))
      state.form.id = 'next'
    },
    kept: (state, { payload }) => void (state.other = payload),
  },
})
const users = createSlice({
  name: 'users',
  initialState: { byName: HashMap.empty<string, any>(), form: { name: 'ada', tags: ['a'] } },
  reducers: {
    saved(state) {
      state.form.tags.push('b')
      state.byName = state.byName.set(state.form.name, current(state.form))
    },
  },
})
const { loaded, updated, submitted, kept } = rows.actions

const storeWith = (options, preloadedState?) =>
  configureStore({
    reducer: { rows: undoable(rows.reducer), users: users.reducer },
    middleware: (getDefaultMiddleware) => getDefaultMiddleware(options),
    preloadedState,
  })

describe('a store in development mode', () => {
  test('runs without a warning, and holds no draft', () => {
    const store = storeWith(middlewareOptions)
    store.dispatch(
      loaded([
        { id: 1, rank: 1 },
        { id: 2, rank: 2 },
      ]),
    )
    store.dispatch(submitted())
    store.dispatch(users.actions.saved())
    store.dispatch(kept({ list: Vector.of(1), map: SortedMap.empty() }))
    store.dispatch(updated({ id: 1, changes: { rank: 3 } }))
    const { selectAll } = adapter.getSelectors((state: any) => state.rows.present)
    expect(structuredClone(selectAll(store.getState()))).toEqual([
      { id: 'new', rank: -1, tags: ['a', 'b'] },
      { id: 2, rank: 2 },
      { id: 1, rank: 3 },
    ])
    expect(structuredClone(store.getState().users.byName.get('ada')).tags).toEqual(['a', 'b'])
    store.dispatch(undo())
    expect(selectAll(store.getState()).map((row) => row.id)).toEqual(['new', 1, 2])
    expect(complaints).toEqual([])
  })

  test('warns without middlewareOptions', () => {
    storeWith(undefined).dispatch(submitted())
    expect(complaints.join()).toMatch(/non-serializable value was detected in the state/)
  })

  test.each([
    ['a function', () => 1],
    ['a builder', HashMap.empty().transient()],
    ["a table's builder", Table.empty({ id: (row: any) => row.id }).transient()],
  ])('still reports %s in the present state', (_, value) => {
    storeWith(middlewareOptions).dispatch(kept({ value }))
    expect(complaints.join()).toContain('rows.present.other.value')
  })

  test('still reports a mutation of plain state', () => {
    const store = configureStore({
      reducer: { plain: (state = { count: 0 }) => state, rows: rows.reducer },
      middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
    })
    store.getState().plain.count++
    expect(() => store.dispatch(submitted())).toThrow(/mutation was detected.*plain.count/)
  })

  test('checks no more values when the table and the history are large', () => {
    function valuesChecked(size: number) {
      const isImmutable = vi.fn(middlewareOptions.immutableCheck.isImmutable)
      const isSerializable = vi.fn(middlewareOptions.serializableCheck.isSerializable)
      const store = storeWith({
        immutableCheck: { isImmutable },
        serializableCheck: { ...middlewareOptions.serializableCheck, isSerializable },
      })
      store.dispatch(loaded(Array.from({ length: size }, (_, id) => ({ id, rank: id }))))
      for (let id = 0; id < size / 10; id++) store.dispatch(updated({ id, changes: { rank: -1 } }))
      vi.clearAllMocks()
      store.dispatch(updated({ id: 5, changes: { rank: -2 } }))
      return [isImmutable.mock.calls.length, isSerializable.mock.calls.length]
    }
    expect(valuesChecked(2000)).toEqual(valuesChecked(10))
    expect(valuesChecked(10)).not.toContain(0)
  })
})

test('a zustand store holds a table, its history and a derived total', () => {
  const table = Table.from(
    [
      { id: 1, price: 5 },
      { id: 2, price: 7 },
    ],
    { id: (item) => item.id },
  )
  const store = createStore<any>((set) => ({
    history: UndoHistory.of(table),
    seen: HashMap.empty(),
    put: (item) => set(({ history }) => ({ history: history.push(history.present.set(item)) })),
    see: (id) => set(({ seen }) => ({ seen: seen.set(id, true) })),
    undo: () => set(({ history }) => ({ history: history.undo() })),
  }))
  const total = deriveFold({
    initial: 0,
    add: (sum, item: any) => sum + item.price,
    remove: (sum, item: any) => sum - item.price,
  })
  const totals: number[] = []
  store.subscribe((state, before) => {
    if (state.history !== before.history) totals.push(total(state.history.present))
  })
  const { put, see, undo } = store.getState()
  put(table.get(1))
  put({ id: 1, price: 6 })
  see(1)
  put({ id: 3, price: 10 })
  undo()
  undo()
  expect(totals).toEqual([13, 23, 13, 12])
  expect(store.getState().history.present).toBe(table)
  expect(store.getState().seen.toArray()).toEqual([[1, true]])
  expect(complaints).toEqual([])
})
