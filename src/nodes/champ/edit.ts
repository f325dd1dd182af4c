// The edits of a single node. Each gives a new node, unless `owner` may edit the old one in place.

import { defaultLabel } from '../../core/equality.js'
import { owns, type Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import {
  allocate,
  childBitsOf,
  childSlot,
  countBits,
  entriesStart,
  entryBitsOf,
  isTwig,
  sizeOf,
  Slot,
  slotOf,
  valueAt,
  type TrieNode,
  type TrieRules,
} from './node.js'

/** The node with another item in one slot: the node itself if `owner` has it, else a copy. */
function withItem(node: TrieNode, slot: number, item: unknown, owner: Owner): TrieNode {
  if (!owns(owner, node[Slot.Owner])) {
    node = node.slice() as TrieNode
    if (!isTwig(node)) node[Slot.Owner] = owner
  }
  node[slot] = item
  return node
}

/** A new node in which one position holds `child`, or else the entry, or nothing for `NONE`. */
function reshape(
  node: TrieNode,
  bit: number,
  key: unknown,
  value: unknown,
  child: TrieNode | undefined,
  growth: number,
  stride: number,
  owner: Owner,
): TrieNode {
  const entryBits = entryBitsOf(node)
  const childBits = childBitsOf(node)
  const hasEntry = value !== NONE
  const oldEntry = entryBits & bit ? stride : 0
  const oldChild = childBits & bit ? 1 : 0
  const length = node.length
  let from = entriesStart(node)
  const result = allocate(
    hasEntry ? entryBits | bit : entryBits & ~bit,
    child ? childBits | bit : childBits & ~bit,
    owner,
    sizeOf(node) + growth,
    length - from - oldEntry - oldChild + (child ? 1 : hasEntry ? stride : 0),
  )
  let to = entriesStart(result)
  for (const end = to + countBits(entryBits & (bit - 1)) * stride; to < end;)
    result[to++] = node[from++]
  from += oldEntry
  if (hasEntry) {
    result[to + stride - 1] = value
    result[to] = key
    to += stride
  }
  if (child || oldChild) {
    for (const end = childSlot(node, childBits, bit) + 1 - oldChild; from < end;)
      result[to++] = node[from++]
    from += oldChild
    if (child) result[to++] = child
  }
  while (from < length) result[to++] = node[from++]
  return result
}

/**
 * The node with `value` at a position that has no child, or in a bucket for the bit 0. `NONE`
 * leaves no entry. `key` is stored only where it is new.
 */
export function withEntry(
  node: TrieNode,
  bit: number,
  key: unknown,
  value: unknown,
  rules: TrieRules,
  owner: Owner,
  slot: number = slotOf(node, bit, key, rules),
): TrieNode {
  const { stride } = rules
  if (Object.is(value, valueAt(node, slot, stride))) return node
  if (slot && value !== NONE) return withItem(node, slot + stride - 1, value, owner)
  const growth = slot ? -1 : 1
  if (bit) return reshape(node, bit, key, value, undefined, growth, stride, owner)
  node = withItem(node, Slot.Size, node[Slot.Size] + growth, null)
  if (slot) node.splice(slot, stride)
  else node.splice(placeInBucket(node, key, rules), 0, ...[key, value].slice(0, stride))
  return node
}

/** Primitives lie in the order of their labels, which history cannot affect. */
function placeInBucket(bucket: TrieNode, key: unknown, { stride, appends }: TrieRules): number {
  let slot = bucket.length
  while (
    !appends &&
    slot > Slot.Entries &&
    defaultLabel(bucket[slot - stride]) > defaultLabel(key)
  ) {
    slot -= stride
  }
  return slot
}

/** The node with the contents of `child` at one position, where a lone entry moves up into it. */
export function withChild(
  node: TrieNode,
  bit: number,
  child: TrieNode,
  growth: number,
  stride: number,
  owner: Owner,
): TrieNode {
  const size = sizeOf(child)
  if (size < 2) {
    const slot = size * entriesStart(child)
    const value = valueAt(child, slot, stride)
    return reshape(node, bit, child[slot], value, undefined, growth, stride, owner)
  }
  const childBits = childBitsOf(node)
  if (!(childBits & bit)) return reshape(node, bit, NONE, NONE, child, growth, stride, owner)
  node = withItem(node, childSlot(node, childBits, bit), child, owner)
  node[Slot.Size] += growth
  return node
}
