import type { Owner } from '../../../core/ownership.js'
import type { BinaryNode, Scheme, Tree } from '../node.js'

/** What tells AVL trees from weight-balanced ones. */
export interface Balance {
  /** Whether `a` is too much to be the sibling of `b`. */
  outweighs(a: Tree, b: Tree): boolean
  /** Whether one rotation is enough to lift a node with these two children. */
  rotatesOnce(inner: Tree, outer: Tree): boolean
  /** Links children that are in balance. */
  node(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode
}

/** A `join` that goes down the edge of the heavier tree, and rotates on its way back up. */
export function joinByRotation({ outweighs, rotatesOnce, node }: Balance): Scheme['join'] {
  function liftRight(left: Tree, middle: BinaryNode, right: BinaryNode, owner: Owner): BinaryNode {
    if (!outweighs(right, left)) return node(left, middle, right, owner)
    const { left: inner, right: outer } = right
    if (rotatesOnce(inner, outer))
      return node(node(left, middle, inner, owner), right, outer, owner)
    const lower = node(left, middle, inner!.left, owner)
    return node(lower, inner!, node(inner!.right, right, outer, owner), owner)
  }

  function liftLeft(left: BinaryNode, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode {
    if (!outweighs(left, right)) return node(left, middle, right, owner)
    const { left: outer, right: inner } = left
    if (rotatesOnce(inner, outer))
      return node(outer, left, node(inner, middle, right, owner), owner)
    const lower = node(outer, left, inner!.left, owner)
    return node(lower, inner!, node(inner!.right, middle, right, owner), owner)
  }

  return function join(left, middle, right, owner): BinaryNode {
    if (outweighs(left, right)) {
      return liftRight(left!.left, left!, join(left!.right, middle, right, owner), owner)
    }
    if (outweighs(right, left)) {
      return liftLeft(join(left, middle, right!.left, owner), right!, right!.right, owner)
    }
    return node(left, middle, right, owner)
  }
}
