// The edits of a single node. Each gives a new node, unless `owner` may edit the old one in place.
// The result may have too many items or too few, which balance.ts then mends.

import { owns, type Owner } from '../../core/ownership.js'
import { keyToStore } from '../key-to-store.js'
import { allocate, copyItems, countOf, hasPayloads, isLeaf, setItem, sizeOfItems } from './node.js'
import { Slot, type BNode, type BTreeRules } from './node.js'

/** The room to spare when a builder outgrows a leaf of its own. More would waste memory. */
const enum Spare {
  Entries = 12,
}

/** The node with another value or child under one of its keys. */
export function withPayload(node: BNode, index: number, payload: unknown, owner: Owner): BNode {
  let result = node
  if (!owns(owner, node[Slot.Owner])) {
    result = node.slice() as BNode
    result[Slot.Owner] = owner
    if (owner !== null) result[Slot.Keys] = node[Slot.Keys].slice()
  }
  result[Slot.Payloads + index] = payload
  return result
}

/** A leaf whose entries `owner` may edit: this one, or a copy with keys of its own. */
function editable(leaf: BNode, owner: Owner): BNode {
  if (owns(owner, leaf[Slot.Owner])) return leaf
  const copy = leaf.slice() as BNode
  copy[Slot.Owner] = owner
  copy[Slot.Keys] = leaf[Slot.Keys].slice()
  return copy
}

/** A set's leaf with an element swapped for its equal. */
export function withElement(leaf: BNode, index: number, element: unknown, owner: Owner): BNode {
  const result = editable(leaf, owner)
  result[Slot.Keys][index] = element
  return result
}

/** A copy with `added` items that are yet to be set, in place of those from `start` up to `end`. */
export function splice(
  node: BNode,
  start: number,
  end: number,
  added: number,
  size: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const count = countOf(node)
  const spare = isLeaf(node) && owns(owner, node[Slot.Owner]) ? Spare.Entries : 0
  const room = count - (end - start) + added + spare
  const result = allocate(owner, size, node[Slot.Height], room, rules.keysOnly)
  // This is `copyItems` twice, written out for the gain in the `insert` and `delete` rows.
  const shift = start + added - end
  const from = node[Slot.Keys]
  const to = result[Slot.Keys]
  if (hasPayloads(node)) {
    for (let i = 0; i < start; i++) {
      to[i] = from[i]
      result[Slot.Payloads + i] = node[Slot.Payloads + i]
    }
    for (let i = end; i < count; i++) {
      to[i + shift] = from[i]
      result[Slot.Payloads + i + shift] = node[Slot.Payloads + i]
    }
  } else {
    for (let i = 0; i < start; i++) to[i] = from[i]
    for (let i = end; i < count; i++) to[i + shift] = from[i]
  }
  return result
}

/** Moves a leaf's entries from `index` on one place up, into its spare room. */
function openGap(leaf: BNode, index: number): void {
  const keys = leaf[Slot.Keys]
  const count = leaf[Slot.Size]
  leaf[Slot.Size] = count + 1
  for (let i = count; i > index; i--) keys[i] = keys[i - 1]
  if (!hasPayloads(leaf)) return
  const first = Slot.Payloads + index
  for (let slot = Slot.Payloads + count; slot > first; slot--) leaf[slot] = leaf[slot - 1]
}

export function insertEntry(
  leaf: BNode,
  index: number,
  key: unknown,
  value: unknown,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const stored = keyToStore(key, rules)
  const count = leaf[Slot.Size]
  let result = leaf
  if (owns(owner, leaf[Slot.Owner]) && count < leaf[Slot.Keys].length) openGap(leaf, index)
  else result = splice(leaf, index, index, 1, count + 1, rules, owner)
  setItem(result, index, stored, value)
  return result
}

export function removeEntry(leaf: BNode, index: number, rules: BTreeRules, owner: Owner): BNode {
  const result = editable(leaf, owner)
  const rest = leaf[Slot.Size] - 1
  copyItems(result, index + 1, rest + 1, result, index)
  // Spare room must keep nothing alive.
  setItem(result, rest, undefined, undefined)
  result[Slot.Size] = rest
  if (result === leaf) return result
  result[Slot.Keys].pop()
  if (!rules.keysOnly) result.pop()
  return result
}

/** A new node of the items from `start` up to `end`. */
export function part(
  node: BNode,
  start: number,
  end: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const count = end - start
  const result = allocate(owner, count, node[Slot.Height], count, rules.keysOnly)
  copyItems(node, start, end, result, 0)
  if (!isLeaf(node)) result[Slot.Size] = sizeOfItems(result, count)
  return result
}

/** The items of two nodes of one height, in one. */
export function pool(left: BNode, right: BNode, rules: BTreeRules, owner: Owner): BNode {
  const count = countOf(left)
  const added = countOf(right)
  const result = splice(left, count, count, added, left[Slot.Size] + right[Slot.Size], rules, owner)
  copyItems(right, 0, added, result, count)
  return result
}
