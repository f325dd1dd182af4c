// How an outside change reaches every state at no cost to the rebase. Only the present is swapped,
// and the steps that touch it get a seam. Crossing a seam replays its step on the state that we
// come from, which changes the state beyond, so the seam moves on to the steps that touch that one.

import { Vector } from '../../collections/sequence/index.js'
import { countUpTo, type Line, type Seam } from './line.js'

/** Gives `state` with the changes that lead from `from` to `to`. */
export type Carry<State> = (from: State, to: State, state: State) => State

/** Gives a step a seam, unless it has one, which is older and so is the step's true end. */
function withSeam<State>(line: Line<State>, seam: Seam<State>): Line<State> {
  const at = countUpTo(line.seams, seam.start - 1)
  if (line.seams.get(at)?.start === seam.start) return line
  return { ...line, seams: line.seams.insert(at, seam) }
}

/** Changes the branches that leave the state at `position`. */
function withForksAt<State>(
  line: Line<State>,
  position: number,
  change: (fork: Line<State>) => Line<State>,
): Line<State> {
  const start = line.start + position + 1
  let { forks } = line
  for (let i = countUpTo(forks, start - 1); forks.get(i)?.start === start; i++) {
    forks = forks.update(i, change)
  }
  return forks === line.forks ? line : { ...line, forks }
}

/** Swaps one state, while each step that touches it remembers the old one. O(log n). */
export function displace<State>(line: Line<State>, position: number, state: State): Line<State> {
  const old = line.states.get(position)!
  if (Object.is(old, state)) return line
  const depth = line.start + position
  const leaving = { start: depth + 1, state: old }
  let result = { ...line, states: line.states.set(position, state) }
  if (position > 0) result = withSeam(result, { start: depth, state: old })
  if (position < line.states.size - 1) result = withSeam(result, leaving)
  return withForksAt(result, position, (fork) => withSeam(fork, leaving))
}

/** Replays the step of the seam at `at`, which takes us from the state `near` to `position`. */
function cross<State>(
  line: Line<State>,
  at: number,
  near: State,
  position: number,
  carry: Carry<State>,
): Line<State> {
  const seam = line.seams.get(at)!
  const crossed = displace(line, position, carry(seam.state, line.states.get(position)!, near))
  return { ...crossed, seams: crossed.seams.remove(countUpTo(crossed.seams, seam.start - 1)) }
}

/**
 * Brings the states from position `from`, which must be up to date, to position `to` up to date.
 * It costs a merge for each step from the first seam on.
 */
export function settleBetween<State>(
  line: Line<State>,
  from: number,
  to: number,
  carry: Carry<State>,
): Line<State> {
  const forwards = to > from
  for (let position = from; position !== to;) {
    const passed = countUpTo(line.seams, line.start + position)
    const at = forwards ? passed : passed - 1
    const seam = line.seams.get(at)
    if (!seam) break
    const later = seam.start - line.start
    const [near, far] = forwards ? [later - 1, later] : [later, later - 1]
    if (forwards ? far > to : far < to) break
    line = cross(line, at, line.states.get(near)!, far, carry)
    position = far
  }
  return line
}

/** Brings a branch's first state up to date with `origin`, the state that it leaves. */
function settleFork<State>(fork: Line<State>, origin: State, carry: Carry<State>): Line<State> {
  return fork.seams.first()?.start === fork.start ? cross(fork, 0, origin, 0, carry) : fork
}

/** Closes the seams of the steps that touch the state at `position`. */
export function settleAround<State>(
  line: Line<State>,
  position: number,
  carry: Carry<State>,
): Line<State> {
  const origin = line.states.get(position)!
  const before = settleBetween(line, position, Math.max(position - 1, 0), carry)
  const both = settleBetween(before, position, position + 1, carry)
  return withForksAt(both, position, (fork) => settleFork(fork, origin, carry))
}

/** Closes every seam, in the branches too. Those may nest deeper than the call stack. */
export function settleAll<State>(
  timeline: Line<State>,
  index: number,
  carry: Carry<State>,
): Line<State> {
  const lines = [settleBetween(settleBetween(timeline, index, 0, carry), index, Infinity, carry)]
  // The loop also reaches the lines that it adds.
  for (const { forks, states, start } of lines) {
    for (const fork of forks) {
      const entered = settleFork(fork, states.get(fork.start - 1 - start)!, carry)
      lines.push(settleBetween(entered, 0, Infinity, carry))
    }
  }
  // The forks of each line stand together, after those of the lines before it.
  let end = lines.length
  for (let i = lines.length - 1; i >= 0; i--) {
    const first = end - lines[i].forks.size
    lines[i] = { ...lines[i], forks: Vector.from(lines.slice(first, end)) }
    end = first
  }
  return lines[0]
}
