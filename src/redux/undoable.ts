import type { Action, Reducer, UnknownAction } from '@reduxjs/toolkit'
import {
  checkFunction,
  checkInteger,
  checkOptionalFunction,
  checkOptions,
  refuse,
} from '../core/checks.js'
import { UndoHistory, type UndoHistoryOptions } from '../state/index.js'
import { carryOver, differOnlyIn } from './excluded-fields.js'
import { ACTION_TYPES } from './history-actions.js'

/** The options of `undoable`. Each action type may be a list of types. */
export interface UndoableOptions<
  State,
  A extends Action = UnknownAction,
> extends UndoHistoryOptions {
  /** Given the action and the state that it led to: `false` keeps the change but makes no step. */
  readonly filter?: (action: A, state: State, history: UndoHistory<State>) => boolean
  /** Actions in a row with equal results make one step. `null` and `undefined` are no group. */
  readonly groupBy?: (action: A, state: State, history: UndoHistory<State>) => unknown
  /** Top-level fields that undo and redo leave alone. A change to these alone makes no step. */
  readonly exclude?: readonly (keyof State & string)[]
  /** The type to answer in place of `undo()`'s, when a store has several histories. */
  readonly undoType?: string | readonly string[]
  readonly redoType?: string | readonly string[]
  readonly jumpType?: string | readonly string[]
  readonly jumpToPastType?: string | readonly string[]
  readonly jumpToFutureType?: string | readonly string[]
  readonly clearHistoryType?: string | readonly string[]
  readonly checkoutType?: string | readonly string[]
  /** The types that start a new history from the reducer's initial state. */
  readonly initTypes?: string | readonly string[]
}

/** What `undoable` accepts as preloaded state: a history, its states in arrays, or one state. */
export type PreloadedHistory<State> =
  | UndoHistory<State>
  | { readonly past: readonly State[]; readonly present: State; readonly future: readonly State[] }
  | State

// The compiler puts off a generic call that returns a bare function type. Inside `configureStore`,
// beside a `middleware` callback, that would make the state `any`. An intersection is not put off.
/** The reducer that `undoable` gives. */
export type UndoableReducer<State> = Reducer<
  UndoHistory<State>,
  UnknownAction,
  PreloadedHistory<State>
> & {
  /** A history of the wrapped reducer's initial state. */
  getInitialState(): UndoHistory<State>
}

type History = UndoHistory<unknown>
type Command = keyof typeof ACTION_TYPES

function commandsByType(options: Partial<Record<Command, unknown>>): Map<string, Command> {
  // An option of redux-undo that we lack must not pass in silence.
  for (const name in options) {
    if (!(name in ACTION_TYPES)) refuse('an option', 'one that undoable has', name)
  }
  const commands = new Map<string, Command>()
  for (const command of Object.keys(ACTION_TYPES) as Command[]) {
    for (const type of [options[command] ?? ACTION_TYPES[command]].flat()) {
      if (typeof type !== 'string') refuse(command, 'an action type or a list of them', type)
      commands.set(type, command)
    }
  }
  return commands
}

/** As in redux-undo, a target that does not exist leaves the history as it is. */
function travel(history: History, command: Command, { index, id }: UnknownAction): History {
  if (command === 'undoType') return history.undo()
  if (command === 'redoType') return history.redo()
  if (command === 'clearHistoryType') return history.clear()
  if (command === 'checkoutType') {
    const exists = id === history.branchId || history.branches().some((one) => one.id === id)
    return exists ? history.checkout(id as number) : history
  }
  const given = checkInteger('index', index as number)
  const now = history.index
  const moveTo = (target: number, least: number, most: number) =>
    target >= least && target <= most ? history.jump(target - now) : history
  if (command === 'jumpToPastType') return moveTo(given, 0, now)
  if (command === 'jumpToFutureType') return moveTo(now + 1 + given, now, history.size - 1)
  return moveTo(now + given, 0, history.size - 1)
}

/** Makes one history of any preloaded state, under the reducer's own options. */
function adopt(state: unknown, options: UndoHistoryOptions): History {
  if (UndoHistory.is(state)) {
    const saved = (state as unknown as { rules: UndoHistoryOptions }).rules
    const same = saved.limit === options.limit && saved.keepBranches === options.keepBranches
    return same ? state : UndoHistory.from(state, options)
  }
  const { past, future } = Object(state)
  return Array.isArray(past) && Array.isArray(future) && 'present' in (state as object)
    ? UndoHistory.from(state as History, options)
    : UndoHistory.of(state, options)
}

/**
 * Wraps a reducer so that its state is an `UndoHistory`, which answers redux-undo's actions. An
 * action that changes nothing makes no step. Recording, undoing and jumping cost O(1).
 */
export function undoable<State, A extends Action = UnknownAction>(
  reducer: (state: State | undefined, action: A) => State,
  options?: UndoableOptions<NoInfer<State>, NoInfer<A>>,
): UndoableReducer<State>
export function undoable(reducer: Reducer<unknown>, options?: UndoableOptions<never>): unknown {
  const {
    limit = Infinity,
    keepBranches = false,
    filter,
    groupBy,
    exclude = [],
    ...types
  } = checkOptions(options as UndoableOptions<unknown>)
  checkFunction('reducer', reducer)
  checkOptionalFunction('filter', filter)
  checkOptionalFunction('groupBy', groupBy)
  if (!Array.isArray(exclude)) refuse('exclude', 'an array of field names', exclude)
  const commands = commandsByType(types)
  const historyOptions = { limit, keepBranches }
  // A bad option should throw here, and not at the store's first action.
  UndoHistory.of(undefined, historyOptions)

  const start = () =>
    UndoHistory.of(reducer(undefined, { type: '@@perdure/START' }), historyOptions)

  function record(history: History, action: UnknownAction): History {
    const { present } = history
    const next = reducer(present, action)
    if (Object.is(next, present)) return history
    const noStep =
      (exclude.length > 0 && differOnlyIn(exclude, present, next)) ||
      (filter && !filter(action, next, history))
    if (noStep) return history.replace(next)
    return history.push(next, { group: groupBy?.(action, next, history) })
  }

  function historyReducer(state: unknown, action: UnknownAction): History {
    const command = commands.get(action.type)
    if (command === 'initTypes') return start()
    const history = state === undefined ? start() : adopt(state, historyOptions)
    if (!command) return record(history, action)
    const moved = travel(history, command, action)
    if (exclude.length === 0) return moved
    return moved.replace(carryOver(exclude, history.present, moved.present))
  }

  return Object.assign(historyReducer, { getInitialState: start })
}
