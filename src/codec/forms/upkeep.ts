// What a patch costs in a collection whose writes are not O(log n).

import { treeOf } from '../../collections/sorted/description.js'
import type { SortedState } from '../../collections/sorted/rules.js'
import { SCANS_A_READ, type Budget } from '../budget.js'
import { canBeDeep } from '../fingerprint/trees.js'
import type { Dynamic } from './keyed-options.js'

type Charge = (key: unknown, isRemoval: boolean) => void

/** Starts on one patch or part, and gives what to call before each key is looked up or written. */
export type Upkeep<T> = (collection: T, budget: Budget) => Charge | undefined

/** No balanced tree is deeper, so a path costs nothing extra up to here. */
const ORDINARY_DEPTH = 64

function depthOf(state: SortedState, key: unknown): number {
  const tree = treeOf(state)
  let depth = 0
  for (let node = tree.top; node; depth++) {
    const order = state.rules.compare(key, Reflect.get(node, 'key'))
    if (order === 0) break
    node = tree.childOn(node, order < 0 ? 'left' : 'right')
  }
  return depth
}

/** Each key walks its path. A builder copies a node once, so no more are copied than there were. */
export const longPaths: Upkeep<SortedState> = (state, budget) => {
  if (!canBeDeep(state.rules)) return undefined
  let uncopied = state.size
  return (key) => {
    const length = Math.max(depthOf(state, key) - ORDINARY_DEPTH, 0)
    const copied = Math.min(length, uncopied)
    uncopied -= copied
    budget.spendOnUpkeep(copied + length / SCANS_A_READ)
  }
}

/** A set that shrinks below half of its threshold is copied into an array, which each write scans. */
export const shrinking: Upkeep<Dynamic> = (set, budget) => (_, isRemoval) => {
  const { size, representation, rules } = set
  if (representation === 'array') budget.spendOnUpkeep(size / SCANS_A_READ)
  else if (isRemoval && 2 * (size - 1) < rules.threshold!) budget.spendOnUpkeep(size)
}
