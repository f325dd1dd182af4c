import { combineReducers, configureStore, createSlice } from '@reduxjs/toolkit'
import jsan from 'jsan'
import { persistReducer, persistStore } from 'redux-persist'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { DecodeError, HashSet, SortedMap, UndoHistory, Vector } from '../../src/index.js'
import {
  createTableAdapter,
  devToolsSerialize,
  persistTransform,
  undo,
  undoable,
} from '../../src/redux/index.js'
import { assertSame } from './support.js'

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
const names = (history: any) =>
  history.present.table
    .by('sorted')
    .slice()
    .map((city: City) => city.name)

describe('persistTransform, in redux-persist', () => {
  function memoryStorage(items = new Map<string, string>()) {
    return {
      items,
      getItem: async (key: string) => items.get(key) ?? null,
      setItem: async (key: string, text: string) => void items.set(key, text),
      removeItem: async (key: string) => void items.delete(key),
    }
  }

  async function open(reducer: any, storage: any, options = {}) {
    const transforms = [persistTransform({ named, ...options })]
    const errors: unknown[] = []
    const watch = () => (next: any) => (action: any) => (
      action.err && errors.push(action.err),
      next(action)
    )
    const store = configureStore({
      reducer: persistReducer<any>({ key: 'root', storage, transforms, timeout: 0 }, reducer),
      middleware: () => [watch] as any,
    })
    const persistor = await new Promise<any>((resolve) => {
      const started = persistStore(store, null, () => resolve(started))
    })
    return { store, errors, flush: persistor.flush }
  }

  test.each([
    ['as a slice', { cities }, (state: any) => state.cities],
    ['deeper in a slice', { app: combineReducers({ cities }) }, (state: any) => state.app.cities],
  ])('keeps one history %s', async (_, reducers, select) => {
    const storage = memoryStorage()
    const first = await open(combineReducers(reducers), storage)
    first.store.dispatch(rename('Aarau'))
    await first.flush()
    const { store } = await open(combineReducers(reducers), storage)
    assertSame(select(store.getState()), select(first.store.getState()))
    expect(Object.isFrozen(select(store.getState()).present.table.get(2))).toBe(true)
    store.dispatch(undo())
    expect(names(select(store.getState()))).toEqual(['Bern', 'Oslo'])
  })

  test('saves only the changes from a base, and reports a wrong one', async () => {
    const storage = memoryStorage()
    const reducer = combineReducers({ cities })
    const options = { base: { cities: initialState } }
    const first = await open(reducer, storage, options)
    first.store.dispatch(rename('Aarau'))
    await first.flush()
    expect(storage.items.get('persist:root')).not.toContain('Bern')
    expect(names((await open(reducer, storage, options)).store.getState().cities)).toEqual([
      'Aarau',
      'Bern',
    ])
    const { errors } = await open(reducer, storage, { base: { cities: adapter.getInitialState() } })
    expect(errors).toEqual([expect.any(DecodeError)])
  })

  test('loads what was stored before the transform was added', async () => {
    const storage = memoryStorage(
      new Map([['persist:root', JSON.stringify({ view: '{"page":3}' })]]),
    )
    const { store } = await open(combineReducers({ view: (state = { page: 1 }) => state }), storage)
    expect(store.getState().view).toEqual({ page: 3 })
  })

  test('explains why a history cannot be the very root', async () => {
    // Its timer would throw the same error outside the test.
    vi.useFakeTimers({ toFake: ['setInterval'] })
    onTestFinished(() => void vi.useRealTimers())
    const { flush } = await open(cities, memoryStorage())
    expect(flush).toThrow('put it under a key')
  })
})

describe('devToolsSerialize, in jsan', () => {
  const { replacer, reviver, options } = devToolsSerialize({ named })
  const exported = (value: unknown) =>
    jsan.parse(jsan.stringify(value, replacer, null, options), reviver)

  test('keeps collections, beside what jsan keeps itself', () => {
    const tags = HashSet.of('a')
    const state = {
      cities: cities(cities(undefined, { type: 'start' }), rename('Aarau')),
      twice: [tags, tags],
      keys: SortedMap.of<unknown, unknown>([1, undefined], ['1', { $jsan: 'u' }]),
      native: new Map([['list', Vector.of(1n)]]),
      others: [new Date(0), undefined, NaN, 2n],
      lookalike: { $perdure: { $perdure: 1 } },
    }
    assertSame(exported(state), state)
  })

  test('keeps a history that is the whole state', () => {
    assertSame(exported(UndoHistory.of(1).push(2)), UndoHistory.of(1).push(2))
  })

  test('leaves to jsan a native map that the codec refuses', () => {
    expect(exported(new Map([[1, /a/g]]))).toEqual(new Map([[1, /a/g]]))
  })

  test('also works where toJSON runs before the replacer', () => {
    const state = { list: Vector.of(1) }
    assertSame(JSON.parse(JSON.stringify(state, replacer), reviver), state)
  })
})
