// What keeps a tree in shape, for single writes and for joins alike. A child may come with too many
// items or too few. Its parent may then have them, which its own parent or `asRoot` mends.

import type { Owner } from '../../core/ownership.js'
import { part, pool, splice, withPayload } from './edit.js'
import { allocate, childAt, countOf, isLeaf, keyAt, lastKey, setItem } from './node.js'
import { Slot, type BNode, type BTreeRules } from './node.js'

/** Puts `child` in place of the children from `start` up to `end`, in halves if it is too full. */
function withChildren(
  parent: BNode,
  start: number,
  end: number,
  child: BNode,
  size: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const count = countOf(child)
  if (count <= rules.engine.width) {
    const result = splice(parent, start, end, 1, size, rules, owner)
    setItem(result, start, lastKey(child), child)
    return result
  }
  const left = part(child, 0, count >> 1, rules, owner)
  const right = part(child, count >> 1, count, rules, owner)
  const result = splice(parent, start, end, 2, size, rules, owner)
  setItem(result, start, lastKey(left), left)
  setItem(result, start + 1, lastKey(right), right)
  return result
}

/** Splits a child that is too full, and pools one that is too empty with a sibling. */
function rebalance(
  parent: BNode,
  index: number,
  child: BNode,
  size: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  if (countOf(child) > rules.engine.width) {
    return withChildren(parent, index, index + 1, child, size, rules, owner)
  }
  const start = Math.max(index - 1, 0)
  const pooled =
    index > 0
      ? pool(childAt(parent, start), child, rules, owner)
      : pool(child, childAt(parent, 1), rules, owner)
  return withChildren(parent, start, start + 2, pooled, size, rules, owner)
}

/** Puts `child` at `index`. `size` is the parent's new size. */
export function withChild(
  parent: BNode,
  index: number,
  child: BNode,
  size: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const { width, fewest } = rules.engine
  const count = countOf(child)
  if (count > width || count < fewest) return rebalance(parent, index, child, size, rules, owner)
  const result = withPayload(parent, index, child, owner)
  result[Slot.Size] = size
  const key = keyAt(child, count - 1)
  // `Object.is` is a call, and `!==` differs from it in what matters only for 0 and -0.
  if (key !== keyAt(parent, index) || key === 0) {
    if (owner === null) result[Slot.Keys] = parent[Slot.Keys].slice()
    result[Slot.Keys][index] = key
  }
  return result
}

/** The root of a tree that has `node` at its top. */
export function asRoot(node: BNode, rules: BTreeRules, owner: Owner): BNode {
  const count = countOf(node)
  if (count <= rules.engine.width) return count === 1 && !isLeaf(node) ? childAt(node, 0) : node
  const above = allocate(owner, 0, node[Slot.Height] + 1, 0, false)
  return withChildren(above, 0, 0, node, node[Slot.Size], rules, owner)
}
