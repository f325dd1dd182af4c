import { combineReducers, configureStore, createSlice } from '@reduxjs/toolkit'
import {
  createMigrate,
  createTransform,
  PAUSE,
  persistCombineReducers,
  persistReducer,
  persistStore,
  REHYDRATE,
} from 'redux-persist'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { stringify } from '../../src/codec/index.js'
import { DecodeError, UndoHistory, Vector } from '../../src/index.js'
import { createTableAdapter, persistTransform, undo, undoable } from '../../src/redux/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { assertSame } from '../codec/support.js'

type City = { id: number; name: string }

const adapter = createTableAdapter<City>({ sortComparer: (a, b) => a.name.localeCompare(b.name) })
const named = { cities: adapter }
const initialState = adapter.getInitialState(undefined, [
  { id: 1, name: 'Oslo' },
  { id: 2, name: 'Bern' },
])
const slice = createSlice({
  name: 'cities',
  initialState,
  reducers: { updated: adapter.updateOne },
})
const rename = (name: string) => slice.actions.updated({ id: 1, changes: { name } })
const cities = undoable(slice.reducer)
const page = (state = { number: 1 }, action: any) =>
  action.type === 'turned' ? { number: state.number + 1 } : state
const names = (history: any) =>
  history.present.table
    .by('sorted')
    .slice()
    .map((city: City) => city.name)

function memoryStorage(items = new Map<string, string>()) {
  return {
    items,
    getItem: async (key: string) => items.get(key) ?? null,
    setItem: async (key: string, text: string) => void items.set(key, text),
    removeItem: async (key: string) => void items.delete(key),
  }
}

const configOf = (storage: any, options: object = { named }, more = {}) => ({
  key: 'root',
  storage,
  transforms: [persistTransform(options)],
  timeout: 0,
  ...more,
})

/** Starts a store, with the mutation check on. `seen` has each state that a subscriber got. */
async function start(reducer: any, ...middleware: any[]) {
  const errors: unknown[] = []
  const watch = () => (next: any) => (action: any) => {
    if (action.err) errors.push(action.err)
    return next(action)
  }
  const store = configureStore<any>({
    reducer,
    middleware: (defaults) =>
      defaults({ serializableCheck: false, immutableCheck: { warnAfter: Infinity } }).concat(
        watch,
        ...middleware,
      ) as any,
  })
  const persistor = await new Promise<any>((resolve) => {
    const started = persistStore(store, null, () => resolve(started))
  })
  return { store, errors, flush: persistor.flush }
}

const open = (reducer: any, ...config: Parameters<typeof configOf>) =>
  start(persistReducer(configOf(...config), reducer))

/** A storage after a session in which Oslo became Aarau, and a page was turned. */
async function usedStorage(more = {}) {
  const storage = memoryStorage()
  const { store, flush } = await open(combineReducers({ cities, page }), storage, { named }, more)
  store.dispatch(rename('Aarau'))
  store.dispatch({ type: 'turned' })
  await flush()
  return storage
}

const storedIn = (storage: any, key = 'root') => JSON.parse(storage.items.get(`persist:${key}`))

beforeEach(() => {
  // The tests flush by hand. A timer would throw the errors that they expect outside them.
  vi.useFakeTimers({ toFake: ['setInterval'] })
  vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => {
    vi.useRealTimers()
    vi.restoreAllMocks()
  })
})

describe('saving and loading', () => {
  test.each([
    ['as a slice', { cities }, (state: any) => state.cities],
    ['deeper in a slice', { app: combineReducers({ cities }) }, (state: any) => state.app.cities],
  ])('keeps one history %s', async (_, reducers, select) => {
    const storage = memoryStorage()
    const first = await open(combineReducers(reducers), storage)
    first.store.dispatch(rename('Aarau'))
    await first.flush()
    const { store } = await open(combineReducers(reducers), storage)
    const loaded = select(store.getState())
    assertSame(loaded, select(first.store.getState()))
    expect(Reflect.ownKeys(loaded).sort()).toEqual(['index', 'root', 'rules', 'size'])
    expect([Object.isFrozen(loaded), Object.isFrozen(loaded.present.table.get(2))]).toEqual([
      true,
      true,
    ])
    store.dispatch(undo())
    expect(names(select(store.getState()))).toEqual(['Bern', 'Oslo'])
  })

  test('saves only the changes from a base, and reports a wrong one', async () => {
    const storage = memoryStorage()
    const reducer = combineReducers({ cities })
    const options = { named, base: { cities: initialState } }
    const first = await open(reducer, storage, options)
    first.store.dispatch(rename('Aarau'))
    await first.flush()
    expect(storage.items.get('persist:root')).not.toContain('Bern')
    const { store } = await open(reducer, storage, options)
    expect(names(store.getState().cities)).toEqual(['Aarau', 'Bern'])
    const wrong = { named, base: { cities: adapter.getInitialState() } }
    expect((await open(reducer, storage, wrong)).errors).toEqual([expect.any(DecodeError)])
  })

  test('loads what was stored before the transform was added', async () => {
    const items = new Map([['persist:root', JSON.stringify({ page: '{"number":3}' })]])
    const { store } = await open(combineReducers({ page }), memoryStorage(items))
    expect(store.getState().page).toEqual({ number: 3 })
  })

  test('explains why a history cannot be the very root', async () => {
    const { flush } = await open((state = UndoHistory.of(1)) => state, memoryStorage())
    expect(flush).toThrow('put it under a key')
    expect((await open(cities, memoryStorage())).flush).toThrow('put it under a key')
  })
})

