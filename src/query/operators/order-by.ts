import { changesToFollow, type Change } from '../rows/changes.js'
import { allEntries, createLayout, type Entry, type Layout, type Rows } from '../rows/rows.js'
import { StoredRows, type Locator } from '../rows/stored.js'
import { buildTree, sizeOf, TreeEdit } from '../rows/tree.js'
import { createSorter, type SortKey } from '../sort-keys.js'
import { step, type Operator } from './operator.js'

export function orderBy<Row, Id>(keys: readonly SortKey<Row, Id>[]): Operator<Row, Id, Row> {
  const { keyed, compare } = createSorter('orderBy', keys)
  const layoutOver = step<Layout, Layout>(({ compare: compareBases, emptyMap }) =>
    createLayout((a, b) => compare(a, b) || compareBases(a.base, b.base), emptyMap),
  )

  function locatorOf(input: Rows<Row, Id>): Locator<Id> {
    return {
      find(id) {
        const entry = input.find(id)
        return entry && keyed(entry)
      },
    }
  }

  function resort(output: StoredRows<Row, Id>, changes: Change<Row, Id>[]): TreeEdit<Row, Id> {
    const edit = new TreeEdit(output.tree, output.layout, changes.length)
    const arrivals: Entry<Row, Id>[] = []
    for (const { before, after } of changes) {
      const stale = before && keyed(before)
      const fresh = after && keyed(after)
      if (stale && !(fresh && compare(stale, fresh) === 0)) edit.remove(stale)
      if (fresh) arrivals.push(fresh)
    }
    for (const entry of arrivals) edit.put(entry)
    return edit
  }

  return step<Rows<Row, Id>, StoredRows<Row, Id>>((input, _, last) => {
    const changes = changesToFollow(last?.input, input)
    if (last && changes) {
      const edit = resort(last.output, changes)
      // Another size means that a row was not where its key says: it was mutated in place.
      if (sizeOf(edit.tree) === input.size) return last.output.after(edit, locatorOf(input))
    }
    const layout = layoutOver(input.layout)
    const entries = allEntries(input).map(keyed).sort(compare)
    return new StoredRows(layout, buildTree(entries, layout), locatorOf(input))
  })
}
