// Whole leaves in and out at the edges of a tree. Unlike a splice, these leave full nodes full.

import { branchOf, childAt, EMPTY_ROOT, lift, MAX_SHIFT, measure, shorten } from './node.js'
import { Slot, slotOf, startOf, withChild } from './node.js'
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

function keepStart(branch: Branch, count: number): Branch {
  if (count === branch[Slot.Size]) return branch
  const last = slotOf(branch, count - 1)
  const copy = branch.slice(0, Slot.First + last + 1) as Branch
  if (branch[Slot.Shift] > Width.Bits) {
    const child = childAt(branch, last) as Branch
    copy[Slot.First + last] = keepStart(child, count - startOf(branch, last))
  }
  if (branch[Slot.Ends] !== null) return measure(copy)
  copy[Slot.Size] = count
  copy[Slot.Claim] = null
  return copy
}

function dropStart(branch: Branch, count: number): Branch {
  if (count === 0) return branch
  const first = slotOf(branch, count)
  // The header is written over the last of the children that go.
  const copy = branch.slice(first) as Branch
  copy[Slot.Shift] = branch[Slot.Shift]
  if (branch[Slot.Shift] > Width.Bits) {
    const child = childAt(branch, first) as Branch
    copy[Slot.First] = dropStart(child, count - startOf(branch, first))
  }
  if (branch[Slot.Ends] !== null || count !== startOf(branch, first)) return measure(copy)
  copy[Slot.Size] = branch[Slot.Size] - count
  copy[Slot.Ends] = null
  copy[Slot.Claim] = null
  return copy
}

/** Keeps the first `count` elements, which make whole leaves. O(log n). */
export function takeLeaves(root: Branch, count: number): Branch {
  return count === 0 ? EMPTY_ROOT : shorten(keepStart(root, count))
}

/** Removes the first `count` elements, which make whole leaves. O(log n). */
export function dropLeaves(root: Branch, count: number): Branch {
  return count === root[Slot.Size] ? EMPTY_ROOT : shorten(dropStart(root, count))
}

/** Adds the first m = `count` elements, which make whole leaves. O(m + log n). */
export function appendLeaves(root: Branch, elements: readonly unknown[], count: number): Branch {
  let nodes: Node[] = []
  for (let i = 0; i < count; i += Width.Max) nodes.push(elements.slice(i, i + Width.Max))
  if (root[Slot.Size] === 0 ? nodes.length <= 1 : nodes.length <= Width.Max) {
    return nodes.reduce<Branch>((grown, leaf) => addLeaf(grown, Side.Back, leaf), root)
  }
  for (let shift: number = Width.Bits; nodes.length > 1; shift += Width.Bits) {
    const level: Node[] = []
    for (let i = 0; i < nodes.length; i += Width.Max) {
      level.push(branchOf(nodes, shift, i, Math.min(i + Width.Max, nodes.length)))
    }
    nodes = level
  }
  return root[Slot.Size] === 0 ? (nodes[0] as Branch) : join(root, nodes[0] as Branch)
}
