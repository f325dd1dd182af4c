import { demand } from '../../core/invariant.js'
import { totalOf, type Branch } from './node.js'
import type { SegmentState } from './totals.js'

export function checkSegmentTree({ root, rules: { concat }, size }: SegmentState): void {
  const check = (node: unknown, count: number): void => {
    if (count < 2) return
    const branch = node as Branch
    const half = count >>> 1
    demand(branch?.size === count, `a branch does not hold its ${count} values`)
    check(branch.left, half)
    check(branch.right, count - half)
    // Totals that are objects are made anew by each call, and have no equality to go by.
    const total = concat(totalOf(branch.left, half), totalOf(branch.right, count - half))
    demand(Object(total) === total || Object.is(total, branch.total), 'a total is out of date')
  }
  check(root, size)
}
