import { combineReducers, configureStore, createSlice } from '@reduxjs/toolkit'
import { describe, expect, test, vi } from 'vitest'
import { createStore } from 'zustand/vanilla'
import { UndoHistory, Vector } from '../../src/index.js'
import { createTableAdapter, journalEnhancer, middlewareOptions } from '../../src/redux/index.js'
import { undo, undoable } from '../../src/redux/index.js'
import { bindStore, memoryStorage, openJournal } from '../../src/storage/index.js'
import type { JournalStorage } from '../../src/storage/index.js'
import { issue, type Issue } from './board.js'

const settle = () => new Promise(setImmediate)

describe('bindStore, with zustand', () => {
  async function tab(storage: JournalStorage, options = {}) {
    const store = createStore<any>((set) => ({
      notes: Vector.empty<string>(),
      draft: '',
      add: (note: string) => set(({ notes }: any) => ({ notes: notes.push(note) })),
      actions: { type: (draft: string) => set({ draft }) },
    }))
    const journal = await openJournal({ storage, initial: () => ({}) })
    const unbind = bindStore(journal, store, options)
    await journal.flush()
    return { store, journal, unbind }
  }

  test('saves the data, leaves the functions, and follows another tab', async () => {
    const storage = memoryStorage()
    const [one, two] = [await tab(storage), await tab(storage)]
    one.store.getState().add('a')
    two.store.getState().actions.type('b')
    await settle()
    for (const { store, journal } of [one, two, await tab(storage)]) {
      expect(journal.state).toEqual({ notes: Vector.of('a'), draft: 'b' })
      expect(store.getState()).toMatchObject({ ...journal.state, add: expect.any(Function) })
    }
  })

  test('saves only what pick gives, and nothing once it is unbound', async () => {
    const storage = memoryStorage()
    const pick = ({ notes }: any) => ({ notes })
    const [one, two] = [await tab(storage, { pick }), await tab(storage, { pick })]
    one.store.getState().add('a')
    await settle()
    const append = vi.spyOn(storage, 'append')
    two.store.getState().actions.type('mine')
    one.unbind()
    one.store.getState().add('b')
    await settle()
    expect(append).not.toHaveBeenCalled()
    expect(two.store.getState()).toMatchObject({ notes: Vector.of('a'), draft: 'mine' })
  })

  test("a listener's answer to another tab's change is saved", async () => {
    const storage = memoryStorage()
    const [one, two] = [await tab(storage), await tab(storage)]
    two.store.subscribe(({ notes, add }) => notes.size === 1 && add('answer'))
    one.store.getState().add('question')
    await settle()
    expect([...one.store.getState().notes]).toEqual(['question', 'answer'])
  })

  test('a pick that builds new objects does not echo between tabs', async () => {
    const storage = memoryStorage()
    const options = {
      pick: ({ draft }: any) => ({ form: { draft } }),
      put: (state: any, saved: any) => ({ ...state, ...saved.form }),
    }
    const [one, two] = [await tab(storage, options), await tab(storage, options)]
    const append = vi.spyOn(storage, 'append')
    one.store.getState().actions.type('once')
    await settle()
    expect(two.store.getState().draft).toBe('once')
    expect(append).toHaveBeenCalledTimes(1)
  })

  test.each([
    ['pick leaves out', 'draft', { pick: ({ notes }: any) => ({ notes }) }],
    ['now holds a function', 'add', {}],
  ])(
    'a saved field that %s stays out of the store, and in the journal',
    async (_, name, options) => {
      const storage = memoryStorage()
      const other = await openJournal<any>({ storage, initial: () => ({ [name]: 'stale' }) })
      const { store } = await tab(storage, options)
      expect(store.getState()[name]).toBe(store.getInitialState()[name])
      store.getState().actions.type('mine')
      await other.save({ ...other.state, notes: Vector.of('a') })
      await settle()
      store.getState().add('b')
      await settle()
      expect(store.getState().draft).toBe('mine')
      expect(other.state).toMatchObject({ [name]: 'stale', notes: Vector.of('a', 'b') })
    },
  )

  test('a field that one tab deletes goes from the other', async () => {
    const storage = memoryStorage()
    const [one, two] = [await tab(storage), await tab(storage)]
    one.store.setState(({ draft: _, ...rest }: any) => rest, true)
    await settle()
    expect(Object.keys(two.store.getState())).toEqual(['notes', 'add', 'actions'])
  })

  test("two stores on one journal keep each other's undo steps", async () => {
    const journal = await openJournal<any>({ storage: memoryStorage(), initial: () => ({}) })
    const text = createStore(() => ({ history: UndoHistory.of('a') }))
    const theme = createStore(() => ({ theme: 'light' }))
    bindStore(journal, text)
    bindStore(journal, theme)
    text.setState(({ history }) => ({ history: history.push('b') }))
    theme.setState({ theme: 'dark' })
    expect([journal.state.theme, ...journal.state.history.toArray()]).toEqual(['dark', 'a', 'b'])
  })

  test('resolve also decides for a store that tells of its change late', async () => {
    const storage = memoryStorage()
    const resolve = ({ base, ours, theirs }: any) => ours + theirs - base
    const open = () => openJournal({ storage, initial: () => ({ votes: 10 }), resolve })
    const [journal, other] = [await open(), await open()]
    const store = createStore(() => ({ votes: 0 }))
    bindStore(journal, { ...store, subscribe: () => () => {} })
    store.setState({ votes: 11 })
    await other.save({ votes: 15 })
    await settle()
    expect([store.getState(), other.state]).toEqual([{ votes: 16 }, { votes: 16 }])
  })

  test('refuses a pick that it could not put back', async () => {
    const pick = ({ notes }: any) => ({ renamed: notes })
    await expect(tab(memoryStorage(), { pick })).rejects.toThrow('without put')
    await expect(tab(memoryStorage(), { partialize: pick })).rejects.toThrow('partialize')
  })
})

