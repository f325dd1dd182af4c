import { demand } from '../../core/invariant.js'
import { Yield } from '../../core/iterator.js'
import { scanSpan } from '../../collections/sorted/positions.js'
import { checkNarrowTree, checkPlaced } from '../../nodes/placed/invariants.js'
import { someItem } from '../../nodes/placed/order-tree.js'
import type { TableState } from './contents.js'
import { asEntry, entriesOf, haveOneKey, type Entry } from './index-rules.js'
import type { IndexView } from './index-view.js'

/** Checks an index by itself: its shape, its order, and that each key is still its row's. */
export function checkIndex(view: IndexView): void {
  const index = view.rules
  const name = `the index ${index.name}`
  checkNarrowTree(view.root, index)
  let previous: Entry | undefined
  for (const element of scanSpan(view, 0, view.size, false, Yield.Keys)) {
    const entry = asEntry(element)
    demand(!previous || index.compare(previous, entry) < 0, `${name} does not ascend`)
    const clashes = index.unique && previous && haveOneKey(previous, entry, index)
    demand(!clashes, `${name} is unique, and has a key twice`)
    const current = entriesOf(entry.row, entry.place, index, view.size)
    const isCurrent = current.some((other) => index.compare(entry, other) === 0)
    demand(isCurrent, `${name} has a row under a key that is not the row's`)
    previous = entry
  }
}

/** Checks that a table's ids, rows and indexes all tell of the same rows. */
export function checkTable({ root: contents, rules, size }: TableState): void {
  checkPlaced(contents, rules, size)
  for (const view of contents.indexes) {
    checkIndex(view)
    const { root, rules: index } = view
    let matched = 0
    someItem(contents.order, (row, place) => {
      for (const entry of entriesOf(row, place, index, size)) {
        const stored = index.engine.get(root, entry, undefined, index)
        const isStored = stored && Object.is(asEntry(stored).row, row)
        demand(isStored, `the index ${index.name} lacks a row`)
        matched++
      }
    })
    demand(matched === view.size, 'an index has a row that the table lacks')
  }
}
