// A union only adds, so it knows a node's shape before it fills it, and allocates each node once.
// algebra.ts patches a node position by position. The `union, interleaved` rows show the gain.

import type { MergePlan } from '../../core/keyed.js'
import { merge } from './algebra.js'
import { setEntry } from './edit.js'
import { fork } from './fork.js'
import { allocate, childSlot, countBits, sameKey, Shift, sizeOf, Slot, valueAt } from './node.js'
import type { TrieNode, TrieRules } from './node.js'
import { below, sharedChildren, slotAt } from './position.js'

export interface UnionPlan extends MergePlan {
  /** It must answer with a value, and never with `NONE`. */
  readonly both: NonNullable<MergePlan['both']>
}

export function isUnion(plan: MergePlan): plan is UnionPlan {
  return plan.onlyMine && plan.onlyTheirs && plan.both !== undefined
}

/** The positions at which two nodes have entries with different keys. */
function clashes(mine: TrieNode, theirs: TrieNode, rules: TrieRules): number {
  const { stride } = rules
  let found = 0
  for (let bits = mine[Slot.EntryBits] & theirs[Slot.EntryBits]; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits
    const key = theirs[slotAt(theirs, bit, stride)]
    if (!sameKey(mine[slotAt(mine, bit, stride)], key, rules)) found |= bit
  }
  return found
}

/** Fills in the entries of `result`, and tells whether any of my values has changed. */
function fillEntries(
  result: TrieNode,
  mine: TrieNode,
  theirs: TrieNode,
  { both }: UnionPlan,
  stride: number,
): boolean {
  let hasChanged = false
  let to: number = Slot.Entries
  for (let bits = result[Slot.EntryBits]; bits !== 0; bits &= bits - 1) {
    const slot = slotAt(mine, bits & -bits, stride)
    const other = slotAt(theirs, bits & -bits, stride)
    if (slot === 0) setEntry(result, to, theirs[other], valueAt(theirs, other, stride), stride)
    else {
      const before = valueAt(mine, slot, stride)
      const after = other === 0 ? before : both(before, valueAt(theirs, other, stride), mine[slot])
      hasChanged ||= other !== 0 && !Object.is(before, after)
      setEntry(result, to, mine[slot], after, stride)
    }
    to += stride
  }
  return hasChanged
}

/** The child for a position at which the two nodes clash. */
function forkAt(
  mine: TrieNode,
  theirs: TrieNode,
  bit: number,
  shift: number,
  rules: TrieRules,
): TrieNode {
  const { stride } = rules
  const other = slotAt(theirs, bit, stride)
  const key = theirs[other]
  const value = valueAt(theirs, other, stride)
  return fork(mine, slotAt(mine, bit, stride), key, value, rules.hash(key), shift, rules, null)
}

export function unite(
  mine: TrieNode,
  theirs: TrieNode,
  plan: UnionPlan,
  rules: TrieRules,
  shift = 0,
): TrieNode {
  if (sizeOf(theirs) === 0 || (mine === theirs && plan.skipsShared)) return mine
  if (sizeOf(mine) === 0) return theirs
  if (shift > Shift.Last) return merge(mine, theirs, plan, rules, shift)

  const { stride } = rules
  const forks = clashes(mine, theirs, rules)
  const childBits = mine[Slot.ChildBits] | theirs[Slot.ChildBits] | forks
  const entryBits = (mine[Slot.EntryBits] | theirs[Slot.EntryBits]) & ~childBits
  let slot = Slot.Entries + countBits(entryBits) * stride + countBits(childBits)
  const result = allocate(null, entryBits, childBits, 0, slot)
  let hasChanged = fillEntries(result, mine, theirs, plan, stride)
  // Counting what is added spares a look at each child that stays, which may be far in memory.
  let added = countBits((entryBits & ~mine[Slot.EntryBits]) | forks)

  const shared = plan.skipsShared ? sharedChildren(mine, theirs) : 0
  const next = shift + Shift.Step
  for (let bits = childBits; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits
    slot--
    if ((forks & bit) !== 0) result[slot] = forkAt(mine, theirs, bit, shift, rules)
    else if ((shared & bit) !== 0) result[slot] = mine[childSlot(mine, bit)]
    else {
      const own = below(mine, bit, next, rules)
      const child = unite(own, below(theirs, bit, next, rules), plan, rules, next)
      result[slot] = child
      hasChanged ||= child !== own
      added += sizeOf(child) - sizeOf(own)
    }
  }
  result[Slot.Size] = sizeOf(mine) + added
  return hasChanged || added > 0 ? result : mine
}
