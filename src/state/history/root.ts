// The contents of a history, and each write as a function of them.

import { checkCount, checkOptions, refuse } from '../../core/checks.js'
import { KeyNotFoundError } from '../../core/errors.js'
import { defaultEquals } from '../../core/hash.js'
import { show } from '../../core/print.js'
import { Vector } from '../../collections/sequence/index.js'
import { abandonAfter, allLines, dropStates, follow, takeStates, type Line } from './line.js'
import { displace, settleAround, settleBetween, type Carry } from './seams.js'
import type { UndoHistoryOptions } from './types.js'

export type HistoryRules = Required<UndoHistoryOptions>

export interface HistoryRoot<State> {
  readonly timeline: Line<State>
  /** The position of the present in the timeline. */
  readonly index: number
  /** The group of the last push, while another push can still join its step. */
  readonly group: unknown
  /** Above the id of every line. */
  readonly nextId: number
  /** The way across a seam. A rebase brings it, so that other programs do without its code. */
  readonly carry: Carry<State> | undefined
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

export const lastIndex = <State>(root: HistoryRoot<State>): number => root.timeline.states.size - 1

/** States without labels or branches. `id` names their timeline. */
export function plainRoot<State>(states: Vector<State>, index: number, id = 0): HistoryRoot<State> {
  const labels = states.map<string | undefined>(() => undefined)
  const timeline: Line<State> = {
    id,
    start: 0,
    states,
    labels,
    forks: Vector.empty(),
    seams: Vector.empty(),
  }
  return { timeline, index, group: undefined, nextId: id + 1, carry: undefined }
}

/** A root under other rules. Of too many steps, the oldest past goes, then the furthest future. */
export function withRules<State>(
  root: HistoryRoot<State>,
  { limit, keepBranches }: HistoryRules,
  oldLimit = limit,
): HistoryRoot<State> {
  const future = Math.min(lastIndex(root) - root.index, limit)
  const past = Math.min(root.index, limit - future)
  let timeline = dropStates(takeStates(root.timeline, root.index + 1 + future), root.index - past)
  // A lower limit could end in the middle of a branch.
  if (!keepBranches || limit < oldLimit) timeline = { ...timeline, forks: Vector.empty() }
  return { ...root, timeline, index: past }
}

export function pushed<State>(
  root: HistoryRoot<State>,
  state: State,
  label: string | undefined,
  group: unknown,
  { limit, keepBranches }: HistoryRules,
): HistoryRoot<State> {
  if (root.group !== undefined && defaultEquals(root.group, group)) {
    return rewritten(root, state, label)
  }
  let { timeline, nextId } = root
  if (root.index < lastIndex(root)) {
    const count = root.index + 1
    timeline = keepBranches ? abandonAfter(timeline, count, nextId) : takeStates(timeline, count)
    if (keepBranches) nextId++
  }
  const { id, start, states, labels, forks, seams } = timeline
  timeline = { id, start, states: states.push(state), labels: labels.push(label), forks, seams }
  if (states.size > limit) timeline = dropStates(timeline, 1)
  const index = timeline.states.size - 1
  return { timeline, index, group: group ?? undefined, nextId, carry: root.carry }
}

/** Swaps the present for a state of our own, which the step that led to it then includes. */
export function rewritten<State>(
  root: HistoryRoot<State>,
  state: State,
  label?: string,
): HistoryRoot<State> {
  const { index, carry } = root
  // Across a seam, the new state would count as an outside change.
  const line = carry ? settleAround(root.timeline, index, carry) : root.timeline
  const labels = label === undefined ? line.labels : line.labels.set(index, label)
  return { ...root, timeline: { ...line, states: line.states.set(index, state), labels } }
}

/** Swaps the present for a state from outside, whose changes every other state then shows. */
export function rebased<State>(
  root: HistoryRoot<State>,
  state: State,
  carry: Carry<State>,
): HistoryRoot<State> {
  return { ...root, timeline: displace(root.timeline, root.index, state), carry }
}

export function movedTo<State>(root: HistoryRoot<State>, index: number): HistoryRoot<State> {
  const { nextId, carry } = root
  const timeline = carry ? settleBetween(root.timeline, root.index, index, carry) : root.timeline
  return { timeline, index, group: undefined, nextId, carry }
}

/** Goes to the last state of a branch. The root must have no seam. */
export function checkedOut<State>(root: HistoryRoot<State>, id: number): HistoryRoot<State> {
  const target = allLines(root.timeline).find(({ line }) => line.id === id)
  if (!target) throw new KeyNotFoundError(id, `The history has no branch ${show(id)}`)
  const timeline = follow(target)
  return { ...root, timeline, index: timeline.states.size - 1, group: undefined }
}
