import { checkIterable, refuse } from '../../core/checks.js'
import type { Readable } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { Vector } from '../../collections/sequence/index.js'
import { createHistoryRules, plainHistory, withRules, type History } from './history.js'

/** The options of an `UndoHistory`. */
export interface UndoHistoryOptions {
  /** The most steps that can be undone. Older states are let go. The default is `Infinity`. */
  readonly limit?: number
  /** Keeps each future that a push abandons, until the limit drops the state that it left. */
  readonly keepBranches?: boolean
}

/** What a push says about its step. */
export interface StepOptions {
  /** Names the step, as for an "Undo rename" menu item. */
  readonly label?: string
  /** Pushes in a row with equal groups make one step. `null` and `undefined` are no group. */
  readonly group?: unknown
}

/** An abandoned future. */
export interface Branch<State> {
  /** Stays the same through checkouts. */
  readonly id: number
  /** The id of the branch that this one leaves: the history's `branchId`, or another branch's. */
  readonly parentId: number
  /** The `index` that the state it leaves would have after a checkout. */
  readonly forkIndex: number
  /** Its own states, in time order. There is at least one. */
  readonly states: Vector<State>
  /** The label of the step to each of those states. */
  readonly labels: Vector<string | undefined>
}

/**
 * A present state, with the states before and after it. It iterates over all of them in time order.
 * Each write gives a new history, or this one if it changes nothing. A cost of O(1) stands for a
 * few operations on a `Vector`.
 */
export interface UndoHistory<State> extends Omit<Readable<State>, 'toJSON'> {
  /** The current state. O(1). */
  readonly present: State
  /** The states that undo reaches, oldest first. O(log n) the first time, then O(1). */
  readonly past: Vector<State>
  /** The states that redo reaches, nearest first. Costs as `past`. */
  readonly future: Vector<State>
  /** The position of the present among all the states, and so the size of `past`. */
  readonly index: number
  readonly canUndo: boolean
  readonly canRedo: boolean
  /** The label of each step, past and future, in time order. There is one fewer than states. */
  readonly labels: Vector<string | undefined>
  /** The label of the step that `undo()` would take back. */
  readonly undoLabel: string | undefined
  /** The label of the step that `redo()` would take. */
  readonly redoLabel: string | undefined
  /** The id that the current line of states has in `branches()` once it is left. */
  readonly branchId: number
  /**
   * Records a step to `state`, and abandons the future. Pushing the present (by `Object.is`) records
   * nothing. A group's step has the last label that it was given. O(1).
   */
  push(state: State, options?: StepOptions): this
  /** Swaps the present for `state` without a step. The past and future stay. O(1). */
  replace(state: State): this
  /** Makes the next push a step of its own, whatever its group. So do undo and redo. O(1). */
  endGroup(): this
  /** Goes back, as far as the past allows. O(1) for any number of steps. */
  undo(steps?: number): this
  /** Goes forward, as far as the future allows. O(1) for any number of steps. */
  redo(steps?: number): this
  /** Redoes `steps`, or undoes them if negative. O(1). */
  jump(steps: number): this
  /**
   * Pushes, as one step, the present of the history that `edit` gives back. `edit` gets a history
   * that holds the present alone. The label is by default that of its last push.
   */
  transaction(
    edit: (history: UndoHistory<State>) => UndoHistory<State>,
    options?: StepOptions,
  ): this
  /** Forgets all but the present and the options. O(1). */
  clear(): this
  /** The b abandoned futures, by ascending id. O(b log b). */
  branches(): Branch<State>[]
  /**
   * Goes to the last state of a branch, and keeps the line that it leaves as a branch. An unknown
   * id is a `KeyNotFoundError`. O(b), and O(log n) for each fork on the way.
   */
  checkout(id: number): this
  /** Whether `other` is a history with an equal past, present and future. O(n). */
  equals(other: unknown): boolean
  /** A hash that agrees with `equals`. O(n) the first time, then O(1). */
  hashCode(): number
  /** The states in the form that `from` takes back, without labels or branches. O(n). */
  toJSON(): { past: State[]; present: State; future: State[] }
}

/** Makes undo histories. */
export interface UndoHistoryFactory {
  /** A history with nothing to undo. O(1). */
  of<State>(initial: State, options?: UndoHistoryOptions): UndoHistory<State>
  /**
   * A history of the states, in redux-undo's shape. Where there are more steps than the limit, the
   * oldest past goes first, and then the furthest future. A given history keeps its labels, and with
   * `keepBranches` its branches too, unless the limit is lower than its own. O(n).
   */
  from<State>(
    states: {
      readonly past?: Iterable<State>
      readonly present: State
      readonly future?: Iterable<State>
    },
    options?: UndoHistoryOptions,
  ): UndoHistory<State>
  /** Whether a value is an undo history. O(1). */
  is(value: unknown): value is UndoHistory<unknown>
}

type States = Parameters<UndoHistoryFactory['from']>[0]

function from(given: States, options?: UndoHistoryOptions): unknown {
  if (!('present' in Object(given))) refuse('states', 'an object with a present', given)
  const rules = createHistoryRules(options)
  if (kindOf(given) === 'UndoHistory') return withRules(given as History, rules)
  const past = [...checkIterable('past', given.past ?? [])]
  const states = [...past, given.present, ...checkIterable('future', given.future ?? [])]
  return withRules(plainHistory(Vector.from(states), past.length, rules), rules)
}

/** Makes undo histories. */
export const UndoHistory = {
  of: (present: unknown, options?: UndoHistoryOptions) => from({ present }, options),
  from,
  is: (value: unknown) => kindOf(value) === 'UndoHistory',
} as UndoHistoryFactory
