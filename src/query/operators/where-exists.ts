import { changesToFollow } from '../rows/changes.js'
import { byReference, groupAll, regroup, type Groups, type Reference } from '../rows/groups.js'
import type { Rows } from '../rows/rows.js'
import type { StoredRows } from '../rows/stored.js'
import { step } from './operator.js'
import { filterAll, refilter } from './where.js'

/** Keeps the parents that some child names or, if `wanted` is false, those that none names. */
export function whereExists<Row, Id, Child, ChildId>(
  parentIdOf: Reference<Child, ChildId, Id>,
  wanted: boolean,
): (parents: Rows<Row, Id>, children: Rows<Child, ChildId>) => Rows<Row, Id> {
  type Named = Groups<Id, Child, ChildId>
  const keyOf = byReference(parentIdOf)
  const testOf = (groups: Named) => (_: Row, id: Id) => groups.has(id) === wanted

  const follow = step<
    Rows<Row, Id>,
    { groups: Named; rows: StoredRows<Row, Id> },
    Rows<Child, ChildId>
  >((parents, children, last) => {
    const { emptyMap } = parents.layout
    const known = last?.input.layout === parents.layout ? last : undefined
    const changes = changesToFollow(known?.input, parents)
    const childChanges = changesToFollow(known?.other, children)
    const next =
      known &&
      childChanges &&
      regroup(known.output.groups, childChanges, keyOf, emptyMap, children.layout)
    const groups = next ? next.groups : groupAll(children, keyOf, emptyMap)
    if (!next || !changes) return { groups, rows: filterAll(parents, testOf(groups)) }
    const doubtful = next.touched.flatMap((id) => parents.find(id) ?? [])
    return { groups, rows: refilter(known.output.rows, parents, testOf(groups), changes, doubtful) }
  })
  return (parents, children) => follow(parents, children).rows
}
