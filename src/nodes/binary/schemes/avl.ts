import { link, rankOf, type Scheme } from '../node.js'
import { joinByRotation } from './rotations.js'

/**
 * Adelson-Velsky and Landis: the heights of siblings differ by one at most. A node's rank is the
 * number of nodes on its longest path down.
 */
export const avl: Scheme = {
  join: /* @__PURE__ */ joinByRotation({
    outweighs: (a, b) => rankOf(a) > rankOf(b) + 1,
    rotatesOnce: (inner, outer) => rankOf(inner) <= rankOf(outer),
    node: (left, middle, right, owner) =>
      link(left, middle, right, Math.max(rankOf(left), rankOf(right)) + 1, owner),
  }),
  leafRank: () => 1,
}
