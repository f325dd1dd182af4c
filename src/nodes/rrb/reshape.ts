// Splicing and joining. Both rebuild the nodes along a seam, and mend those left too thin.

import { branchOf, childAt, EMPTY_ROOT, lift, shorten, sizeOf } from './node.js'
import { Slot, slotOf, startOf, widthOf, withChild } from './node.js'
import type { Branch, Leaf, Node } from './node.js'
import { Width } from './width.js'

export const NO_ITEMS: readonly unknown[] = []

/** A new array of exact size: the first `length` of `array`, with `items` for `start..end`. */
export function spliced(
  array: readonly unknown[],
  length: number,
  start: number,
  end: number,
  items: readonly unknown[],
): Leaf {
  const growth = items.length - (end - start)
  const result = new Array<unknown>(length + growth)
  for (let i = 0; i < start; i++) result[i] = array[i]
  for (let i = 0; i < items.length; i++) result[start + i] = items[i]
  for (let i = end; i < length; i++) result[i + growth] = array[i]
  return result
}

/** Deals elements or children evenly into the fewest nodes. It may keep `parts` as a leaf. */
function deal(parts: unknown[], shift: number): Node[] {
  const count = (parts.length + Width.Mask) >>> Width.Bits
  if (count === 1) return [shift === 0 ? parts : branchOf(parts as Node[], shift)]
  const nodes = new Array<Node>(count)
  let from = 0
  for (let i = 0; i < count; i++) {
    const to = Math.floor((parts.length * (i + 1)) / count)
    nodes[i] = shift === 0 ? parts.slice(from, to) : branchOf(parts as Node[], shift, from, to)
    from = to
  }
  return nodes
}

function isThin(node: Node, shift: number): boolean {
  return widthOf(node, shift) < Width.Half
}

/** Fuses each thin node of `from..to` with a neighbour, in place. Only a lone node stays thin. */
function mend(nodes: Node[], from: number, to: number, shift: number): void {
  let i = Math.min(to, nodes.length) - 1
  while (i >= from && nodes.length > 1) {
    if (isThin(nodes[i], shift)) {
      i = Math.max(i - 1, 0)
      from = Math.min(from, i)
      nodes.splice(i, 2, ...fuse(nodes[i], nodes[i + 1], shift))
    } else {
      i--
    }
  }
}

/** The children of `left` before the slot `end`, then `middle`, then those of `right` from `start`. */
function childrenAround(
  left: Branch,
  end: number,
  middle: readonly Node[],
  right: Branch,
  start: number,
): Node[] {
  const rest = right.length - Slot.First - start
  const children = new Array<Node>(end + middle.length + rest)
  for (let i = 0; i < end; i++) children[i] = childAt(left, i)
  for (let i = 0; i < middle.length; i++) children[end + i] = middle[i]
  for (let i = 0; i < rest; i++) children[end + middle.length + i] = childAt(right, start + i)
  return children
}

/** Makes one or two nodes from two neighbours, of which one is thin. */
function fuse(left: Node, right: Node, shift: number): Node[] {
  const width = widthOf(left, shift)
  if (shift === 0) return deal(spliced(left, width, width, width, right), 0)
  const children = childrenAround(left as Branch, width, [], right as Branch, 0)
  mend(children, width - 1, width + 1, shift - Width.Bits)
  return deal(children, shift)
}

/** The leaves that hold two leaves and the elements between them. Sound ones are kept. */
function stitchLeaves(left: Leaf, seam: unknown[], right: Leaf): Node[] {
  if (isThin(right, 0)) return deal(left.concat(seam, right), 0)
  if (seam.length === 0 && !isThin(left, 0)) return [left, right]
  if (seam.length >= Width.Half && seam.length <= Width.Max && !isThin(left, 0))
    return [left, seam, right]
  const leaves = deal(spliced(left, left.length, left.length, left.length, seam), 0)
  leaves.push(right)
  mend(leaves, 0, 1, 0)
  return leaves
}

