import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import fc from 'fast-check'
import * as ours from '../../src/redux/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { operation, stepModel, type Model } from '../support/model.js'

const { default: reduxUndo, ActionCreators } = createRequire(import.meta.url)('redux-undo')

function counter(state = { count: 0 }, action) {
  return action.by ? { count: state.count + action.by } : state
}

const filter = (action, state) => action.type !== 'quiet' && state.count !== 4
const groupBy = (action) => action.group

function undoModel(name: string, options): Model {
  const { limit } = options
  const start = () => ({
    ours: { reducer: ours.undoable(counter, options), state: undefined as any },
    // The two deliberate differences: our limit counts steps, and a filtered change is never lost.
    theirs: {
      reducer: reduxUndo(counter, { ...options, limit: limit && limit + 1, syncFilter: true }),
      state: undefined as any,
    },
  })
  type World = ReturnType<typeof start>
  function dispatch(world: World, action) {
    for (const one of [world.ours, world.theirs]) {
      one.state = one.reducer(one.state ?? one.reducer(undefined, { type: 'start' }), action)
    }
  }
  const travel = (creator: string, weight: number) =>
    operation(
      fc.integer({ min: -4, max: 4 }),
      (world: World, n) => {
        assert.deepEqual(ours[creator](n), ActionCreators[creator](n))
        dispatch(world, ours[creator](n))
      },
      weight,
    )
  const edit = fc.record({
    type: fc.constantFrom('add', 'add', 'quiet'),
    by: fc.integer({ min: -1, max: 2 }),
    group: fc.constantFrom(null, undefined, 0, 'a', 'a'),
  })
  const operations = {
    edit: operation(edit, dispatch, 30),
    undo: travel('undo', 6),
    redo: travel('redo', 4),
    jump: travel('jump', 4),
    jumpToPast: travel('jumpToPast', 2),
    jumpToFuture: travel('jumpToFuture', 2),
    clearHistory: travel('clearHistory', 1),
    init: operation(fc.constant({ type: '@@redux-undo/INIT' }), dispatch),
  }
  function check({ ours: { state }, theirs: { state: expected } }: World) {
    assert.deepEqual(
      [state.past.toArray(), state.present, state.future.toArray()],
      [expected.past, expected.present, expected.future],
    )
    checkInvariants(state)
  }
  return stepModel(name, start, operations, check, 60)
}

export const models = [
  undoModel('undoable', {}),
  undoModel('undoable with a limit', { limit: 3 }),
  undoModel('undoable with a filter', { filter }),
  undoModel('undoable with groups', { groupBy }),
  undoModel('undoable with every option', { limit: 2, filter, groupBy, keepBranches: true }),
]
