import { PlacedEdit, type Insertion } from '../../nodes/placed/edit.js'
import { itemIn, sizeOf, someItem } from '../../nodes/placed/order-tree.js'
import { placeOf } from '../../nodes/placed/placed.js'
import { longestRising } from '../../nodes/placed/rising.js'
import type { Contents } from './contents.js'
import { Edit } from './edit.js'
import { gatherRows, withIndexes } from './load.js'
import type { TableRules } from './rules.js'

/** The writes that turn one list of rows into another. */
interface Plan<Row> {
  /** The rows that go, for good or to another position. */
  readonly leaving: Row[]
  readonly replaced: [place: number, row: Row][]
  readonly insertions: Insertion<Row>[]
}

/**
 * Keeps in their places as many rows as are in order already. `oldPlaces` has the place of each of
 * `rows` that `start` has.
 */
function planFor<Row, Id>(
  start: Contents<Row, Id>,
  rows: readonly Row[],
  oldPlaces: readonly (number | undefined)[],
  isNewObject: (index: number) => boolean,
): Plan<Row> {
  const known = oldPlaces.filter((place) => place !== undefined)
  const staying = longestRising(known).map((index) => known[index])
  const plan: Plan<Row> = { leaving: [], replaced: [], insertions: [] }
  let passed = 0
  someItem(start.order, (row, place) => {
    if (place === staying[passed]) passed++
    else plan.leaving.push(row)
  })
  let kept = 0
  rows.forEach((row, index) => {
    if (kept === staying.length || oldPlaces[index] !== staying[kept]) {
      plan.insertions.push([index, row])
      return
    }
    if (isNewObject(index)) plan.replaced.push([staying[kept], row])
    kept++
  })
  return plan
}

function carryOut<Row>({ leaving, replaced, insertions }: Plan<Row>, edit: PlacedEdit<Row>): void {
  const { idOf } = edit.rules
  for (const row of leaving) edit.delete(idOf(row))
  for (const [place, row] of replaced) edit.replace(place, row)
  edit.insertAll(insertions)
}

/** A version with exactly these rows, which shares with `start` all that did not change. */
export function replaceRows<Row, Id>(
  start: Contents<Row, Id>,
  given: Iterable<Row>,
  equals: ((stored: Row, given: Row) => unknown) | undefined,
  rules: TableRules<Row, Id>,
): Contents<Row, Id> {
  const { idOf } = rules
  const loader = gatherRows(given, 'replace', rules)
  const rows = loader.items
  if (rows.length === 0 && sizeOf(start.order) === 0) return start
  const oldPlaces = rows.map((row) => placeOf(start, idOf(row), rules))
  const isStored = oldPlaces.map((place, index) => {
    if (place === undefined) return false
    const stored = itemIn(start.order, place)
    if (!Object.is(stored, rows[index]) && !equals?.(stored, rows[index])) return false
    rows[index] = stored
    return true
  })
  // With no row to share, loading is quicker.
  if (!isStored.includes(true)) return withIndexes(loader.finish(), rules)
  const plan = planFor(start, rows, oldPlaces, (index) => !isStored[index])
  const writes = plan.leaving.length + plan.replaced.length + plan.insertions.length
  if (writes === 0) return start
  if (writes * 2 > rows.length) {
    // So many entries change that sorting each index afresh is quicker.
    const edit = new PlacedEdit<Row>(start, rules, {})
    carryOut(plan, edit)
    return withIndexes(edit, rules)
  }
  const edit = new Edit(start, rules)
  carryOut(plan, edit)
  return edit.finish()
}
