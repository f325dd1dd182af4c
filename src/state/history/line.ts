import type { Vector } from '../../collections/sequence/index.js'

/**
 * States in a row: the timeline of a history, or an abandoned future. A state's depth is the number
 * of steps from the history's first state ever, so dropping old states renumbers nothing.
 *
 * Branches hang from the line that holds the state they left. Dropping a state therefore drops its
 * branches, and theirs, without a search.
 */
export interface Line<State = unknown> {
  readonly id: number
  /** The depth of the first state. */
  readonly start: number
  readonly states: Vector<State>
  /** For each state, the label of the step that led to it. */
  readonly labels: Vector<string | undefined>
  /** The branches that leave one of these states, never the last, by ascending `start`. */
  readonly forks: Vector<Line<State>>
  /** By ascending `start`. Only a history that was rebased has any. */
  readonly seams: Vector<Seam<State>>
}

/**
 * Marks a step that no longer meets its neighbour, because an outside change came between them.
 * The step's end that is further from the present is in `states`, and the seam keeps the nearer.
 */
export interface Seam<State> {
  /** The depth of the state that the step leads to. */
  readonly start: number
  readonly state: State
}

/** How many of the forks or seams start at `depth` or before. */
export function countUpTo(items: Vector<{ readonly start: number }>, depth: number): number {
  let low = 0
  let high = items.size
  while (low < high) {
    const middle = (low + high) >> 1
    if (items.get(middle)!.start <= depth) low = middle + 1
    else high = middle
  }
  return low
}

function upTo<Item extends { start: number }>(items: Vector<Item>, depth: number): Vector<Item> {
  return items.size === 0 ? items : items.slice(0, countUpTo(items, depth))
}

function past<Item extends { start: number }>(items: Vector<Item>, depth: number): Vector<Item> {
  return items.size === 0 ? items : items.slice(countUpTo(items, depth))
}

/** The first `count` states, with their branches. */
export function takeStates<State>(line: Line<State>, count: number): Line<State> {
  return {
    id: line.id,
    start: line.start,
    states: line.states.slice(0, count),
    labels: line.labels.slice(0, count),
    forks: upTo(line.forks, line.start + count),
    seams: upTo(line.seams, line.start + count - 1),
  }
}

/** All but the first `count` states, with their branches. */
export function dropStates<State>(line: Line<State>, count: number): Line<State> {
  const { states, labels, forks, seams } = line
  return {
    id: line.id,
    start: line.start + count,
    // A history at its limit drops one state at every push, and `shift` is the fast way. It leaves
    // the element in a shared buffer, so the state is overwritten first, to let it be collected.
    states: count === 1 ? states.set(0, states.get(1)!).shift() : states.slice(count),
    labels: count === 1 ? labels.shift() : labels.slice(count),
    forks: past(forks, line.start + count),
    seams: past(seams, line.start + count),
  }
}

/** The first `count` states under a new id, with the rest as a branch under the old one. */
export function abandonAfter<State>(line: Line<State>, count: number, id: number): Line<State> {
  const kept = takeStates(line, count)
  // Unlike the oldest state of a timeline, a branch's first state still has a step that leads to it.
  const branch = { ...dropStates(line, count), seams: past(line.seams, line.start + count - 1) }
  return { ...kept, id, forks: kept.forks.push(branch) }
}

/** A branch, with the way to it from the timeline. */
export interface Found<State> {
  readonly line: Line<State>
  /** The line that it leaves, and its position in that line's forks. */
  readonly parent?: Found<State>
  readonly position: number
}

/** The timeline, then every branch, each after the line that it leaves. O(branches). */
export function allLines<State>(timeline: Line<State>): Found<State>[] {
  const lines: Found<State>[] = [{ line: timeline, position: 0 }]
  for (const parent of lines) {
    parent.line.forks.forEach((line, position) => lines.push({ line, parent, position }))
  }
  return lines
}

/**
 * The timeline that runs to the end of a branch. Each line that it turns from becomes a branch. No
 * line may have a seam.
 */
export function follow<State>(target: Found<State>): Line<State> {
  let tail = target.line
  for (let { parent, position } = target; parent; { parent, position } = parent) {
    const others = { ...parent.line, forks: parent.line.forks.remove(position) }
    const head = abandonAfter(others, tail.start - others.start, tail.id)
    tail = {
      ...head,
      states: head.states.concat(tail.states),
      labels: head.labels.concat(tail.labels),
      forks: head.forks.concat(tail.forks),
    }
  }
  return tail
}