describe('journalEnhancer, with Redux Toolkit', () => {
  const adapter = createTableAdapter<Issue>()
  const slice = createSlice({
    name: 'issues',
    initialState: adapter.getInitialState(),
    reducers: { set: adapter.setOne },
  })
  const counter = (count = 0, { type }: any) => count + Number(type === 'count')
  const reducers = { issues: undoable(slice.reducer), counter }

  async function tab(storage: JournalStorage, reducer: any = reducers, options = {}, first = {}) {
    const named = { issues: adapter }
    const journal = await openJournal({ storage, initial: () => first, named, freeze: true })
    const store = configureStore<any>({
      reducer,
      middleware: (defaults) => defaults(middlewareOptions) as any,
      enhancers: (defaults) => defaults().concat(journalEnhancer(journal, options)),
    })
    await journal.flush()
    return store
  }
  const idsIn = (store: any) => [...store.getState().issues.present.table].map(({ id }) => id)

  test('two stores share their edits, and each undoes its own', async () => {
    const complain = vi.spyOn(console, 'error')
    const storage = memoryStorage()
    const [one, two] = [await tab(storage), await tab(storage)]
    one.dispatch(slice.actions.set(issue(1)))
    two.dispatch(slice.actions.set(issue(2)))
    await settle()
    expect(idsIn(one).sort()).toEqual([1, 2])
    expect(idsIn(two)).toEqual(idsIn(one))
    one.dispatch(undo())
    await settle()
    const reloaded = await tab(storage)
    expect([one, two, reloaded].map(idsIn)).toEqual([[2], [2], [2]])
    expect(reloaded.getState().issues.canRedo).toBe(true)
    expect(complain).not.toHaveBeenCalled()
  })

  const PICKS = [
    ['everything', {}],
    ['a pick', { pick: ({ issues, counter }: any) => ({ issues, counter }) }],
  ] as const

  test.each(PICKS)('saving %s, a slice whose reducer goes is kept', async (_, options) => {
    const storage = memoryStorage()
    const store = await tab(storage, reducers, options)
    store.dispatch({ type: 'count' })
    store.replaceReducer(combineReducers({ issues: reducers.issues }))
    store.dispatch(slice.actions.set(issue(1)))
    await settle()
    expect(Object.keys(store.getState())).toEqual(['issues'])
    expect((await tab(storage)).getState().counter).toBe(1)
    store.replaceReducer(combineReducers(reducers))
    expect(store.getState().counter).toBe(1)
  })

  test('a key that the reducer deletes is deleted, after replaceReducer too', async () => {
    const storage = memoryStorage()
    const reducer = (state = {}, { type }: any) => (type === 'clear' ? {} : state)
    const store = await tab(storage, reducer, {}, { a: 1 })
    store.replaceReducer(reducer)
    store.dispatch({ type: 'clear' })
    await settle()
    expect((await tab(storage, reducer)).getState()).toEqual({})
  })

  test.each(PICKS)('saving %s, a slice whose reducer comes late is kept', async (_, options) => {
    const storage = memoryStorage()
    vi.spyOn(console, 'error').mockImplementation(() => {}) // Redux warns of the unknown slice.
    const whole = await tab(storage)
    whole.dispatch({ type: 'count' })
    await settle()
    const split = await tab(storage, { issues: reducers.issues }, options)
    expect(Object.keys(split.getState())).toEqual(['issues'])
    split.dispatch(slice.actions.set(issue(1)))
    await settle()
    expect((await tab(storage)).getState().counter).toBe(1)
    split.replaceReducer(combineReducers(reducers))
    split.dispatch({ type: 'count' })
    await settle()
    expect((await tab(storage)).getState().counter).toBe(2)
  })

  test('pick and put keep one part, at any depth', async () => {
    const storage = memoryStorage()
    const options = {
      pick: (state: any) => state.counter,
      put: (state: any, saved: number) => ({ ...state, counter: saved }),
    }
    const store = await tab(storage, reducers, options, 40)
    store.dispatch({ type: 'count' })
    store.dispatch(slice.actions.set(issue(1)))
    await settle()
    const reloaded = await tab(storage, reducers, options)
    expect([reloaded.getState().counter, idsIn(reloaded)]).toEqual([41, []])
  })

  test('says when the journal was not awaited', () => {
    const opening = openJournal({ storage: memoryStorage(), initial: () => 0 })
    expect(() => journalEnhancer(opening as any)).toThrow('what openJournal resolves to')
  })
})
