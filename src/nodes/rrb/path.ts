// Reads and writes that keep the shape of a tree.

import type { Owner } from '../../core/ownership.js'
import { childAt, Slot, slotOf, startOf, withChild } from './node.js'
import type { Branch, Leaf, Node } from './node.js'
import { Width } from './width.js'

export function elementAt(root: Branch, index: number): unknown {
  let node: Node = root
  let shift = root[Slot.Shift]
  // A full child has only full nodes below it, and a last child may have a table of its own.
  for (; shift > 0; shift -= Width.Bits) {
    const branch = node as Branch
    const slot = slotOf(branch, index)
    node = childAt(branch, slot)
    index -= startOf(branch, slot)
    if (branch[Slot.Ends] === null && Slot.First + slot < branch.length - 1) break
  }
  // From there, the digits of the index alone give the way.
  for (shift -= Width.Bits; shift > 0; shift -= Width.Bits) {
    node = childAt(node as Branch, (index >>> shift) & (Width.Max - 1))
  }
  return node[index & (Width.Max - 1)]
}

export function leafAt(branch: Branch, index: number): Leaf {
  const slot = slotOf(branch, index)
  const child = childAt(branch, slot)
  if (branch[Slot.Shift] === Width.Bits) return child
  return leafAt(child as Branch, index - startOf(branch, slot))
}

/** The number of elements before the one at `index`, in its leaf. */
export function offsetInLeaf(branch: Branch, index: number): number {
  const slot = slotOf(branch, index)
  const offset = index - startOf(branch, slot)
  if (branch[Slot.Shift] === Width.Bits) return offset
  return offsetInLeaf(childAt(branch, slot) as Branch, offset)
}

/** Gives the same branch if the value was there already, or if `owner` could write in place. */
export function setElement(branch: Branch, index: number, value: unknown, owner: Owner): Branch {
  const slot = slotOf(branch, index)
  const offset = index - startOf(branch, slot)
  const child = childAt(branch, slot)
  const claim = owner !== null && branch[Slot.Claim]?.owner === owner ? branch[Slot.Claim] : null
  let written: Node
  if (branch[Slot.Shift] > Width.Bits) {
    written = setElement(child as Branch, offset, value, owner)
  } else {
    if (Object.is(child[offset], value)) return branch
    const ownsLeaf = claim !== null && (claim.leaves & (1 << slot)) !== 0
    written = ownsLeaf ? child : child.slice()
    written[offset] = value
  }
  if (written === child) return branch
  if (claim !== null) {
    branch[Slot.First + slot] = written
    claim.leaves |= 1 << slot
    return branch
  }
  const copy = withChild(branch, slot, written, 0)
  if (owner !== null) copy[Slot.Claim] = { owner, leaves: 1 << slot }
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
