// Writes anywhere in a rope. Callers have checked the indices.

import type { Owner } from '../../core/ownership.js'
import { bufferOf, NO_BUFFER, type EndBuffer } from './buffer.js'
import { appendLeaves, keepLeaves } from './edges.js'
import { EMPTY_ROOT, Slot } from './node.js'
import { elementAt, leafAt, mapBranch, mapLeaf, offsetInLeaf, setElement } from './path.js'
import { withElement, type Transform } from './path.js'
import { join, NO_ITEMS, spliced, spliceTree } from './reshape.js'
import {
  checkSize,
  chunkAt,
  cleared,
  copyRange,
  elementsBetween,
  headOf,
  reversedRange,
} from './rope.js'
import { tailOf, withHead, withRoot, withTail, type Rope } from './rope.js'
import { Width } from './width.js'

/** Takes over a new array of elements as the head. Too many for one go into the tree. */
function replaceHead<R extends Rope>(rope: R, elements: unknown[]): R {
  if (elements.length <= Width.Max)
    return withHead(rope, reversedRange(elements, 0, elements.length), rope.root)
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
  if (owner === null) return withRoot(rope, withElement(rope.root, inTree, value))
  if (Object.is(elementAt(rope.root, inTree), value)) return rope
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

/** The index at which the head, leaf or tail that holds an element starts. */
function chunkStart({ headSize, root }: Rope, index: number): number {
  const inTree = index - headSize
  if (inTree < 0) return 0
  return inTree < root[Slot.Size] ? index - offsetInLeaf(root, inTree) : headSize + root[Slot.Size]
}

/** The head of a slice from `start`, which lies before the tail: the rest of a leaf that it cuts. */
function headFrom({ head, headSize, root }: Rope, start: number): EndBuffer {
  if (start <= headSize) return bufferOf(head.copy(headSize - start))
  const leaf = leafAt(root, start - headSize)
  return bufferOf(reversedRange(leaf, offsetInLeaf(root, start - headSize), leaf.length))
}

/** Keeps `start..end`, and no node that is outside it. The leaves at the cuts become buffers. O(log n). */
export function slice<R extends Rope>(rope: R, start: number, end: number): R {
  const count = end - start
  if (count <= 0) return cleared(rope)
  if (count === rope.size) return rope
  if (count <= Width.Max) {
    return rope.withParts(
      NO_BUFFER,
      0,
      EMPTY_ROOT,
      bufferOf(elementsBetween(rope, start, end)),
      count,
    )
  }
  const head = start === 0 ? rope.head : headFrom(rope, start)
  const headSize = start === 0 ? rope.headSize : head.items.length
  const tailStart = chunkStart(rope, end)
  const tail =
    end === rope.size ? rope.tail : bufferOf(chunkAt(rope, tailStart).slice(0, end - tailStart))
  const root = keepLeaves(rope.root, start + headSize - rope.headSize, tailStart - rope.headSize)
  return rope.withParts(head, headSize, root, tail, end - tailStart)
}

/** The last `mine` elements of one rope, and then the first `theirs` of another, in a new array. */
function seamBetween(left: Rope, mine: number, right: Rope, theirs: number): unknown[] {
  const seam = copyRange(left, left.size - mine, left.size, new Array(mine + theirs), 0)
  return copyRange(right, 0, theirs, seam, mine)
}

/** Adds the elements of a version, sharing its nodes. O(log n). */
export function concat<R extends Rope>(rope: R, other: Rope): R {
  if (other.size === 0) return rope
  checkSize(rope.size + other.size)
  const { head, headSize, root, tail, tailSize } = other
  if (rope.size === 0) return rope.withParts(head, headSize, root, tail, tailSize)
  if (root[Slot.Size] === 0)
    return replaceTail(rope, seamBetween(rope, rope.tailSize, other, other.size))
  if (rope.root[Slot.Size] === 0) {
    const front = seamBetween(rope, rope.size, other, headSize)
    return replaceHead(rope.withParts(NO_BUFFER, 0, root, tail, tailSize), front)
  }
  const joined = join(rope.root, root, seamBetween(rope, rope.tailSize, other, headSize))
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
