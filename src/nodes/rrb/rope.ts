// A rope is a tree with a buffer at each end.
//
// Versions share a buffer, and each sees only its own count of the elements in it. So a pop lowers
// a count, and the first push onto a count appends in place, where no other version can see it. Any
// later push onto that count copies the buffer. A buffer is never also a leaf, and a rope lets go
// of one in which it sees nothing.

import { refuse } from '../../core/checks.js'
import { BaseIterator } from '../../core/iterator.js'
import { EMPTY_ROOT, Slot, type Branch, type Leaf } from './node.js'
import { elementAt, leafAt } from './path.js'

export interface Trunk {
  /** The first elements, in reverse, so that both buffers grow at their ends. */
  readonly head: unknown[]
  readonly root: Branch
  readonly tail: unknown[]
}

/** Holds the number of elements that a rope sees in its head. The tail has the rest. */
export const HEAD_SIZE: unique symbol = /* @__PURE__ */ Symbol.for('perdure.headSize')

/** Collections are ropes themselves, so that most pushes and pops allocate one small object. */
export interface Rope {
  readonly root: Trunk
  readonly [HEAD_SIZE]: number
  readonly size: number
  /** The result of a write: a new version for a version, and a builder itself. */
  withTrunk(trunk: Trunk, headSize: number, size: number): this
}

export const NO_BUFFER: unknown[] = []

export const EMPTY_TRUNK: Trunk = /* @__PURE__ */ trunkOf(NO_BUFFER, EMPTY_ROOT, NO_BUFFER)

export function trunkOf(head: unknown[], root: Branch, tail: unknown[]): Trunk {
  return { head, root, tail }
}

/** Indices must fit the 32-bit shifts. Joining a vector to itself gets there in 31 steps. */
export function checkSize(size: number): number {
  return size <= 0x7fffffff ? size : refuse('size', 'below 2 ** 31', size, RangeError)
}

export function tailSizeOf(rope: Rope): number {
  return rope.size - rope[HEAD_SIZE] - rope.root.root[Slot.Size]
}

/** The elements of the head, in order, in a new array. */
export function headOf(rope: Rope): Leaf {
  return reversedStart(rope.root.head, rope[HEAD_SIZE])
}

/** The elements of the tail, in a new array. */
export function tailOf(rope: Rope): Leaf {
  return rope.root.tail.slice(0, tailSizeOf(rope))
}

export function reversedStart(array: readonly unknown[], count: number): unknown[] {
  const result = array.slice(0, count)
  for (let i = 0; i < count; i++) result[i] = array[count - 1 - i]
  return result
}

/** The element at an index in `0..size`. O(log n), and O(1) in a buffer. */
export function getAt(rope: Rope, index: number): unknown {
  const { head, root, tail } = rope.root
  const inTree = index - rope[HEAD_SIZE]
  if (inTree < 0) return head[~inTree]
  return inTree < root[Slot.Size] ? elementAt(root, inTree) : tail[inTree - root[Slot.Size]]
}

/** The head, leaf or tail that starts at `index`. The caller must not change it. */
export function chunkAt(rope: Rope, index: number): Leaf {
  const { root } = rope.root
  const inTree = index - rope[HEAD_SIZE]
  if (inTree < 0) return headOf(rope)
  return inTree < root[Slot.Size] ? leafAt(root, inTree) : tailOf(rope)
}

export function elementsOf(rope: Rope): unknown[] {
  const elements = new Array<unknown>(rope.size)
  for (let index = 0; index < rope.size;) {
    const chunk = chunkAt(rope, index)
    for (let i = 0; i < chunk.length; i++) elements[index++] = chunk[i]
  }
  return elements
}

export class RopeIterator<T> extends BaseIterator<T> {
  private chunk: Leaf = NO_BUFFER
  private offset = 0
  private chunkEnd = 0

  constructor(private readonly rope: Rope) {
    super()
  }

  next(): IteratorResult<T, undefined> {
    const done = this.offset === this.chunk.length && !this.advance()
    const value = done ? undefined : this.chunk[this.offset++]
    return { value, done } as IteratorResult<T, undefined>
  }

  private advance(): boolean {
    if (this.chunkEnd === this.rope.size) return false
    this.chunk = chunkAt(this.rope, this.chunkEnd)
    this.chunkEnd += this.chunk.length
    this.offset = 0
    return true
  }
}
