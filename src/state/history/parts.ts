// All that a history holds, as flat plain data, for saving.

import { refuse } from '../../core/checks.js'
import { Vector } from '../../collections/sequence/index.js'
import { allLines, type Line } from './line.js'
import { checkLabel, createHistoryRules } from './root.js'
import { History, type UndoHistory } from './undo-history.js'
import { settledRoot } from './views.js'

/** The timeline, or a branch. */
export interface LineParts {
  readonly id: number
  /** For a branch, the state that it leaves: positions in `lines`, and in that line's `states`. */
  readonly fork?: readonly [line: number, state: number]
  readonly states: readonly unknown[]
  /** For each state, the label of the step that led to it. */
  readonly labels: readonly (string | undefined)[]
}

export interface HistoryParts {
  /** `Infinity` for none. */
  readonly limit: number
  readonly keepBranches: boolean
  /** The position of the present in the timeline. */
  readonly index: number
  /** The group that the next push can join: any value of the user's, or `undefined`. */
  readonly group: unknown
  /** The id that the next new line gets. */
  readonly nextId: number
  /** The timeline, then the branches, each after the line that it leaves. */
  readonly lines: readonly LineParts[]
}

/** Takes a history apart. A rebased one gives its states as undo and redo would. O(states). */
export function historyParts(given: UndoHistory<unknown>): HistoryParts {
  const history = given as History
  const root = settledRoot(history.root)
  const found = allLines(root.timeline)
  const positions = new Map(found.map((one, position) => [one, position]))
  const lines = found.map(({ line, parent }): LineParts => {
    const parts = { id: line.id, states: line.states.toArray(), labels: line.labels.toArray() }
    if (parent) {
      return { ...parts, fork: [positions.get(parent)!, line.start - 1 - parent.line.start] }
    }
    // The step to the oldest state went with the state before it.
    parts.labels[0] = undefined
    return parts
  })
  return { ...history.rules, index: root.index, group: root.group, nextId: root.nextId, lines }
}

function checkBelow(name: string, value: unknown, end: number): number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < end
    ? (value as number)
    : refuse(name, `a whole number below ${end}`, value, RangeError)
}

function checkFilled<T>(name: string, value: readonly T[]): readonly T[] {
  return Array.isArray(value) && value.length > 0 ? value : refuse(name, 'a non-empty array', value)
}

/** Checks the lines, and gives the depth at which each starts. */
function checkLines(lines: readonly LineParts[], nextId: number, limit: number): number[] {
  const ids = new Set<number>()
  const starts: number[] = []
  for (const [i, line] of checkFilled('lines', lines).entries()) {
    const name = `lines[${i}]`
    const { id, fork, states, labels } = Object(line) as LineParts
    if (ids.has(checkBelow(`${name}.id`, id, nextId))) refuse(`${name}.id`, 'new', id, RangeError)
    ids.add(id)
    if (checkFilled(`${name}.states`, states).length !== checkFilled('labels', labels).length) {
      refuse(`${name}.labels`, 'as many as the states', labels, RangeError)
    }
    labels.forEach(checkLabel)
    if (i === 0) starts.push(0)
    else {
      const parent = checkBelow(`${name}.fork[0]`, fork?.[0], i)
      const state = checkBelow(`${name}.fork[1]`, fork?.[1], lines[parent].states.length - 1)
      starts.push(starts[parent] + state + 1)
    }
    const steps = starts[i] + states.length - 1
    if (steps > limit)
      refuse(`the steps to the end of ${name}`, 'within the limit', steps, RangeError)
  }
  return starts
}

/** Puts a history together. It trusts nothing: a fault is a `RangeError` or `TypeError`. O(states). */
export function historyFromParts(parts: HistoryParts): UndoHistory<unknown> {
  const { lines, nextId, index, group } = Object(parts) as HistoryParts
  const rules = createHistoryRules(parts)
  const starts = checkLines(lines, checkBelow('nextId', nextId, 2 ** 52), rules.limit)
  const last = lines[0].states.length - 1
  checkBelow('index', index, last + 1)
  if (group !== undefined && (group === null || index < last)) {
    refuse('group', 'undefined, or an open group at the last state', group)
  }
  // From the last line back, so that each one's branches are ready before it.
  const forks = lines.map((): Line[] => [])
  const assemble = (i: number): Line => ({
    id: lines[i].id,
    start: starts[i],
    states: Vector.from(lines[i].states),
    labels: Vector.from(lines[i].labels),
    forks: Vector.from(forks[i].reverse().sort((a, b) => a.start - b.start)),
    seams: Vector.empty(),
  })
  for (let i = lines.length - 1; i > 0; i--) forks[lines[i].fork![0]].push(assemble(i))
  return new History({ timeline: assemble(0), index, group, nextId, carry: undefined }, rules)
}
