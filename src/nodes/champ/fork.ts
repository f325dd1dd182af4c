import type { Owner } from '../../core/ownership.js'
import { liesBefore } from './bucket.js'
import { setEntry } from './edit.js'
import { allocate, bitOf, Shift, Slot, type TrieNode, type TrieRules } from './node.js'

/** The child for a position that a new key shares with the entry at `slot` of `parent`. */
export function fork(
  parent: TrieNode,
  slot: number,
  key: unknown,
  value: unknown,
  hash: number,
  parentShift: number,
  rules: TrieRules,
  owner: Owner,
  oldHash: number = rules.hash(parent[slot]),
): TrieNode {
  const { stride } = rules
  const shift = parentShift + Shift.Step
  const old = parent[slot]
  const bit = bitOf(key, hash, shift, rules)
  const oldBit = bitOf(old, oldHash, shift, rules)
  if (bit === oldBit && bit !== 0) {
    const above = allocate(owner, 0, bit, 2, Slot.Entries + 1)
    above[Slot.Entries] = fork(parent, slot, key, value, hash, shift, rules, owner, oldHash)
    return above
  }
  const isFirst = bit === 0 ? liesBefore(key, old) : bit < oldBit
  const second = Slot.Entries + stride
  const node = allocate(owner, bit | oldBit, 0, 2, second + stride)
  setEntry(node, isFirst ? Slot.Entries : second, key, value, stride)
  setEntry(node, isFirst ? second : Slot.Entries, old, parent[slot + stride - 1], stride)
  return node
}
