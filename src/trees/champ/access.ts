import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { findColliding, writeColliding } from './collisions.js'
import { allocate, bitOf, childSlot, entrySlot, keyToStore, reshape, sameKey } from './node.js'
import { Shift, Slot, withChild, withItem, type TrieNode, type TrieRules } from './node.js'

/** The value of a key, or `fallback`. */
export function get(
  node: TrieNode,
  key: unknown,
  fallback: unknown,
  rules: TrieRules,
  hash: number = rules.hash(key),
): unknown {
  for (let shift = 0; shift <= Shift.Last; shift += Shift.Step) {
    const bit = bitOf(hash, shift)
    if (node[Slot.ChildBits] & bit) node = node[childSlot(node, bit)] as TrieNode
    else if (node[Slot.EntryBits] & bit) {
      const { stride } = rules
      const slot = entrySlot(node, bit, stride)
      return sameKey(node[slot], key, rules) ? node[slot + stride - 1] : fallback
    } else return fallback
  }
  return findColliding(node, key, fallback, rules)
}

/** The entry at `slot` alone in a node of the level `shift`, ready to meet others there. */
export function lower(node: TrieNode, slot: number, shift: number, rules: TrieRules): TrieNode {
  const { stride } = rules
  const key = node[slot]
  const place = shift > Shift.Last ? (rules.label(key) as never) : bitOf(rules.hash(key), shift)
  // As an owner 0 is nobody, and as a height it makes a bucket.
  const result = allocate(place, 0, 0, 1, Slot.Entries + stride)
  result[Slot.Entries] = key
  result[Slot.Entries + stride - 1] = node[slot + stride - 1]
  return result
}

/**
 * Stores `value`, or what `decide` answers, in one walk; `NONE` removes the key. It edits the nodes
 * of `owner` in place, but only after the last call of a user's function.
 */
export function write(
  node: TrieNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: TrieRules,
  owner: Owner,
  hash: number = rules.hash(key),
  shift = 0,
): TrieNode {
  if (shift > Shift.Last) return writeColliding(node, key, value, decide, rules)
  const { stride } = rules
  const bit = bitOf(hash, shift)
  const slot = node[Slot.EntryBits] & bit && entrySlot(node, bit, stride)
  if (slot ? !sameKey(node[slot], key, rules) : node[Slot.ChildBits] & bit) {
    shift += Shift.Step
    const child = slot ? lower(node, slot, shift, rules) : (node[childSlot(node, bit)] as TrieNode)
    const size = child[Slot.Size]
    const next = write(child, key, value, decide, rules, owner, hash, shift)
    const growth = next[Slot.Size] - size
    if (next !== child) return withChild(node, bit, next, growth, stride, owner)
    // A child that grew in place has the writer's token, and then so has its parent.
    if (growth) node[Slot.Size] += growth
    return node
  }
  const stored = slot ? node[slot + stride - 1] : NONE
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return node
  if (slot && value !== NONE) {
    return withItem(node, slot + stride - 1, stride > 1 ? value : keyToStore(key, rules), owner)
  }
  node = reshape(node, bit, slot || keyToStore(key, rules), value, undefined, stride, owner)
  node[Slot.Size] += slot ? -1 : 1
  return node
}
