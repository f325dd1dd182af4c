import { BaseIndexed, cachedHash, type Show } from '../../core/base-collection.js'
import { checkCount, checkFunction, checkInteger, checkIterable } from '../../core/checks.js'
import { checkOptions, refuse } from '../../core/checks.js'
import type { Readable } from '../../core/collection.js'
import { combineHashes } from '../../core/hash.js'
import { showElements } from '../../core/print.js'
import { kindOf } from '../../core/protocol.js'
import { Vector } from '../../collections/sequence/index.js'
import { equalOnce } from './equal-pairs.js'
import { checkLabel, createHistoryRules, lastIndex, plainRoot, withRules } from './root.js'
import { checkedOut, movedTo, pushed, rewritten } from './root.js'
import type { HistoryRoot, HistoryRules } from './root.js'
import type { Branch, StepOptions, UndoHistoryOptions } from './types.js'
import { branchesOf, settledRoot, viewsOf } from './views.js'

/**
 * A present state, with the states before and after it. It iterates over all of them in time order.
 * Each write gives a new history, or this one if it changes nothing. A cost of O(1) stands for a
 * few operations on a `Vector`. After a `rebase`, each step that is crossed or read costs a merge.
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

/** One vector of states and a position in it, so that undo and redo copy nothing. */
export class History<State = unknown> extends BaseIndexed<State> implements UndoHistory<State> {
  readonly size: number
  readonly index: number

  constructor(
    readonly root: HistoryRoot<State>,
    readonly rules: HistoryRules,
  ) {
    super()
    this.size = root.timeline.states.size
    this.index = root.index
    // Redux Toolkit's check for mutations would otherwise walk every state.
    Object.freeze(this)
  }

  get [Symbol.toStringTag](): string {
    return 'UndoHistory'
  }

  withRoot(root: HistoryRoot<State>): this {
    return new History(root, this.rules) as this
  }

  private get states(): Vector<State> {
    return settledRoot(this.root).timeline.states
  }

  [Symbol.iterator](): IterableIterator<State> {
    return this.states[Symbol.iterator]()
  }

  get present(): State {
    return this.root.timeline.states.get(this.index)!
  }

  get past(): Vector<State> {
    const views = viewsOf(this.root)
    views.past ??= this.states.slice(0, this.index)
    return views.past
  }

  get future(): Vector<State> {
    const views = viewsOf(this.root)
    views.future ??= this.states.slice(this.index + 1)
    return views.future
  }

  get labels(): Vector<string | undefined> {
    const views = viewsOf(this.root)
    views.labels ??= this.root.timeline.labels.shift()
    return views.labels
  }

  get canUndo(): boolean {
    return this.index > 0
  }

  get canRedo(): boolean {
    return this.index < this.size - 1
  }

  get undoLabel(): string | undefined {
    return this.canUndo ? this.root.timeline.labels.get(this.index) : undefined
  }

  get redoLabel(): string | undefined {
    return this.canRedo ? this.root.timeline.labels.get(this.index + 1) : undefined
  }

  get branchId(): number {
    return this.root.timeline.id
  }

  push(state: State, options?: StepOptions): this {
    const { label, group } = checkOptions(options)
    checkLabel(label)
    if (Object.is(state, this.present)) return this
    return this.withRoot(pushed(this.root, state, label, group, this.rules))
  }

  replace(state: State): this {
    return Object.is(state, this.present) ? this : this.withRoot(rewritten(this.root, state))
  }

  endGroup(): this {
    return this.root.group === undefined ? this : this.withRoot({ ...this.root, group: undefined })
  }

  undo(steps = 1): this {
    return this.jump(-checkCount('steps', steps))
  }

  redo(steps = 1): this {
    return this.jump(checkCount('steps', steps))
  }

  jump(steps: number): this {
    const target = this.index + checkInteger('steps', steps)
    const index = Math.max(0, Math.min(target, lastIndex(this.root)))
    return index === this.index ? this : this.withRoot(movedTo(this.root, index))
  }

  transaction(
    edit: (history: UndoHistory<State>) => UndoHistory<State>,
    options?: StepOptions,
  ): this {
    const { label, group } = checkOptions(options)
    const result = checkFunction('edit', edit)(UndoHistory.of(this.present))
    if (!isHistory(result)) refuse("edit's result", 'an UndoHistory', result)
    return this.push(result.present, { label: label ?? result.undoLabel, group })
  }

  clear(): this {
    if (this.size === 1) return this.endGroup()
    return this.withRoot(plainRoot(Vector.of(this.present), 0, this.root.nextId))
  }

  branches(): Branch<State>[] {
    return branchesOf(this.root)
  }

  checkout(id: number): this {
    if (id === this.branchId) return this.jump(Infinity)
    return this.withRoot(checkedOut(settledRoot(this.root), id))
  }

  equals(other: unknown): boolean {
    if (other === this) return true
    if (!isHistory(other) || other.index !== this.index || other.size !== this.size) return false
    return equalOnce(this, other, () => this.states.equals(other.states))
  }

  hashCode(): number {
    return cachedHash(this, () => combineHashes(this.states.hashCode(), this.index))
  }

  /** A list of states would lose the position, so the shape differs from other collections'. */
  override toJSON(): { past: State[]; present: State; future: State[] }
  override toJSON(): State[]
  override toJSON(): unknown {
    return { past: this.past.toArray(), present: this.present, future: this.future.toArray() }
  }

  protected override print(showValue: Show): string {
    const present = showElements(this, [this.present], 1, showValue)
    const { index, size } = this
    return `UndoHistory{present: ${present}, past: ${index}, future: ${size - index - 1}}`
  }
}

export function isHistory<State = unknown>(value: unknown): value is History<State> {
  return kindOf(value) === 'UndoHistory'
}

function from<State>(
  given: { past?: Iterable<State>; present: State; future?: Iterable<State> },
  options?: UndoHistoryOptions,
): UndoHistory<State> {
  if (!('present' in Object(given))) refuse('states', 'an object with a present', given)
  const rules = createHistoryRules(options)
  if (isHistory<State>(given)) {
    return new History(withRules(given.root, rules, given.rules.limit), rules)
  }
  const past = [...checkIterable('past', given.past ?? [])]
  const states = [...past, given.present, ...checkIterable('future', given.future ?? [])]
  return new History(withRules(plainRoot(Vector.from(states), past.length), rules), rules)
}

/** Makes undo histories. */
export const UndoHistory: UndoHistoryFactory = {
  of: (present, options) => from({ present }, options),
  from,
  is: isHistory,
}
