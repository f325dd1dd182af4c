import { compareKeys } from '../compare-keys.js'
import type { SortedRules } from '../engine.js'
import { sizeOf, type Tree } from './node.js'

export function get(node: Tree, key: unknown, fallback: unknown, rules: SortedRules): unknown {
  // The first two loops test the key's type once, not at each level, and stop at a key of another
  // type. The `get` rows of the benchmark measure them.
  if (rules.natural) {
    if (typeof key === 'number') {
      while (node !== null) {
        const stored = node.key
        if (typeof stored !== 'number') break
        if (key < stored) node = node.left
        else if (key > stored) node = node.right
        else break
      }
    } else if (typeof key === 'string') {
      while (node !== null) {
        const stored = node.key
        if (typeof stored !== 'string') break
        if (key < stored) node = node.left
        else if (key !== stored) node = node.right
        else return node.value
      }
    }
  }
  while (node !== null) {
    const order = compareKeys(node.key, key, rules)
    if (order === 0) return node.value
    node = order > 0 ? node.left : node.right
  }
  return fallback
}

export function locate(node: Tree, key: unknown, rules: SortedRules): number {
  let before = 0
  while (node !== null) {
    const order = compareKeys(node.key, key, rules)
    if (order === 0) return before + sizeOf(node.left)
    if (order > 0) node = node.left
    else {
      before += node.size - sizeOf(node.right)
      node = node.right
    }
  }
  return ~before
}
