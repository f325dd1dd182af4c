import type { Vector } from '../../collections/sequence/index.js'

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
