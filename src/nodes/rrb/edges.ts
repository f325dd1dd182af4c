// Whole leaves in and out at the edges of a tree. Unlike a splice, these leave full nodes full.

import { branchOf, childAt, EMPTY_ROOT, lift, MAX_SHIFT, measure, shorten } from './node.js'
import { endOf, hasTable, Slot, slotOf, startOf, withChild } from './node.js'
import type { Branch, Leaf, Node } from './node.js'
import { join } from './reshape.js'
import { Width } from './width.js'

export const enum Side {
  Front,
  Back,
}

function edgeSlot(branch: Branch, side: Side): number {
  return side === Side.Front ? 0 : branch.length - Slot.First - 1
}

function withFirstChild(branch: Branch, child: Node): Branch {
  const copy = new Array(branch.length + 1) as Branch
  copy[Slot.Shift] = branch[Slot.Shift]
  copy[Slot.First] = child
  for (let i: number = Slot.First; i < branch.length; i++) copy[i + 1] = branch[i]
  return measure(copy)
}

function withLastChild(branch: Branch, child: Node, childSize: number): Branch {
  const copy = new Array(branch.length + 1) as Branch
  for (let i = 0; i < branch.length; i++) copy[i] = branch[i]
  copy[branch.length] = child
  const shift = branch[Slot.Shift]
  const allFull = shift <= MAX_SHIFT && branch[Slot.Size] === (branch.length - Slot.First) << shift
  if (!allFull || branch[Slot.Ends] !== null) return measure(copy)
  copy[Slot.Size] += childSize
  copy[Slot.Claim] = null
  return copy
}

/** Gives `null` when the branch has no room at that side. */
function graft(branch: Branch, side: Side, leaf: Leaf): Branch | null {
  const below = branch[Slot.Shift] - Width.Bits
  if (below > 0) {
    const slot = edgeSlot(branch, side)
    const grown = graft(childAt(branch, slot) as Branch, side, leaf)
    if (grown) return withChild(branch, slot, grown, leaf.length)
  }
  if (branch.length === Slot.First + Width.Max) return null
  const added = lift(leaf, 0, below)
  return side === Side.Back
    ? withLastChild(branch, added, leaf.length)
    : withFirstChild(branch, added)
}

/** Adds a full leaf. O(log n). */
export function addLeaf(root: Branch, side: Side, leaf: Leaf): Branch {
  const shift = root[Slot.Shift]
  const thin = root[Slot.Size] > 0 && root[Slot.Size] < Width.Half
  const grown = thin ? null : graft(root, side, leaf)
  if (grown) return grown
  const added = lift(leaf, 0, shift) as Branch
  const [left, right] = side === Side.Front ? [added, root] : [root, added]
  return thin ? join(left, right) : branchOf([left, right], shift + Width.Bits)
}

/** The ends of the children `first..last`, once `start..end` is all that is left of the branch. */
function endsWithin(
  branch: Branch,
  first: number,
  last: number,
  start: number,
  end: number,
): number[] {
  const ends = new Array<number>(last - first + 1)
  const table = branch[Slot.Ends]
  const shift = branch[Slot.Shift]
  for (let slot = first; slot < last; slot++) {
    ends[slot - first] = (table === null ? (slot + 1) << shift : table[slot]) - start
  }
  ends[last - first] = end - start
  return ends
}

function keepRange(branch: Branch, start: number, end: number): Branch {
  if (end - start === branch[Slot.Size]) return branch
  const shift = branch[Slot.Shift]
  const first = slotOf(branch, start)
  const last = slotOf(branch, end - 1)
  const firstStart = startOf(branch, first)
  // The header is written over the last of the children that go.
  const copy = branch.slice(first, Slot.First + last + 1) as Branch
  if (shift > Width.Bits) {
    const firstEnd = Math.min(end, endOf(branch, first))
    copy[Slot.First] = keepRange(
      childAt(branch, first) as Branch,
      start - firstStart,
      firstEnd - firstStart,
    )
    if (last > first) {
      copy[copy.length - 1] = keepRange(
        childAt(branch, last) as Branch,
        0,
        end - startOf(branch, last),
      )
    }
  }
  const isRegular =
    branch[Slot.Ends] === null &&
    start === firstStart &&
    !hasTable(copy[copy.length - 1] as Node, shift - Width.Bits)
  copy[Slot.Size] = end - start
  copy[Slot.Shift] = shift
  copy[Slot.Ends] = isRegular ? null : endsWithin(branch, first, last, start, end)
  copy[Slot.Claim] = null
  return copy
}

/** Keeps the elements `start..end`, which make whole leaves. O(log n). */
export function keepLeaves(root: Branch, start: number, end: number): Branch {
  return start < end ? shorten(keepRange(root, start, end)) : EMPTY_ROOT
}

/** Adds the first m = `count` elements, which make whole leaves. O(m + log n). */
export function appendLeaves(root: Branch, elements: readonly unknown[], count: number): Branch {
  if (count <= (root[Slot.Size] === 0 ? Width.Max : Width.Max * Width.Max)) {
    for (let i = 0; i < count; i += Width.Max)
      root = addLeaf(root, Side.Back, elements.slice(i, i + Width.Max))
    return root
  }
  let nodes: Node[] = []
  for (let i = 0; i < count; i += Width.Max) nodes.push(elements.slice(i, i + Width.Max))
  for (let shift: number = Width.Bits; nodes.length > 1; shift += Width.Bits) {
    const level: Node[] = []
    for (let i = 0; i < nodes.length; i += Width.Max) {
      level.push(branchOf(nodes, shift, i, Math.min(i + Width.Max, nodes.length)))
    }
    nodes = level
  }
  return root[Slot.Size] === 0 ? (nodes[0] as Branch) : join(root, nodes[0] as Branch)
}
