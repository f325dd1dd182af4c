// The persistent writes of the trees whose height is logarithmic, as direct recursions. They skip the
// path that `write` records, and the `Trees` rows of the benchmark show them to be twice as fast.

import { compareKeys } from '../compare-keys.js'
import { keyToStore } from '../key-to-store.js'
import { rankOf, sharedNode, sizeOf } from './node.js'
import type { BalancedScheme, BinaryNode, BinaryRules, Scheme, Tree } from './node.js'

/**
 * Whether a parent of `size` entries is sure to stay in balance when `child` replaces `old`. It is
 * then only copied, which spares a `join` and the cache miss of reading the sibling.
 */
function staysBalanced(child: Tree, old: Tree, size: number, scheme: Scheme): boolean {
  if (scheme.allowsSizes === undefined) return rankOf(child) === rankOf(old)
  return scheme.allowsSizes(sizeOf(child), size - 1 - sizeOf(child))
}

function withLeft(parent: BinaryNode, left: Tree, size: number, scheme: Scheme): BinaryNode {
  if (!staysBalanced(left, parent.left, size, scheme)) {
    return scheme.join(left, parent, parent.right, null)
  }
  return sharedNode(parent.key, left, parent.right, parent.value, size, parent.rank)
}

function withRight(parent: BinaryNode, right: Tree, size: number, scheme: Scheme): BinaryNode {
  if (!staysBalanced(right, parent.right, size, scheme)) {
    return scheme.join(parent.left, parent, right, null)
  }
  return sharedNode(parent.key, parent.left, right, parent.value, size, parent.rank)
}

function leaf(given: unknown, value: unknown, rules: BinaryRules, scheme: Scheme): BinaryNode {
  const key = keyToStore(given, rules)
  return sharedNode(key, null, null, rules.keysOnly ? key : value, 1, scheme.leafRank(key, [], 0))
}

/** Stores a value. A set's stored element stays. */
export function put(
  node: Tree,
  key: unknown,
  value: unknown,
  rules: BinaryRules,
  scheme: BalancedScheme,
): BinaryNode {
  if (node === null) return leaf(key, value, rules, scheme)
  const { left, right, size, rank } = node
  const order = compareKeys(node.key, key, rules)
  if (order === 0) {
    if (rules.keysOnly || Object.is(node.value, value)) return node
    return sharedNode(node.key, left, right, value, size, rank)
  }
  if (order > 0) {
    const written = put(left, key, value, rules, scheme)
    if (written === left) return node
    if (written.size > sizeOf(left)) return scheme.regrow(node, written, true)
    return sharedNode(node.key, written, right, node.value, size, rank)
  }
  const written = put(right, key, value, rules, scheme)
  if (written === right) return node
  if (written.size > sizeOf(right)) return scheme.regrow(node, written, false)
  return sharedNode(node.key, left, written, node.value, size, rank)
}

export function remove(node: Tree, key: unknown, rules: BinaryRules): Tree {
  if (node === null) return null
  const { left, right, size } = node
  const order = compareKeys(node.key, key, rules)
  if (order > 0) {
    const rest = remove(left, key, rules)
    return rest === left ? node : withLeft(node, rest, size - 1, rules.engine.scheme)
  }
  if (order < 0) {
    const rest = remove(right, key, rules)
    return rest === right ? node : withRight(node, rest, size - 1, rules.engine.scheme)
  }
  if (left === null || right === null) return left ?? right

  // The next entry moves up into the place of this one.
  let next = right
  while (next.left !== null) next = next.left
  const { scheme } = rules.engine
  const moved = sharedNode(next.key, left, right, next.value, size, node.rank)
  return withRight(moved, withoutFirst(right, scheme), size - 1, scheme)
}

function withoutFirst(node: BinaryNode, scheme: Scheme): Tree {
  if (node.left === null) return node.right
  return withLeft(node, withoutFirst(node.left, scheme), node.size - 1, scheme)
}
