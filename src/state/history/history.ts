import { BaseIndexed, cachedHash, type Show } from '../../core/base-collection.js'
import { checkCount, checkFunction, checkInteger, checkOptions, refuse } from '../../core/checks.js'
import { KeyNotFoundError } from '../../core/errors.js'
import { combineHashes, defaultEquals } from '../../core/hash.js'
import { show, showElements } from '../../core/print.js'
import { kindOf } from '../../core/protocol.js'
import { Vector } from '../../collections/sequence/index.js'
import { abandonAfter, allLines, dropStates, follow, takeStates, type Line } from './line.js'
import type { Branch, StepOptions, UndoHistoryOptions } from './undo-history.js'

export type HistoryRules = Required<UndoHistoryOptions>

export interface HistoryRoot {
  readonly timeline: Line
  /** The group of the last push, while another push can still join its step. */
  readonly group: unknown
  /** Above the id of every line. */
  readonly nextId: number
}

export function createHistoryRules(options: UndoHistoryOptions | undefined): HistoryRules {
  const { limit = Infinity, keepBranches = false } = checkOptions(options)
  if (typeof keepBranches !== 'boolean') refuse('keepBranches', 'a boolean', keepBranches)
  return { limit: checkCount('limit', limit), keepBranches }
}

export function checkLabel(label: unknown): string | undefined {
  return label === undefined || typeof label === 'string'
    ? label
    : refuse('label', 'a string', label)
}

/** A history without labels or branches. `id` names its timeline. */
export function plainHistory(
  states: Vector<unknown>,
  index: number,
  rules: HistoryRules,
  id = 0,
): History {
  const labels = states.map(() => undefined)
  const timeline: Line = { id, start: 0, states, labels, forks: Vector.empty() }
  return new History({ timeline, group: undefined, nextId: id + 1 }, index, rules)
}

/** A history under other rules. Of too many steps, the oldest past goes, then the furthest future. */
export function withRules(history: History, rules: HistoryRules): History {
  const root = history.root
  const future = Math.min(history.size - 1 - history.index, rules.limit)
  const past = Math.min(history.index, rules.limit - future)
  const end = history.index + 1 + future
  let timeline = dropStates(takeStates(root.timeline, end), history.index - past)
  // A lower limit could end in the middle of a branch.
  if (!rules.keepBranches || rules.limit < history.rules.limit) {
    timeline = { ...timeline, forks: Vector.empty() }
  }
  return new History({ ...root, timeline }, past, rules)
}

interface Views {
  past?: Vector<unknown>
  future?: Vector<unknown>
  labels?: Vector<string | undefined>
}

// A selector must get the same vector each time, and a read cannot write to the history.
const views = /* @__PURE__ */ new WeakMap<History, Views>()

function viewsOf(history: History): Views {
  if (!views.has(history)) views.set(history, {})
  return views.get(history)!
}

/** One vector of states and a position in it, so that undo and redo copy nothing. */
export class History extends BaseIndexed<unknown> {
  declare readonly size: number
  declare readonly index: number
  declare readonly root: HistoryRoot
  declare readonly rules: HistoryRules

  constructor(root: HistoryRoot, index: number, rules: HistoryRules) {
    super()
    this.size = root.timeline.states.size
    this.index = index
    this.root = root
    this.rules = rules
  }

  get [Symbol.toStringTag](): string {
    return 'UndoHistory'
  }

  [Symbol.iterator](): IterableIterator<unknown> {
    return this.root.timeline.states[Symbol.iterator]()
  }

  get present(): unknown {
    return this.root.timeline.states.get(this.index)
  }

  get past(): Vector<unknown> {
    return (viewsOf(this).past ??= this.root.timeline.states.slice(0, this.index))
  }

  get future(): Vector<unknown> {
    return (viewsOf(this).future ??= this.root.timeline.states.slice(this.index + 1))
  }

