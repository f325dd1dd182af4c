import * as theirs from 'redux-undo'
import { expect, test } from 'vitest'
import { ActionTypes, combineFilters, redo, undo, undoable } from '../../src/redux/index.js'

const theirUndoable: any = theirs.default
const add = (state = 0, action: any, extra = 1) => (action?.type === 'add' ? state + extra : state)
const ADD = { type: 'add' }

test.each<any>([{}, { filter: null }, { limit: -1 }, { limit: null }, { limit: false }])(
  'with %o, extra arguments and no action, it goes as redux-undo does',
  (options) => {
    const reducers: any[] = [undoable(add, options), theirUndoable(add, options)]
    let states = reducers.map((reducer) => reducer(undefined, undefined))
    for (const action of [ADD, ADD, undefined, ADD, ADD, undo(), undo(), undo(), redo(), ADD]) {
      states = states.map((state, i) => reducers[i](state, action, 10))
      expect(states[0].present).toBe(states[1].present)
    }
  },
)

test("ActionTypes has each of redux-undo's, and combineFilters passes what all filters pass", () => {
  expect(ActionTypes).toMatchObject(theirs.ActionTypes)
  const filter = combineFilters<number>(
    (_, state) => state % 2 === 0,
    (_, state) => state > 2,
  )
  const reducer = undoable((state: number = 0, action) => add(state, action), { filter })
  const history = [ADD, ADD, ADD, ADD, ADD, ADD].reduce(reducer, reducer.getInitialState())
  expect(history.toArray()).toEqual([3, 5, 6])
  expect(() => combineFilters(undefined as any)).toThrow('a filter must be a function')
})

test('label names each step, and no undo takes back an external action', () => {
  const reducer = undoable(
    (state: Record<string, number> = {}, { type, field }: any) =>
      field ? { ...state, [field]: type.length } : state,
    { label: ({ field }) => `Set ${field}`, external: ({ type }) => type === 'server' },
  )
  const run = (...actions: any[]) => actions.reduce(reducer, reducer.getInitialState())
  const edits = [
    { type: 'me', field: 'a' },
    { type: 'server', field: 'b' },
    { type: 'me', field: 'c' },
  ]
  expect(run(...edits).labels.toArray()).toEqual(['Set a', 'Set c'])
  expect(run(...edits, undo(), undo()).present).toEqual({ b: 6 })
  expect(run(...edits, undo(), undo(), redo()).present).toEqual({ a: 2, b: 6 })
})

test('an external action outlasts undo even if the filter rejects it', () => {
  const reducer = undoable(
    (state: object = {}, { type, value }: any) => (value ? { ...state, [type]: value } : state),
    {
      filter: ({ type }) => type === 'me',
      external: ({ type }) => type === 'server',
    },
  )
  const actions = [{ type: 'me', value: 1 }, { type: 'server', value: 2 }, undo()]
  expect(actions.reduce(reducer, reducer.getInitialState()).present).toEqual({ server: 2 })
})
