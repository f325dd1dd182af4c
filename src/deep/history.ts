import { checkInteger, refuse } from '../core/checks.js'
import { rebased } from '../state/history/root.js'
import { isHistory, type History, type UndoHistory } from '../state/history/undo-history.js'
import { idOf } from './compare/align.js'
import { isObject } from './containers/index.js'
import { merge3Deep } from './merge/merge3.js'
import type { DeepConflict, ResolveDeep } from './types.js'

function checkHistory<State>(history: UndoHistory<State>): History<State> {
  return isHistory<State>(history) ? history : refuse('history', 'an UndoHistory', history)
}

const itemsIn = (side: unknown): unknown[] => (Array.isArray(side) ? side : [])

/** Their elements and then ours. `undefined` if both have one of the same `id`, and so compete. */
function bothInsertions({ ours, theirs }: DeepConflict): unknown[] | undefined {
  const ourIds = new Set(itemsIn(ours).map(idOf))
  ourIds.delete(undefined)
  if (itemsIn(theirs).some((item) => ourIds.has(idOf(item)))) return undefined
  return [...itemsIn(theirs), ...itemsIn(ours)]
}

/** Two insertions at one position exclude nothing, so both stay. `resolve` decides the rest. */
export function keepingInsertions(resolve: ResolveDeep): ResolveDeep {
  return (conflict) => {
    const areInsertions = conflict.type === 'splice' && itemsIn(conflict.base).length === 0
    return (areInsertions ? bothInsertions(conflict) : undefined) ?? resolve(conflict)
  }
}

const keepOutside = /* @__PURE__ */ keepingInsertions(({ ours }) => ours)

type ByState<Value> = WeakMap<object, Value>

// Each later version of a history crosses the same seams. It must get the same states, or a save of
// its changes would write them all again. An entry lasts while all three of its states do.
const carried: ByState<ByState<ByState<unknown>>> = /* @__PURE__ */ new WeakMap()

function inner<Value>(outer: ByState<ByState<Value>>, state: object): ByState<Value> {
  const map = outer.get(state) ?? new WeakMap<object, Value>()
  outer.set(state, map)
  return map
}

function carry<State>(from: State, to: State, state: State): State {
  const merge = () => merge3Deep(from, state, to, keepOutside).merged
  if (!isObject(from) || !isObject(to) || !isObject(state)) return merge()
  const results = inner(inner(carried, from), to)
  if (!results.has(state)) results.set(state, merge())
  return results.get(state) as State
}

/**
 * Makes `state` the present, with no step: it came from a server or another tab. Undo and redo keep
 * its changes, even where one of the steps wrote the same place. It merges nothing yet, so its cost
 * does not grow with the history. Each step costs one `merge3Deep` when it is next crossed or read.
 */
export function rebase<State>(history: UndoHistory<State>, state: State): UndoHistory<State> {
  const given = checkHistory(history)
  if (Object.is(state, given.present)) return history
  return given.withRoot(rebased(given.root, state, carry))
}

/** What `revertStep` gives. */
export interface RevertedStep<State> {
  readonly history: UndoHistory<State>
  /** The places that a later step wrote too. `ours` is the present, and `theirs` the old value. */
  readonly conflicts: DeepConflict[]
}

/**
 * Pushes a step that takes back the one which led to state `index`, from 1 to `history.index`, and
 * keeps all later ones. Where a later step wrote the same place, its value stays, unless `resolve`
 * decides. It costs one `merge3Deep`.
 */
export function revertStep<State>(
  history: UndoHistory<State>,
  index: number,
  resolve?: ResolveDeep,
): RevertedStep<State> {
  const now = checkHistory(history).index
  if (checkInteger('index', index) < 1 || index > now) {
    refuse('index', `that of a state which a step led to, from 1 to ${now}`, index, RangeError)
  }
  const after = history.undo(now - index)
  const before = after.undo()
  const { merged, conflicts } = merge3Deep(after.present, history.present, before.present, resolve)
  return { history: history.push(merged), conflicts }
}
