// Walks of the order tree to a place that is known to be taken, or to its end. The B+tree's own `get`,
// `put` and `remove` could serve. These search less, for the gain that the `OrderedMap` rows of the benchmark
// show.

import type { Owner } from '../../core/ownership.js'
import { withChild } from '../btree/balance.js'
import { insertEntry, part, pool, removeEntry, withPayload } from '../btree/edit.js'
import { childAt, countOf, isLeaf, Slot, type BNode, type BTreeRules } from '../btree/node.js'

/** Which item of a node has a place, or has it below. Most places are evenly spaced, so it guesses. */
function indexIn(node: BNode, place: number): number {
  const places = node[Slot.Keys] as number[]
  const first = places[0]
  if (place <= first) return 0
  const guess = Math.ceil((place - first) / (places[1] - first))
  let index = Math.min(guess, countOf(node) - 1) | 0
  while (places[index] < place) index++
  while (places[index - 1] >= place) index--
  return index
}

export function itemBelow(root: BNode, place: number): unknown {
  let node = root
  while (!isLeaf(node)) node = childAt(node, indexIn(node, place))
  return node[Slot.Payloads + indexIn(node, place)]
}

export function replaceBelow(node: BNode, place: number, item: unknown, owner: Owner): BNode {
  const index = indexIn(node, place)
  const payload = isLeaf(node) ? item : replaceBelow(childAt(node, index), place, item, owner)
  return withPayload(node, index, payload, owner)
}

export function removeBelow(node: BNode, place: number, rules: BTreeRules, owner: Owner): BNode {
  const index = indexIn(node, place)
  if (isLeaf(node)) return removeEntry(node, index, rules, owner)
  const child = removeBelow(childAt(node, index), place, rules, owner)
  return withChild(node, index, child, node[Slot.Size] - 1, rules, owner)
}

export function appendBelow(
  node: BNode,
  place: number,
  item: unknown,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const count = countOf(node)
  if (isLeaf(node)) return insertEntry(node, count, place, item, rules, owner)
  const child = appendBelow(childAt(node, count - 1), place, item, rules, owner)
  const size = node[Slot.Size] + 1
  const { width } = rules.engine
  if (countOf(child) <= width || countOf(childAt(node, count - 2)) === width) {
    return withChild(node, count - 1, child, size, rules, owner)
  }
  // Splits alone would leave every node half empty, since nothing more is appended to a left half.
  const both = pool(childAt(node, count - 2), child, rules, null)
  const full = part(both, 0, width, rules, owner)
  const rest = part(both, width, countOf(both), rules, owner)
  return withChild(
    withChild(node, count - 2, full, size, rules, owner),
    count - 1,
    rest,
    size,
    rules,
    owner,
  )
}

/** Copies the items below a node into `page`, the first at index `at`, as far as they fall inside it. */
export function copyBelow(node: BNode, at: number, page: unknown[]): void {
  const count = countOf(node)
  if (isLeaf(node)) {
    const end = Math.min(count, page.length - at)
    for (let i = Math.max(-at, 0); i < end; i++) page[at + i] = node[Slot.Payloads + i]
    return
  }
  let start = at
  for (let i = 0; i < count && start < page.length; i++) {
    const child = childAt(node, i)
    const end = start + child[Slot.Size]
    if (end > 0) copyBelow(child, start, page)
    start = end
  }
}
