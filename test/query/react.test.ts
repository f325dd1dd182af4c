// @vitest-environment jsdom
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { act, createElement, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider, useSelector } from 'react-redux'
import { afterEach, expect, test, vi } from 'vitest'
import { create } from 'zustand'
import { Table } from '../../src/index.js'
import { desc, from } from '../../src/query/index.js'
import { undo, undoable } from '../../src/redux/index.js'

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
afterEach(() => vi.restoreAllMocks())

interface Card {
  id: number
  column: number
  votes: number
}
interface Board {
  cards: Table<Card, number>
}
interface Store {
  useBoard<T>(selector: (board: Board) => T): T
  wrap(children: ReactNode): ReactNode
  set(card: Card): void
  undo(): void
}

const COLUMNS = 1_000
const cards = Table.from(
  Array.from({ length: 3 * COLUMNS }, (_, id) => ({ id, column: id % COLUMNS, votes: 0 })),
  { id: (card: Card) => card.id },
)

function reduxStore(): Store {
  const slice = createSlice({
    name: 'board',
    initialState: { cards },
    reducers: {
      set: (board, { payload }: PayloadAction<Card>) => ({ cards: board.cards.set(payload) }),
    },
  })
  const store = configureStore({
    reducer: undoable(slice.reducer),
    // The toolkit's checks warn of their own slowness on a busy machine.
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
  })
  const checks = { stabilityCheck: 'always' } as const
  return {
    useBoard: (selector) => useSelector((state: { present: Board }) => selector(state.present)),
    wrap: (children) => createElement(Provider, { store, children, ...checks }),
    set: (card) => store.dispatch(slice.actions.set(card)),
    undo: () => store.dispatch(undo()),
  }
}

function zustandStore(): Store {
  const useBoard = create<Board>(() => ({ cards }))
  const past: Board[] = []
  return {
    useBoard,
    wrap: (children) => children,
    set(card) {
      past.push(useBoard.getState())
      useBoard.setState((board) => ({ cards: board.cards.set(card) }))
    },
    undo: () => useBoard.setState(past.pop()!),
  }
}

test.each([
  ['react-redux', reduxStore],
  ['zustand', zustandStore],
])('with %s, an edit renders only the partitions that it changed', (_, makeStore) => {
  const complaints = (['warn', 'error'] as const).map((level) => vi.spyOn(console, level))
  const store = makeStore()
  const columns = from((board: Board) => board.cards)
    .orderBy(desc((card) => card.votes))
    .partitionBy((card) => card.column)
  const rendered: number[] = []
  function Column({ column }: { column: number }) {
    const own = store.useBoard((board) => columns(board).get(column))
    rendered.push(column)
    return createElement('p', null, [...own.ids()].join())
  }
  function rendersOf(work: () => unknown) {
    rendered.length = 0
    act(() => void work())
    return [...rendered]
  }
  const page = document.createElement('div')
  const textOf = (column: number) => page.children[column].textContent
  const root = createRoot(page)
  // The last column has no cards.
  const all = Array.from({ length: COLUMNS + 1 }, (_, column) =>
    createElement(Column, { key: column, column }),
  )

  expect(rendersOf(() => root.render(store.wrap(all)))).toHaveLength(COLUMNS + 1)
  expect(rendersOf(() => store.set({ id: 2_007, column: 7, votes: 1 }))).toEqual([7])
  expect(textOf(7)).toBe('2007,7,1007')
  expect(rendersOf(() => store.set({ id: 7, column: COLUMNS, votes: 0 }))).toEqual([7, COLUMNS])
  expect([textOf(7), textOf(COLUMNS)]).toEqual(['2007,1007', '7'])
  expect(rendersOf(store.undo)).toEqual([7, COLUMNS])
  expect([textOf(7), textOf(COLUMNS)]).toEqual(['2007,7,1007', ''])
  act(() => root.unmount())
  for (const complaint of complaints) expect(complaint).not.toHaveBeenCalled()
})
