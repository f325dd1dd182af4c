// Lines up two arrays, of nodes or of elements, by the identity of their items.

/** One edit to a sequence: at `index`, `removed` elements give way to those `inserted`. */
export interface Splice<T> {
  /** Where it applies, once the splices before it have been applied. */
  readonly index: number
  readonly removed: number
  readonly inserted: readonly T[]
}

type Items = readonly unknown[]

/** A stretch in which two arrays differ, by its bounds in each. */
export type Gap = [oldStart: number, oldEnd: number, newStart: number, newEnd: number]

const NEGATIVE_ZERO = {}

/** A key that makes a `Map` agree with `Object.is`. */
const keyOf = (item: unknown): unknown => (Object.is(item, -0) ? NEGATIVE_ZERO : item)

/** What is left between the common start and the common end. */
function trim(older: Items, newer: Items): Gap {
  let start = 0
  let oldEnd = older.length
  let newEnd = newer.length
  while (start < oldEnd && start < newEnd && Object.is(older[start], newer[start])) start++
  while (start < oldEnd && start < newEnd && Object.is(older[oldEnd - 1], newer[newEnd - 1])) {
    oldEnd--
    newEnd--
  }
  return [start, oldEnd, start, newEnd]
}

/** The start of a gap, up to the nearest item that both sides have. Linear in what it passes. */
function untilCommon(older: Items, newer: Items, [i, oldEnd, j, newEnd]: Gap): Gap {
  const seenOld = new Map<unknown, number>()
  const seenNew = new Map<unknown, number>()
  const steps = i < oldEnd && j < newEnd ? Math.max(oldEnd - i, newEnd - j) : 0
  for (let step = 0; step < steps; step++) {
    const x = i + step
    const y = j + step
    if (x < oldEnd) {
      const key = keyOf(older[x])
      if (seenNew.has(key)) return [i, x, j, seenNew.get(key)!]
      if (!seenOld.has(key)) seenOld.set(key, x)
    }
    if (y < newEnd) {
      const key = keyOf(newer[y])
      if (seenOld.has(key)) return [i, seenOld.get(key)!, j, y]
      if (!seenNew.has(key)) seenNew.set(key, y)
    }
  }
  return [i, oldEnd, j, newEnd]
}

/** The gaps between runs of common items. It is greedy, so linear, and not always the shortest. */
export function gapsBetween(older: Items, newer: Items): Gap[] {
  const gaps: Gap[] = []
  const [start, oldEnd, , newEnd] = trim(older, newer)
  for (let i = start, j = start; i < oldEnd || j < newEnd;) {
    const gap = untilCommon(older, newer, [i, oldEnd, j, newEnd])
    gaps.push(gap)
    i = gap[1]
    j = gap[3]
    while (i < oldEnd && j < newEnd && Object.is(older[i], newer[j])) {
      i++
      j++
    }
  }
  return gaps
}

/** The runs of positions at which two arrays of one length differ. */
function gapsInPlace(older: Items, newer: Items): Gap[] {
  const gaps: Gap[] = []
  for (let end = 0; end < older.length; end++) {
    const start = end
    while (end < older.length && !Object.is(older[end], newer[end])) end++
    if (end > start) gaps.push([start, end, start, end])
  }
  return gaps
}

/** What it takes to state the gaps: one for each, and one for each item that it inserts. */
function weigh(gaps: Gap[]): number {
  return gaps.reduce((sum, [, , newStart, newEnd]) => sum + 1 + newEnd - newStart, 0)
}

/** The splices between two stretches of elements, the newer of which starts at `offset`. O(n). */
export function diffElements(older: Items, newer: Items, offset: number): Splice<unknown>[] {
  // Repeated values can mislead the greedy search, so two plainer accounts compete with it.
  const accounts = [gapsBetween(older, newer), [trim(older, newer)]]
  if (older.length === newer.length) accounts.unshift(gapsInPlace(older, newer))
  return accounts
    .reduce((best, gaps) => (weigh(gaps) < weigh(best) ? gaps : best))
    .map(([oldStart, oldEnd, newStart, newEnd]) => ({
      index: offset + newStart,
      removed: oldEnd - oldStart,
      inserted: newer.slice(newStart, newEnd),
    }))
}