describe('persistCombineReducers, which spreads each slice', () => {
  test('gives a history from the first notification on, and saves it again', async () => {
    const storage = await usedStorage()
    const seen: unknown[] = []
    const look = (api: any) => (next: any) => (action: any) => {
      next(action)
      const history = api.getState().cities
      if (action.type === REHYDRATE)
        seen.push(UndoHistory.is(history), names(history), names(history.undo()))
    }
    const before = storedIn(storage)
    const reducer = persistCombineReducers(configOf(storage), { cities, page })
    const { store, flush } = await start(reducer, look)
    expect(seen).toEqual([true, ['Aarau', 'Bern'], ['Bern', 'Oslo']])
    expect([store.getState().cities.canUndo, store.getState().cities.past.size]).toEqual([true, 1])
    await flush()
    expect(storedIn(storage)).toEqual(before)
    store.dispatch({ type: 'anything' })
    expect(store.getState().cities.constructor).toBe(UndoHistory.of(1).constructor)
    store.dispatch(undo())
    expect(names(store.getState().cities)).toEqual(['Bern', 'Oslo'])
  })

  test('keeps the stored data of a slice that is a bare collection, and says what to do', async () => {
    const storage = memoryStorage()
    const reducer = () =>
      persistCombineReducers(configOf(storage), { list: (state = Vector.of(1)) => state })
    await (await start(reducer())).flush()
    const before = storedIn(storage)
    expect((await start(reducer())).flush).toThrow('has spread the collection at list')
    expect(storedIn(storage)).toEqual(before)
  })
})

describe('rows of an older shape', () => {
  const tasksOf = (options: object) => {
    const tasks = createTableAdapter<any>(options)
    const { reducer, actions } = createSlice({
      name: 'tasks',
      initialState: tasks.getInitialState(),
      reducers: { added: tasks.addOne },
    })
    return { tasks, actions, reducer: combineReducers({ tasks: reducer, page }) }
  }

  async function oldStorage() {
    const storage = memoryStorage()
    const { tasks, actions, reducer } = tasksOf({})
    const { store, flush } = await open(reducer, storage, { named: { tasks } }, { version: 1 })
    for (const id of [1, 2, 3]) store.dispatch(actions.added({ id }))
    store.dispatch({ type: 'turned' })
    await flush()
    return storage
  }

  const upgrade = ({ id }: any) => ({ id, rank: -id, name: `${9 - id}`, meta: { tags: [9 - id] } })
  const definitions = {
    'a comparer that gives NaN': { sortComparer: (a: any, b: any) => a.rank - b.rank },
    'a comparer that throws': { sortComparer: (a: any, b: any) => a.name.localeCompare(b.name) },
    'a key that throws': { indexes: { sorted: (row: any) => row.meta.tags[0] } },
    'a multi key that throws': {
      indexes: { sorted: { key: (row: any) => row.meta.tags, multi: true } },
    },
    'a unique key': { indexes: { sorted: { key: (row: any) => row.rank, unique: true } } },
  }
  const ways = {
    'builds a new table': (tasks: any, old: any) =>
      tasks.getInitialState(undefined, old.table.toArray().map(upgrade)),
    'sets all rows': (tasks: any, old: any) => tasks.setAll(old, old.table.toArray().map(upgrade)),
    'updates one row at a time': (_: any, old: any) => ({
      table: [1, 2, 3].reduce((table, id) => table.update(id, upgrade), old.table),
    }),
  }

  describe.each(Object.entries(definitions))('under %s', (_, options) => {
    test.each(Object.entries(ways))('reach a migrate that %s', async (_, way) => {
      const storage = await oldStorage()
      const { tasks, actions, reducer } = tasksOf(options)
      const migrate = createMigrate({ 2: (old: any) => ({ ...old, tasks: way(tasks, old.tasks) }) })
      const reopen = () => open(reducer, storage, { named: { tasks } }, { version: 2, migrate })
      const idsIn = (store: any) =>
        store
          .getState()
          .tasks.table.by('sorted')
          .slice()
          .map((row: any) => row.id)

      const { store, errors, flush } = await reopen()
      expect([errors, idsIn(store), store.getState().page]).toEqual([[], [3, 2, 1], { number: 2 }])
      store.dispatch(actions.added(upgrade({ id: 4 })))
      checkInvariants(store.getState().tasks.table)
      expect(stringify(store.getState().tasks, { named: { tasks } })).toContain(
        '"definition":"tasks"',
      )
      await flush()
      const again = await reopen()
      expect(idsIn(again.store)).toEqual([4, 3, 2, 1])
      expect(again.store.getState().tasks.table.rules.definition).toBe(tasks.definition)
    })
  })

  test('reach a migrate that gives them their ids', async () => {
    const { tasks, reducer } = tasksOf({ selectId: (row: any) => row.name })
    const migrate = createMigrate({
      2: (old: any) => ({ ...old, tasks: ways['builds a new table'](tasks, old.tasks) }),
    })
    const { store } = await open(
      reducer,
      await oldStorage(),
      { named: { tasks } },
      { version: 2, migrate },
    )
    expect(store.getState().tasks.table.get('8').id).toBe(1)
  })

  test('stay, and come last, where nothing migrates them', async () => {
    const { tasks, actions, reducer } = tasksOf(definitions['a comparer that throws'])
    const { store } = await open(reducer, await oldStorage(), { named: { tasks } }, { version: 1 })
    store.dispatch(actions.added(upgrade({ id: 4 })))
    expect(tasks.getSelectors().selectIds(store.getState().tasks)).toEqual([4, 1, 2, 3])
  })
})

