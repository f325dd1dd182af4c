import { changesToFollow } from '../rows/changes.js'
import { keepSame } from '../rows/keep-same.js'
import { allEntries, inPlaceOf, type Entry, type Rows } from '../rows/rows.js'
import { StoredRows } from '../rows/stored.js'
import { buildTree, TreeEdit } from '../rows/tree.js'
import { step, type Operator } from './operator.js'

export function select<Row, Id, Out>(transform: (row: Row, id: Id) => Out): Operator<Row, Id, Out> {
  return step<Rows<Row, Id>, StoredRows<Out, Id>>((input, _, last) => {
    const { layout } = input
    const known = last?.input.layout === layout ? last : undefined

    function convert(entry: Entry<Row, Id>): Entry<Out, Id> {
      const { id, row } = entry
      const old = known?.output.find(id)
      // A row that only moved keeps what it was turned into.
      const isKnown = old && Object.is(old.id, id) && Object.is(known?.input.find(id)?.row, row)
      return inPlaceOf(entry, id, isKnown ? old.row : keepSame(old?.row, transform(row, id)))
    }

    const changes = changesToFollow(known?.input, input)
    if (!known || !changes) {
      return new StoredRows(layout, buildTree(allEntries(input).map(convert), layout), input)
    }
    const edit = new TreeEdit(known.output.tree, layout, changes.length)
    for (const { before, after } of changes) if (before && !after) edit.remove(before)
    for (const { after } of changes) if (after) edit.put(convert(after))
    return known.output.after(edit, input)
  })
}
