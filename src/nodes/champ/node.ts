// A compressed hash-array mapped prefix tree: Steindorfer and Vinju, "Optimizing Hash-Array Mapped
// Tries for Fast and Lean Immutable JVM Collections" (2015).
//
// Each level takes four bits of the hash, which pick one of 16 positions: a write then copies less
// than with the usual 32. A position is empty, or holds an entry or a child. A child has at least
// two entries under it, so the shape depends on the keys alone.
//
// Anyone can make strings with one hash. So where its bits run out, the trie goes on with twenty
// more levels, each on a hash of the key's label under a seed of its own. Keys chosen to collide
// still spread out there, and only those that share a label come to share a bucket: a node
// with no bits and no children, which is scanned.

import type { CheckedEquality } from '../../core/equality.js'
import { InvalidKeyError } from '../../core/errors.js'
import { combineHashes } from '../../core/hash.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'

/** One flat array: a header, the entries by position, then the children, last position first. */
export type TrieNode = [
  owner: Owner,
  entryBits: number,
  childBits: number,
  size: number,
  ...items: unknown[],
]

export const enum Slot {
  Owner,
  EntryBits,
  ChildBits,
  /** The number of entries in the whole subtree. */
  Size,
  Entries,
}

export const enum Shift {
  Step = 4,
  Mask = 15,
  /** The deepest level that the key's own hash decides. */
  LastOfHash = 28,
  /** The deepest level with positions. Under it lie the buckets. */
  Last = 108,
  Bucket = Last + Step,
}

export interface TrieRules extends CheckedEquality {
  /** The slots that an entry takes. With one, a set's, the value of an entry is its key. */
  readonly stride: 1 | 2
  readonly copy: ((key: unknown) => unknown) | undefined
  /** True where keys that share a label lie in the order they came, not in one of their own. */
  readonly appends?: boolean
}

/** A node with its header, and room for its items up to `length`. */
export function allocate(
  owner: Owner,
  entryBits: number,
  childBits: number,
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

export const EMPTY: TrieNode = /* @__PURE__ */ allocate(null, 0, 0, 0, Slot.Entries)

export function sizeOf(node: TrieNode): number {
  return node[Slot.Size]
}

/** False for a bucket, and for an empty node. */
export function hasPositions(node: TrieNode): boolean {
  return (node[Slot.EntryBits] | node[Slot.ChildBits]) !== 0
}

/** The number of ones among 16 bits, added up in pairs, fours and eights. */
export function countBits(bits: number): number {
  const pairs = bits - ((bits >> 1) & 0x5555)
  const fours = (pairs & 0x3333) + ((pairs >> 2) & 0x3333)
  const eights = (fours + (fours >> 4)) & 0x0f0f
  return (eights + (eights >> 8)) & 31
}

function bitOfLabel(key: unknown, shift: number, rules: TrieRules): number {
  if (shift > Shift.Last) return 0
  const label = rules.label(key)
  let hash = shift
  for (let i = 0; i < label.length; i++) hash = combineHashes(hash, label.charCodeAt(i))
  return 1 << (hash & Shift.Mask)
}

/** The position of a key at one level, as a bit, or 0 in a bucket. */
export function bitOf(key: unknown, hash: number, shift: number, rules: TrieRules): number {
  if (shift > Shift.LastOfHash) return bitOfLabel(key, shift, rules)
  return 1 << ((hash >> shift) & Shift.Mask)
}

/** The slot that the entry at a position has, or would have. */
export function entrySlot(entryBits: number, bit: number, stride: number): number {
  return Slot.Entries + countBits(entryBits & (bit - 1)) * stride
}

/** The slot of the child at a position. */
export function childSlot(node: TrieNode, bit: number): number {
  return node.length - 1 - countBits(node[Slot.ChildBits] & (bit - 1))
}

export function childIn(node: TrieNode, slot: number): TrieNode {
  return node[slot] as TrieNode
}

/** The slot at which the entries end and the children start. */
export function entriesEnd(node: TrieNode): number {
  return node.length - countBits(node[Slot.ChildBits])
}

/** The value of the entry at a slot. The slot 0 stands for no entry, whose value is `NONE`. */
export function valueAt(node: TrieNode, slot: number, stride: number): unknown {
  return slot === 0 ? NONE : node[slot + stride - 1]
}

export function sameKey(stored: unknown, key: unknown, rules: TrieRules): boolean {
  return stored === key || rules.equals(stored, key)
}

/** The key as it is stored. */
export function keyToStore(key: unknown, rules: TrieRules): unknown {
  const isZero = typeof key === 'number' && key === 0
  return isZero || rules.copy !== undefined ? normalised(key, rules) : key
}

function normalised(given: unknown, rules: TrieRules): unknown {
  // -0 is stored as 0, as in a native `Map`. Only an equal is sure to have the same hash.
  const key = given === 0 && rules.equals(given, 0) ? 0 : given
  const { copy } = rules
  if (copy === undefined) return key
  const copied = copy(key)
  // A copy that is not its equal could never be found again.
  if (!sameKey(copied, key, rules)) throw new InvalidKeyError(key, 'its copy must be equal to it')
  return copied
}
