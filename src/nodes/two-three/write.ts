import type { Decide } from '../../core/keyed.js'
import { owns, type Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import type { SortedRules } from '../engine.js'
import { insertItem, removeItem, replaceChild } from './balance.js'
import { childAt, itemAt, keyAt, withItem, type TwoThreeNode } from './node.js'
import { childIndex, leafIndex } from './search.js'

export function write(
  root: TwoThreeNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: SortedRules,
  owner: Owner,
): TwoThreeNode {
  const node = writeBelow(root, key, value, decide, rules, owner)
  return node.count === 1 && node.height > 0 ? childAt(node, 0) : node
}

function writeBelow(
  node: TwoThreeNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: SortedRules,
  owner: Owner,
): TwoThreeNode {
  if (node.height === 0) return writeLeaf(node, key, value, decide, rules, owner)
  const index = childIndex(node, key, rules)
  const child = childAt(node, index)
  const othersSize = node.size - child.size
  const written = writeBelow(child, key, value, decide, rules, owner)
  if (written === child && !owns(owner, child.owner)) return node
  return replaceChild(node, index, written, othersSize + written.size, owner)
}

export function writeLeaf(
  leaf: TwoThreeNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: SortedRules,
  owner: Owner,
): TwoThreeNode {
  const index = leafIndex(leaf, key, rules)
  const stored = index < 0 ? NONE : itemAt(leaf, index)
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return leaf
  if (value === NONE) return removeItem(leaf, index, leaf.size - 1, owner)
  const { copy, keysOnly } = rules
  if (index >= 0 && !keysOnly) key = keyAt(leaf, index)
  else if (copy) key = copy(key)
  if (keysOnly) value = key
  if (index < 0) return insertItem(leaf, ~index, key, value, leaf.size + 1, owner)
  return withItem(leaf, index, key, value, leaf.size, owner)
}
