import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { withChild, withEntry } from './edit.js'
import {
  below,
  bitOf,
  childBitsOf,
  childSlot,
  countBits,
  keyToStore,
  sameKey,
  Shift,
  sizeOf,
  Slot,
  slotOf,
  Twig,
  valueAt,
} from './node.js'
import type { TrieNode, TrieRules } from './node.js'

/**
 * The value of a key, or `fallback`. It reads the headers itself, because the benchmark shows the
 * helpers of node.ts to make it a quarter slower.
 */
export function get(
  node: TrieNode,
  key: unknown,
  fallback: unknown,
  rules: TrieRules,
  hash: number = rules.hash(key),
): unknown {
  let bit, bits
  let start: number = Twig.Entries
  for (let shift = 0; ; shift += Shift.Step) {
    bit = bitOf(key, hash, shift, rules)
    if (typeof (bits = node[Twig.EntryBits]) === 'number') break
    if (!((bits = node[Slot.ChildBits]) & bit)) {
      bits = node[Slot.EntryBits] as number
      start = Slot.Entries
      break
    }
    node = node[childSlot(node, bits, bit)] as TrieNode
  }
  const slot = bit
    ? bits & bit && start + countBits(bits & (bit - 1)) * rules.stride
    : slotOf(node, bit, key, rules)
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
  const childBits = childBitsOf(node)
  const slot = childBits & bit ? 0 : slotOf(node, bit, key, rules)
  if (slot ? !sameKey(node[slot], key, rules) : childBits & bit) {
    shift += Shift.Step
    const child = slot
      ? below(node, bit, shift, rules)
      : (node[childSlot(node, childBits, bit)] as TrieNode)
    const size = sizeOf(child)
    const next = write(child, key, value, decide, rules, owner, hash, shift)
    const growth = sizeOf(next) - size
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
