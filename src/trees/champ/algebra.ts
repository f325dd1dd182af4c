// Two tries under the same rules put a key at the same position, so these walks pair positions off
// and never search. Each result starts as the receiver's node, and is patched under a token of its own.

import { mergePlan, type DiffVisitor, type MergePlan } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { lower } from './access.js'
import { diffColliding, mergeColliding, visitChanged } from './collisions.js'
import { childSlot, EMPTY, entrySlot, reshape, sameKey, Shift, Slot } from './node.js'
import { withChild, withItem, type TrieNode, type TrieRules, type Visit } from './node.js'
import { some } from './traverse.js'

const positionsOf = (node: TrieNode): number => node[Slot.EntryBits] | node[Slot.ChildBits]

/** What a node holds at one position, as a node of the level below. */
function below(node: TrieNode, bit: number, shift: number, rules: TrieRules): TrieNode {
  if (node[Slot.ChildBits] & bit) return node[childSlot(node, bit)] as TrieNode
  if (!(node[Slot.EntryBits] & bit)) return EMPTY
  return lower(node, entrySlot(node, bit, rules.stride), shift + Shift.Step, rules)
}

/** The node with another value for the entry at `bit`, or without that entry for `NONE`. */
function withValue(
  node: TrieNode,
  bit: number,
  value: unknown,
  stride: number,
  owner: Owner,
): TrieNode {
  if (value === NONE) return withChild(node, bit, EMPTY, -1, stride, owner)
  const slot = entrySlot(node, bit, stride) + stride - 1
  return Object.is(value, node[slot]) ? node : withItem(node, slot, value, owner)
}

/** Keeps each key with what `change` answers, or drops it for `NONE`, in the order of iteration. */
export function transform(root: TrieNode, change: Visit, rules: TrieRules): TrieNode {
  const both = (value: unknown, _: unknown, key: unknown): unknown => change(value, key)
  return merge(root, root, mergePlan(true, false, undefined, both), rules)
}

export function merge(
  mine: TrieNode,
  theirs: TrieNode,
  plan: MergePlan,
  rules: TrieRules,
  owner: Owner = {},
  shift = 0,
): TrieNode {
  const { onlyMine, onlyTheirs, both } = plan
  if (!mine[Slot.Size]) return onlyTheirs && theirs[Slot.Size] ? theirs : mine
  if (!theirs[Slot.Size]) return onlyMine ? mine : EMPTY
  if (mine === theirs && plan.skipsShared) return both ? mine : EMPTY
  if (shift > Shift.Last) return mergeColliding(mine, theirs, plan, rules)

  const { stride } = rules
  let result = mine
  // The positions that hold a subtree on either side, or two different keys.
  let deeper = mine[Slot.ChildBits] | theirs[Slot.ChildBits]
  for (let bits = (positionsOf(mine) | positionsOf(theirs)) & ~deeper, bit; bits; bits ^= bit) {
    bit = bits & -bits
    const slot = mine[Slot.EntryBits] & bit && entrySlot(mine, bit, stride)
    const other = theirs[Slot.EntryBits] & bit && entrySlot(theirs, bit, stride)
    if (!other) {
      if (!onlyMine) result = withValue(result, bit, NONE, stride, owner)
    } else if (!slot) {
      if (!onlyTheirs) continue
      const value = theirs[other + stride - 1]
      result = reshape(result, bit, theirs[other], value, undefined, stride, owner)
      result[Slot.Size]++
    } else if (sameKey(mine[slot], theirs[other], rules)) {
      const value = both
        ? both(mine[slot + stride - 1], theirs[other + stride - 1], mine[slot])
        : NONE
      result = withValue(result, bit, value, stride, owner)
    } else deeper |= bit
  }
  for (let bit; deeper; deeper ^= bit) {
    bit = deeper & -deeper
    const child = below(mine, bit, shift, rules)
    const other = below(theirs, bit, shift, rules)
    // This spares a shared node the visit, which would be a cache miss.
    if (child === other && both && plan.skipsShared) continue
    const next = merge(child, other, plan, rules, owner, shift + Shift.Step)
    if (next === child) continue
    result = withChild(result, bit, next, next[Slot.Size] - child[Slot.Size], stride, owner)
  }
  return result
}

/** Visits the differences, and tells whether `visit` stopped the walk. */
export function diff(
  older: TrieNode,
  newer: TrieNode,
  visit: DiffVisitor,
  rules: TrieRules,
  shift = 0,
): boolean {
  if (older === newer) return false
  if (older === EMPTY) return some(newer, (value, key) => visit(key, NONE, value, key), rules)
  if (newer === EMPTY) return some(older, (value, key) => visit(key, value, NONE, key), rules)
  if (shift > Shift.Last) return diffColliding(older, newer, visit, rules)

  const { stride } = rules
  const commonEntries = older[Slot.EntryBits] & newer[Slot.EntryBits]
  for (let bits = positionsOf(older) | positionsOf(newer), bit; bits; bits ^= bit) {
    bit = bits & -bits
    if (commonEntries & bit) {
      const slot = entrySlot(older, bit, stride)
      const other = entrySlot(newer, bit, stride)
      if (sameKey(older[slot], newer[other], rules)) {
        const before = older[slot + stride - 1]
        const after = newer[other + stride - 1]
        if (visitChanged(older[slot], before, after, newer[other], visit)) return true
        continue
      }
    }
    const child = below(older, bit, shift, rules)
    const other = below(newer, bit, shift, rules)
    if (child !== other && diff(child, other, visit, rules, shift + Shift.Step)) return true
  }
  return false
}
