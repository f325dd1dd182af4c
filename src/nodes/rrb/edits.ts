// Writes anywhere in a rope. Callers have checked the indices.

import type { Owner } from '../../core/ownership.js'
import { appendLeaves } from './edges.js'
import { cleared } from './ends.js'
import { Slot, type Branch } from './node.js'
import { mapBranch, mapLeaf, setElement, type Transform } from './path.js'
import { join, NO_ITEMS, spliced, spliceTree } from './reshape.js'
import { checkSize, elementsOf, getAt, HEAD_SIZE, headOf, NO_BUFFER } from './rope.js'
import { tailOf, tailSizeOf, trunkOf, type Rope } from './rope.js'
import { Width } from './width.js'

function withRoot<R extends Rope>(rope: R, root: Branch, size: number): R {
  const trunk = rope.root
  if (root === trunk.root) return rope
  return rope.withTrunk(trunkOf(trunk.head, root, trunk.tail), rope[HEAD_SIZE], size)
}

/** Takes over a new array of elements as the head. Too many for one go into the tree. */
function withHead<R extends Rope>(rope: R, elements: unknown[]): R {
  const { root, tail } = rope.root
  const size = rope.size - rope[HEAD_SIZE] + elements.length
  return elements.length <= Width.Max
    ? rope.withTrunk(trunkOf(elements.reverse(), root, tail), elements.length, size)
    : rope.withTrunk(trunkOf(NO_BUFFER, spliceTree(root, 0, 0, elements), tail), 0, size)
}

/** Copies elements into the place of the tail. All but the last leafful go into the tree. */
function withTail<R extends Rope>(rope: R, elements: readonly unknown[]): R {
  const { head, root } = rope.root
  const spilled = Math.max(elements.length - 1, 0) & -Width.Max
  const trunk = trunkOf(head, appendLeaves(root, elements, spilled), elements.slice(spilled))
  const headSize = rope[HEAD_SIZE]
  return rope.withTrunk(trunk, headSize, headSize + root[Slot.Size] + elements.length)
}

/** O(log n). With an `owner`, it writes in place to the nodes that the owner made. */
export function setAt<R extends Rope>(rope: R, index: number, value: unknown, owner: Owner): R {
  const { root } = rope.root
  const inTree = index - rope[HEAD_SIZE]
  if (inTree >= 0 && inTree < root[Slot.Size]) {
    return withRoot(rope, setElement(root, inTree, value, owner), rope.size)
  }
  if (Object.is(getAt(rope, index), value)) return rope
  let { head, tail } = rope.root
  if (inTree < 0) (head = head.slice(0, rope[HEAD_SIZE]))[~inTree] = value
  else (tail = tailOf(rope))[inTree - root[Slot.Size]] = value
  return rope.withTrunk(trunkOf(head, root, tail), rope[HEAD_SIZE], rope.size)
}

/** Puts m `items` in place of `start..end`. It never keeps the array. O(m + log n). */
export function splice<R extends Rope>(
  rope: R,
  start: number,
  end: number,
  items: readonly unknown[],
): R {
  if (start === end && items.length === 0) return rope
  const size = checkSize(rope.size - (end - start) + items.length)
  if (size === items.length) return size === 0 ? cleared(rope) : withTail(cleared(rope), items)
  const { root, tail } = rope.root
  const treeStart = rope[HEAD_SIZE]
  const treeEnd = treeStart + root[Slot.Size]
  if (start >= treeEnd) {
    return withTail(rope, spliced(tail, tailSizeOf(rope), start - treeEnd, end - treeEnd, items))
  }
  if (start >= treeStart && end <= treeEnd) {
    return withRoot(rope, spliceTree(root, start - treeStart, end - treeStart, items), size)
  }
  if (end <= treeStart) return withHead(rope, spliced(headOf(rope), treeStart, start, end, items))
  const border = end > treeEnd ? treeEnd : treeStart
  return splice(splice(rope, border, end, NO_ITEMS), start, border, items)
}

/** Keeps `start..end`, and no node that is outside it. O(log n). */
export function slice<R extends Rope>(rope: R, start: number, end: number): R {
  if (start >= end) return cleared(rope)
  return splice(splice(rope, end, rope.size, NO_ITEMS), 0, start, NO_ITEMS)
}

/** Adds the elements of a version, sharing its nodes. O(log n). */
export function concat<R extends Rope>(rope: R, other: Rope): R {
  if (other.size === 0) return rope
  const size = checkSize(rope.size + other.size)
  const { head, root } = rope.root
  const theirs = other.root
  if (rope.size > 0 && theirs.root[Slot.Size] === 0) {
    return splice(rope, rope.size, rope.size, elementsOf(other))
  }
  if (root[Slot.Size] === 0) {
    const mine = elementsOf(rope)
    return splice(rope.withTrunk(theirs, other[HEAD_SIZE], other.size), 0, 0, mine)
  }
  const seam = tailOf(rope).concat(headOf(other))
  const right = seam.length === 0 ? theirs.root : spliceTree(theirs.root, 0, 0, seam)
  return rope.withTrunk(trunkOf(head, join(root, right), theirs.tail), rope[HEAD_SIZE], size)
}

/** Maps the elements in order, and keeps each node in which none changed. O(n). */
export function mapRope<R extends Rope>(rope: R, transform: Transform): R {
  const [oldHead, oldRoot, oldTail] = [headOf(rope), rope.root.root, tailOf(rope)]
  const head = mapLeaf(oldHead, 0, transform)
  const root = mapBranch(oldRoot, head.length, transform)
  const tail = mapLeaf(oldTail, rope.size - oldTail.length, transform)
  if (head === oldHead && root === oldRoot && tail === oldTail) return rope
  return rope.withTrunk(trunkOf(head.reverse(), root, tail), head.length, rope.size)
}