  get labels(): Vector<string | undefined> {
    return (viewsOf(this).labels ??= this.root.timeline.labels.shift())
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

  private next(timeline: Line, index: number, group?: unknown, nextId = this.root.nextId): History {
    return new History({ timeline, group, nextId }, index, this.rules)
  }

  push(state: unknown, options?: StepOptions): History {
    const { label, group } = checkOptions(options)
    checkLabel(label)
    if (Object.is(state, this.present)) return this
    const { limit, keepBranches } = this.rules
    let { timeline, nextId } = this.root
    const open = this.root.group
    if (open !== undefined && defaultEquals(open, group)) return this.rewrite(state, label)
    if (this.canRedo) {
      const count = this.index + 1
      timeline = keepBranches
        ? abandonAfter(timeline, count, nextId++)
        : takeStates(timeline, count)
    }
    const { id, start, states, labels, forks } = timeline
    timeline = { id, start, states: states.push(state), labels: labels.push(label), forks }
    if (states.size > limit) timeline = dropStates(timeline, 1)
    return this.next(timeline, timeline.states.size - 1, group ?? undefined, nextId)
  }

  replace(state: unknown): History {
    return Object.is(state, this.present) ? this : this.rewrite(state, undefined)
  }

  private rewrite(state: unknown, label: string | undefined): History {
    const { index } = this
    const { timeline, group } = this.root
    const states = timeline.states.set(index, state)
    const labels = label === undefined ? timeline.labels : timeline.labels.set(index, label)
    return this.next({ ...timeline, states, labels }, index, group)
  }

  endGroup(): History {
    return this.root.group === undefined ? this : this.next(this.root.timeline, this.index)
  }

  undo(steps = 1): History {
    return this.jump(-checkCount('steps', steps))
  }

  redo(steps = 1): History {
    return this.jump(checkCount('steps', steps))
  }

  jump(steps: number): History {
    const index = Math.max(0, Math.min(this.index + checkInteger('steps', steps), this.size - 1))
    return index === this.index ? this : this.next(this.root.timeline, index)
  }

  transaction(edit: (history: History) => History, options?: StepOptions): History {
    const { label, group } = checkOptions(options)
    const scratch = plainHistory(Vector.of(this.present), 0, createHistoryRules(undefined))
    const result = checkFunction('edit', edit)(scratch)
    if (kindOf(result) !== 'UndoHistory') refuse("edit's result", 'an UndoHistory', result)
    return this.push(result.present, { label: label ?? result.undoLabel, group })
  }

  clear(): History {
    if (this.size === 1) return this.endGroup()
    return plainHistory(Vector.of(this.present), 0, this.rules, this.root.nextId)
  }

  branches(): Branch<unknown>[] {
    const { timeline } = this.root
    return allLines(timeline)
      .slice(1)
      .map(({ line: { id, start, states, labels }, parent }) => {
        const forkIndex = start - 1 - timeline.start
        return { id, parentId: parent!.line.id, forkIndex, states, labels }
      })
      .sort((a, b) => a.id - b.id)
  }

  checkout(id: number): History {
    const target = allLines(this.root.timeline).find(({ line }) => line.id === id)
    if (!target) throw new KeyNotFoundError(id, `The history has no branch ${show(id)}`)
    if (!target.parent) return this.jump(Infinity)
    const timeline = follow(target)
    return this.next(timeline, timeline.states.size - 1)
  }

  equals(other: unknown): boolean {
    if (kindOf(other) !== 'UndoHistory' || (other as History).index !== this.index) return false
    return this.root.timeline.states.equals((other as History).root.timeline.states)
  }

  hashCode(): number {
    return cachedHash(this, () => combineHashes(this.root.timeline.states.hashCode(), this.index))
  }

  /** A list of states would lose the position, so the shape differs from other collections'. */
  override toJSON(): never {
    const { past, present, future } = this
    return { past: past.toArray(), present, future: future.toArray() } as never
  }

  protected override print(showValue: Show): string {
    const present = showElements(this, [this.present], 1, showValue)
    const { index, size } = this
    return `UndoHistory{present: ${present}, past: ${index}, future: ${size - index - 1}}`
  }
}
