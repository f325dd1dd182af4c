import { someDifference } from './node.js'
import type { SegmentState } from './totals.js'

/** The calls of `set` that lead from one tree to another of its size. O(d log n). */
export function segmentTreeChanges(
  older: SegmentState,
  newer: SegmentState,
): [index: number, value: unknown][] | undefined {
  if (older.size !== newer.size) return undefined
  const changes: [number, unknown][] = []
  someDifference(older.root, newer.root, older.size, (index, _, value) => {
    changes.push([index, value])
  })
  return changes
}
