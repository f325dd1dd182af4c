// A rope is a tree with a buffer at each end. It lets go of a buffer in which it sees nothing.

import { refuse } from '../../core/checks.js'
import { BaseIterator } from '../../core/iterator.js'
import { bufferOf, NO_BUFFER, type EndBuffer } from './buffer.js'
import { EMPTY_ROOT, type Branch, type Leaf } from './node.js'
import { elementAt, leafAt, offsetInLeaf } from './path.js'

/** Collections are ropes themselves, so that most pushes and pops allocate one small object. */
export interface Rope {
  readonly size: number
  /** The first elements, in reverse, so that both buffers grow at their ends. */
  readonly head: EndBuffer
  /** How many items of the head this rope sees. */
  readonly headSize: number
  readonly root: Branch
  readonly tail: EndBuffer
  readonly tailSize: number
  /** The result of a write: a new version for a version, and a builder itself. */
  withParts(...parts: RopeParts): this
}

export type RopeParts = [
  head: EndBuffer,
  headSize: number,
  root: Branch,
  tail: EndBuffer,
  tailSize: number,
]

export function withRoot<R extends Rope>(rope: R, root: Branch): R {
  if (root === rope.root) return rope
  return rope.withParts(rope.head, rope.headSize, root, rope.tail, rope.tailSize)
}

/** Replaces the tree and the head. It takes over `reversed`, which must be a new array. */
export function withHead<R extends Rope>(rope: R, reversed: unknown[], root: Branch): R {
  return rope.withParts(bufferOf(reversed), reversed.length, root, rope.tail, rope.tailSize)
}

/** Replaces the tree and the tail. It takes over `items`, which must be a new array. */
export function withTail<R extends Rope>(rope: R, root: Branch, items: unknown[]): R {
  return rope.withParts(rope.head, rope.headSize, root, bufferOf(items), items.length)
}

export function cleared<R extends Rope>(rope: R): R {
  return rope.size === 0 ? rope : rope.withParts(NO_BUFFER, 0, EMPTY_ROOT, NO_BUFFER, 0)
}

/** Indices must fit the 32-bit shifts. Joining a vector to itself gets there in 31 steps. */
export function checkSize(size: number): number {
  return size <= 0x7fffffff ? size : refuse('size', 'below 2 ** 31', size, RangeError)
}

/** The elements of the head, in order, in a new array. */
export function headOf(rope: Rope): Leaf {
  return reversedRange(rope.head.items, 0, rope.headSize)
}

/** The elements of the tail, in a new array. */
export function tailOf(rope: Rope): Leaf {
  return rope.tail.copy(rope.tailSize)
}

export function reversedRange(array: readonly unknown[], start: number, end: number): unknown[] {
  const result = new Array<unknown>(end - start)
  for (let i = 0; i < result.length; i++) result[i] = array[end - 1 - i]
  return result
}

/** The element at an index in `0..size`. O(log n), and O(1) in a buffer. */
export function getAt(rope: Rope, index: number): unknown {
  const inTail = index - rope.size + rope.tailSize
  if (inTail >= 0) return rope.tail.items[inTail]
  const inTree = index - rope.headSize
  return inTree >= 0 ? elementAt(rope.root, inTree) : rope.head.items[-1 - inTree]
}

/**
 * The head, leaf or tail that starts at `index`. The caller must not change it, and must stop at
 * the rope's size, since a tail may run on with the elements of later versions.
 */
export function chunkAt(rope: Rope, index: number): Leaf {
  if (index >= rope.size - rope.tailSize) return rope.tail.items
  return index < rope.headSize ? headOf(rope) : leafAt(rope.root, index - rope.headSize)
}

/** Copies the elements `start..end` into `target`, from its index `at` on. */
export function copyRange(
  rope: Rope,
  start: number,
  end: number,
  target: unknown[],
  at: number,
): unknown[] {
  const { head, headSize, root, tail } = rope
  const treeEnd = rope.size - rope.tailSize
  const shift = at - start
  let index = start
  for (; index < end && index < headSize; index++)
    target[index + shift] = head.items[headSize - 1 - index]
  while (index < end && index < treeEnd) {
    const leaf = leafAt(root, index - headSize)
    const leafStart = index - offsetInLeaf(root, index - headSize)
    const stop = Math.min(end, leafStart + leaf.length)
    for (; index < stop; index++) target[index + shift] = leaf[index - leafStart]
  }
  for (; index < end; index++) target[index + shift] = tail.items[index - treeEnd]
  return target
}

/** The elements `start..end`, in a new array. */
export function elementsBetween(rope: Rope, start: number, end: number): unknown[] {
  return copyRange(rope, start, end, new Array(end - start), 0)
}

export function elementsOf(rope: Rope): unknown[] {
  return rope.size === rope.tailSize ? tailOf(rope) : elementsBetween(rope, 0, rope.size)
}

export class RopeIterator<T> extends BaseIterator<T> {
  private chunk: Leaf
  private offset = 0
  /** How many items of the chunk are the rope's. */
  private count: number
  /** How many elements lie in this chunk and before it. */
  private passed: number

  constructor(private readonly rope: Rope) {
    super()
    this.chunk = chunkAt(rope, 0)
    this.count = Math.min(this.chunk.length, rope.size)
    this.passed = this.count
  }

  next(): IteratorResult<T, undefined> {
    const done = this.offset === this.count && !this.advance()
    const value = done ? undefined : this.chunk[this.offset]
    if (!done) this.offset++
    // One literal for both outcomes, so that the compiler can do without the object.
    return { value, done } as IteratorResult<T, undefined>
  }

  private advance(): boolean {
    const left = this.rope.size - this.passed
    if (left === 0) return false
    this.chunk = chunkAt(this.rope, this.passed)
    this.offset = 0
    this.count = Math.min(this.chunk.length, left)
    this.passed += this.count
    return true
  }
}
