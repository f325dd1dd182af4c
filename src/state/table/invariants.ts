import { demand } from '../../core/invariant.js'
import { Yield } from '../../core/iterator.js'
import { scanSpan } from '../../collections/sorted/positions.js'
import { checkBTree } from '../../nodes/btree/invariants.js'
import { scanRows, type TableState } from './contents.js'
import type { IndexView } from './index-view.js'
import { engine, entriesOf, rowRules, type Entry } from './rules.js'

/** Checks an index by itself: its shape, its order, and that each key is still its row's. */
export function checkIndex(view: IndexView): void {
  const index = view.rules
  const name = `the index ${index.name}`
  checkBTree(view.root, index)
  let previous: Entry | undefined
  for (const entry of scanSpan(view, 0, view.size, false, Yield.Keys) as Iterable<Entry>) {
    demand(!previous || index.compare(previous, entry) < 0, `${name} does not ascend`)
    const ties = previous && index.keyRules.compare(previous.key, entry.key) === 0
    demand(!(index.unique && ties), `${name} is unique, and has a key twice`)
    const current = entriesOf(entry.row, entry.place, index, view.size)
    const isCurrent = current.some((other) => index.compare(entry, other) === 0)
    demand(isCurrent, `${name} has a row under a key that is not the row's`)
    previous = entry
  }
}

/** Checks that a table's ids, rows and indexes all tell of the same rows. */
export function checkTable({ root: contents, rules: { idOf }, size }: TableState): void {
  const { places, rows, nextPlace, indexes } = contents
  checkBTree(rows, rowRules)
  demand(size === places.size && size === engine.size(rows), 'the ids and rows differ in number')
  indexes.forEach(checkIndex)
  const unmatched = indexes.map((view) => view.size)
  let previous = 0
  for (const [place, row] of scanRows(contents, Yield.Entries) as Iterable<[number, unknown]>) {
    demand(previous < place && place < nextPlace, 'the rows are not in insertion order')
    demand(places.get(idOf(row)) === place, "a row's id does not lead to it")
    indexes.forEach(({ root, rules: index }, i) => {
      for (const entry of entriesOf(row, place, index, size)) {
        const stored = engine.get(root, entry, undefined, index) as Entry | undefined
        demand(stored && Object.is(stored.row, row), `the index ${index.name} lacks a row`)
        unmatched[i]--
      }
    })
    previous = place
  }
  demand(!unmatched.some(Boolean), 'an index has a row that the table lacks')
}
