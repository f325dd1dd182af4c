import { compareKeys } from '../compare-keys.js'
import type { SortedRules } from '../engine.js'
import { childAt, itemAt, keyAt, lastKey, type TwoThreeNode } from './node.js'

/** Asks less than `compareKeys`, which spares strings a second comparison. */
function isBelow(stored: unknown, key: unknown, rules: SortedRules): boolean {
  if (rules.natural) {
    if (typeof key === 'number') {
      if (typeof stored === 'number' && key === key) return stored < key
    } else if (typeof key === 'string' && typeof stored === 'string') return stored < key
  }
  return rules.compare(stored, key) < 0
}

/** The child of an inner node where a key belongs. The last takes every key past the others. */
export function childIndex(node: TwoThreeNode, key: unknown, rules: SortedRules): number {
  if (!isBelow(node.key0, key, rules)) return 0
  return node.count === 3 && isBelow(node.key1, key, rules) ? 2 : 1
}

/** The index of a key in a leaf, or `~index` of the place for it. */
export function leafIndex(leaf: TwoThreeNode, key: unknown, rules: SortedRules): number {
  for (let i = 0; i < leaf.count; i++) {
    const order = compareKeys(keyAt(leaf, i), key, rules)
    if (order >= 0) return order === 0 ? i : ~i
  }
  return ~leaf.count
}

export function get(
  node: TwoThreeNode,
  key: unknown,
  fallback: unknown,
  rules: SortedRules,
): unknown {
  // Among numbers alone, and below the last, no node need be asked its count. The `get` row of
  // integers in the benchmark shows the gain.
  const last = lastKey(node)
  if (rules.natural && typeof key === 'number' && typeof last === 'number' && key <= last) {
    while (node.height > 0) {
      const { key0, key1 } = node
      if (typeof key0 !== 'number' || typeof key1 !== 'number') break
      node = (key <= key0 ? node.item0 : key <= key1 ? node.item1 : node.item2) as TwoThreeNode
    }
  }
  while (node.height > 0) node = childAt(node, childIndex(node, key, rules))
  const index = leafIndex(node, key, rules)
  return index < 0 ? fallback : itemAt(node, index)
}

export function locate(node: TwoThreeNode, key: unknown, rules: SortedRules): number {
  let before = 0
  while (node.height > 0) {
    const index = childIndex(node, key, rules)
    for (let i = 0; i < index; i++) before += childAt(node, i).size
    node = childAt(node, index)
  }
  const index = leafIndex(node, key, rules)
  return index < 0 ? index - before : index + before
}
