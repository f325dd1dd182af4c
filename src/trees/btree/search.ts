import { compareNatural } from '../../core/order.js'
import { childAt, countOf, payloadSlot, sizeOfItems, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'
import { prefixOf } from './prefixes.js'

// Numbers and strings each have their own search, so that each `<` sees one type and compiles to a
// plain comparison. The `get` rows of the benchmark show the gain.

/** A straight scan beats bisection here: the processor mispredicts one branch, not half of them. */
function searchNumber(node: BNode, high: number, key: number): number {
  let slot: number = Slot.Keys
  for (; slot < high; slot++) {
    const stored = node[slot]
    if (!(typeof stored === 'number' ? stored < key : compareNatural(stored, key) < 0)) break
  }
  return slot
}

function searchString(node: BNode, low: number, high: number, key: string): number {
  while (low < high) {
    const middle = (low + high) >> 1
    const stored = node[middle]
    if (typeof stored === 'string' ? stored < key : compareNatural(stored, key) < 0)
      low = middle + 1
    else high = middle
  }
  return low
}

function searchAny(node: BNode, high: number, key: unknown, rules: BTreeRules): number {
  const compare = rules.compare
  let low: number = Slot.Keys
  while (low < high) {
    const middle = (low + high) >> 1
    if (compare(node[middle], key) < 0) low = middle + 1
    else high = middle
  }
  return low
}

/** Whether `<` and `===` say all that there is to say about a key. */
function isPlain(key: unknown, rules: BTreeRules): boolean {
  return rules.natural && (typeof key === 'string' || (typeof key === 'number' && key === key))
}

/** How many of a node's first `count` keys are below `key`. */
function countBelow(node: BNode, count: number, key: unknown, rules: BTreeRules): number {
  const high = Slot.Keys + count
  if (!isPlain(key, rules)) return searchAny(node, high, key, rules) - Slot.Keys
  if (typeof key === 'number') return searchNumber(node, high, key) - Slot.Keys
  return searchString(node, Slot.Keys, high, key as string) - Slot.Keys
}

/** The child of an inner node where a key belongs. The last takes every key past the others. */
export function childIndex(node: BNode, key: unknown, rules: BTreeRules): number {
  const prefixes: number[] | null = node[Slot.Prefixes]
  if (prefixes === null || typeof key !== 'string')
    return countBelow(node, countOf(node) - 1, key, rules)
  const prefix = prefixOf(key)
  let low = 0
  while (low < prefixes.length && prefixes[low] < prefix) low++
  let high = low
  while (high < prefixes.length && prefixes[high] === prefix) high++
  return searchString(node, Slot.Keys + low, Slot.Keys + high, key) - Slot.Keys
}

/** The index of a key in a leaf, or `~index` of the place for it. */
export function leafIndex(leaf: BNode, key: unknown, rules: BTreeRules): number {
  const count: number = leaf[Slot.Size]
  const index = countBelow(leaf, count, key, rules)
  if (index === count) return ~index
  const stored = leaf[Slot.Keys + index]
  return stored === key || (!isPlain(key, rules) && rules.compare(stored, key) === 0)
    ? index
    : ~index
}

export function get(node: BNode, key: unknown, fallback: unknown, rules: BTreeRules): unknown {
  while (node[Slot.Height] > 0) node = childAt(node, childIndex(node, key, rules))
  const index = leafIndex(node, key, rules)
  return index < 0 ? fallback : node[payloadSlot(node, index, rules)]
}

export function locate(node: BNode, key: unknown, rules: BTreeRules): number {
  let before = 0
  while (node[Slot.Height] > 0) {
    const index = childIndex(node, key, rules)
    before += sizeOfItems(node, index)
    node = childAt(node, index)
  }
  const index = leafIndex(node, key, rules)
  return index < 0 ? index - before : index + before
}
