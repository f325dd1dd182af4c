import { owns, type Owner } from '../../core/ownership.js'
import type { Engine, SortedRules } from '../engine.js'

/** One shape serves every scheme, so that the shared code finds each field in one place. */
export interface BinaryNode {
  // A search reads only the first three fields, which mostly share a cache line.
  key: unknown
  left: Tree
  right: Tree
  value: unknown
  /** The number of entries in the subtree. */
  size: number
  /** What the scheme balances by, such as a height. An empty tree's is 0. */
  rank: number
  /** Only a builder's nodes have room for this, which makes a persistent write a tenth faster. */
  readonly owner?: Owner
}

/** A node that nobody owns. Writes are a seventh faster with a literal than with a class. */
export function sharedNode(
  key: unknown,
  left: Tree,
  right: Tree,
  value: unknown,
  size: number,
  rank: number,
): BinaryNode {
  return { key, left, right, value, size, rank }
}

export function createNode(
  key: unknown,
  left: Tree,
  right: Tree,
  value: unknown,
  size: number,
  rank: number,
  owner: Owner,
): BinaryNode {
  if (owner === null) return sharedNode(key, left, right, value, size, rank)
  return { key, left, right, value, size, rank, owner }
}

export type Tree = BinaryNode | null

/**
 * All that sets one binary tree apart. Everything else is written once, on `join`, after Blelloch,
 * Ferizovic and Sun, "Just Join for Parallel Ordered Sets".
 */
export interface Scheme {
  /** A legal tree of `left`, the entry of `middle`, then `right`. Edits the nodes of `owner`. */
  join(left: Tree, middle: BinaryNode, right: Tree, owner: Owner): BinaryNode
  /** The rank of a new leaf, under the first `depth` nodes of `path`. */
  leafRank(key: unknown, path: readonly BinaryNode[], depth: number): number
  /** Whether siblings may have these sizes. Without it, only a change of rank unsettles a parent. */
  readonly allowsSizes?: (a: number, b: number) => boolean
  /** Makes a legal subtree a legal root. */
  readonly asRoot?: (node: BinaryNode, owner: Owner) => BinaryNode
}

/** A scheme whose height is logarithmic for certain, so that its writes can recurse. */
export interface BalancedScheme extends Scheme {
  /** A faster way than `join` to copy `parent` over a child that a persistent insert has grown. */
  regrow(parent: BinaryNode, child: BinaryNode, isLeft: boolean): BinaryNode
}

export interface BinaryEngine<Root = Tree> extends Engine<Root> {
  readonly scheme: Scheme
  /** The top node of a root. */
  top(root: Root): Tree
}

export type BinaryRules = SortedRules<BinaryEngine>

/** Room for the path in a balanced tree of a million entries. A longer path grows its array. */
export const USUAL_DEPTH = 24

export function sizeOf(tree: Tree): number {
  return tree === null ? 0 : tree.size
}

export function rankOf(tree: Tree): number {
  return tree === null ? 0 : tree.rank
}

/** The entry of `middle` over two children, as they are: `middle` itself if `owner` has it. */
export function link(
  left: Tree,
  middle: BinaryNode,
  right: Tree,
  rank: number,
  owner: Owner,
): BinaryNode {
  const size = sizeOf(left) + sizeOf(right) + 1
  if (!owns(owner, middle.owner)) {
    return createNode(middle.key, left, right, middle.value, size, rank, owner)
  }
  middle.left = left
  middle.right = right
  middle.size = size
  middle.rank = rank
  return middle
}

/** A node that `owner` may edit: this one, or a copy. */
export function editable(node: BinaryNode, owner: Owner): BinaryNode {
  return owns(owner, node.owner)
    ? node
    : createNode(node.key, node.left, node.right, node.value, node.size, node.rank, owner)
}

/** A tree, made fit to be a root. */
export function rooted(tree: Tree, scheme: Scheme, owner: Owner): Tree {
  return tree !== null && scheme.asRoot ? scheme.asRoot(tree, owner) : tree
}
