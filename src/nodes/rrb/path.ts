// Reads and writes that keep the shape of a tree.

import { childAt, Slot, slotOf, startOf, withChild } from './node.js'
import type { Branch, Leaf, Node } from './node.js'
import { Width } from './width.js'

/** The leaf that holds an index, below a branch with no table. Its digits alone give the way. */
function leafByDigits(branch: Branch, index: number): Leaf {
  for (let shift = branch[Slot.Shift]; shift > Width.Bits; shift -= Width.Bits) {
    branch = branch[Slot.First + ((index >>> shift) & Width.Mask)] as Branch
  }
  return branch[Slot.First + ((index >>> Width.Bits) & Width.Mask)] as Leaf
}

export function elementAt(branch: Branch, index: number): unknown {
  while (branch[Slot.Ends] !== null) {
    const slot = slotOf(branch, index)
    index -= startOf(branch, slot)
    if (branch[Slot.Shift] === Width.Bits) return childAt(branch, slot)[index]
    branch = childAt(branch, slot) as Branch
  }
  return leafByDigits(branch, index)[index & Width.Mask]
}

export function leafAt(branch: Branch, index: number): Leaf {
  if (branch[Slot.Ends] === null) return leafByDigits(branch, index)
  const slot = slotOf(branch, index)
  const child = childAt(branch, slot)
  if (branch[Slot.Shift] === Width.Bits) return child
  return leafAt(child as Branch, index - startOf(branch, slot))
}

/** The number of elements before the one at `index`, in its leaf. */
export function offsetInLeaf(branch: Branch, index: number): number {
  if (branch[Slot.Ends] === null) return index & Width.Mask
  const slot = slotOf(branch, index)
  const offset = index - startOf(branch, slot)
  if (branch[Slot.Shift] === Width.Bits) return offset
  return offsetInLeaf(childAt(branch, slot) as Branch, offset)
}

/** Gives the same branch if the value was there already. */
export function withElement(branch: Branch, index: number, value: unknown): Branch {
  const slot = slotOf(branch, index)
  const offset = index - startOf(branch, slot)
  const child = childAt(branch, slot)
  let written: Node
  if (branch[Slot.Shift] > Width.Bits) {
    written = withElement(child as Branch, offset, value)
    if (written === child) return branch
  } else {
    if (Object.is(child[offset], value)) return branch
    written = child.slice()
    written[offset] = value
  }
  const copy = branch.slice() as Branch
  copy[Slot.Claim] = null
  copy[Slot.First + slot] = written
  return copy
}

/** A builder's write, in place in the nodes that it has claimed. It copies and claims the others. */
export function setElement(branch: Branch, index: number, value: unknown, owner: object): Branch {
  const slot = slotOf(branch, index)
  const offset = index - startOf(branch, slot)
  const owned = branch[Slot.Claim]?.owner === owner ? branch : claimed(branch, owner)
  const child = childAt(branch, slot)
  if (branch[Slot.Shift] > Width.Bits) {
    owned[Slot.First + slot] = setElement(child as Branch, offset, value, owner)
    return owned
  }
  const claim = owned[Slot.Claim]!
  const leaf = (claim.leaves & (1 << slot)) === 0 ? child.slice() : child
  leaf[offset] = value
  owned[Slot.First + slot] = leaf
  claim.leaves |= 1 << slot
  return owned
}

function claimed(branch: Branch, owner: object): Branch {
  const copy = branch.slice() as Branch
  copy[Slot.Claim] = { owner, leaves: 0 }
  return copy
}

export type Transform = (value: unknown, index: number) => unknown

/** Maps the elements, the first of which has the index `start`. Unchanged, the leaf is kept. */
export function mapLeaf(leaf: Leaf, start: number, transform: Transform): Leaf {
  let result = leaf
  for (let i = 0; i < leaf.length; i++) {
    const value = transform(leaf[i], start + i)
    if (result === leaf && !Object.is(value, leaf[i])) result = leaf.slice()
    if (result !== leaf) result[i] = value
  }
  return result
}

export function mapBranch(branch: Branch, start: number, transform: Transform): Branch {
  let result = branch
  for (let slot = 0; slot < branch.length - Slot.First; slot++) {
    const child = childAt(branch, slot)
    const childStart = start + startOf(branch, slot)
    const mapped =
      branch[Slot.Shift] === Width.Bits
        ? mapLeaf(child, childStart, transform)
        : mapBranch(child as Branch, childStart, transform)
    if (mapped === child) continue
    if (result === branch) result = withChild(branch, slot, mapped, 0)
    else result[Slot.First + slot] = mapped
  }
  return result
}
