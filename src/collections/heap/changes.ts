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
    for (let i = start; i < end; i++)
      if (!Object.is(before[i], after[place + i - start])) return false
    return true
  }
  // A push goes behind its ties, so the elements that stay must lead their ties in the newer queue.
  let popped = 0
  let place = 0
  let start = 0
  while (start < before.length) {
    let end = start + 1
    while (end < before.length && compare(before[start], before[end]) === 0) end++
    while (place < after.length && compare(after[place], before[start]) < 0) place++
    for (let first = start; first < end && !liesAt(first, end, place); first++) popped = first + 1
    start = end
  }
  const pushed: unknown[] = []
  let kept = popped
  for (const value of after) {
    if (kept < before.length && Object.is(before[kept], value)) kept++
    else pushed.push(value)
  }
  // A comparator that never answers 0 hides the ties, and can make one element pass for two.
  return kept === before.length ? { popped, pushed } : { popped: before.length, pushed: after }
}
