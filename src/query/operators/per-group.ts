// `groupBy` and `distinct`: one row for each key, in the place of the first row that has the key.

import { changesToFollow, isSameRow, type Change } from '../rows/changes.js'
import { emptyByContents, groupAll, regroup, type Groups } from '../rows/groups.js'
import { createLayout, inPlaceOf, type Entry, type Layout, type Rows } from '../rows/rows.js'
import { indexRows, type IndexedRows } from '../rows/stored.js'
import { sliceTree, type Tree } from '../rows/tree.js'
import { step, type Operator } from './operator.js'

/** `rowOf` gets the row that the group had before, to keep what it can of it. */
export function perGroup<Row, Id, Key, Out>(
  keyOf: (row: Row, id: Id) => Key,
  rowOf: (members: Tree<Row, Id>, key: Key, older: Out | undefined) => Out,
): Operator<Row, Id, Out, Key> {
  type Output = { groups: Groups<Key, Row, Id>; rows: IndexedRows<Out, Key> }
  const layoutOver = step<Layout, Layout>((layout) => createLayout(layout.compare, emptyByContents))

  function entryOf(members: Tree<Row, Id>, key: Key, old?: Entry<Out, Key>): Entry<Out, Key> {
    const id = old ? old.id : key
    return inPlaceOf(sliceTree(members, 0, 1)[0], id, rowOf(members, id, old?.row))
  }

  const follow = step<Rows<Row, Id>, Output>((input, _, last) => {
    const known = last?.output.rows.byId
    const changes = changesToFollow(last?.input, input)
    const next =
      last && changes && regroup(last.output.groups, changes, keyOf, emptyByContents, input.layout)
    if (!next) {
      const layout = layoutOver(input.layout)
      const groups = groupAll(input, keyOf, emptyByContents)
      const entries = Array.from(groups, ([key, tree]) => entryOf(tree, key, known?.get(key)))
      return { groups, rows: indexRows(entries.sort(layout.compare), layout) }
    }
    const { groups, touched } = next
    const patches: Change<Out, Key>[] = []
    for (const key of touched) {
      const members = groups.get(key)
      const before = known?.get(key)
      const after = members && entryOf(members, key, before)
      const stays =
        before && after && isSameRow(before, after) && input.layout.compare(before, after) === 0
      if (!stays) patches.push({ before, after })
    }
    return { groups, rows: last.output.rows.patch(patches) }
  })
  return (input) => follow(input).rows
}

export function distinct<Row, Id, Key>(
  keyOf: (row: Row, id: Id) => Key,
): Operator<Row, Id, Row, Key> {
  return perGroup<Row, Id, Key, Row>(keyOf, (members) => sliceTree(members, 0, 1)[0].row)
}
