// @vitest-environment jsdom
import { configureStore, createNextState, createSlice } from '@reduxjs/toolkit'
import { produce, produceWithPatches } from 'immer'
import { act, createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider, shallowEqual, useSelector } from 'react-redux'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import { shallow } from 'zustand/shallow'
import { parse, stringify } from '../../src/codec/index.js'
import { HashMap, HashSet, SortedSet, Table, UndoHistory, Vector } from '../../src/index.js'
import { createTableAdapter, middlewareOptions, undo, undoable } from '../../src/redux/index.js'

vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)

/** Renders what `useText` gives, and lists the text of each render. */
function render(useText: () => string, store?: any) {
  const texts: string[] = []
  function View() {
    texts.push(useText())
    return null
  }
  const root = createRoot(document.createElement('div'))
  const view = createElement(View)
  act(() => root.render(store ? createElement(Provider, { store, children: view }) : view))
  onTestFinished(() => act(() => root.unmount()))
  return texts
}

describe('useSelector with shallowEqual', () => {
  const adapter = createTableAdapter<any>({ sortComparer: (a, b) => a.id - b.id })
  const rows = createSlice({
    name: 'rows',
    initialState: adapter.getInitialState(
      undefined,
      [1, 2, 3].map((id) => ({ id, name: 'a' })),
    ),
    reducers: { updated: adapter.updateOne },
  })
  const namesIn = (found: Iterable<any>) => [...found].map((row) => row.name).join('')

  test.each([
    ['a table', (history: any) => history.present.table, namesIn, ['aaa', 'baa', 'bab', 'baa']],
    [
      'an index',
      (history: any) => history.present.table.by('sorted'),
      (index: any) => namesIn(index.slice()),
      ['aaa', 'baa', 'bab', 'baa'],
    ],
    [
      'a history',
      (history: any) => history,
      (history: any) => `${history.index}`,
      ['0', '1', '2', '1'],
    ],
    [
      'a page',
      (history: any) => history.present.table.by('sorted').slice(0, 2),
      namesIn,
      ['aa', 'ba'],
    ],
  ])('renders %s when it changes, and only then', (_, select, show, expected) => {
    const store = configureStore({
      reducer: { rows: undoable(rows.reducer) },
      middleware: (defaults) => defaults(middlewareOptions),
    })
    const texts = render(
      () => show(useSelector((state: any) => select(state.rows), shallowEqual)),
      store,
    )
    const rename = (id: number) => rows.actions.updated({ id, changes: { name: 'b' } })
    for (const action of [rename(1), rename(1), rename(3), undo()])
      act(() => void store.dispatch(action))
    expect(texts).toEqual(expected)
  })
})

describe('zustand', () => {
  test('renders a collection when it changes, with no useShallow', () => {
    const useStore = create(() => ({ tags: SortedSet.of(1) }))
    const texts = render(() => String(useStore((state) => state.tags)))
    for (const tag of [2, 2, 3])
      act(() => useStore.setState(({ tags }) => ({ tags: tags.add(tag) })))
    expect(texts).toEqual(['SortedSet{1}', 'SortedSet{1, 2}', 'SortedSet{1, 2, 3}'])
  })

  test('shallow tells collections apart, and an object of them', () => {
    const makers = [
      (n: number) => Vector.of(n),
      (n: number) => HashSet.of(n),
      (n: number) => HashMap.of([1, n]),
      (n: number) => Table.of({ id: 1, n }),
      (n: number) => UndoHistory.of(n),
      (n: number) => ({ tags: SortedSet.of(n) }),
    ]
    expect(makers.map((make) => shallow(make(1), make(2)))).toEqual(makers.map(() => false))
  })

  test('persist keeps collections, with the codec as its storage', () => {
    const storage = {
      getItem: (name: string) => (name in localStorage ? parse<any>(localStorage[name]) : null),
      setItem: (name: string, value: unknown) => localStorage.setItem(name, stringify(value)),
      removeItem: (name: string) => localStorage.removeItem(name),
    }
    const open = () =>
      create(
        persist(() => ({ tasks: UndoHistory.of(Vector.empty<string>()) }), {
          name: 'app',
          storage,
        }),
      )
    open().setState(({ tasks }) => ({ tasks: tasks.push(Vector.of('write')) }))
    const { tasks } = open().getState()
    expect([String(tasks.present), String(tasks.undo().present)]).toEqual([
      'Vector{"write"}',
      'Vector{}',
    ])
  })
})

describe.each([
  ['Immer', produce],
  ["the toolkit's Immer", createNextState],
])('%s', (_, next: any) => {
  test('treats a collection as one value, which stays usable once frozen', () => {
    const rows = Array.from({ length: 200 }, (_, id) => ({ id }))
    const state = {
      table: Table.of(...rows),
      list: Vector.from(rows),
      map: HashMap.of([1, 2]),
      n: 0,
    }
    const frozen = next(state, (draft: any) => {
      expect(draft.table).toBe(state.table)
      draft.list = draft.list.push({ id: 200 })
    })
    expect(Object.isFrozen(frozen)).toBe(true)
    expect([frozen.list.size, state.list.size]).toEqual([201, 200])
    expect(frozen.list.withMutations((list: any) => list.push(1).set(0, 1)).size).toBe(202)
    expect([frozen.table.delete(0).size, frozen.map.set(3, 4).size]).toEqual([199, 2])
    expect(frozen.map.hashCode()).toBe(HashMap.of([1, 2]).hashCode())
  })
})

test("Immer's patches hold a collection whole", async () => {
  const { applyPatches, enablePatches } = await import('immer')
  enablePatches()
  const state = { list: Vector.of(1) }
  const [after, patches, inverse] = produceWithPatches(state, (draft: any) => {
    draft.list = draft.list.push(2)
  })
  expect(applyPatches(state, patches).list).toBe(after.list)
  expect(applyPatches(after, inverse).list).toBe(state.list)
})

test("the codec reads bytes and dates under jsdom's globals", () => {
  const state = { dates: SortedSet.of(new window.Date(0)), name: 'Zürich' }
  const loaded = parse<any>(new window.Uint8Array(Buffer.from(stringify(state))))
  expect([loaded.dates.has(new Date(0)), loaded.name]).toEqual([true, 'Zürich'])
})
