import { link, type Scheme } from '../node.js'

/** Every shape is legal, so nothing ever rotates. Ranks are 0. */
export const unbalanced: Scheme = {
  join: (left, middle, right, owner) => link(left, middle, right, 0, owner),
  leafRank: () => 0,
}
