import { link, sizeOf, type Scheme } from '../node.js'
import { joinByRotation } from './rotations.js'

// The only whole numbers that work: Hirai and Yamamoto, "Balancing Weight-Balanced Trees".
const DELTA = 3
const GAMMA = 2

const exceeds = (size: number, other: number): boolean => size + 1 > DELTA * (other + 1)

/** No subtree weighs over Δ times its sibling, where a weight is a size plus one. Ranks are 0. */
export const weightBalanced: Scheme = {
  join: /* @__PURE__ */ joinByRotation({
    outweighs: (a, b) => exceeds(sizeOf(a), sizeOf(b)),
    rotatesOnce: (inner, outer) => sizeOf(inner) + 1 < GAMMA * (sizeOf(outer) + 1),
    node: (left, middle, right, owner) => link(left, middle, right, 0, owner),
  }),
  leafRank: () => 0,
  allowsSizes: (a, b) => !exceeds(a, b) && !exceeds(b, a),
}
