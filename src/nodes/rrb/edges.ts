// Whole leaves in and out at the edges of a tree. Unlike a splice, these leave full nodes full.

import { branchOf, childAt, EMPTY_ROOT, lift, measure, shorten, Slot, withChild } from './node.js'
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

/** Gives `null` when the branch has no room at that side. */
function graft(branch: Branch, side: Side, leaf: Leaf): Branch | null {
  const below = branch[Slot.Shift] - Width.Bits
  if (below > 0) {
    const slot = edgeSlot(branch, side)
    const grown = graft(childAt(branch, slot) as Branch, side, leaf)
    if (grown) return withChild(branch, slot, grown, leaf.length)
  }
  if (branch.length === Slot.First + Width.Max) return null
  const added = [lift(leaf, 0, below)]
  if (side === Side.Back) return measure(branch.concat(added) as Branch)
  return measure(branch.slice(0, Slot.First).concat(added, branch.slice(Slot.First)) as Branch)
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

/** `leaf` is the one at that side of the branch, which has others. */
function prune(branch: Branch, side: Side, leaf: Leaf): Branch {
  const slot = edgeSlot(branch, side)
  const child = childAt(branch, slot) as Branch
  if (branch[Slot.Shift] > Width.Bits && child[Slot.Size] > leaf.length) {
    return withChild(branch, slot, prune(child, side, leaf), -leaf.length)
  }
  const copy = branch.slice() as Branch
  copy.splice(Slot.First + slot, 1)
  return measure(copy)
}

/** Removes `leaf`, which is the one at that side. O(log n). */
export function dropLeaf(root: Branch, side: Side, leaf: Leaf): Branch {
  return root[Slot.Size] === leaf.length ? EMPTY_ROOT : shorten(prune(root, side, leaf))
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
