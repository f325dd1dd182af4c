import loosely from 'node:assert'
import { isDeepStrictEqual } from 'node:util'
import { dequal } from 'dequal'
import fastDeepEqual from 'fast-deep-equal'
import reactFastCompare from 'react-fast-compare'
import { shallowEqual } from 'react-redux'
import assert from 'node:assert/strict'
import { setImmediate } from 'node:timers/promises'
import { inspect } from 'node:util'
import { configureStore, createSlice, isImmutableDefault } from '@reduxjs/toolkit'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { HashSet, KeyNotFoundError, Table, UndoHistory } from '../../src/index.js'
import { sharing } from '../../src/inspect/sharing.js'
import { historyFromParts, historyParts } from '../../src/state/history/parts.js'
import { checkInvariants } from '../../src/testing/index.js'

const upTo = (last: number, options?: object) => {
  let history = UndoHistory.of(0, options)
  for (let state = 1; state <= last; state++) history = history.push(state)
  return history
}

test('a write that changes nothing gives the same history, and keeps the future', () => {
  const history = upTo(2).undo()
  expect(history.push(1).replace(1).undo(0).endGroup()).toBe(history)
  expect(history.transaction((inner) => inner.push(5).push(1))).toBe(history)
})

test('a transaction is one step under its last label, and cannot undo past its start', () => {
  const history = upTo(2, { limit: 2 }).transaction((inner) =>
    inner
      .undo(5)
      .push(inner.present + 1)
      .push(9, { label: 'Nine' }),
  )
  expect([[...history], history.undoLabel]).toEqual([[1, 2, 9], 'Nine'])
})

test('clear keeps the present and the options, and never reuses the id of a branch', () => {
  const branched = upTo(2, { limit: 2, keepBranches: true }).undo().push(5)
  const cleared = branched.clear()
  expect([[...cleared], cleared.branches()]).toEqual([[5], []])
  expect(cleared.clear()).toBe(cleared)
  const again = cleared.push(6).push(7).push(8).undo().push(9)
  expect([[...again], again.branches().length]).toEqual([[6, 7, 9], 1])
  expect(() => again.checkout(branched.branches()[0].id)).toThrow(KeyNotFoundError)
  expect(again.undo().checkout(again.branchId).present).toBe(9)
})

test('from takes back what toJSON gives, and meets a limit from the past first', () => {
  const history = upTo(5).undo(2)
  const saved = JSON.parse(JSON.stringify(history))
  expect(UndoHistory.from(saved).equals(history)).toBe(true)
  expect(UndoHistory.from(saved).hashCode()).toBe(history.hashCode())
  expect([...UndoHistory.from(saved, { limit: 3 })]).toEqual([2, 3, 4, 5])
  expect([...UndoHistory.from(saved, { limit: 1 })]).toEqual([3, 4])
})

test('from keeps the labels of a history, and its branches where the options allow', () => {
  let history = UndoHistory.of(0, { limit: 4, keepBranches: true })
  for (const state of [1, 2, 3, 4]) history = history.push(state, { label: `to ${state}` })
  history = history.undo(3).push(5, { label: 'to 5' }).push(6, { label: 'to 6' }).undo()
  const under = (options: object) => {
    const result = UndoHistory.from(history, options)
    checkInvariants(result)
    return [result.present, [...result.labels].join(), result.branches().length]
  }
  expect(under({ limit: 4, keepBranches: true })).toEqual([5, 'to 1,to 5,to 6', 1])
  expect(under({ limit: 9 })).toEqual([5, 'to 1,to 5,to 6', 0])
  expect(under({ limit: 2, keepBranches: true })).toEqual([5, 'to 5,to 6', 0])
  expect(under({ limit: 0 })).toEqual([5, '', 0])
})

test('histories differ by their present, and print it', () => {
  const history = upTo(3)
  expect(history.equals(history.undo())).toBe(false)
  expect(history).not.toEqual(history.undo())
  assert.notDeepEqual(history, history.replace(7))
  expect(inspect(history.undo())).toBe('UndoHistory{present: 2, past: 2, future: 1}')
  expect([UndoHistory.is(history), UndoHistory.is(history.toJSON())]).toEqual([true, false])
})

test('a frozen history gives the same vectors at each read', () => {
  const history = Object.freeze(upTo(3).undo())
  for (const name of ['past', 'future', 'labels'] as const)
    expect(history[name]).toBe(history[name])
})

test.each<[string, () => unknown]>([
  ['limit must be at least 0', () => UndoHistory.of(0, { limit: -1 })],
  ['keepBranches must be a boolean', () => UndoHistory.of(0, { keepBranches: 1 as never })],
  ['steps must be at least 0', () => upTo(1).undo(-1)],
  ['steps must be an integer', () => upTo(1).jump(0.5)],
  ['label must be a string', () => upTo(1).push(2, { label: 2 as never })],
  ['options must be an object', () => upTo(1).push(2, 'label' as never)],
  ["edit's result must be an UndoHistory", () => upTo(1).transaction((() => {}) as never)],
  ['an object with a present', () => UndoHistory.from([1] as never)],
])('refuses bad input: %s', (message, act) => expect(act).toThrow(message))