/**
 * The nodes that hold the last node of one tree, the elements of `seam`, and the first node of
 * another. At an edge, a thin node can hide under a sound one, so this goes all the way down.
 */
function stitch(left: Node, seam: unknown[], right: Node, shift: number): Node[] {
  if (shift === 0) return stitchLeaves(left, seam, right)
  const below = shift - Width.Bits
  const last = widthOf(left, shift) - 1
  const middle = stitch(childAt(left as Branch, last), seam, childAt(right as Branch, 0), below)
  const children = childrenAround(left as Branch, last, middle, right as Branch, 1)
  mend(children, last, last + middle.length, below)
  return deal(children, shift)
}

function rootOver(nodes: Node[], shift: number): Branch {
  if (nodes.length === 0) return EMPTY_ROOT
  if (nodes.length === 1 && shift > 0) return shorten(nodes[0] as Branch)
  return rootOver(deal(nodes, shift + Width.Bits), shift + Width.Bits)
}

/** The elements of two trees, neither of them empty, with a new array between them. O(log n). */
export function join(left: Branch, right: Branch, seam: unknown[] = []): Branch {
  const shift = Math.max(left[Slot.Shift], right[Slot.Shift])
  const first = lift(left, left[Slot.Shift], shift)
  const second = lift(right, right[Slot.Shift], shift)
  return rootOver(stitch(first, seam, second, shift), shift)
}

/** The nodes that take the place of `node`: none, a thin one, or any number of sound ones. */
function spliceNode(
  node: Node,
  shift: number,
  start: number,
  end: number,
  items: readonly unknown[],
): Node[] {
  if (shift === 0) return deal(spliced(node, node.length, start, end, items), 0)
  const branch = node as Branch
  const below = shift - Width.Bits
  const first = slotOf(branch, start)
  const offset = startOf(branch, first)
  const child = childAt(branch, first)
  const childSize = sizeOf(child, below)
  let middle = spliceNode(child, below, start - offset, Math.min(end - offset, childSize), items)
  let last = first
  if (end - offset > childSize) {
    last = slotOf(branch, end - 1)
    const rest = end - startOf(branch, last)
    middle = [...middle, ...spliceNode(childAt(branch, last), below, 0, rest, NO_ITEMS)]
  } else if (middle.length === 1 && !isThin(middle[0], below)) {
    return [withChild(branch, first, middle[0], items.length - (end - start))]
  }
  const children = childrenAround(branch, first, middle, branch, last + 1)
  mend(children, first, first + middle.length, below)
  return deal(children, shift)
}

/**
 * A splice that stays within one leaf and leaves it sound, or else `null`. It changes no shape, so it
 * needs no lists of nodes. Most keystrokes are of this kind.
 */
function spliceInLeaf(
  branch: Branch,
  start: number,
  end: number,
  items: readonly unknown[],
): Branch | null {
  const growth = items.length - (end - start)
  const slot = slotOf(branch, start)
  const offset = startOf(branch, slot)
  const child = childAt(branch, slot)
  if (branch[Slot.Shift] > Width.Bits) {
    const written = spliceInLeaf(child as Branch, start - offset, end - offset, items)
    return written && withChild(branch, slot, written, growth)
  }
  const width = child.length + growth
  if (end - offset > child.length || width < Width.Half || width > Width.Max) return null
  return withChild(
    branch,
    slot,
    spliced(child, child.length, start - offset, end - offset, items),
    growth,
  )
}

/**
 * Puts m `items` in place of `start..end`, where `start` is the index of an element unless the tree
 * is empty. It copies one path, or two for a range that spans leaves. O(m + log n).
 */
export function spliceTree(
  root: Branch,
  start: number,
  end: number,
  items: readonly unknown[],
): Branch {
  if (root[Slot.Size] === 0) return rootOver(deal(items.slice(), 0), 0)
  const shift = root[Slot.Shift]
  return (
    spliceInLeaf(root, start, end, items) ??
    rootOver(spliceNode(root, shift, start, end, items), shift)
  )
}
