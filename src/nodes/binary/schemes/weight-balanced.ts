import { link, sharedNode, sizeOf } from '../node.js'
import type { BalancedScheme, BinaryNode, Scheme } from '../node.js'
import { joinByRotation } from './rotations.js'

// The only whole numbers that work: Hirai and Yamamoto, "Balancing Weight-Balanced Trees".
const DELTA = 3
const GAMMA = 2

const exceeds = (size: number, other: number): boolean => size + 1 > DELTA * (other + 1)

const join: Scheme['join'] = /* @__PURE__ */ joinByRotation({
  outweighs: (a, b) => exceeds(sizeOf(a), sizeOf(b)),
  rotatesOnce: (inner, outer) => sizeOf(inner) + 1 < GAMMA * (sizeOf(outer) + 1),
  node: (left, middle, right, owner) => link(left, middle, right, 0, owner),
})

/** Only the child that grew can have become too heavy, so its sibling is never read. */
function regrow(parent: BinaryNode, child: BinaryNode, isLeft: boolean): BinaryNode {
  const left = isLeft ? child : parent.left
  const right = isLeft ? parent.right : child
  if (exceeds(child.size, parent.size - child.size)) return join(left, parent, right, null)
  return sharedNode(parent.key, left, right, parent.value, parent.size + 1, 0)
}

/** No subtree weighs over Δ times its sibling, where a weight is a size plus one. Ranks are 0. */
export const weightBalanced: BalancedScheme = {
  join,
  regrow,
  leafRank: () => 0,
  allowsSizes: (a, b) => !exceeds(a, b) && !exceeds(b, a),
}
