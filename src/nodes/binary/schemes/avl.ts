import { link, rankOf, sharedNode } from '../node.js'
import type { BalancedScheme, BinaryNode, Scheme } from '../node.js'
import { joinByRotation } from './rotations.js'

const join: Scheme['join'] = /* @__PURE__ */ joinByRotation({
  outweighs: (a, b) => rankOf(a) > rankOf(b) + 1,
  rotatesOnce: (inner, outer) => rankOf(inner) <= rankOf(outer),
  node: (left, middle, right, owner) =>
    link(left, middle, right, Math.max(rankOf(left), rankOf(right)) + 1, owner),
})

/** Joins only where a rotation is due, which the `insert` rows of the benchmark show to pay. */
function regrow(parent: BinaryNode, child: BinaryNode, isLeft: boolean): BinaryNode {
  const left = isLeft ? child : parent.left
  const right = isLeft ? parent.right : child
  const isTaller = child.rank === parent.rank
  if (isTaller && Math.abs(rankOf(left) - rankOf(right)) > 1) return join(left, parent, right, null)
  const rank = isTaller ? parent.rank + 1 : parent.rank
  return sharedNode(parent.key, left, right, parent.value, parent.size + 1, rank)
}

/**
 * Adelson-Velsky and Landis: the heights of siblings differ by one at most. A node's rank is the
 * number of nodes on its longest path down.
 */
export const avl: BalancedScheme = { join, regrow, leafRank: () => 1 }
