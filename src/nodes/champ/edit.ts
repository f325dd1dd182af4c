// The edits of a single node. A node is exactly as long as its items, so an edit that changes their
// number gives a new one. The others edit a node of `owner` in place.

import { owns, type Owner } from '../../core/ownership.js'
import { allocate, childSlot, countBits, entrySlot, Slot, type TrieNode } from './node.js'

/** Copies the slots from `start` up to `end`, each to `shift` slots further on in `target`. */
function copySlots(
  source: TrieNode,
  start: number,
  end: number,
  target: TrieNode,
  shift: number,
): void {
  for (let slot = start; slot < end; slot++) target[slot + shift] = source[slot]
}

export function setEntry(
  node: TrieNode,
  slot: number,
  key: unknown,
  value: unknown,
  stride: number,
): void {
  node[slot] = key
  if (stride === 2) node[slot + 1] = value
}

/** The node with another value or child in one slot, and `growth` more entries below it. */
export function withItem(
  node: TrieNode,
  slot: number,
  item: unknown,
  growth: number,
  owner: Owner,
): TrieNode {
  let result = node
  if (!owns(owner, node[Slot.Owner])) {
    result = node.slice() as TrieNode
    result[Slot.Owner] = owner
  }
  result[slot] = item
  result[Slot.Size] += growth
  return result
}

export function insertEntry(
  node: TrieNode,
  bit: number,
  slot: number,
  key: unknown,
  value: unknown,
  stride: number,
  owner: Owner,
): TrieNode {
  const { length } = node
  const entryBits = node[Slot.EntryBits] | bit
  const size = node[Slot.Size] + 1
  const result = allocate(owner, entryBits, node[Slot.ChildBits], size, length + stride)
  copySlots(node, Slot.Entries, slot, result, 0)
  setEntry(result, slot, key, value, stride)
  copySlots(node, slot, length, result, stride)
  return result
}

export function removeEntry(
  node: TrieNode,
  bit: number,
  slot: number,
  stride: number,
  owner: Owner,
): TrieNode {
  const { length } = node
  const entryBits = node[Slot.EntryBits] ^ bit
  const size = node[Slot.Size] - 1
  const result = allocate(owner, entryBits, node[Slot.ChildBits], size, length - stride)
  copySlots(node, Slot.Entries, slot, result, 0)
  copySlots(node, slot + stride, length, result, -stride)
  return result
}

/** The node with `child` at a position that is empty, or whose entry the child replaces. */
export function insertChild(
  node: TrieNode,
  bit: number,
  child: TrieNode,
  stride: number,
  owner: Owner,
): TrieNode {
  const { length } = node
  const entryBits = node[Slot.EntryBits]
  const childBits = node[Slot.ChildBits]
  const replaced = (entryBits & bit) === 0 ? 0 : 1
  const freed = replaced * stride
  const size = node[Slot.Size] - replaced + child[Slot.Size]
  const result = allocate(owner, entryBits & ~bit, childBits | bit, size, length - freed + 1)
  const entry = entrySlot(entryBits, bit, stride)
  const later = length - countBits(childBits & (bit - 1))
  copySlots(node, Slot.Entries, entry, result, 0)
  copySlots(node, entry + freed, later, result, -freed)
  result[later - freed] = child
  copySlots(node, later, length, result, 1 - freed)
  return result
}

/** The node without its child at a position. `rest` is what is left of that: one entry or none. */
export function removeChild(
  node: TrieNode,
  bit: number,
  rest: TrieNode,
  size: number,
  stride: number,
  owner: Owner,
): TrieNode {
  const { length } = node
  const taken = rest[Slot.Size] * stride
  const entryBits = taken === 0 ? node[Slot.EntryBits] : node[Slot.EntryBits] | bit
  const result = allocate(owner, entryBits, node[Slot.ChildBits] ^ bit, size, length - 1 + taken)
  const entry = entrySlot(entryBits, bit, stride)
  const child = childSlot(node, bit)
  copySlots(node, Slot.Entries, entry, result, 0)
  copySlots(rest, Slot.Entries, Slot.Entries + taken, result, entry - Slot.Entries)
  copySlots(node, entry, child, result, taken)
  copySlots(node, child + 1, length, result, taken - 1)
  return result
}
