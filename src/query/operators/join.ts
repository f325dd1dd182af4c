// An inner join is a left join of the rows that have a parent.

import { changesToFollow } from '../rows/changes.js'
import type { Reference } from '../rows/groups.js'
import type { Entry, Rows } from '../rows/rows.js'
import type { StoredRows } from '../rows/stored.js'
import { sliceTree } from '../rows/tree.js'
import { leftJoin } from './left-join.js'
import { step } from './operator.js'
import { parentNamed } from './pairing.js'
import { references } from './references.js'
import { filterAll, refilter } from './where.js'

function withParent<Row, Id, ParentId>(
  idOf: Reference<Row, Id, ParentId>,
): (children: Rows<Row, Id>, parents: Rows<unknown, ParentId>) => StoredRows<Row, Id> {
  const childrenByParent = references(idOf)
  return step((children, parents, last) => {
    const named = childrenByParent(children, parents.layout)
    const hasParent = (row: Row, id: Id): unknown => parentNamed(parents, idOf(row, id))
    const changes = changesToFollow(last?.input, children)
    const parentChanges = changesToFollow(last?.other, parents)
    if (!last || !changes || !parentChanges) return filterAll(children, hasParent)
    const doubtful: Entry<Row, Id>[] = []
    for (const { before, after } of parentChanges) {
      const { id } = (before ?? after)!
      const cameOrWent = !last.other.find(id) || !parents.find(id)
      const tree = cameOrWent && named.get(id)
      if (tree) sliceTree(tree, 0, Infinity, doubtful)
    }
    return refilter(last.output, children, hasParent, changes, doubtful)
  })
}

export function join<Row, Id, Parent, ParentId, Out>(
  idOf: Reference<Row, Id, ParentId>,
  combine: (row: Row, parent: Parent) => Out,
): (children: Rows<Row, Id>, parents: Rows<Parent, ParentId>) => Rows<Out, Id> {
  const matched = withParent(idOf)
  const joined = leftJoin<Row, Id, Parent, ParentId, Out>(idOf, (row, parent) =>
    combine(row, parent!.row),
  )
  return (children, parents) => joined(matched(children, parents), parents)
}
