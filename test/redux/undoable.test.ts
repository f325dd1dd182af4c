import { createSlice, legacy_createStore as createStore } from '@reduxjs/toolkit'
import { describe, expect, test } from 'vitest'
import { UndoHistory } from '../../src/index.js'
import { checkout, clearHistory, jump, redo, undo, undoable } from '../../src/redux/index.js'

const slice = createSlice({
  name: 'page',
  initialState: { text: '', zoom: 1 } as any,
  reducers: {
    changed: (state, { payload }) => void Object.assign(state, payload),
    dropped: (state, { payload }) => void delete state[payload],
  },
})
const { changed, dropped } = slice.actions
const typed = (text: string) => changed({ text })

function run(options, actions, preloaded?) {
  const store = createStore(undoable(slice.reducer, options), preloaded)
  for (const action of actions) store.dispatch(action)
  return store.getState()
}
const texts = ({ past, present, future }) =>
  [past.toArray(), [present], future.toArray()].map((all) => all.map((one) => one.text).join(''))

test('an action that changes nothing gives back the same history', () => {
  const history = run({}, [typed('a')])
  const reducer = undoable(slice.reducer)
  for (const action of [typed('a'), { type: 'other' }, redo(), jump(-2), jump(0), checkout(99)]) {
    expect(reducer(history, action)).toBe(history)
  }
})

test('getInitialState gives a history with nothing to undo', () => {
  expect(undoable(slice.reducer).getInitialState().toArray()).toEqual([slice.getInitialState()])
})

test('a filtered action makes no step, and survives the undo of a later one', () => {
  const filter = (action) => !action.payload.zoom
  const history = run({ filter }, [changed({ zoom: 2 }), typed('a'), undo()])
  expect(history.present).toEqual({ text: '', zoom: 2 })
  expect(history.canUndo).toBe(false)
})

test('the limit counts undo steps, and outlives clearHistory', () => {
  const letters = [...'abcd'].map(typed)
  expect(texts(run({ limit: 2 }, letters))).toEqual(['bc', 'd', ''])
  expect(texts(run({ limit: 2 }, [typed('x'), clearHistory(), ...letters]))).toEqual([
    'bc',
    'd',
    '',
  ])
})

test('checkout returns to an abandoned future', () => {
  const history = run({ keepBranches: true }, [typed('a'), typed('b'), undo(), typed('c')])
  const [branch] = history.branches()
  expect(texts(run({ keepBranches: true }, [checkout(branch.id)], history))).toEqual(['a', 'b', ''])
})

test('action types of its own let one of two histories undo', () => {
  const options = { undoType: 'page/undo', clearHistoryType: ['saved', 'sent'], initTypes: 'reset' }
  expect(texts(run(options, [typed('a'), undo()]))).toEqual(['', 'a', ''])
  expect(texts(run(options, [typed('a'), { type: 'page/undo' }]))).toEqual(['', '', 'a'])
  expect(run(options, [typed('a'), { type: 'sent' }]).canUndo).toBe(false)
  expect(run(options, [typed('a'), { type: 'reset' }]).present.text).toBe('')
})

describe('exclude', () => {
  const exclude = ['zoom']

  test('records no step for those fields, and keeps the future', () => {
    const history = run({ exclude }, [typed('a'), typed('b'), undo(), changed({ zoom: 3 })])
    expect([history.past.size, history.future.size]).toEqual([1, 1])
  })

  test.each([
    [[undo()], 'a'],
    [[undo(), redo()], 'b'],
    [[jump(-2)], ''],
  ])('leaves them alone in travel %#', (actions, text) => {
    const history = run({ exclude }, [typed('a'), changed({ text: 'b', zoom: 3 }), ...actions])
    expect(history.present).toEqual({ text, zoom: 3 })
    expect(Object.isFrozen(history.present)).toBe(true)
  })

  test('tells a field that holds undefined from a missing one', () => {
    const cleared = changed({ zoom: undefined, text: undefined })
    const history = run({ exclude }, [cleared, dropped('text'), dropped('zoom'), undo()])
    expect(history.present).toStrictEqual({ text: undefined })
    expect(history.index).toBe(1)
  })

  test('does not bring back a field that was deleted', () => {
    const history = run({ exclude }, [typed('a'), dropped('zoom'), undo()])
    expect(history.present).toStrictEqual({ text: '' })
  })
})

describe('preloaded state', () => {
  const [a, b, c] = [...'abc'].map((text) => ({ text }))

  test('may be a plain state', () => {
    expect(texts(run({}, [typed('b')], a))).toEqual(['a', 'b', ''])
  })

  test('may be a history, which is not put inside another', () => {
    const history = run({}, [typed('a'), typed('b'), undo()])
    expect(run({}, [], history)).toBe(history)
  })

  test('may be a history that went through JSON, or that redux-undo saved', () => {
    const saved = JSON.stringify(UndoHistory.of(a).push(b).push(c).undo())
    expect(texts(run({}, [], JSON.parse(saved)))).toEqual(['a', 'b', 'c'])
    const theirs = { past: [a], present: b, future: [c], index: 1, limit: 3, group: null }
    expect(texts(run({}, [], theirs))).toEqual(['a', 'b', 'c'])
  })

  test('keeps its present when it is longer than the limit', () => {
    const saved = { past: [a, b], present: c, future: [a, b, c] }
    const history = run({ limit: 1 }, [], saved)
    expect(history.present).toBe(c)
    expect(history.past.size).toBeLessThanOrEqual(1)
  })

  test("follows the reducer's options, not those it was saved with", () => {
    const saved = UndoHistory.of(a).push(b).push(c, { label: 'Type c' })
    const history = run({ limit: 2 }, [typed('d')], saved)
    expect(history.undo().undoLabel).toBe('Type c')
    expect(texts(history)).toEqual(['bc', 'd', ''])
  })
})

test.each([
  [() => undoable(undefined as any), /reducer must be a function/],
  [() => undoable(slice.reducer, { limit: 1.5 }), /limit must be/],
  [() => undoable(slice.reducer, { filter: 'a' } as any), /filter must be a function/],
  [() => undoable(slice.reducer, { exclude: 'zoom' } as any), /exclude must be an array/],
  [() => undoable(slice.reducer, { undoType: undo } as any), /undoType must be/],
  [() => undoable(slice.reducer, { neverSkipReducer: true } as any), /neverSkipReducer/],
  [() => run({}, [jump('1' as any)]), /index must be an integer/],
  [() => undoable(() => 1, { exclude: ['a'] } as any)(0, { type: 'a' }), /a plain object/],
])('bad input %# gets an error that names it', (call, message) => {
  expect(call).toThrow(message)
})
