// A relaxed radix balanced tree (Bagwell and Rompf, "RRB-Trees: Efficient Immutable Vectors"),
// balanced as a B-tree is. Its rules:
//
// - The root is a branch, and all leaves are at one depth.
// - A leaf is at least half full, unless it is the only one.
// - A branch is at least half full, unless it is the first or last of its level. That freedom lets
//   pushes leave full nodes behind them, which need no table of sizes.
// - The top two levels would not fit in one node, so the depth follows the present size.

import type { Owner } from '../../core/ownership.js'
import { Width } from './width.js'

/** The header of a branch. Its children follow, in the same flat array. */
export const enum Slot {
  /** The number of elements below. */
  Size,
  /** A full child holds `2 ** shift` elements. A leaf's shift is 0. */
  Shift,
  /** Where each child ends, or `null` where the digits of an index alone lead to its element. */
  Ends,
  Claim,
  First,
}

/** A builder's right to edit a branch in place, and with a bit for each, the leaves in it. */
export interface Claim {
  readonly owner: Owner
  leaves: number
}

export type Leaf = unknown[]
export type Branch = [number, number, number[] | null, Claim | null, ...unknown[][]]
export type Node = Leaf | Branch

/** JavaScript shifts by 32 as by 0, so a branch above this one always has a table. */
export const MAX_SHIFT = 31

export function sizeOf(node: Node, shift: number): number {
  return shift === 0 ? node.length : (node as Branch)[Slot.Size]
}

/** The number of elements in a leaf, or of children in a branch. */
export function widthOf(node: Node, shift: number): number {
  return shift === 0 ? node.length : node.length - Slot.First
}

export function childAt(branch: Branch, slot: number): Node {
  return branch[Slot.First + slot] as Node
}

export function childrenOf(branch: Branch): Node[] {
  return branch.slice(Slot.First) as Node[]
}

/** Which child holds the element at `index`. With a table, the radix gives the first to try. */
export function slotOf(branch: Branch, index: number): number {
  const ends = branch[Slot.Ends]
  if (ends === null) return index >>> branch[Slot.Shift]
  let slot = index >>> Math.min(branch[Slot.Shift], MAX_SHIFT)
  while (ends[slot] <= index) slot++
  return slot
}

/** The number of elements before a child. */
export function startOf(branch: Branch, slot: number): number {
  const ends = branch[Slot.Ends]
  if (ends === null) return slot << branch[Slot.Shift]
  return slot === 0 ? 0 : ends[slot - 1]
}

/** The number of elements in a child and before it. It reads no child, which may be far in memory. */
export function endOf(branch: Branch, slot: number): number {
  return Slot.First + slot === branch.length - 1 ? branch[Slot.Size] : startOf(branch, slot + 1)
}

export function hasTable(node: Node, shift: number): boolean {
  return shift > 0 && (node as Branch)[Slot.Ends] !== null
}

/** Fills in the header of a new branch, from its shift and its children. */
export function measure(branch: Branch): Branch {
  const shift = branch[Slot.Shift]
  const width = branch.length - Slot.First
  const lastHasTable = width > 0 && hasTable(childAt(branch, width - 1), shift - Width.Bits)
  let ends: number[] | null = shift > MAX_SHIFT || lastHasTable ? new Array(width) : null
  let size = 0
  for (let slot = 0; slot < width; slot++) {
    if (ends === null && size !== slot << shift) {
      ends = new Array<number>(width)
      for (let full = 1; full < slot; full++) ends[full - 1] = full << shift
      ends[slot - 1] = size
    }
    size += sizeOf(childAt(branch, slot), shift - Width.Bits)
    if (ends !== null) ends[slot] = size
  }
  branch[Slot.Size] = size
  branch[Slot.Ends] = ends
  branch[Slot.Claim] = null
  return branch
}

export function branchOf(
  children: readonly Node[],
  shift: number,
  from = 0,
  to: number = children.length,
): Branch {
  const branch = new Array(Slot.First + to - from) as Branch
  branch[Slot.Shift] = shift
  for (let i = from; i < to; i++) branch[Slot.First + i - from] = children[i]
  return measure(branch)
}

/** A copy of a branch with another child in one slot, which has `growth` more elements. */
export function withChild(branch: Branch, slot: number, child: Node, growth: number): Branch {
  const copy = branch.slice() as Branch
  copy[Slot.First + slot] = child
  copy[Slot.Claim] = null
  copy[Slot.Size] += growth
  if (copy[Slot.Ends] === null) {
    const isLast = Slot.First + slot === copy.length - 1
    const staysRegular = isLast ? !hasTable(child, copy[Slot.Shift] - Width.Bits) : growth === 0
    return staysRegular ? copy : measure(copy)
  }
  if (growth === 0) return copy
  const ends = copy[Slot.Ends].slice()
  for (let i = slot; i < ends.length; i++) ends[i] += growth
  copy[Slot.Ends] = ends
  return copy
}

/** Puts a node under a chain of branches, up to the shift `to`. */
export function lift(node: Node, shift: number, to: number): Node {
  return shift < to ? branchOf([lift(node, shift, to - Width.Bits)], to) : node
}

/** One branch with the children of two. It reads no child, which may be far in memory. */
function fused(left: Branch, right: Branch): Branch {
  const shift = left[Slot.Shift]
  const leftWidth = widthOf(left, shift)
  const rightWidth = widthOf(right, shift)
  const branch = new Array(left.length + rightWidth) as Branch
  for (let i = 0; i < left.length; i++) branch[i] = left[i]
  for (let slot = 0; slot < rightWidth; slot++) branch[left.length + slot] = childAt(right, slot)
  branch[Slot.Size] += right[Slot.Size]
  branch[Slot.Claim] = null
  const leftIsFull = left[Slot.Ends] === null && left[Slot.Size] === leftWidth << shift
  if (leftIsFull && right[Slot.Ends] === null) return branch
  const ends = new Array<number>(leftWidth + rightWidth)
  for (let slot = 0; slot < leftWidth; slot++) ends[slot] = endOf(left, slot)
  for (let slot = 0; slot < rightWidth; slot++)
    ends[leftWidth + slot] = left[Slot.Size] + endOf(right, slot)
  branch[Slot.Ends] = ends
  return branch
}

/** Removes the levels that a root no longer needs. */
export function shorten(root: Branch): Branch {
  while (root[Slot.Shift] > Width.Bits && root.length <= Slot.First + 2) {
    const shift = root[Slot.Shift] - Width.Bits
    const left = childAt(root, 0) as Branch
    if (root.length === Slot.First + 1) {
      root = left
      continue
    }
    const right = childAt(root, 1) as Branch
    if (widthOf(left, shift) + widthOf(right, shift) > Width.Max) break
    root = fused(left, right)
  }
  return root
}

export const EMPTY_ROOT: Branch = /* @__PURE__ */ branchOf([], Width.Bits)
