// Pushes and pops. Each is O(1) within a buffer, and O(log n) when a leaf moves in or out.

import { addLeaf, dropLeaf, Side } from './edges.js'
import { Slot } from './node.js'
import { leafAt } from './path.js'
import { checkSize, EMPTY_TRUNK, HEAD_SIZE, headOf, NO_BUFFER, reversedStart } from './rope.js'
import { tailSizeOf, trunkOf, type Rope, type Trunk } from './rope.js'
import { Width } from './width.js'

/** Appends in place, if no other version has taken the next slot of the buffer. */
function extend(buffer: unknown[], count: number, value: unknown): boolean {
  if (count !== buffer.length || count === 0 || count === Width.Max) return false
  try {
    buffer.push(value)
    return true
  } catch {
    // A deep freeze has reached the buffer.
    return false
  }
}

/** The buffer that follows a push which could not extend it. A full one has gone to the tree. */
function renewed(buffer: unknown[], count: number, value: unknown): unknown[] {
  if (count === 0 || count === Width.Max) return [value]
  const copy = buffer.slice(0, count + 1)
  copy[count] = value
  return copy
}

function renewTail({ head, root, tail }: Trunk, count: number, value: unknown): Trunk {
  if (count === Width.Max) root = addLeaf(root, Side.Back, tail.slice())
  return trunkOf(head, root, renewed(tail, count, value))
}

function renewHead({ head, root, tail }: Trunk, count: number, value: unknown): Trunk {
  if (count === Width.Max) root = addLeaf(root, Side.Front, reversedStart(head, count))
  return trunkOf(renewed(head, count, value), root, tail)
}

export function pushBack<R extends Rope>(rope: R, value: unknown): R {
  const size = checkSize(rope.size + 1)
  const count = tailSizeOf(rope)
  let trunk = rope.root
  if (!extend(trunk.tail, count, value)) trunk = renewTail(trunk, count, value)
  return rope.withTrunk(trunk, rope[HEAD_SIZE], size)
}

export function pushFront<R extends Rope>(rope: R, value: unknown): R {
  const size = checkSize(rope.size + 1)
  const count = rope[HEAD_SIZE]
  let trunk = rope.root
  if (!extend(trunk.head, count, value)) trunk = renewHead(trunk, count, value)
  return rope.withTrunk(trunk, (count & (Width.Max - 1)) + 1, size)
}

/** The same elements, with the empty head filled from the tree, or else from the tail. */
function refillHead<R extends Rope>(rope: R): R {
  const { root, tail } = rope.root
  if (root[Slot.Size] === 0) {
    const head = reversedStart(tail, rope.size)
    return rope.withTrunk(trunkOf(head, root, NO_BUFFER), rope.size, rope.size)
  }
  const leaf = leafAt(root, 0)
  const trunk = trunkOf(reversedStart(leaf, leaf.length), dropLeaf(root, Side.Front, leaf), tail)
  return rope.withTrunk(trunk, leaf.length, rope.size)
}

/** The same elements, with the empty tail filled from the tree, or else from the head. */
function refillTail<R extends Rope>(rope: R): R {
  const { head, root } = rope.root
  if (root[Slot.Size] === 0) {
    return rope.withTrunk(trunkOf(NO_BUFFER, root, headOf(rope)), 0, rope.size)
  }
  const leaf = leafAt(root, root[Slot.Size] - 1)
  const trunk = trunkOf(head, dropLeaf(root, Side.Back, leaf), leaf.slice())
  return rope.withTrunk(trunk, rope[HEAD_SIZE], rope.size)
}

export function cleared<R extends Rope>(rope: R): R {
  return rope.size === 0 ? rope : rope.withTrunk(EMPTY_TRUNK, 0, 0)
}

export function popFront<R extends Rope>(rope: R): R {
  if (rope.size <= 1) return cleared(rope)
  if (rope[HEAD_SIZE] === 0) rope = refillHead(rope)
  let trunk = rope.root
  if (rope[HEAD_SIZE] === 1) trunk = trunkOf(NO_BUFFER, trunk.root, trunk.tail)
  return rope.withTrunk(trunk, rope[HEAD_SIZE] - 1, rope.size - 1)
}

export function popBack<R extends Rope>(rope: R): R {
  if (rope.size <= 1) return cleared(rope)
  if (tailSizeOf(rope) === 0) rope = refillTail(rope)
  let trunk = rope.root
  if (tailSizeOf(rope) === 1) trunk = trunkOf(trunk.head, trunk.root, NO_BUFFER)
  return rope.withTrunk(trunk, rope[HEAD_SIZE], rope.size - 1)
}
