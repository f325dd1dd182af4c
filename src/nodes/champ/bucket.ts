// A bucket holds keys that no hash tells apart, one after another. A small set in an array is one too.

import { defaultLabel } from '../../core/equality.js'
import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { insertEntry, removeEntry, withItem } from './edit.js'
import { keyToStore, sameKey, Slot, valueAt, type TrieNode, type TrieRules } from './node.js'

/** The slot of a key, or 0. */
export function findInBucket(bucket: TrieNode, key: unknown, rules: TrieRules): number {
  for (let slot = Slot.Entries; slot < bucket.length; slot += rules.stride) {
    if (sameKey(bucket[slot], key, rules)) return slot
  }
  return 0
}

/** Primitives lie in the order of their labels, which history cannot affect. */
export function liesBefore(key: unknown, other: unknown): boolean {
  return defaultLabel(key) < defaultLabel(other)
}

/** The bucket with a key that it does not have yet. */
export function addToBucket(
  bucket: TrieNode,
  key: unknown,
  value: unknown,
  { stride, appends }: TrieRules,
  owner: Owner,
): TrieNode {
  let slot = bucket.length
  while (!appends && slot > Slot.Entries && liesBefore(key, bucket[slot - stride])) slot -= stride
  return insertEntry(bucket, 0, slot, key, value, stride, owner)
}

/** The node with another value for the entry at a slot. A set's element is swapped for `key`. */
export function withValue(
  node: TrieNode,
  slot: number,
  key: unknown,
  value: unknown,
  rules: TrieRules,
  owner: Owner,
): TrieNode {
  const valueSlot = slot + rules.stride - 1
  const item = rules.stride === 1 ? keyToStore(key, rules) : value
  return Object.is(item, node[valueSlot]) ? node : withItem(node, valueSlot, item, 0, owner)
}

/** Stores `value`, or what `decide` answers. `NONE` removes the key. */
export function writeBucket(
  bucket: TrieNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: TrieRules,
  owner: Owner,
): TrieNode {
  const slot = findInBucket(bucket, key, rules)
  const stored = valueAt(bucket, slot, rules.stride)
  const next = decide ? decide(stored, value, key) : value
  if (Object.is(next, stored)) return bucket
  if (next === NONE) return removeEntry(bucket, 0, slot, rules.stride, owner)
  if (slot === 0) return addToBucket(bucket, keyToStore(key, rules), next, rules, owner)
  return withValue(bucket, slot, key, next, rules, owner)
}
