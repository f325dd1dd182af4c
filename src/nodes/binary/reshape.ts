// Each operation here owns the nodes that it makes, so its later joins edit them in place.

import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { createNode, type BinaryNode, editable, rooted, sizeOf } from './node.js'
import type { BinaryRules, Scheme, Tree } from './node.js'
import { concat } from './write.js'

/** Like `join`, but gives `middle` itself if these are its children already. */
export function rejoin(
  left: Tree,
  middle: BinaryNode,
  right: Tree,
  scheme: Scheme,
  owner: Owner,
): BinaryNode {
  return left === middle.left && right === middle.right
    ? middle
    : scheme.join(left, middle, right, owner)
}

export function build(keys: unknown[], values: unknown[], rules: BinaryRules): Tree {
  const { scheme } = rules.engine
  const owner = {}
  // To `leafRank`, each entry comes under the two that were made before it.
  const latest: BinaryNode[] = []
  const buildSpan = (start: number, end: number): Tree => {
    if (start === end) return null
    const i = (start + end) >>> 1
    const rank = scheme.leafRank(keys[i], latest, latest.length)
    const middle = createNode(keys[i], null, null, values[i], 1, rank, owner)
    latest[1] = latest[0] ?? middle
    latest[0] = middle
    return scheme.join(buildSpan(start, i), middle, buildSpan(i + 1, end), owner)
  }
  return rooted(buildSpan(0, keys.length), scheme, owner)
}

/** Joins each node's left subtree and entry, in the order given, then `last`. */
export function joinBefore(nodes: BinaryNode[], last: Tree, scheme: Scheme, owner: Owner): Tree {
  return nodes.reduceRight((right, node) => rejoin(node.left, node, right, scheme, owner), last)
}

function takeFirst(tree: Tree, count: number, scheme: Scheme, owner: Owner): Tree {
  const kept: BinaryNode[] = []
  while (tree !== null && count < tree.size) {
    const before = sizeOf(tree.left)
    if (count <= before) tree = tree.left
    else {
      kept.push(tree)
      count -= before + 1
      tree = tree.right
    }
  }
  return joinBefore(kept, tree, scheme, owner)
}

function dropFirst(tree: Tree, count: number, scheme: Scheme, owner: Owner): Tree {
  const kept: BinaryNode[] = []
  while (tree !== null && count > 0) {
    const before = sizeOf(tree.left)
    if (count <= before) {
      kept.push(tree)
      tree = tree.left
    } else {
      count -= before + 1
      tree = tree.right
    }
  }
  return kept.reduceRight((left, node) => scheme.join(left, node, node.right, owner), tree)
}

export function slice(root: Tree, start: number, end: number, rules: BinaryRules): Tree {
  const { scheme } = rules.engine
  const owner = {}
  return rooted(dropFirst(takeFirst(root, end, scheme, owner), start, scheme, owner), scheme, owner)
}

/** Says what becomes of a tree's parts. It hears of them in key order. */
export interface Rebuilder {
  /**
   * What replaces a whole subtree, or `undefined` to hear of its parts, if it has any. `limit`
   * holds the first key after the subtree.
   */
  subtree(tree: Tree, limit: BinaryNode | undefined): Tree | undefined
  /** The new value of a node's entry, or `NONE`. */
  entry(node: BinaryNode): unknown
}

/** A node that waits for its right subtree. */
interface Waiting {
  readonly node: BinaryNode
  readonly left: Tree
  readonly value: unknown
  /** How many of its ancestors have it on their left. */
  readonly depth: number
  readonly outer: Waiting | undefined
}

/** Rebuilds a tree from the bottom up, with no recursion. What does not change is shared. */
export function rebuild(tree: Tree, rebuilder: Rebuilder, scheme: Scheme, owner: Owner): Tree {
  const above: BinaryNode[] = []
  let limit: BinaryNode | undefined
  let waiting: Waiting | undefined
  for (;;) {
    let result = rebuilder.subtree(tree, limit)
    while (result === undefined && tree !== null) {
      above.push(tree)
      limit = tree
      tree = tree.left
      result = rebuilder.subtree(tree, limit)
    }
    result ??= null
    for (; waiting?.depth === above.length; waiting = waiting.outer) {
      const { node, left, value } = waiting
      if (value === NONE) result = concat(left, result, scheme, owner)
      else if (Object.is(value, node.value)) result = rejoin(left, node, result, scheme, owner)
      else {
        const changed = editable(node, owner)
        changed.value = value
        result = rejoin(left, changed, result, scheme, owner)
      }
    }
    const node = above.pop()
    if (node === undefined) return rooted(result, scheme, owner)
    const depth = above.length
    waiting = { node, left: result, value: rebuilder.entry(node), depth, outer: waiting }
    limit = depth > 0 ? above[depth - 1] : undefined
    tree = node.right
  }
}

export function transform(
  root: Tree,
  change: (value: unknown, key: unknown) => unknown,
  rules: BinaryRules,
): Tree {
  const rebuilder: Rebuilder = {
    subtree: () => undefined,
    entry: (node) => change(node.value, node.key),
  }
  return rebuild(root, rebuilder, rules.engine.scheme, {})
}
