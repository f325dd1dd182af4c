// Numbers and strings each have a search of their own, so that each `<` sees one type and compiles
// to a plain comparison. The `get` rows of the benchmark show the gain.

import type { Comparator } from '../../core/order.js'
import { childAt, isLeaf, payloadAt, sizeOfItems, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

/**
 * Starts where the key would lie if the node's keys were evenly spread, and walks from there. Ids
 * and times mostly are, and then one or two steps do. At worst it is a scan of the node.
 */
function amongNumbers(keys: unknown[], end: number, key: number, rules: BTreeRules): number {
  if (end === 0) return 0
  const first = keys[0]
  const last = keys[end - 1]
  if (typeof first !== 'number' || typeof last !== 'number' || last !== last) {
    return amongAny(keys, end, key, rules.compare)
  }
  if (key <= first) return 0
  if (key > last) return end
  // Only numbers and bigints lie between two numbers, and `<` orders both.
  const numbers = keys as number[]
  let index = (((key - first) / (last - first)) * (end - 1)) | 0
  while (numbers[index] >= key) index--
  do index++
  while (numbers[index] < key)
  return index
}

function amongStrings(keys: unknown[], end: number, key: string, rules: BTreeRules): number {
  let low = 0
  let high = end
  while (low < high) {
    const middle = (low + high) >> 1
    const stored = keys[middle]
    if (typeof stored !== 'string') return amongAny(keys, end, key, rules.compare)
    if (stored < key) low = middle + 1
    else high = middle
  }
  return low
}

function amongAny(
  keys: unknown[],
  end: number,
  key: unknown,
  compare: Comparator<unknown>,
): number {
  let low = 0
  let high = end
  while (low < high) {
    const middle = (low + high) >> 1
    if (compare(keys[middle], key) < 0) low = middle + 1
    else high = middle
  }
  return low
}

/** How many of the first `end` keys are below `key`. */
function countBelow(keys: unknown[], end: number, key: unknown, rules: BTreeRules): number {
  if (rules.natural) {
    if (typeof key === 'number' && key === key) return amongNumbers(keys, end, key, rules)
    if (typeof key === 'string') return amongStrings(keys, end, key, rules)
  }
  return amongAny(keys, end, key, rules.compare)
}

/** The child of an inner node where a key belongs. The last takes every key past the others. */
export function childIndex(node: BNode, key: unknown, rules: BTreeRules): number {
  return countBelow(node[Slot.Keys], node.length - Slot.Payloads - 1, key, rules)
}

/** The index of a key in a leaf, or `~index` of the place for it. */
export function leafIndex(leaf: BNode, key: unknown, rules: BTreeRules): number {
  const keys = leaf[Slot.Keys]
  const count = leaf[Slot.Size]
  const index = countBelow(keys, count, key, rules)
  if (index === count) return ~index
  const stored = keys[index]
  if (rules.natural) {
    if (typeof key === 'number' && typeof stored === 'number' && key === key) {
      return stored === key ? index : ~index
    }
    if (typeof key === 'string') return stored === key ? index : ~index
  }
  // A key is itself even to a comparator that never answers 0, such as `a < b ? -1 : 1`.
  return stored === key || rules.compare(stored, key) === 0 ? index : ~index
}

export function get(root: BNode, key: unknown, fallback: unknown, rules: BTreeRules): unknown {
  let node = root
  while (!isLeaf(node)) node = childAt(node, childIndex(node, key, rules))
  const index = leafIndex(node, key, rules)
  return index < 0 ? fallback : payloadAt(node, index)
}

export function locate(root: BNode, key: unknown, rules: BTreeRules): number {
  let node = root
  let before = 0
  while (!isLeaf(node)) {
    const index = childIndex(node, key, rules)
    before += sizeOfItems(node, index)
    node = childAt(node, index)
  }
  const index = leafIndex(node, key, rules)
  return index < 0 ? ~(before + ~index) : before + index
}
