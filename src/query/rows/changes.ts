// How two versions of rows differ.

import { mostToFollow } from '../../state/derive/remember.js'
import { allEntries, type ChangeVisitor, type Entry, type Rows } from './rows.js'

/** What a `ChangeVisitor` hears. Carry out all removals before any arrival: places are reused. */
export interface Change<Row, Id> {
  readonly before: Entry<Row, Id> | undefined
  readonly after: Entry<Row, Id> | undefined
}

export function isSameRow(a: Entry, b: Entry): boolean {
  return Object.is(a.row, b.row) && Object.is(a.id, b.id)
}

/** Reports what became of one place, if anything did. */
export function visitPlace<Row, Id>(
  before: Entry<Row, Id> | undefined,
  after: Entry<Row, Id> | undefined,
  visit: ChangeVisitor<Row, Id>,
): unknown {
  if (!before || !after) return visit(before, after)
  if (!Object.is(before.id, after.id)) return visit(before, undefined) || visit(undefined, after)
  return !Object.is(before.row, after.row) && visit(before, after)
}

/** O(n). The `someChangeSince` that suits any rows of one layout: it reads both side by side. */
export function someChangeByScan<Row, Id>(
  older: Rows<Row, Id>,
  newer: Rows<Row, Id>,
  visit: ChangeVisitor<Row, Id>,
): boolean {
  const { compare } = newer.layout
  const arrivals = allEntries(newer)
  let next = 0
  for (const before of allEntries(older)) {
    for (; next < arrivals.length && compare(arrivals[next], before) < 0; next++) {
      if (visit(undefined, arrivals[next])) return true
    }
    const isTaken = next < arrivals.length && compare(arrivals[next], before) === 0
    if (visitPlace(before, isTaken ? arrivals[next] : undefined, visit)) return true
    if (isTaken) next++
  }
  return arrivals.slice(next).some((after) => visit(undefined, after))
}

/** Visits the changes between any two versions. Under another layout, every row has moved. */
export function someChange<Row, Id>(
  older: Rows<Row, Id>,
  newer: Rows<Row, Id>,
  visit: ChangeVisitor<Row, Id>,
): boolean {
  if (older === newer) return false
  if (older.layout === newer.layout) return newer.someChangeSince(older, visit)
  return (
    allEntries(older).some((before) => visit(before, undefined)) ||
    allEntries(newer).some((after) => visit(undefined, after))
  )
}

/**
 * As `someChange`, but a `combine` that throws stops the walk too. The row may be one that nobody
 * reads, or one of the older version, which must not make every later state fail. Whoever does read
 * the row gets the error.
 */
function someChangeOrFailure<Row, Id>(
  older: Rows<Row, Id>,
  newer: Rows<Row, Id>,
  visit: ChangeVisitor<Row, Id>,
): boolean {
  try {
    return someChange(older, newer, visit)
  } catch (error) {
    if (newer.combinesOnRead) return true
    throw error
  }
}

/** The changes that an operator should follow, or `undefined` where it should start afresh. */
export function changesToFollow<Row, Id>(
  older: Rows<Row, Id> | undefined,
  newer: Rows<Row, Id>,
): Change<Row, Id>[] | undefined {
  newer.track()
  if (older?.layout !== newer.layout) return undefined
  const changes: Change<Row, Id>[] = []
  const most = mostToFollow(newer.size)
  const tooMany = someChangeOrFailure(
    older,
    newer,
    (before, after) => changes.push({ before, after }) > most,
  )
  return tooMany ? undefined : changes
}

/** Beyond so many, joined rows count as changed unseen: one parent may have thousands. */
const MOST_TO_COMBINE = 128

/** Whether two versions list identical rows, whatever their places. It stops at the first sign. */
export function haveSameRows<Row, Id>(older: Rows<Row, Id>, newer: Rows<Row, Id>): boolean {
  if (older.size !== newer.size) return false
  let allowance = newer.combinesOnRead ? MOST_TO_COMBINE : Infinity
  const differs = (entry: Entry, own: Rows, other: Rows): boolean => {
    const index = own.indexOf(entry)
    return !isSameRow(entry, other.slice(index, index + 1)[0])
  }
  return !someChangeOrFailure(older, newer, (before, after) => {
    allowance--
    if (allowance < 0 || (before && after)) return true
    return before ? differs(before, older, newer) : differs(after!, newer, older)
  })
}
