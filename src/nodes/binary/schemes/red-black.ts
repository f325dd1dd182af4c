// Guibas and Sedgewick: no red node has a red child, every path down has as many black nodes, and
// the root is black. A node's rank is twice that number of black nodes, plus one if it is red.

import type { Owner } from '../../../core/ownership.js'
import {
  editable,
  link,
  rankOf,
  sharedNode,
  sizeOf,
  type BalancedScheme,
  type BinaryNode,
  type Tree,
} from '../node.js'

export function isRed(tree: Tree): boolean {
  return (rankOf(tree) & 1) === 1
}

export function blackHeight(tree: Tree): number {
  return rankOf(tree) >> 1
}

function blacken<T extends Tree>(tree: T, owner: Owner): T {
  if (!isRed(tree)) return tree
  const black = editable(tree!, owner)
  black.rank++
  return black as T
}

function red(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode {
  return link(left, middle, right, 2 * blackHeight(left) + 1, owner)
}

function black(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode {
  return link(left, middle, right, 2 * blackHeight(left) + 2, owner)
}

/** Hangs a black `right` from the edge of a taller `left`. The result may be red over red. */
function joinRight(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode {
  if (rankOf(left) === rankOf(right)) return red(left, middle, right, owner)
  const { left: uncle, right: edge, rank } = left!
  const child = joinRight(edge, middle, right, owner)
  if (isRed(left) || !isRed(child) || !isRed(child.right)) {
    return link(uncle, left!, child, rank, owner)
  }
  if (isRed(uncle)) return red(blacken(uncle, owner), left!, blacken(child, owner), owner)
  return black(red(uncle, left!, child.left, owner), child, child.right, owner)
}

/** The mirror image of `joinRight`. */
function joinLeft(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode {
  if (rankOf(left) === rankOf(right)) return red(left, middle, right, owner)
  const { left: edge, right: uncle, rank } = right!
  const child = joinLeft(left, middle, edge, owner)
  if (isRed(right) || !isRed(child) || !isRed(child.left)) {
    return link(child, right!, uncle, rank, owner)
  }
  if (isRed(uncle)) return red(blacken(child, owner), right!, blacken(uncle, owner), owner)
  return black(child.left, child, red(child.right, right!, uncle, owner), owner)
}

function join(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode {
  if (blackHeight(left) < blackHeight(right)) left = blacken(left, owner)
  else if (blackHeight(left) > blackHeight(right)) right = blacken(right, owner)
  const taller = blackHeight(left) - blackHeight(right)
  if (taller === 0) {
    // Where both colours are legal, keeping the old black height ends a write's rebalancing here.
    const isBlack = isRed(left) || isRed(right) || blackHeight(middle) > blackHeight(left)
    return (isBlack ? black : red)(left, middle, right, owner)
  }
  const top = (taller > 0 ? joinRight : joinLeft)(left, middle, right, owner)
  return isRed(top.left) || isRed(top.right) ? blacken(top, owner) : top
}

/** A black `middle` over red `low` and `high`, which take the subtrees `a` to `d` in order. */
function lift(
  a: Tree,
  low: BinaryNode,
  b: Tree,
  middle: BinaryNode,
  c: Tree,
  high: BinaryNode,
  d: Tree,
  rank: number,
): BinaryNode {
  const left = sharedNode(low.key, a, b, low.value, sizeOf(a) + sizeOf(b) + 1, rank - 1)
  const right = sharedNode(high.key, c, d, high.value, sizeOf(c) + sizeOf(d) + 1, rank - 1)
  return sharedNode(middle.key, left, right, middle.value, left.size + right.size + 1, rank)
}

/** Mends a red `child` that has a red child of its own: by colours if its sibling is red too. */
function mendRedOverRed(parent: BinaryNode, child: BinaryNode, isLeft: boolean): BinaryNode {
  const { left, right, rank } = parent
  if (isRed(isLeft ? right : left)) {
    return red(
      blacken(isLeft ? child : left, null),
      parent,
      blacken(isLeft ? right : child, null),
      null,
    )
  }
  const { left: low, right: high } = child
  if (isRed(low)) {
    if (isLeft) return lift(low!.left, low!, low!.right, child, high, parent, right, rank)
    return lift(left, parent, low!.left, low!, low!.right, child, high, rank)
  }
  if (isLeft) return lift(low, child, high!.left, high!, high!.right, parent, right, rank)
  return lift(left, parent, low, child, high!.left, high!, high!.right, rank)
}

/** The textbook insert. It makes fewer nodes than `join`, as the benchmark's `insert` rows show. */
function regrow(parent: BinaryNode, child: BinaryNode, isLeft: boolean): BinaryNode {
  if (isRed(child) && (isRed(child.left) || isRed(child.right))) {
    return mendRedOverRed(parent, child, isLeft)
  }
  const { key, left, right, value, size, rank } = parent
  return sharedNode(key, isLeft ? child : left, isLeft ? right : child, value, size + 1, rank)
}

export const redBlack: BalancedScheme = { join, regrow, leafRank: () => 1, asRoot: blacken }
