import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { withChild, withEntry } from './edit.js'
import {
  bitOf,
  childSlot,
  keyToStore,
  lower,
  sameKey,
  Shift,
  Slot,
  slotOf,
  valueAt,
} from './node.js'
import type { TrieNode, TrieRules } from './node.js'

/** The value of a key, or `fallback`. */
export function get(
  node: TrieNode,
  key: unknown,
  fallback: unknown,
  rules: TrieRules,
  hash: number = rules.hash(key),
): unknown {
  let bit
  for (
    let shift = 0;
    node[Slot.ChildBits] & (bit = bitOf(key, hash, shift, rules));
    shift += Shift.Step
  ) {
    node = node[childSlot(node, bit)] as TrieNode
  }
  const slot = slotOf(node, bit, key, rules)
  return slot && sameKey(node[slot], key, rules) ? node[slot + rules.stride - 1] : fallback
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
  const { stride } = rules
  const bit = bitOf(key, hash, shift, rules)
  const slot = slotOf(node, bit, key, rules)
  if (slot ? !sameKey(node[slot], key, rules) : node[Slot.ChildBits] & bit) {
    shift += Shift.Step
    const child = slot ? lower(node, bit, shift, rules) : (node[childSlot(node, bit)] as TrieNode)
    const size = child[Slot.Size]
    const next = write(child, key, value, decide, rules, owner, hash, shift)
    const growth = next[Slot.Size] - size
    if (next !== child) return withChild(node, bit, next, growth, stride, owner)
    // A child that grew in place has the writer's token, and then so has its parent.
    if (growth) node[Slot.Size] += growth
    return node
  }
  const stored = valueAt(node, slot, stride)
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return node
  if (value !== NONE) {
    if (stride === 1) key = value = keyToStore(key, rules)
    else if (!slot) key = keyToStore(key, rules)
  }
  return withEntry(node, bit, key, value, rules, owner, slot)
}
