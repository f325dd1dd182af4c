import type { Vector } from '../../collections/sequence/index.js'

/**
 * States in a row: the timeline of a history, or an abandoned future. A state's depth is the number
 * of steps from the history's first state ever, so dropping old states renumbers nothing.
 *
 * Branches hang from the line that holds the state they left. Dropping a state therefore drops its
 * branches, and theirs, without a search.
 */
export interface Line {
  readonly id: number
  /** The depth of the first state. */
  readonly start: number
  readonly states: Vector<unknown>
  /** For each state, the label of the step that led to it. */
  readonly labels: Vector<string | undefined>
  /** The branches that leave one of these states, never the last, by ascending `start`. */
  readonly forks: Vector<Line>
}

/** How many forks leave one of the first `count` states. */
function forksWithin({ forks, start }: Line, count: number): number {
  let low = 0
  let high = forks.size
  while (low < high) {
    const middle = (low + high) >> 1
    if (forks.get(middle)!.start <= start + count) low = middle + 1
    else high = middle
  }
  return low
}

/** The first `count` states, with their branches. */
export function takeStates(line: Line, count: number): Line {
  return {
    id: line.id,
    start: line.start,
    states: line.states.slice(0, count),
    labels: line.labels.slice(0, count),
    forks: line.forks.slice(0, forksWithin(line, count)),
  }
}

/** All but the first `count` states, with their branches. */
export function dropStates(line: Line, count: number): Line {
  const { states, labels, forks } = line
  return {
    id: line.id,
    start: line.start + count,
    // A history at its limit drops one state at every push, and `shift` is the fast way. It
    // leaves the element in a shared buffer, so the state is blanked first, to let it be collected.
    states: count === 1 ? states.set(0, undefined).shift() : states.slice(count),
    labels: count === 1 ? labels.shift() : labels.slice(count),
    forks: forks.size === 0 ? forks : forks.slice(forksWithin(line, count)),
  }
}

/** The first `count` states under a new id, with the rest as a branch under the old one. */
export function abandonAfter(line: Line, count: number, id: number): Line {
  const kept = takeStates(line, count)
  return { ...kept, id, forks: kept.forks.push(dropStates(line, count)) }
}

/** A branch, with the way to it from the timeline. */
export interface Found {
  readonly line: Line
  /** The line that it leaves, and its position in that line's forks. */
  readonly parent?: Found
  readonly position: number
}

/** The timeline, then every branch, each after the line that it leaves. O(branches). */
export function allLines(timeline: Line): Found[] {
  const lines: Found[] = [{ line: timeline, position: 0 }]
  for (const parent of lines) {
    parent.line.forks.forEach((line, position) => lines.push({ line, parent, position }))
  }
  return lines
}

/** The timeline that runs to the end of a branch. Each line that it turns from becomes a branch. */
export function follow(target: Found): Line {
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