describe('what cannot be read', () => {
  const reversal = createTransform(
    (state) => [...JSON.stringify(state)].reverse().join(''),
    (text: string) => JSON.parse([...text].reverse().join('')),
  )

  test.each([
    ['alone', []],
    ['before another transform', [reversal]],
  ])('is reported and never overwritten, with the transform %s', async (_, others) => {
    const chained = (options: object) => ({ transforms: [persistTransform(options), ...others] })
    const storage = await usedStorage({ ...chained({ named }), version: 1 })
    const before = storedIn(storage)
    const reducer = combineReducers({ cities, page, added: page })
    const { store, errors, flush } = await open(
      reducer,
      storage,
      {},
      { ...chained({}), version: 2 },
    )
    store.dispatch({ type: 'turned' })
    store.dispatch(rename('Zug'))
    await flush()
    expect(errors).toEqual([expect.any(DecodeError)])
    expect(console.error).toHaveBeenCalledWith(expect.stringContaining('It is kept'), errors[0])
    expect(storedIn(storage)).toMatchObject(before)
    const repaired = await open(reducer, storage, {}, chained({ named }))
    expect(names(repaired.store.getState().cities)).toEqual(['Aarau', 'Bern'])
  })

  test('is set aside, for good, where the state no longer has its key', async () => {
    const storage = await usedStorage()
    const saved = JSON.parse(storedIn(storage).cities)
    await (await open(combineReducers({ page }), storage, {})).flush()
    const { store, errors, flush } = await open(combineReducers({ page }), storage, {})
    await flush()
    expect([errors, store.getState().page]).toEqual([[], { number: 2 }])
    expect(JSON.parse(storedIn(storage)._persist).setAside).toEqual({ cities: saved })
  })

  test('does not stop another store that shares the transform', async () => {
    const storage = await usedStorage()
    const before = storedIn(storage)
    storage.items.set('persist:other', JSON.stringify({ page: '{"number":7}' }))
    const config = configOf(storage, {})
    const { store, flush } = await start(
      combineReducers({
        other: persistReducer({ ...config, key: 'other' }, combineReducers({ page })),
        root: persistReducer(config, combineReducers({ cities, page })),
      }),
    )
    store.dispatch({ type: 'turned' })
    await flush()
    expect(storedIn(storage)).toEqual(before)
    expect(JSON.parse(storedIn(storage, 'other').page).value).toEqual({ number: 8 })
  })

  test('is never taken for the data of another store', async () => {
    const storage = await usedStorage()
    storage.items.set('persist:other', storage.items.get('persist:root')!.replace('Aarau', 'Zug'))
    const before = new Map(storage.items)
    const config = configOf(storage, {})
    const persisted = (key: string) =>
      persistReducer({ ...config, key }, combineReducers({ cities }))
    const { flush } = await start(combineReducers({ a: persisted('other'), b: persisted('root') }))
    expect(flush).toThrow('a transform of its own')
    expect(storage.items).toEqual(before)
  })

  test("stays after a migrate that throws, with the guide's middleware", async () => {
    const pauseOnError = () => (next: any) => (action: any) => {
      if (action.type === REHYDRATE && action.err) next({ type: PAUSE })
      return next(action)
    }
    const storage = await usedStorage()
    const before = new Map(storage.items)
    const config = configOf(storage, { named }, { migrate: () => Promise.reject(new Error('no')) })
    const reducer = persistReducer(config, combineReducers({ cities, page }))
    const { store, flush } = await start(reducer, pauseOnError)
    store.dispatch(rename('Zug'))
    await flush()
    expect(storage.items).toEqual(before)
  })
})
