// The parts of a sorted tree, by index. Each shares its nodes with the whole.

import { sliceBound } from '../../core/checks.js'
import { UNION } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { keyAt, spanOf } from './positions.js'
import type { SortedState } from './rules.js'
import type { Bounds } from './types.js'

/** The root of the entries from `start` up to `end`, which count as in an array's `slice`. */
export function sliceOf({ root, rules, size }: SortedState, start: number, end: number): unknown {
  const first = sliceBound('start', start, size)
  const count = Math.max(sliceBound('end', end, size) - first, 0)
  if (count === size) return root
  return count === 0 ? rules.engine.empty : rules.engine.slice(root, first, first + count, rules)
}

/** The root of the entries outside the bounds. */
export function withoutRange(state: SortedState, bounds: Bounds<unknown>): unknown {
  const [start, end] = spanOf(state, bounds)
  if (start === end) return state.root
  const { rules, size } = state
  return rules.engine.merge(sliceOf(state, 0, start), sliceOf(state, end, size), UNION, rules)
}

interface Writable extends SortedState {
  write(key: unknown, value: unknown): this
}

export function deleteAt<Face extends Writable>(face: Face, index: number): Face {
  return face.size === 0 ? face : face.write(keyAt(face, index), NONE)
}
