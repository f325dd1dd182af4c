// The persistent `put` as a direct recursion, with a branch for each child. The `Trees` rows of the
// benchmark show the gain over `write`, which goes through indices and serves builders too.

import { keepStored } from '../../core/keyed.js'
import type { SortedRules } from '../engine.js'
import { replaceChild } from './balance.js'
import { childAt, createNode, type TwoThreeNode } from './node.js'
import { isBelow } from './search.js'
import { writeLeaf } from './write.js'

export function put(
  node: TwoThreeNode,
  key: unknown,
  value: unknown,
  rules: SortedRules,
): TwoThreeNode {
  const { height, count, key0, key1, key2 } = node
  if (height === 0) {
    return writeLeaf(node, key, value, rules.keysOnly ? keepStored : undefined, rules, null)
  }
  // This is `childIndex`, written out: calling it makes the `insert` row a seventh slower.
  let index = 0
  if (isBelow(key0, key, rules)) index = count === 3 && isBelow(key1, key, rules) ? 2 : 1
  const child = childAt(node, index)
  const written = put(child, key, value, rules)
  if (written === child) return node
  const size = node.size + written.size - child.size
  // Only the last child can get a new greatest key.
  if (written.height === height || (index === count - 1 && size !== node.size)) {
    return replaceChild(node, index, written, size, null)
  }
  const item0 = index === 0 ? written : node.item0
  const item1 = index === 1 ? written : node.item1
  const item2 = index === 2 ? written : node.item2
  return createNode(height, count, key0, key1, item0, item1, item2, key2, size, null)
}
