// Whole tables at once, with one sort for each index.

import { checkIterable, type OnDuplicate } from '../../core/checks.js'
import { KeyExistsError } from '../../core/errors.js'
import { someItem } from '../../nodes/placed/order-tree.js'
import { PlacedLoader, type Placed } from '../../nodes/placed/placed.js'
import { createContents, type Contents } from './contents.js'
import { entriesOf, haveOneKey, uniqueClash, type Entry, type IndexRules } from './index-rules.js'
import { checkedId, type TableRules } from './rules.js'

function buildIndex<Row>(rows: Placed<Row>, index: IndexRules<Row>): unknown {
  const entries: Entry<Row>[] = []
  someItem(rows.order, (row, place) => {
    for (const entry of entriesOf(row, place, index, entries.length)) entries.push(entry)
  })
  entries.sort(index.compare)
  for (let i = 1; index.unique && i < entries.length; i++) {
    if (haveOneKey(entries[i - 1], entries[i], index)) throw uniqueClash(entries[i].key, index)
  }
  return index.engine.build(entries, entries.slice(), index)
}

/** A version with these rows, in their places. */
export function withIndexes<Row, Id>(
  rows: Placed<Row>,
  rules: TableRules<Row, Id>,
): Contents<Row, Id> {
  const roots = rules.indexes.map((index) => buildIndex(rows, index))
  return createContents(rows, roots, rules)
}

/** One row for each id, in the order in which the ids first come. */
export function gatherRows<Row, Id>(
  rows: Iterable<Row>,
  onDuplicate: OnDuplicate,
  rules: TableRules<Row, Id>,
): PlacedLoader<Row> {
  const loader = new PlacedLoader<Row>(rules)
  for (const row of checkIterable('rows', rows)) {
    const id = checkedId(row, rules)
    const taken = loader.indexOf(id)
    if (taken < 0) loader.add(id, row)
    else if (onDuplicate === 'throw') throw new KeyExistsError(id)
    else if (onDuplicate === 'replace') loader.items[taken] = row
  }
  return loader
}

export function load<Row, Id>(
  rows: Iterable<Row>,
  onDuplicate: OnDuplicate,
  rules: TableRules<Row, Id>,
): Contents<Row, Id> {
  return withIndexes(gatherRows(rows, onDuplicate, rules).finish(), rules)
}
