// The place of a row is the side that has it first as `key`, and its entry there as `base`.

import { changesToFollow } from '../rows/changes.js'
import { allEntries, createLayout, type Entry, type Layout, type Rows } from '../rows/rows.js'
import { StoredRows } from '../rows/stored.js'
import { buildTree, TreeEdit } from '../rows/tree.js'
import { step } from './operator.js'

const enum Side {
  Mine,
  Theirs,
}

function layoutOver(mine: Layout, theirs: Layout): Layout {
  return createLayout((a, b) => {
    if (a.key !== b.key) return a.key === Side.Mine ? -1 : 1
    return (a.key === Side.Mine ? mine : theirs).compare(a.base, b.base)
  }, mine.emptyMap)
}

/** As in a map's `union`, an id that both have keeps my place and takes their row. */
function unite<Row, Id>(mine: Entry<Row, Id> | undefined, theirs: Entry<Row, Id> | undefined) {
  const base = mine ?? theirs
  const key = mine ? Side.Mine : Side.Theirs
  return base && { id: base.id, row: (theirs ?? base).row, key, base }
}

function locatorOf<Row, Id>(mine: Rows<Row, Id>, theirs: Rows<Row, Id>) {
  return { find: (id: Id): Entry<Row, Id> | undefined => unite(mine.find(id), theirs.find(id)) }
}

export function union<Row, Id>(): (mine: Rows<Row, Id>, theirs: Rows<Row, Id>) => Rows<Row, Id> {
  const layoutOf = step(layoutOver)
  return step<Rows<Row, Id>, StoredRows<Row, Id>, Rows<Row, Id>>((mine, theirs, last) => {
    const locator = locatorOf(mine, theirs)
    const myChanges = changesToFollow(last?.input, mine)
    const theirChanges = changesToFollow(last?.other, theirs)
    if (!last || !myChanges || !theirChanges) {
      const layout = layoutOf(mine.layout, theirs.layout)
      const entries = allEntries(mine).map((entry) => unite(entry, theirs.find(entry.id))!)
      for (const entry of allEntries(theirs)) {
        if (!mine.find(entry.id)) entries.push(unite(undefined, entry)!)
      }
      return new StoredRows(layout, buildTree(entries, layout), locator)
    }
    const { tree, layout } = last.output
    const ids = myChanges.concat(theirChanges).map(({ before, after }) => (before ?? after)!.id)
    const edit = new TreeEdit(tree, layout, ids.length)
    const arrivals = ids.map((id) => {
      const stale = last.output.find(id)
      const fresh = locator.find(id)
      if (stale && !(fresh && layout.compare(stale, fresh) === 0)) edit.remove(stale)
      return fresh
    })
    for (const entry of arrivals) if (entry) edit.put(entry)
    return last.output.after(edit, locator)
  })
}
