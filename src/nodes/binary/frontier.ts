import type { BinaryNode, Tree } from './node.js'

/**
 * The part of a tree that is still to be read, in key order: all of `subtree`, then for each node
 * above it the entry and the right subtree. A subtree stays closed until it must be opened, so it
 * can be passed over whole wherever rotations have moved it.
 */
export class Frontier {
  /** The node whose entry follows `subtree`. */
  next: BinaryNode | undefined = undefined
  private readonly later: (BinaryNode | undefined)[] = []

  constructor(public subtree: Tree) {}

  /** Goes into `subtree`, which must not be empty. */
  open(): void {
    this.later.push(this.next)
    this.next = this.subtree!
    this.subtree = this.next.left
  }

  /** Moves past `subtree` and `next`, and gives the latter. */
  advance(): BinaryNode {
    const node = this.next!
    this.subtree = node.right
    this.next = this.later.pop()
    return node
  }
}
