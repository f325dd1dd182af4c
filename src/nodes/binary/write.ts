import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { compareKeys } from '../compare-keys.js'
import {
  createNode,
  type BinaryNode,
  editable,
  rankOf,
  rooted,
  sizeOf,
  USUAL_DEPTH,
} from './node.js'
import type { BinaryRules, Scheme, Tree } from './node.js'

export function write(
  root: Tree,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: BinaryRules,
  owner: Owner,
): Tree {
  const path = new Array<BinaryNode>(USUAL_DEPTH)
  let depth = 0
  let isLeft = false
  let node = root
  while (node !== null) {
    const order = compareKeys(node.key, key, rules)
    if (order === 0) break
    path[depth] = node
    depth++
    isLeft = order > 0
    node = isLeft ? node.left : node.right
  }

  const stored = node === null ? NONE : node.value
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return root

  const { scheme } = rules.engine
  const oldRank = rankOf(node)
  const growth = node === null ? 1 : value === NONE ? -1 : 0
  let written: Tree
  if (growth < 0) written = concat(node!.left, node!.right, scheme, owner)
  else {
    const { copy, keysOnly } = rules
    if (copy && (node === null || keysOnly)) key = copy(key)
    if (keysOnly) value = key
    if (node === null) {
      written = createNode(key, null, null, value, 1, scheme.leafRank(key, path, depth), owner)
    } else {
      written = editable(node, owner)
      written.value = value
      if (keysOnly) written.key = key
    }
  }
  return rooted(climb(path, depth, isLeft, written, oldRank, growth, scheme, owner), scheme, owner)
}

/**
 * Hangs `child` under the first `depth` nodes of `path`, in the place of a subtree that had
 * `oldRank` and `growth` entries fewer. Where a parent is sure to stay in balance it is only
 * copied, which spares a `join` and the cache miss of reading the sibling.
 */
function climb(
  path: readonly BinaryNode[],
  depth: number,
  isLeft: boolean,
  child: Tree,
  oldRank: number,
  growth: number,
  scheme: Scheme,
  owner: Owner,
): Tree {
  const allowsSizes = growth === 0 ? undefined : scheme.allowsSizes
  while (depth > 0) {
    depth--
    const parent = path[depth]
    const left = isLeft ? child : parent.left
    const right = isLeft ? parent.right : child
    const size = parent.size + growth
    const isSettled =
      rankOf(child) === oldRank &&
      (allowsSizes === undefined || allowsSizes(sizeOf(child), size - 1 - sizeOf(child)))
    oldRank = parent.rank
    if (!isSettled) child = scheme.join(left, parent, right, owner)
    else if (owner === null || owner !== parent.owner) {
      child = createNode(parent.key, left, right, parent.value, size, oldRank, owner)
    } else {
      if (isLeft) parent.left = child
      else parent.right = child
      parent.size = size
      child = parent
    }
    isLeft = depth > 0 && path[depth - 1].left === parent
  }
  return child
}

/** Joins two trees with no entry between them: the first of `right` moves up to be that entry. */
export function concat(left: Tree, right: Tree, scheme: Scheme, owner: Owner): Tree {
  if (left === null || right === null) return left ?? right
  const path: BinaryNode[] = []
  let first = right
  for (; first.left !== null; first = first.left) path.push(first)
  const rest = climb(path, path.length, true, first.right, first.rank, -1, scheme, owner)
  return scheme.join(left, first, rest, owner)
}
