import { checkIterable, type OnDuplicate } from '../../core/checks.js'
import { KeyExistsError } from '../../core/errors.js'
import type { BNode } from '../../nodes/btree/node.js'
import type { Contents } from './contents.js'
import { createContents } from './index-view.js'
import { checkedId, engine, entriesOf, rowRules, uniqueClash } from './rules.js'
import type { Entry, IndexRules, TableRules } from './rules.js'

function loadIndex(rows: unknown[], places: number[], index: IndexRules): BNode {
  const entries: Entry[] = []
  for (let i = 0; i < rows.length; i++) {
    for (const entry of entriesOf(rows[i], places[i], index, entries.length)) entries.push(entry)
  }
  entries.sort(index.compare)
  for (let i = 1; index.unique && i < entries.length; i++) {
    const { key } = entries[i]
    if (index.keyRules.compare(entries[i - 1].key, key) === 0) throw uniqueClash(key, index)
  }
  return engine.build(entries, entries.slice(), index)
}

/**
 * A version with these rows, sorting once for each index. `givenPlaces` must ascend, and is for
 * rows whose ids are known to differ.
 */
export function load(
  given: Iterable<unknown>,
  onDuplicate: OnDuplicate,
  rules: TableRules,
  givenPlaces?: readonly number[],
): Contents {
  const placesById = rules.noIds.transient()
  const places: number[] = []
  const rows: unknown[] = []
  for (const row of checkIterable('rows', given)) {
    const id = checkedId(row, rules)
    const taken = placesById.get(id)
    if (taken === undefined) {
      const place = givenPlaces ? givenPlaces[rows.length] : rows.length + 1
      placesById.set(id, place)
      places.push(place)
      rows.push(row)
    } else if (onDuplicate === 'throw') throw new KeyExistsError(id)
    else if (onDuplicate === 'replace') rows[taken - 1] = row
  }
  const roots = rules.indexes.map((index) => loadIndex(rows, places, index))
  const nextPlace = Math.floor(places.at(-1) ?? 0) + 1
  const tree = engine.build(places, rows, rowRules)
  return createContents(placesById.persistent(), tree, nextPlace, roots, rules)
}
