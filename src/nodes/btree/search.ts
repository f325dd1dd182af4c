import { childAt, countOf, payloadAt, sizeOfItems, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

/**
 * In an inner node, the child where a key belongs: the last takes every key past the others. In a
 * leaf, the index of the key, or `~index` of the place for it.
 *
 * Numbers and strings each have their own `<`, so that each sees one type and compiles to a plain
 * comparison. The `get` rows of the benchmark show the gain.
 */
export function search(node: BNode, key: unknown, rules: BTreeRules): number {
  const { compare, natural } = rules
  const isString = natural && typeof key === 'string'
  const isInner = node[Slot.Height] > 0
  const end = Slot.Keys + countOf(node)
  let low: number = Slot.Keys
  let high = isInner ? end - 1 : end
  if (natural && typeof key === 'number' && key === key) {
    // A straight scan beats bisection: the processor mispredicts one branch, not half of them.
    for (; low < high; low++) {
      const stored = node[low]
      if (!(typeof stored === 'number' ? stored < key : compare(stored, key) < 0)) break
    }
  } else {
    while (low < high) {
      const middle = (low + high) >> 1
      const stored = node[middle]
      if (isString && typeof stored === 'string' ? stored < key : compare(stored, key) < 0) {
        low = middle + 1
      } else high = middle
    }
  }
  return isInner || (low < end && (node[low] === key || (!isString && !compare(node[low], key))))
    ? low - Slot.Keys
    : Slot.Keys - 1 - low
}

export function get(node: BNode, key: unknown, fallback: unknown, rules: BTreeRules): unknown {
  for (;;) {
    const index = search(node, key, rules)
    if (index < 0) return fallback
    if (node[Slot.Height] === 0) return payloadAt(node, index)
    node = childAt(node, index)
  }
}

export function locate(node: BNode, key: unknown, rules: BTreeRules): number {
  const index = search(node, key, rules)
  if (!node[Slot.Height]) return index
  const below = locate(childAt(node, index), key, rules)
  const before = sizeOfItems(node, index)
  return below < 0 ? below - before : below + before
}
