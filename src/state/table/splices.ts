// A table's rows and their order as changes by position, for saving.

import { refuse } from '../../core/checks.js'
import { Yield } from '../../core/iterator.js'
import type { Spend } from '../../nodes/placed/edit.js'
import { scanOrder } from '../../nodes/placed/order-tree.js'
import { scriptBetween } from '../../nodes/placed/script.js'
import { stateOf } from './changes.js'
import { opened } from './contents.js'
import { Edit } from './edit.js'
import { checkedId } from './rules.js'
import type { Table } from './table.js'

/** The `removed` rows from position `index` of the older table give way to the `inserted`. */
export interface RowSplice<Row = unknown> {
  readonly index: number
  readonly removed: number
  readonly inserted: readonly Row[]
}

type AnyTable = Table<unknown, unknown>

/** The splices from one table to another, ascending and apart. O(d log n) between versions. */
export function tableSplices(older: AnyTable, newer: AnyTable): RowSplice[] {
  const { root, rules } = stateOf(older)
  const { removed, inserted } = scriptBetween(root, stateOf(newer).root, rules, () => false)
  const splices: RowSplice[] = []
  let gone = 0
  let come = 0
  // The changes that have as many untouched rows before them make one splice.
  const untouchedBeforeRemoval = () => (gone < removed.length ? removed[gone][0] - gone : Infinity)
  const untouchedBeforeInsertion = () =>
    come < inserted.length ? inserted[come][0] - come : Infinity
  while (gone < removed.length || come < inserted.length) {
    const untouched = Math.min(untouchedBeforeRemoval(), untouchedBeforeInsertion())
    const [firstGone, firstCome] = [gone, come]
    while (untouchedBeforeRemoval() === untouched) gone++
    while (untouchedBeforeInsertion() === untouched) come++
    splices.push({
      index: untouched + firstGone,
      removed: gone - firstGone,
      inserted: inserted.slice(firstCome, come).map(([, row]) => row),
    })
  }
  return splices
}

function checkSplices(splices: readonly RowSplice[], size: number): void {
  if (!Array.isArray(splices)) refuse('splices', 'an array', splices)
  let least = 0
  for (const splice of splices) {
    const { index, removed, inserted }: RowSplice = Object(splice)
    if (!Number.isInteger(index) || index < least || index > size) {
      refuse("a splice's index", `from ${least} to ${size}`, index, RangeError)
    }
    if (!Number.isInteger(removed) || removed < 0 || index + removed > size) {
      refuse("a splice's removed", `from 0 to ${size - index}`, removed, RangeError)
    }
    if (!Array.isArray(inserted)) refuse("a splice's inserted", 'an array', inserted)
    least = index + removed + 1
  }
}

/**
 * Applies what `tableSplices` gave to a table with the older one's rows, in amortised O(d log n).
 * It trusts nothing: a bad splice is a `RangeError` or `TypeError`, and an id or unique key that
 * comes twice a `KeyExistsError`.
 */
export function applyTableSplices(
  base: AnyTable,
  splices: readonly RowSplice[],
  spend?: Spend,
): AnyTable {
  const table = opened<unknown, unknown, AnyTable>(base)
  const { root, rules } = table
  const { idOf } = rules
  checkSplices(splices, table.size)
  const edit = new Edit(root, rules)
  const insertions: [index: number, row: unknown][] = []
  let growth = 0
  for (const { index, removed, inserted } of splices) {
    const old = [...scanOrder(root.order, Yield.Entries, index, index + removed)]
    const ids = inserted.map((row) => checkedId(row, rules))
    // A row that is only updated keeps its place, and so more of the base is shared.
    const stays = old.map(([, row], i) => idOf(row) === ids[i])
    old.forEach(([place, row], i) => {
      if (stays[i]) edit.replace(place, inserted[i])
      else edit.delete(idOf(row))
    })
    inserted.forEach((row, i) => {
      if (!stays[i]) insertions.push([index + growth + i, row])
    })
    growth += inserted.length - removed
  }
  edit.checkNew(insertions)
  edit.insertAll(insertions, spend)
  return table.withContents(edit.finish())
}
