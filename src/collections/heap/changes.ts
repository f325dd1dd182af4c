import type { HeapState } from './heap.js'

type Queue = HeapState & Iterable<unknown>

/** Pop so many times, then push these in order. */
export interface HeapChanges {
  readonly popped: number
  readonly pushed: unknown[]
}

/**
 * The fewest pops and pushes that lead from one queue to another in the same order, with ties in
 * their places. It reads both queues in full: O(n log n).
 */
export function heapChanges(older: Queue, newer: Queue): HeapChanges {
  const { compare } = older.rules
  const before = [...older]
  const after = [...newer]
  const liesAt = (start: number, end: number, place: number): boolean => {
    if (place + end - start > after.length) return false
    while (start < end && Object.is(before[start], after[place++])) start++
    return start === end
  }
  // A push goes behind its ties, so the elements that stay must lead their ties in the newer queue.
  let popped = 0
  for (let start = 0, end = 0, place = 0; start < before.length; start = end) {
    do end++
    while (end < before.length && compare(before[start], before[end]) === 0)
    while (place < after.length && compare(after[place], before[start]) < 0) place++
    while (start < end && !liesAt(start, end, place)) popped = ++start
  }
  const pushed: unknown[] = []
  let kept = popped
  for (const value of after) {
    if (kept < before.length && Object.is(before[kept], value)) kept++
    else pushed.push(value)
  }
  return { popped, pushed }
}
