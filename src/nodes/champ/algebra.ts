// Two tries under the same rules put a key at the same position, so one walk pairs their positions
// off and never searches. It serves the algebra, `diff` and `transform`. Each result starts as the
// receiver's node, and is patched under a token of the walk's own.

import { pickMine, withCombine } from '../../core/keyed.js'
import type { DiffVisitor, MergePlan, Visit } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { addToBucket, findInBucket } from './bucket.js'
import { removeEntry, withItem } from './edit.js'
import { EMPTY, sameKey, Shift, sizeOf, Slot, valueAt } from './node.js'
import type { TrieNode, TrieRules } from './node.js'
import { below, sharedChildren, slotAt, withContents, withEntry } from './position.js'

class Pairing {
  /** Whether `report` has ended the walk. */
  stopped = false
  private readonly owner = {}
  /** Whether what the two sides share stays, unseen. */
  private readonly keepsShared: boolean

  /** `report` hears of each difference, and a truthy answer ends the walk. */
  constructor(
    private readonly plan: MergePlan,
    private readonly rules: TrieRules,
    private readonly report?: DiffVisitor,
  ) {
    this.keepsShared = plan.skipsShared && plan.both !== undefined
  }

  nodes(mine: TrieNode, theirs: TrieNode, shift: number): TrieNode {
    const { onlyMine, onlyTheirs, skipsShared } = this.plan
    if (!this.report) {
      if (sizeOf(mine) === 0) return onlyTheirs && sizeOf(theirs) > 0 ? theirs : mine
      if (sizeOf(theirs) === 0) return onlyMine ? mine : EMPTY
    }
    if (mine === theirs && skipsShared) return this.keepsShared ? mine : EMPTY
    return shift > Shift.Last ? this.buckets(mine, theirs) : this.positions(mine, theirs, shift)
  }

  private positions(mine: TrieNode, theirs: TrieNode, shift: number): TrieNode {
    const { rules, owner } = this
    const { stride } = rules
    let result = mine
    /** The positions that hold a subtree on either side, or two different keys. */
    let deeper = mine[Slot.ChildBits] | theirs[Slot.ChildBits]

    // An entry of mine that faces nothing needs no look if it stays.
    const myEntries = this.plan.onlyMine && !this.report ? 0 : mine[Slot.EntryBits]
    for (let bits = (myEntries | theirs[Slot.EntryBits]) & ~deeper; bits !== 0; bits &= bits - 1) {
      const bit = bits & -bits
      const slot = slotAt(mine, bit, stride)
      const other = slotAt(theirs, bit, stride)
      const inBoth = slot !== 0 && other !== 0
      if (inBoth && this.keepsShared && this.areIdentical(mine, slot, theirs, other)) continue
      if (inBoth && !sameKey(mine[slot], theirs[other], rules)) deeper |= bit
      else {
        const value = this.entries(mine, slot, theirs, other)
        result = withEntry(result, bit, theirs[other], value, stride, owner)
      }
    }

    if (this.keepsShared) deeper ^= sharedChildren(mine, theirs)
    const next = shift + Shift.Step
    for (; deeper !== 0 && !this.stopped; deeper &= deeper - 1) {
      const bit = deeper & -deeper
      const child = below(mine, bit, next, rules)
      const merged = this.nodes(child, below(theirs, bit, next, rules), next)
      if (merged !== child) result = withContents(result, bit, merged, stride, owner)
    }
    return result
  }

  private buckets(mine: TrieNode, theirs: TrieNode): TrieNode {
    const { rules, owner } = this
    const { stride } = rules
    let result = mine
    // Searching from both sides would double the cost at each level of a nest of sets.
    const paired = new Set<number>()
    for (let slot = Slot.Entries; slot < mine.length; slot += stride) {
      const other = findInBucket(theirs, mine[slot], rules)
      paired.add(other)
      const value = this.entries(mine, slot, theirs, other)
      const moved = slot - (mine.length - result.length)
      if (value === NONE) result = removeEntry(result, 0, moved, stride, owner)
      else if (!Object.is(value, valueAt(mine, slot, stride))) {
        result = withItem(result, moved + stride - 1, value, 0, owner)
      }
    }
    for (let other = Slot.Entries; other < theirs.length; other += stride) {
      if (paired.has(other)) continue
      const value = this.entries(mine, 0, theirs, other)
      if (value !== NONE) result = addToBucket(result, theirs[other], value, rules, owner)
    }
    return result
  }

  private areIdentical(mine: TrieNode, slot: number, theirs: TrieNode, other: number): boolean {
    const last = this.rules.stride - 1
    return (
      Object.is(mine[slot], theirs[other]) && Object.is(mine[slot + last], theirs[other + last])
    )
  }

  /** The value that comes of the entries at two slots, or `NONE`. A slot of 0 is a missing entry. */
  private entries(mine: TrieNode, slot: number, theirs: TrieNode, other: number): unknown {
    const { report } = this
    const { onlyMine, onlyTheirs, both } = this.plan
    const before = valueAt(mine, slot, this.rules.stride)
    const after = valueAt(theirs, other, this.rules.stride)
    const key = slot === 0 ? theirs[other] : mine[slot]
    if (report && !this.stopped) {
      const newKey = other === 0 ? key : theirs[other]
      const differs = !Object.is(before, after) || !Object.is(key, newKey)
      if (differs && report(key, before, after, newKey)) this.stopped = true
    }
    if (other === 0) return onlyMine ? before : NONE
    if (slot === 0) return onlyTheirs ? after : NONE
    return both ? both(before, after, key) : NONE
  }
}

/** `shift` is that of the roots, which is `Shift.Bucket` for two buckets. */
export function merge(
  mine: TrieNode,
  theirs: TrieNode,
  plan: MergePlan,
  rules: TrieRules,
  shift = 0,
): TrieNode {
  return new Pairing(plan, rules).nodes(mine, theirs, shift)
}

/** A plan that changes nothing, for a walk that is made for the sake of its callback. */
const KEEP_MINE: MergePlan = {
  onlyMine: true,
  onlyTheirs: false,
  both: pickMine,
  skipsShared: true,
}

/** Keeps each key with what `change` answers, or drops it for `NONE`, in the order of iteration. */
export function transform(root: TrieNode, change: Visit, rules: TrieRules): TrieNode {
  const both = (value: unknown, _: unknown, key: unknown): unknown => change(value, key)
  return merge(root, root, withCombine(KEEP_MINE, both), rules)
}

/** Visits the differences, and tells whether `visit` stopped the walk. */
export function diff(
  older: TrieNode,
  newer: TrieNode,
  visit: DiffVisitor,
  rules: TrieRules,
  shift = 0,
): boolean {
  const pairing = new Pairing(KEEP_MINE, rules, visit)
  pairing.nodes(older, newer, shift)
  return pairing.stopped
}
