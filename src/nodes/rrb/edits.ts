// Writes anywhere in a rope. Callers have checked the indices.

import type { Owner } from '../../core/ownership.js'
import { bufferOf, NO_BUFFER } from './buffer.js'
import { appendLeaves, dropLeaves, takeLeaves } from './edges.js'
import { EMPTY_ROOT, Slot } from './node.js'
import { leafAt, mapBranch, mapLeaf, offsetInLeaf, setElement, type Transform } from './path.js'
import { join, NO_ITEMS, spliced, spliceTree } from './reshape.js'
import { checkSize, cleared, elementsOf, headOf, reversedRange, tailOf } from './rope.js'
import { withHead, withRoot, withTail, type Rope } from './rope.js'
import { Width } from './width.js'

/** Takes over a new array of elements as the head. Too many for one go into the tree. */
function replaceHead<R extends Rope>(rope: R, elements: unknown[]): R {
  if (elements.length <= Width.Max) return withHead(rope, elements.reverse(), rope.root)
  return withHead(rope, [], spliceTree(rope.root, 0, 0, elements))
}

/** Takes over a new array of elements as the tail. Too many for one go into the tree. */
function replaceTail<R extends Rope>(rope: R, elements: unknown[]): R {
  return elements.length <= Width.Max ? withTail(rope, rope.root, elements) : spill(rope, elements)
}

/** Copies elements into the place of the tail. All but the last leafful go into the tree. */
function spill<R extends Rope>(rope: R, elements: readonly unknown[]): R {
  const spilled = Math.floor((elements.length - 1) / Width.Max) * Width.Max
  if (spilled === 0) return withTail(rope, rope.root, elements.slice())
  return withTail(rope, appendLeaves(rope.root, elements, spilled), elements.slice(spilled))
}

function setInHead<R extends Rope>(rope: R, slot: number, value: unknown): R {
  if (Object.is(rope.head.items[slot], value)) return rope
  const items = rope.head.copy(rope.headSize)
  items[slot] = value
  return withHead(rope, items, rope.root)
}

function setInTail<R extends Rope>(rope: R, slot: number, value: unknown): R {
  if (Object.is(rope.tail.items[slot], value)) return rope
  const items = tailOf(rope)
  items[slot] = value
  return withTail(rope, rope.root, items)
}

/** O(log n). With an `owner`, it writes in place to the nodes that the owner made. */
export function setAt<R extends Rope>(rope: R, index: number, value: unknown, owner: Owner): R {
  const inTail = index - rope.size + rope.tailSize
  if (inTail >= 0) return setInTail(rope, inTail, value)
  const inTree = index - rope.headSize
  if (inTree < 0) return setInHead(rope, -1 - inTree, value)
  return withRoot(rope, setElement(rope.root, inTree, value, owner))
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
  if (size === 0) return cleared(rope)
  if (size === items.length) return spill(cleared(rope), items)
  const treeStart = rope.headSize
  const treeEnd = rope.size - rope.tailSize
  if (start >= treeEnd) {
    const { tail, tailSize } = rope
    return replaceTail(rope, spliced(tail.items, tailSize, start - treeEnd, end - treeEnd, items))
  }
  if (start >= treeStart && end <= treeEnd) {
    return withRoot(rope, spliceTree(rope.root, start - treeStart, end - treeStart, items))
  }
  if (end <= treeStart)
    return replaceHead(rope, spliced(headOf(rope), treeStart, start, end, items))
  const border = end > treeEnd ? treeEnd : treeStart
  return splice(splice(rope, border, end, NO_ITEMS), start, border, items)
}

/** Keeps the first `count` elements. A leaf that the cut passes through becomes the tail. */
function take<R extends Rope>(rope: R, count: number): R {
  if (count === rope.size) return rope
  const { head, headSize, root, tail } = rope
  const inTree = count - headSize
  if (inTree <= 0) {
    const kept = head.items.slice(headSize - count, headSize)
    return rope.withParts(bufferOf(kept), count, EMPTY_ROOT, NO_BUFFER, 0)
  }
  const inTail = inTree - root[Slot.Size]
  if (inTail >= 0) return withTail(rope, root, tail.copy(inTail))
  const inLeaf = offsetInLeaf(root, inTree)
  return withTail(rope, takeLeaves(root, inTree - inLeaf), leafAt(root, inTree).slice(0, inLeaf))
}

/** Removes the first `count` elements. A leaf that the cut passes through becomes the head. */
function drop<R extends Rope>(rope: R, count: number): R {
  if (count === 0) return rope
  const { head, headSize, root, tail, tailSize } = rope
  const inTree = count - headSize
  if (inTree <= 0) return withHead(rope, head.copy(headSize - count), root)
  const inTail = inTree - root[Slot.Size]
  if (inTail >= 0) {
    const kept = tail.items.slice(inTail, tailSize)
    return rope.withParts(NO_BUFFER, 0, EMPTY_ROOT, bufferOf(kept), kept.length)
  }
  const leaf = leafAt(root, inTree)
  const kept = reversedRange(leaf, offsetInLeaf(root, inTree), leaf.length)
  return withHead(rope, kept, dropLeaves(root, inTree + kept.length))
}

/** Keeps `start..end`, and no node that is outside it. O(log n). */
export function slice<R extends Rope>(rope: R, start: number, end: number): R {
  return start < end ? drop(take(rope, end), start) : cleared(rope)
}

/** The tail of one rope, and then the head of another, in a new array. */
function seamBetween({ tail, tailSize }: Rope, { head, headSize }: Rope): unknown[] {
  const seam = new Array<unknown>(tailSize + headSize)
  for (let i = 0; i < tailSize; i++) seam[i] = tail.items[i]
  for (let i = 0; i < headSize; i++) seam[tailSize + i] = head.items[headSize - 1 - i]
  return seam
}

/** Adds the elements of a version, sharing its nodes. O(log n). */
export function concat<R extends Rope>(rope: R, other: Rope): R {
  if (other.size === 0) return rope
  checkSize(rope.size + other.size)
  const { head, headSize, root, tail, tailSize } = other
  if (rope.size > 0 && root[Slot.Size] === 0) {
    return splice(rope, rope.size, rope.size, elementsOf(other))
  }
  if (rope.root[Slot.Size] === 0) {
    const mine = elementsOf(rope)
    return splice(rope.withParts(head, headSize, root, tail, tailSize), 0, 0, mine)
  }
  const joined = join(rope.root, root, seamBetween(rope, other))
  return rope.withParts(rope.head, rope.headSize, joined, tail, tailSize)
}

/** Maps the elements in order, and keeps each node in which none changed. O(n). */
export function mapRope(rope: Rope, transform: Transform): Rope {
  const oldHead = headOf(rope)
  const oldTail = tailOf(rope)
  const head = mapLeaf(oldHead, 0, transform)
  const root = mapBranch(rope.root, head.length, transform)
  const tail = mapLeaf(oldTail, rope.size - oldTail.length, transform)
  if (head === oldHead && root === rope.root && tail === oldTail) return rope
  return rope.withParts(bufferOf(head.reverse()), head.length, root, bufferOf(tail), tail.length)
}
