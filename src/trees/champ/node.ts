// A compressed hash-array mapped prefix tree: Steindorfer and Vinju, "Optimizing Hash-Array Mapped
// Tries for Fast and Lean Immutable JVM Collections" (2015).
//
// Each level takes five bits of the hash, which pick one of 32 positions. A position is empty, or
// holds an entry or a child. A child has at least two entries under it, so the shape depends on the
// keys alone.

import type { CheckedEquality } from '../../core/equality.js'
import { InvalidKeyError } from '../../core/errors.js'
import { owns, type Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'

/** One flat array: a header, the entries by position, then the children, last position first. */
export type TrieNode = [
  entryBits: number,
  childBits: number,
  owner: unknown,
  size: number,
  ...items: unknown[],
]

export const enum Slot {
  EntryBits,
  ChildBits,
  Owner,
  /** The number of entries in the whole subtree. */
  Size,
  Entries,
}

export const enum Shift {
  Step = 5,
  /** The deepest level with hash bits left. Under it lie the nodes of collisions.ts. */
  Last = 30,
}

export interface TrieRules extends CheckedEquality {
  /** The slots that an entry takes. With one, a set's, the value of an entry is its key. */
  readonly stride: 1 | 2
  readonly copy: ((key: unknown) => unknown) | undefined
  /** True where keys that share a label lie in the order they came, not in one of their own. */
  readonly appends?: boolean
}

export type Visit = (value: unknown, key: unknown) => unknown

export function allocate(
  entryBits: number,
  childBits: number,
  owner: unknown,
  size: number,
  length: number,
): TrieNode {
  const node = new Array(length) as TrieNode
  node[Slot.Owner] = owner
  node[Slot.EntryBits] = entryBits
  node[Slot.ChildBits] = childBits
  node[Slot.Size] = size
  return node
}

export const EMPTY: TrieNode = /* @__PURE__ */ allocate(0, 0, null, 0, Slot.Entries)

export function countBits(bits: number): number {
  bits = (bits - ((bits >>> 1) & 0x55555555)) | 0
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333)
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

/** The position of a hash at one level, as a bit. `<<` reads only the low five bits of its count. */
export function bitOf(hash: number, shift: number): number {
  return 1 << (hash >>> shift)
}

export function entrySlot(node: TrieNode, bit: number, stride: number): number {
  return Slot.Entries + countBits(node[Slot.EntryBits] & (bit - 1)) * stride
}

export function childSlot(node: TrieNode, bit: number): number {
  return node.length - 1 - countBits(node[Slot.ChildBits] & (bit - 1))
}

/** The slot at which the entries end and the children start. */
export function entriesEnd(node: TrieNode): number {
  return node.length - countBits(node[Slot.ChildBits])
}

export function sameKey(stored: unknown, key: unknown, rules: TrieRules): boolean {
  return stored === key || rules.equals(stored, key)
}

/** The key as it is stored. A copy that is not its equal could never be found again. */
export function keyToStore(key: unknown, rules: TrieRules): unknown {
  const { copy } = rules
  if (!copy) return key
  const copied = copy(key)
  if (sameKey(copied, key, rules)) return copied
  throw new InvalidKeyError(key, 'its copy is not equal to it, so pass { equality }')
}

/** The node with another item in one slot: the node itself if `owner` has it, else a copy. */
export function withItem(node: TrieNode, slot: number, item: unknown, owner: Owner): TrieNode {
  if (!owns(owner, node[Slot.Owner])) {
    node = node.slice() as TrieNode
    node[Slot.Owner] = owner
  }
  node[slot] = item
  return node
}

/**
 * A new node in which one position holds `child`, or else the entry, or nothing if `value` is
 * `NONE`. The caller corrects its size.
 */
export function reshape(
  node: TrieNode,
  bit: number,
  key: unknown,
  value: unknown,
  child: TrieNode | undefined,
  stride: number,
  owner: Owner,
): TrieNode {
  const entryBits = node[Slot.EntryBits]
  const childBits = node[Slot.ChildBits]
  const hasEntry = value !== NONE
  const oldEntry = entryBits & bit ? stride : 0
  const oldChild = childBits & bit ? 1 : 0
  const length = node.length
  const result = allocate(
    hasEntry ? entryBits | bit : entryBits & ~bit,
    child ? childBits | bit : childBits & ~bit,
    owner,
    node[Slot.Size],
    length - oldEntry - oldChild + (child ? 1 : hasEntry ? stride : 0),
  )
  let to: number = Slot.Entries
  for (const end = entrySlot(node, bit, stride); to < end; to++) result[to] = node[to]
  let from = to + oldEntry
  if (hasEntry) {
    result[to + stride - 1] = value
    result[to] = key
    to += stride
  }
  if (child || oldChild) {
    for (const end = childSlot(node, bit) + 1 - oldChild; from < end;) result[to++] = node[from++]
    from += oldChild
    if (child) result[to++] = child
  }
  while (from < length) result[to++] = node[from++]
  return result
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
  const size = child[Slot.Size]
  if (size < 2) {
    const value = size ? child[Slot.Entries + stride - 1] : NONE
    node = reshape(node, bit, size && child[Slot.Entries], value, undefined, stride, owner)
  } else if (node[Slot.ChildBits] & bit) node = withItem(node, childSlot(node, bit), child, owner)
  else node = reshape(node, bit, NONE, NONE, child, stride, owner)
  node[Slot.Size] += growth
  return node
}
