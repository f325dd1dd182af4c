// Two tries under the same rules put a key at the same position, so one walk pairs their positions
// off and never searches. It serves the algebra, `diff` and `transform`. Each result starts as the
// receiver's node, and is patched under a token of the walk's own.

import { mergePlan, pickMine, type DiffVisitor, type MergePlan } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { withChild, withEntry } from './edit.js'
import {
  below,
  childBitsOf,
  EMPTY,
  entryBitsOf,
  sameKey,
  Shift,
  sizeOf,
  Slot,
  slotOf,
  valueAt,
} from './node.js'
import type { TrieNode, TrieRules, Visit } from './node.js'

/** Keeps each key with what `change` answers, or drops it for `NONE`, in the order of iteration. */
export function transform(root: TrieNode, change: Visit, rules: TrieRules): TrieNode {
  const both = (value: unknown, _: unknown, key: unknown): unknown => change(value, key)
  return merge(root, root, mergePlan(true, false, undefined, both), rules)
}

/** Visits the differences, and tells whether `visit` stopped the walk. */
export function diff(
  older: TrieNode,
  newer: TrieNode,
  visit: DiffVisitor,
  rules: TrieRules,
  shift?: number,
): boolean {
  let stopped: unknown
  const report: DiffVisitor = (...change) => (stopped ||= visit(...change))
  merge(older, newer, mergePlan(true, false, pickMine), rules, shift, report)
  return !!stopped
}

/** The positions at which two nodes have the very same child. */
function sharedChildren(
  mine: TrieNode,
  theirs: TrieNode,
  myBits: number,
  theirBits: number,
): number {
  let shared = 0
  for (let bits = myBits | theirBits, i = mine.length, j = theirs.length, bit; bits; bits ^= bit) {
    bit = bits & -bits
    if (myBits & bit) i--
    if (theirBits & bit) j--
    if (myBits & theirBits & bit && mine[i] === theirs[j]) shared |= bit
  }
  return shared
}

/** `report` hears of each difference, and a truthy answer ends the walk. */
export function merge(
  myRoot: TrieNode,
  theirRoot: TrieNode,
  { onlyMine, onlyTheirs, both, skipsShared }: MergePlan,
  rules: TrieRules,
  rootShift = 0,
  report?: DiffVisitor,
): TrieNode {
  const { stride } = rules
  const owner = {}
  const keepsShared = skipsShared && !!both
  let stopped: unknown

  /** The value for the entries at two slots. A slot of 0 is a missing entry. */
  const pair = (mine: TrieNode, slot: number, theirs: TrieNode, other: number): unknown => {
    const before = valueAt(mine, slot, stride)
    const after = valueAt(theirs, other, stride)
    if (report && !(Object.is(before, after) && Object.is(mine[slot], theirs[other]))) {
      stopped = report(
        slot ? mine[slot] : theirs[other],
        before,
        after,
        other ? theirs[other] : mine[slot],
      )
    }
    if (!other) return onlyMine ? before : NONE
    if (!slot) return onlyTheirs ? after : NONE
    return both ? both(before, after, mine[slot]) : NONE
  }

  const walk = (mine: TrieNode, theirs: TrieNode, shift: number): TrieNode => {
    if (!report) {
      if (!sizeOf(mine)) return onlyTheirs && sizeOf(theirs) ? theirs : mine
      if (!sizeOf(theirs)) return onlyMine ? mine : EMPTY
    }
    if (mine === theirs && skipsShared) return both ? mine : EMPTY
    let result = mine
    if (shift > Shift.Last) {
      for (let slot = Slot.Entries; slot < mine.length; slot += stride) {
        const value = pair(mine, slot, theirs, slotOf(theirs, 0, mine[slot], rules))
        result = withEntry(result, 0, mine[slot], value, rules, owner)
      }
      for (let slot = Slot.Entries; slot < theirs.length; slot += stride) {
        if (slotOf(mine, 0, theirs[slot], rules)) continue
        result = withEntry(result, 0, theirs[slot], pair(mine, 0, theirs, slot), rules, owner)
      }
    }
    const myChildren = childBitsOf(mine)
    const theirChildren = childBitsOf(theirs)
    // The positions that hold a subtree on either side, or two different keys.
    let deeper = myChildren | theirChildren
    // An entry of mine that faces nothing needs no look if it stays.
    const looked = entryBitsOf(theirs) | (onlyMine && !report ? 0 : entryBitsOf(mine))
    for (let bits = looked & ~deeper, bit; bits; bits ^= bit) {
      bit = bits & -bits
      const slot = slotOf(mine, bit, NONE, rules)
      const other = slotOf(theirs, bit, NONE, rules)
      if (slot && other) {
        // `pair` would find the same, but near versions are mostly such entries.
        if (
          keepsShared &&
          Object.is(mine[slot], theirs[other]) &&
          Object.is(mine[slot + stride - 1], theirs[other + stride - 1])
        )
          continue
        if (!sameKey(mine[slot], theirs[other], rules)) {
          deeper |= bit
          continue
        }
      }
      result = withEntry(result, bit, theirs[other], pair(mine, slot, theirs, other), rules, owner)
    }
    shift += Shift.Step
    if (keepsShared) deeper ^= sharedChildren(mine, theirs, myChildren, theirChildren)
    for (let bit; deeper && !stopped; deeper ^= bit) {
      bit = deeper & -deeper
      const child = below(mine, bit, shift, rules)
      const next = walk(child, below(theirs, bit, shift, rules), shift)
      if (next === child) continue
      result = withChild(result, bit, next, sizeOf(next) - sizeOf(child), stride, owner)
    }
    return result
  }

  return walk(myRoot, theirRoot, rootShift)
}
