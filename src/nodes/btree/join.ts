import { asRoot, withChild } from './balance.js'
import { pool } from './edit.js'
import { childAt, countOf, Slot, type BNode, type BTreeRules } from './node.js'

/** Pools the lower tree's top with the node of its height on the facing edge of the taller. */
function graft(left: BNode, right: BNode, rules: BTreeRules): BNode {
  const size = left[Slot.Size] + right[Slot.Size]
  if (left[Slot.Height] > right[Slot.Height]) {
    const last = countOf(left) - 1
    return withChild(left, last, graft(childAt(left, last), right, rules), size, rules, null)
  }
  if (left[Slot.Height] < right[Slot.Height]) {
    return withChild(right, 0, graft(left, childAt(right, 0), rules), size, rules, null)
  }
  return pool(left, right, rules, null)
}

/** Joins two trees, in O(1) for each level between their heights. A top may have any few items. */
export function concat(left: BNode, right: BNode, rules: BTreeRules): BNode {
  if (right[Slot.Size] === 0) return left
  return asRoot(left[Slot.Size] === 0 ? right : graft(left, right, rules), rules, null)
}
