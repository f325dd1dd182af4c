// A compressed hash-array mapped prefix tree: Steindorfer and Vinju, "Optimizing Hash-Array Mapped
// Tries for Fast and Lean Immutable JVM Collections" (2015).
//
// Each level takes five bits of the hash, which pick one of 32 positions. A position is empty, or
// holds an entry or a child. A child has at least two entries under it, so the shape depends on the
// keys alone.
//
// Anyone can make strings with one hash. So where its bits run out, the trie goes on with sixteen
// more levels, each on a hash of the key's label under a seed of its own. Keys chosen to collide
// still spread out there, and only those that share a label come to share a bucket: a node
// with no bits and no children, which is scanned.

import type { CheckedEquality } from '../../core/equality.js'
import { InvalidKeyError } from '../../core/errors.js'
import { combineHashes } from '../../core/hash.js'
import { NONE } from '../../core/protocol.js'

/**
 * One flat array: a header, the entries by position, then the children, last position first.
 *
 * Most nodes are *twigs*, with a few entries and no child. A whole header would be a fifth of their
 * memory, so theirs is the entry bits alone. Having no owner, a twig is never edited in place.
 */
export type TrieNode = [owner: unknown, childBits: number, size: number, ...rest: unknown[]]

/** The slots of a whole header. */
export const enum Slot {
  Owner,
  ChildBits,
  /** The number of entries in the whole subtree. */
  Size,
  EntryBits,
  Entries,
}

export const enum Twig {
  EntryBits,
  Entries,
  MostEntries = 8,
}

export const enum Shift {
  Step = 5,
  /** The deepest level that the key's own hash decides. */
  LastOfHash = 30,
  /** The deepest level with positions. Under it lie the buckets. */
  Last = 110,
  Bucket = Last + Step,
}

export interface TrieRules extends CheckedEquality {
  /** The slots that an entry takes. With one, a set's, the value of an entry is its key. */
  readonly stride: 1 | 2
  readonly copy: ((key: unknown) => unknown) | undefined
  /** True where keys that share a label lie in the order they came, not in one of their own. */
  readonly appends?: boolean
}

export type Visit = (value: unknown, key: unknown) => unknown

/** A node with its header, and room for `slots` more. */
export function allocate(
  entryBits: number,
  childBits: number,
  owner: unknown,
  size: number,
  slots: number,
): TrieNode {
  const start = entryBits && !childBits && size <= Twig.MostEntries ? Twig.Entries : Slot.Entries
  const node = new Array(start + slots) as TrieNode
  // A twig overwrites this, but it keeps the engine from making an array of numbers.
  node[Slot.Owner] = owner
  if (start > Twig.Entries) {
    node[Slot.ChildBits] = childBits
    node[Slot.Size] = size
  }
  node[start - 1] = entryBits
  return node
}

export const isTwig = (node: TrieNode): boolean => typeof node[Twig.EntryBits] === 'number'

export const entriesStart = (node: TrieNode): number => (isTwig(node) ? Twig.Entries : Slot.Entries)

export const entryBitsOf = (node: TrieNode): number => node[entriesStart(node) - 1] as number

export const childBitsOf = (node: TrieNode): number => (isTwig(node) ? 0 : node[Slot.ChildBits])

export const sizeOf = (node: TrieNode): number =>
  isTwig(node) ? countBits(node[Twig.EntryBits] as number) : node[Slot.Size]

export const EMPTY: TrieNode = /* @__PURE__ */ allocate(0, 0, null, 0, 0)

export function countBits(bits: number): number {
  bits = (bits - ((bits >>> 1) & 0x55555555)) | 0
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333)
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

function hashLabel(label: string, hash: number): number {
  for (let i = 0; i < label.length; i++) hash = combineHashes(hash, label.charCodeAt(i))
  return hash
}

/** The position of a key at one level, as a bit, or 0 in a bucket. */
export function bitOf(key: unknown, hash: number, shift: number, rules: TrieRules): number {
  // `<<` reads only the low five bits of its count.
  if (shift <= Shift.LastOfHash) return 1 << (hash >>> shift)
  return shift > Shift.Last ? 0 : 1 << hashLabel(rules.label(key), shift)
}

/** The slot of the entry at a position, or of `key` in a bucket. The slot 0 stands for none. */
export function slotOf(node: TrieNode, bit: number, key: unknown, rules: TrieRules): number {
  const start = entriesStart(node)
  const entryBits = node[start - 1] as number
  if (bit) return entryBits & bit && start + countBits(entryBits & (bit - 1)) * rules.stride
  for (let slot = start; slot < node.length; slot += rules.stride) {
    if (sameKey(node[slot], key, rules)) return slot
  }
  return 0
}

export const valueAt = (node: TrieNode, slot: number, stride: number): unknown =>
  slot ? node[slot + stride - 1] : NONE

export const childSlot = (node: TrieNode, childBits: number, bit: number): number =>
  node.length - 1 - countBits(childBits & (bit - 1))

/** The slot at which the entries end and the children start. */
export const entriesEnd = (node: TrieNode): number => node.length - countBits(childBitsOf(node))

export const sameKey = (stored: unknown, key: unknown, rules: TrieRules): boolean =>
  stored === key || rules.equals(stored, key)

/** The key as it is stored. A copy that is not its equal could never be found again. */
export function keyToStore(key: unknown, rules: TrieRules): unknown {
  const { copy } = rules
  // -0 is stored as 0, as in a native `Map`. Only an equal is sure to have the same hash.
  if (key === 0 && rules.equals(key, 0)) key = 0
  const copied = copy ? copy(key) : key
  if (copy && !sameKey(copied, key, rules))
    throw new InvalidKeyError(key, 'its copy must be equal to it')
  return copied
}

/** What a position holds, as a node of the next level, whose shift is given. */
export function below(node: TrieNode, bit: number, shift: number, rules: TrieRules): TrieNode {
  const { stride } = rules
  const childBits = childBitsOf(node)
  if (childBits & bit) return node[childSlot(node, childBits, bit)] as TrieNode
  const slot = slotOf(node, bit, NONE, rules)
  if (!slot) return EMPTY
  const key = node[slot]
  const place = bitOf(key, rules.hash(key), shift, rules)
  const result = allocate(place, 0, null, 1, stride)
  result[result.length - stride] = key
  result[result.length - 1] = node[slot + stride - 1]
  return result
}
