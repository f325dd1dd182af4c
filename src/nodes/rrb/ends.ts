// Pushes and pops. Each is O(1) within a buffer, and O(log n) when a leaf moves in or out.

import { EndBuffer, NO_BUFFER } from './buffer.js'
import { addLeaf, keepLeaves, Side } from './edges.js'
import { Slot } from './node.js'
import { leafAt } from './path.js'
import { checkSize, cleared, headOf, reversedRange, withHead, withTail } from './rope.js'
import type { Rope } from './rope.js'
import { Width } from './width.js'

/** A copy of the first `count` items of a buffer, and then `value`. */
function itemsWith(buffer: EndBuffer, count: number, value: unknown): unknown[] {
  if (count === 0) return [value]
  const items = new Array<unknown>(count + 1)
  for (let i = 0; i < count; i++) items[i] = buffer.items[i]
  items[count] = value
  return items
}

function pushToNewTail<R extends Rope>(rope: R, value: unknown): R {
  const { root, tail, tailSize } = rope
  if (tailSize < Width.Max) return withTail(rope, root, itemsWith(tail, tailSize, value))
  return withTail(rope, addLeaf(root, Side.Back, tail.toLeaf()), [value])
}

function pushToNewHead<R extends Rope>(rope: R, value: unknown): R {
  const { head, headSize, root } = rope
  if (headSize < Width.Max) return withHead(rope, itemsWith(head, headSize, value), root)
  return withHead(rope, [value], addLeaf(root, Side.Front, headOf(rope)))
}

export function pushBack<R extends Rope>(rope: R, value: unknown): R {
  checkSize(rope.size + 1)
  const { tail, tailSize } = rope
  if (!tail.extend(tailSize, value)) return pushToNewTail(rope, value)
  return rope.withParts(rope.head, rope.headSize, rope.root, tail, tailSize + 1)
}

export function pushFront<R extends Rope>(rope: R, value: unknown): R {
  checkSize(rope.size + 1)
  const { head, headSize } = rope
  if (!head.extend(headSize, value)) return pushToNewHead(rope, value)
  return rope.withParts(head, headSize + 1, rope.root, rope.tail, rope.tailSize)
}

/** The same elements, with the empty head filled from the tree, or else from the tail. */
function refillHead<R extends Rope>(rope: R): R {
  const { root, tail, size } = rope
  if (root[Slot.Size] === 0) {
    return rope.withParts(
      new EndBuffer(reversedRange(tail.items, 0, size)),
      size,
      root,
      NO_BUFFER,
      0,
    )
  }
  const leaf = leafAt(root, 0)
  return withHead(
    rope,
    reversedRange(leaf, 0, leaf.length),
    keepLeaves(root, leaf.length, root[Slot.Size]),
  )
}

/** The same elements, with the empty tail filled from the tree, or else from the head. */
function refillTail<R extends Rope>(rope: R): R {
  const { root } = rope
  const treeSize = root[Slot.Size]
  if (treeSize === 0) {
    return rope.withParts(NO_BUFFER, 0, root, new EndBuffer(headOf(rope)), rope.size)
  }
  const leaf = leafAt(root, treeSize - 1)
  return withTail(rope, keepLeaves(root, 0, treeSize - leaf.length), leaf.slice())
}

export function popFront<R extends Rope>(rope: R): R {
  if (rope.size <= 1) return cleared(rope)
  const { head, headSize, root, tail, tailSize } = rope.headSize > 0 ? rope : refillHead(rope)
  return rope.withParts(headSize > 1 ? head : NO_BUFFER, headSize - 1, root, tail, tailSize)
}

export function popBack<R extends Rope>(rope: R): R {
  if (rope.size <= 1) return cleared(rope)
  const { head, headSize, root, tail, tailSize } = rope.tailSize > 0 ? rope : refillTail(rope)
  return rope.withParts(head, headSize, root, tailSize > 1 ? tail : NO_BUFFER, tailSize - 1)
}