test.each([false, true])('dropped states are collected (branches: %s)', async (keepBranches) => {
  const references: WeakRef<object>[] = []
  const create = () => {
    const state = {}
    references.push(new WeakRef(state))
    return state
  }
  const histories = [3, 40, 1100].map((limit) => {
    let history = UndoHistory.of(create(), { limit, keepBranches })
    for (let n = 0; n < limit + 77; n++) {
      history = history.push(create())
      if (n % 5 === 0) history = history.push(create()).undo(2).push(create())
    }
    return history
  })
  // A WeakRef holds its target until the current job ends.
  await setImmediate()
  gc!()
  const reachable = histories.flatMap((history) => [
    ...history,
    ...history.branches().flatMap((branch) => [...branch.states]),
  ])
  expect(reachable.length).toBeLessThan(references.length - 200)
  expect(references.filter((reference) => reference.deref()).length).toBe(reachable.length)
})

test('a step makes few nodes, however long the history and however many its branches', () => {
  let history = UndoHistory.of(0, { keepBranches: true, limit: 20_000 })
  for (let n = 1; n < 30_000; n++) history = history.push(-n).undo().push(n)
  expect(history.branches().length).toBe(20_000)
  expect(sharing(history, history.undo(9_000)).onlyB).toBe(0)
  for (const next of [history.push(0), history.undo(9_000).push(0)]) {
    expect(sharing(history, next).onlyB).toBeLessThan(50)
  }
})

test('branches nest deeper than the call stack', () => {
  let history = upTo(20_000, { keepBranches: true })
  for (let n = 1; n < 20_000; n++) history = history.undo(n === 1 ? 1 : 2).push(-n)
  const restored = historyFromParts(historyParts(history)).checkout(0)
  expect([restored.present, restored.size]).toEqual([20_000, 20_001])
  checkInvariants(restored)
})

test("it sits in a toolkit state, and the toolkit's check for mutations does not enter it", () => {
  const error = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => error.mockRestore())
  const slice = createSlice({
    name: 'rows',
    initialState: { history: UndoHistory.of(Table.of({ id: 0 })) },
    reducers: {
      added(state, { payload }) {
        state.history = state.history.push(state.history.present.set({ id: payload }))
      },
      undone(state) {
        state.history = state.history.undo()
      },
    },
  })
  const visited = new Set<unknown>()
  const isImmutable = (value: unknown) => visited.add(value) && isImmutableDefault(value)
  const store = configureStore({
    // The copy is not frozen, as under a reducer written by hand.
    reducer: (state: ReturnType<typeof slice.reducer> | undefined, action) => ({
      ...slice.reducer(state, action),
    }),
    middleware: (getDefault) =>
      getDefault({ serializableCheck: false, immutableCheck: { isImmutable } }),
  })
  const { added, undone } = slice.actions
  for (const action of [added(1), added(2), undone()]) store.dispatch(action)
  const { history } = store.getState()
  expect([[...history.present.ids()], history.future.size]).toEqual([[0, 1], 1])
  expect([visited.has(history), visited.has(history.present)]).toEqual([true, false])
  expect(error).not.toHaveBeenCalled()
})

describe('rebuilding from parts refuses', () => {
  const parts = historyParts(upTo(3, { keepBranches: true }).undo(2).push(7))
  const [timeline, branch] = parts.lines
  const withBranch = (fields: object) => ({ lines: [timeline, { ...branch, ...fields }] })

  test.each<[string, object]>([
    ['lines must be', { lines: [] }],
    ['index must be', { index: 3 }],
    ['lines[0].id must be', { nextId: 1 }],
    ['within the limit', { limit: 2 }],
    ['group must be', { group: 'open', index: 0 }],
    ['lines[1].id must be new', withBranch({ id: timeline.id })],
    ['lines[1].states must be', withBranch({ states: 'ab' })],
    ['as many as the states', withBranch({ labels: ['a'] })],
    ['label must be', withBranch({ labels: [1, 2] })],
    ['fork[0] must be', withBranch({ fork: [1, 0] })],
    ['fork[1] must be', withBranch({ fork: [0, 2] })],
  ])('%s', (message, fields) => {
    expect(() => historyFromParts({ ...parts, ...fields })).toThrow(message)
  })
})

test('no common equality helper calls a history equal to its undo, or to another present', () => {
  const history = UndoHistory.of(0).push(1)
  const helpers = [shallowEqual, fastDeepEqual, reactFastCompare, dequal, isDeepStrictEqual]
  for (const other of [history.undo(), history.replace(2), UndoHistory.of(9).push(1)]) {
    expect(helpers.map((equal) => equal(history, other))).toEqual(helpers.map(() => false))
    expect(() => loosely.deepEqual(history, other)).toThrow(assert.AssertionError)
    expect(history).not.toEqual(other)
  }
  expect(Object.isFrozen(history)).toBe(true)
})

test('histories that hold one history twice, 40 deep, compare their contents once', () => {
  let calls = 0
  const core = () => ({ hashCode: () => 1, equals: () => ++calls > 0 })
  const nested = () =>
    Array.from({ length: 40 }).reduce<unknown>(
      (inner) => UndoHistory.from({ past: [inner], present: inner }),
      UndoHistory.of(core()),
    )
  expect(HashSet.of(nested(), nested()).size).toBe(1)
  expect(calls).toBe(1)
})
