import type { Action, Reducer, UnknownAction } from '@reduxjs/toolkit'
import {
  checkFunction,
  checkInteger,
  checkOptionalFunction,
  checkOptions,
  refuse,
} from '../core/checks.js'
import { rebase } from '../deep/history.js'
import type { UndoHistoryOptions } from '../state/history/types.js'
import { isHistory, UndoHistory } from '../state/history/undo-history.js'
import { carryOver, differOnlyIn } from './excluded-fields.js'
import { ACTION_TYPES } from './history-actions.js'
import { prepareForSpread, wholeHistory } from './persist/spread.js'

/** The options of `undoable`. Each action type may be a list of types. */
export interface UndoableOptions<
  State,
  A extends Action = UnknownAction,
> extends UndoHistoryOptions {
  /** The most steps that can be undone. As in redux-undo, a negative limit keeps one. */
  readonly limit?: number
  /** Given the action and the state that it led to: `false` keeps the change but makes no step. */
  readonly filter?: (action: A, state: State, history: UndoHistory<State>) => boolean
  /** Actions in a row with equal results make one step. `null` and `undefined` are no group. */
  readonly groupBy?: (action: A, state: State, history: UndoHistory<State>) => unknown
  /** Names the step that an action makes, for the history's `undoLabel` and `labels`. */
  readonly label?: (action: A, state: State, history: UndoHistory<State>) => string | undefined
  /** `true` for a change from a server or another tab: it makes no step, and no undo takes it back. */
  readonly external?: (action: A, state: State, history: UndoHistory<State>) => boolean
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
  if (isHistory(state)) {
    const saved = state.rules
    const same = saved.limit === options.limit && saved.keepBranches === options.keepBranches
    return same ? state : UndoHistory.from(state, options)
  }
  const { past, future } = Object(state)
  return Array.isArray(past) && Array.isArray(future) && 'present' in (state as object)
    ? UndoHistory.from(state as History, options)
    : UndoHistory.of(state, options)
}

/** redux-undo takes `null` and `false` for no limit, and keeps one step under a negative one. */
function limitOf(limit: number | null | false | undefined): number {
  if (limit === undefined || limit === null || limit === false) return Infinity
  return typeof limit === 'number' && limit < 0 ? 1 : limit
}

/** redux-undo takes `null` and `false` for no callback. */
function callbackOf<F>(name: string, given: F | null | false | undefined): F | undefined {
  return given === null || given === false ? undefined : checkOptionalFunction(name, given)
}

/**
 * Wraps a reducer so that its state is an `UndoHistory`, which answers redux-undo's actions. An
 * action that changes nothing makes no step. Recording, undoing and jumping cost O(1).
 */
export function undoable<State, A extends Action = UnknownAction>(
  reducer: (state: State | undefined, action: A) => State,
  options?: UndoableOptions<NoInfer<State>, NoInfer<A>>,
): UndoableReducer<State>
/** The same, for a reducer with further arguments, which are passed on to it. */
export function undoable<State, A extends Action, Rest extends unknown[]>(
  reducer: (state: State | undefined, action: A, ...rest: Rest) => State,
  options?: UndoableOptions<NoInfer<State>, NoInfer<A>>,
): ((
  state: PreloadedHistory<State> | undefined,
  action: Action,
  ...rest: Rest
) => UndoHistory<State>) &
  Pick<UndoableReducer<State>, 'getInitialState'>
export function undoable(
  reducer: (state: unknown, action: UnknownAction, ...rest: unknown[]) => unknown,
  options?: UndoableOptions<never>,
): unknown {
  const given = checkOptions(options as UndoableOptions<unknown>)
  const { limit, keepBranches = false, exclude = [], ...others } = given
  const { filter, groupBy, label, external, ...types } = others
  checkFunction('reducer', reducer)
  const makesStep = callbackOf('filter', filter)
  const groupOf = callbackOf('groupBy', groupBy)
  const labelOf = callbackOf('label', label)
  const isExternal = callbackOf('external', external)
  if (!Array.isArray(exclude)) refuse('exclude', 'an array of field names', exclude)
  const commands = commandsByType(types)
  const historyOptions = { limit: limitOf(limit), keepBranches }
  // A bad option should throw here, and not at the store's first action.
  UndoHistory.of(undefined, historyOptions)

  const start = (rest: unknown[]) =>
    UndoHistory.of(reducer(undefined, { type: '@@perdure/START' }, ...rest), historyOptions)

  function record(history: History, action: UnknownAction, next: unknown): History {
    const { present } = history
    if (Object.is(next, present)) return history
    if (isExternal?.(action, next, history)) return rebase(history, next)
    const noStep =
      (exclude.length > 0 && differOnlyIn(exclude, present, next)) ||
      (makesStep && !makesStep(action, next, history))
    if (noStep) return history.replace(next)
    const group = groupOf?.(action, next, history)
    return history.push(next, { group, label: labelOf?.(action, next, history) })
  }

  function historyReducer(state: unknown, action?: UnknownAction, ...rest: unknown[]): History {
    const command = action && commands.get(action.type)
    if (command === 'initTypes') return start(rest)
    const history = state === undefined ? start(rest) : adopt(wholeHistory(state), historyOptions)
    if (!action) return history
    prepareForSpread(action)
    if (!command) return record(history, action, reducer(history.present, action, ...rest))
    const moved = travel(history, command, action)
    if (exclude.length === 0) return moved
    return moved.replace(carryOver(exclude, history.present, moved.present))
  }

  return Object.assign(historyReducer, { getInitialState: () => start([]) })
}

/** A `filter` for `undoable` that passes an action only if each of the filters does. */
export function combineFilters<State, A extends Action = UnknownAction>(
  ...filters: ((action: A, state: State, history: UndoHistory<State>) => boolean)[]
): (action: A, state: State, history: UndoHistory<State>) => boolean {
  for (const filter of filters) checkFunction('a filter', filter)
  return (action, state, history) => filters.every((filter) => filter(action, state, history))
}
