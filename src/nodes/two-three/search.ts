import { compareKeys } from '../compare-keys.js'
import type { SortedRules } from '../engine.js'
import { childAt, itemAt, keyAt, type TwoThreeNode } from './node.js'

/** Asks less than `compareKeys`, which spares strings a second comparison. */
export function isBelow(stored: unknown, key: unknown, rules: SortedRules): boolean {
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

function getAny(root: TwoThreeNode, key: unknown, fallback: unknown, rules: SortedRules): unknown {
  let node = root
  while (node.height > 0) node = childAt(node, childIndex(node, key, rules))
  const index = leafIndex(node, key, rules)
  return index < 0 ? fallback : itemAt(node, index)
}

export function get(
  root: TwoThreeNode,
  key: unknown,
  fallback: unknown,
  rules: SortedRules,
): unknown {
  let node = root
  // Numbers go down a loop of their own, for the gain in the `get` rows of the benchmark. It leaves
  // absent keys and nodes with other keys to the general search.
  if (rules.natural && typeof key === 'number' && key === key) {
    for (;;) {
      const { key0, key1 } = node
      if (typeof key0 !== 'number' || typeof key1 !== 'number' || key1 !== key1) break
      if (node.height === 0) {
        if (key === key0) return node.item0
        if (key === key1) return node.item1
        if (node.count === 3 && key === node.key2) return node.item2
        break
      }
      if (key <= key0) node = childAt(node, 0)
      else node = key <= key1 || node.count === 2 ? childAt(node, 1) : childAt(node, 2)
    }
  }
  return getAny(node, key, fallback, rules)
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
