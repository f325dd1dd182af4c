// One position of a node, whatever it holds, for walks that pair the positions of two tries.

import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { insertChild, insertEntry, removeChild, removeEntry, setEntry, withItem } from './edit.js'
import { allocate, bitOf, childIn, childSlot, EMPTY, entrySlot, sizeOf, Slot } from './node.js'
import { valueAt, type TrieNode, type TrieRules } from './node.js'

/** The slot of the entry at a position, or 0. */
export function slotAt(node: TrieNode, bit: number, stride: number): number {
  const entryBits = node[Slot.EntryBits]
  return (entryBits & bit) === 0 ? 0 : entrySlot(entryBits, bit, stride)
}

/** What a position holds, as a node of the next level, whose shift is given. */
export function below(node: TrieNode, bit: number, shift: number, rules: TrieRules): TrieNode {
  if ((node[Slot.ChildBits] & bit) !== 0) return childIn(node, childSlot(node, bit))
  const { stride } = rules
  const slot = slotAt(node, bit, stride)
  if (slot === 0) return EMPTY
  const key = node[slot]
  const lone = allocate(
    null,
    bitOf(key, rules.hash(key), shift, rules),
    0,
    1,
    Slot.Entries + stride,
  )
  setEntry(lone, Slot.Entries, key, node[slot + stride - 1], stride)
  return lone
}

/** The positions at which two nodes have the very same child. */
export function sharedChildren(mine: TrieNode, theirs: TrieNode): number {
  const myBits = mine[Slot.ChildBits]
  const theirBits = theirs[Slot.ChildBits]
  let mySlot = mine.length
  let theirSlot = theirs.length
  let shared = 0
  for (let bits = myBits | theirBits; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits
    if (myBits & bit) mySlot--
    if (theirBits & bit) theirSlot--
    if (myBits & theirBits & bit && mine[mySlot] === theirs[theirSlot]) shared |= bit
  }
  return shared
}

/** The node with `value`, or nothing for `NONE`, at a position with no child. A stored key stays. */
export function withEntry(
  node: TrieNode,
  bit: number,
  key: unknown,
  value: unknown,
  stride: number,
  owner: Owner,
): TrieNode {
  const slot = slotAt(node, bit, stride)
  if (Object.is(value, valueAt(node, slot, stride))) return node
  if (value === NONE) return removeEntry(node, bit, slot, stride, owner)
  if (slot !== 0) return withItem(node, slot + stride - 1, value, 0, owner)
  const vacant = entrySlot(node[Slot.EntryBits], bit, stride)
  return insertEntry(node, bit, vacant, key, value, stride, owner)
}

/** The node with the contents of `child` at a position, where a lone entry moves up into it. */
export function withContents(
  node: TrieNode,
  bit: number,
  child: TrieNode,
  stride: number,
  owner: Owner,
): TrieNode {
  const size = sizeOf(child)
  if ((node[Slot.ChildBits] & bit) === 0) {
    if (size > 1) return insertChild(node, bit, child, stride, owner)
    if (size === 0) return withEntry(node, bit, NONE, NONE, stride, owner)
    // The lone entry may have another key than the one that is there.
    const vacated = withEntry(node, bit, NONE, NONE, stride, owner)
    const value = valueAt(child, Slot.Entries, stride)
    return withEntry(vacated, bit, child[Slot.Entries], value, stride, owner)
  }
  const slot = childSlot(node, bit)
  const growth = size - sizeOf(childIn(node, slot))
  if (size > 1) return withItem(node, slot, child, growth, owner)
  return removeChild(node, bit, child, sizeOf(node) + growth, stride, owner)
}
