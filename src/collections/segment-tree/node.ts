// A tree over a fixed number of values, which halves its range at each level. Its shape follows
// from that number, so a subtree of one value needs no node: it is the value itself.

import { BaseIterator } from '../../core/iterator.js'

export interface Branch {
  readonly size: number
  readonly total: unknown
  readonly left: unknown
  readonly right: unknown
}

export type Concat = (left: unknown, right: unknown) => unknown

export function totalOf(node: unknown, size: number): unknown {
  return size === 1 ? node : (node as Branch).total
}

function branch(left: unknown, right: unknown, size: number, concat: Concat): Branch {
  const half = size >>> 1
  return { size, total: concat(totalOf(left, half), totalOf(right, size - half)), left, right }
}

export function build(values: unknown[], start: number, size: number, concat: Concat): unknown {
  if (size <= 1) return values[start]
  const half = size >>> 1
  const left = build(values, start, half, concat)
  return branch(left, build(values, start + half, size - half, concat), size, concat)
}

export function valueAt(node: unknown, size: number, index: number): unknown {
  while (size > 1) {
    const half = size >>> 1
    if (index < half) {
      node = (node as Branch).left
      size = half
    } else {
      node = (node as Branch).right
      size -= half
      index -= half
    }
  }
  return node
}

/** Gives the same node if the value was there already, and then calls no `concat`. */
export function withValue(
  node: unknown,
  size: number,
  index: number,
  value: unknown,
  concat: Concat,
): unknown {
  if (size === 1) return value
  const half = size >>> 1
  const { left, right } = node as Branch
  if (index < half) {
    const written = withValue(left, half, index, value, concat)
    return isSame(written, left, half) ? node : branch(written, right, size, concat)
  }
  const written = withValue(right, size - half, index - half, value, concat)
  return isSame(written, right, size - half) ? node : branch(left, written, size, concat)
}

/** `Object.is`, which is a call, only where the nodes are values. */
function isSame(a: unknown, b: unknown, size: number): boolean {
  return size === 1 ? Object.is(a, b) : a === b
}

/** The total of the values from `start` on, of which there is at least one. */
function totalFrom(node: unknown, size: number, start: number, concat: Concat): unknown {
  while (start > 0) {
    const half = size >>> 1
    const { left, right } = node as Branch
    if (start < half)
      return concat(totalFrom(left, half, start, concat), totalOf(right, size - half))
    node = right
    size -= half
    start -= half
  }
  return totalOf(node, size)
}

/** The total of the values before `end`, of which there is at least one. */
function totalBefore(node: unknown, size: number, end: number, concat: Concat): unknown {
  while (end < size) {
    const half = size >>> 1
    const { left, right } = node as Branch
    if (end > half)
      return concat(totalOf(left, half), totalBefore(right, size - half, end - half, concat))
    node = left
    size = half
  }
  return totalOf(node, size)
}

/** The total of a range that is not empty. It goes down to the branch that parts the range in two. */
export function totalBetween(
  node: unknown,
  size: number,
  start: number,
  end: number,
  concat: Concat,
): unknown {
  while (end - start < size) {
    const half = size >>> 1
    const { left, right } = node as Branch
    if (end <= half) {
      node = left
      size = half
    } else if (start >= half) {
      node = right
      size -= half
      start -= half
      end -= half
    } else {
      return concat(
        totalFrom(left, half, start, concat),
        totalBefore(right, size - half, end - half, concat),
      )
    }
  }
  return totalOf(node, size)
}

/** Visits the values that differ in two trees of one size, until `visit` gives a truthy answer. */
export function someDifference(
  older: unknown,
  newer: unknown,
  size: number,
  visit: (index: number, before: unknown, after: unknown) => unknown,
  start = 0,
): boolean {
  if (Object.is(older, newer)) return false
  if (size === 1) return !!visit(start, older, newer)
  const half = size >>> 1
  const [a, b] = [older as Branch, newer as Branch]
  return (
    someDifference(a.left, b.left, half, visit, start) ||
    someDifference(a.right, b.right, size - half, visit, start + half)
  )
}

/** The children of a branch that are branches too. */
export function branchesUnder({ size, left, right }: Branch): Branch[] {
  if (size < 3) return []
  return (size === 3 ? [right] : [left, right]) as Branch[]
}

export class ValueIterator<T> extends BaseIterator<T> {
  /** The subtrees still to visit, each followed by its size. */
  private readonly pending: unknown[]

  constructor(root: unknown, size: number) {
    super()
    this.pending = size > 0 ? [root, size] : []
  }

  next(): IteratorResult<T, undefined> {
    const { pending } = this
    const done = pending.length === 0
    let size = done ? 0 : (pending.pop() as number)
    let value = pending.pop()
    for (; size > 1; size >>>= 1) {
      pending.push((value as Branch).right, size - (size >>> 1))
      value = (value as Branch).left
    }
    return { value, done } as IteratorResult<T, undefined>
  }
}
