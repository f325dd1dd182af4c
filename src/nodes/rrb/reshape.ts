// Splicing and joining. Both rebuild the nodes along a seam, and mend those left too thin.

import { branchOf, childAt, childrenOf, EMPTY_ROOT, lift, shorten, sizeOf } from './node.js'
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
  const result = new Array<unknown>(length - (end - start) + items.length)
  let size = 0
  for (let i = 0; i < start; i++) result[size++] = array[i]
  for (let i = 0; i < items.length; i++) result[size++] = items[i]
  for (let i = end; i < length; i++) result[size++] = array[i]
  return result
}

/** Deals elements or children evenly into the fewest nodes. It may keep `parts` as a leaf. */
function deal(parts: unknown[], shift: number): Node[] {
  const count = Math.ceil(parts.length / Width.Max)
  if (count === 1 && shift === 0) return [parts]
  const nodes: Node[] = []
  for (let i = 1, from = 0; i <= count; i++) {
    const to = Math.floor((parts.length * i) / count)
    nodes.push(shift === 0 ? parts.slice(from, to) : branchOf(parts as Node[], shift, from, to))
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
      nodes.splice(i, 2, ...fuse(nodes[i], nodes[i + 1], shift, false))
    } else i--
  }
}

/**
 * Makes one or two nodes from two neighbours. Where they are the edges of two trees, a thin node
 * can hide under a sound one, so the seam is followed all the way down.
 */
function fuse(left: Node, right: Node, shift: number, edges: boolean): Node[] {
  if (shift === 0) {
    const sound = !isThin(left, 0) && !isThin(right, 0)
    return sound ? [left, right] : deal((left as Leaf).concat(right), 0)
  }
  const below = shift - Width.Bits
  const children = childrenOf(left as Branch).concat(childrenOf(right as Branch))
  const seam = widthOf(left, shift) - 1
  if (edges) children.splice(seam, 2, ...fuse(children[seam], children[seam + 1], below, true))
  mend(children, seam, seam + 2, below)
  return deal(children, shift)
}

function rootOver(nodes: Node[], shift: number): Branch {
  if (nodes.length === 0) return EMPTY_ROOT
  while (nodes.length > 1 || shift === 0) nodes = deal(nodes, (shift += Width.Bits))
  return shorten(nodes[0] as Branch)
}

/** The elements of two trees, neither of them empty. O(log n). */
export function join(left: Branch, right: Branch): Branch {
  const shift = Math.max(left[Slot.Shift], right[Slot.Shift])
  const level = (root: Branch): Node => lift(root, root[Slot.Shift], shift)
  return rootOver(fuse(level(left), level(right), shift, true), shift)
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
    middle = middle.concat(spliceNode(childAt(branch, last), below, 0, rest, NO_ITEMS))
  } else if (middle.length === 1 && !isThin(middle[0], below)) {
    return [withChild(branch, first, middle[0], items.length - (end - start))]
  }
  const before = branch.slice(Slot.First, Slot.First + first) as Node[]
  const children = before.concat(middle, branch.slice(Slot.First + last + 1) as Node[])
  mend(children, first, first + middle.length, below)
  return deal(children, shift)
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
  return rootOver(spliceNode(root, root[Slot.Shift], start, end, items), root[Slot.Shift])
}
