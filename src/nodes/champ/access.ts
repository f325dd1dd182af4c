// Reads and writes of one key. Each write is a short recursion of its own, which the `HashMap` rows
// of the benchmark show to be twice as fast as one walk that serves them all. A write edits the
// nodes of `owner` in place, but only after the last call of a user's function.

import { keepStored, type Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { findInBucket, withValue, writeBucket } from './bucket.js'
import { insertChild, insertEntry, removeChild, removeEntry, withItem } from './edit.js'
import { fork } from './fork.js'
import { bitOf, childIn, childSlot, entrySlot, keyToStore, sameKey } from './node.js'
import { Shift, Slot, type TrieNode, type TrieRules } from './node.js'

/** The value of a key, or `fallback`. */
export function get(
  root: TrieNode,
  key: unknown,
  fallback: unknown,
  rules: TrieRules,
  hash: number = rules.hash(key),
): unknown {
  const { stride } = rules
  let node = root
  let shift = 0
  let bit = 1 << (hash & Shift.Mask)
  while ((node[Slot.ChildBits] & bit) !== 0) {
    node = childIn(node, childSlot(node, bit))
    shift += Shift.Step
    bit = bitOf(key, hash, shift, rules)
  }
  const entryBits = node[Slot.EntryBits]
  if ((entryBits & bit) !== 0) {
    const slot = entrySlot(entryBits, bit, stride)
    return sameKey(node[slot], key, rules) ? node[slot + stride - 1] : fallback
  }
  const slot = bit === 0 ? findInBucket(node, key, rules) : 0
  return slot === 0 ? fallback : node[slot + stride - 1]
}

/** Stores a value. An equal key that is already stored stays, so in a set this is `add`. */
export function put(
  node: TrieNode,
  key: unknown,
  value: unknown,
  hash: number,
  shift: number,
  rules: TrieRules,
  owner: Owner,
): TrieNode {
  const bit = bitOf(key, hash, shift, rules)
  if ((node[Slot.ChildBits] & bit) !== 0) {
    const slot = childSlot(node, bit)
    const child = childIn(node, slot)
    const size = child[Slot.Size]
    const written = put(child, key, value, hash, shift + Shift.Step, rules, owner)
    const growth = written[Slot.Size] - size
    return written === child && growth === 0 ? node : withItem(node, slot, written, growth, owner)
  }
  const { stride } = rules
  if (bit === 0) {
    return writeBucket(node, key, value, stride === 1 ? keepStored : undefined, rules, owner)
  }
  const entryBits = node[Slot.EntryBits]
  const slot = entrySlot(entryBits, bit, stride)
  if ((entryBits & bit) === 0) {
    return insertEntry(node, bit, slot, keyToStore(key, rules), value, stride, owner)
  }
  if (sameKey(node[slot], key, rules)) {
    const isUnchanged = stride === 1 || Object.is(node[slot + 1], value)
    return isUnchanged ? node : withItem(node, slot + 1, value, 0, owner)
  }
  const child = fork(node, slot, keyToStore(key, rules), value, hash, shift, rules, owner)
  return insertChild(node, bit, child, stride, owner)
}

/** Removes a key. An entry that is left alone in a child moves up. */
export function remove(
  node: TrieNode,
  key: unknown,
  hash: number,
  shift: number,
  rules: TrieRules,
  owner: Owner,
): TrieNode {
  const bit = bitOf(key, hash, shift, rules)
  if ((node[Slot.ChildBits] & bit) !== 0) {
    const slot = childSlot(node, bit)
    const child = childIn(node, slot)
    const size = child[Slot.Size]
    const rest = remove(child, key, hash, shift + Shift.Step, rules, owner)
    if (rest[Slot.Size] === size) return node
    if (size > 2) return withItem(node, slot, rest, -1, owner)
    return removeChild(node, bit, rest, node[Slot.Size] - 1, rules.stride, owner)
  }
  const entryBits = node[Slot.EntryBits]
  if ((entryBits & bit) === 0) {
    return bit === 0 ? writeBucket(node, key, NONE, undefined, rules, owner) : node
  }
  const slot = entrySlot(entryBits, bit, rules.stride)
  return sameKey(node[slot], key, rules) ? removeEntry(node, bit, slot, rules.stride, owner) : node
}

/** Gives a key that is known to be present another value, or swaps a set's element for its equal. */
function replace(
  node: TrieNode,
  key: unknown,
  value: unknown,
  hash: number,
  shift: number,
  rules: TrieRules,
  owner: Owner,
): TrieNode {
  const bit = bitOf(key, hash, shift, rules)
  if (bit === 0) return writeBucket(node, key, value, undefined, rules, owner)
  if ((node[Slot.ChildBits] & bit) === 0) {
    const slot = entrySlot(node[Slot.EntryBits], bit, rules.stride)
    return withValue(node, slot, key, value, rules, owner)
  }
  const slot = childSlot(node, bit)
  const child = childIn(node, slot)
  const written = replace(child, key, value, hash, shift + Shift.Step, rules, owner)
  return written === child ? node : withItem(node, slot, written, 0, owner)
}

/** Stores `value`, or what `decide` answers, and hashes the key once. `NONE` removes the key. */
export function write(
  root: TrieNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: TrieRules,
  owner: Owner,
  hash: number = rules.hash(key),
): TrieNode {
  if (decide === undefined) {
    if (value === NONE) return remove(root, key, hash, 0, rules, owner)
    if (rules.stride === 2) return put(root, key, value, hash, 0, rules, owner)
  }
  const stored = get(root, key, NONE, rules, hash)
  const next = decide ? decide(stored, value, key) : value
  if (Object.is(next, stored)) return root
  if (next === NONE) return remove(root, key, hash, 0, rules, owner)
  return (stored === NONE ? put : replace)(root, key, next, hash, 0, rules, owner)
}
