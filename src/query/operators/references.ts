import { changesToFollow } from '../rows/changes.js'
import { byReference, groupAll, regroup, type Groups, type Reference } from '../rows/groups.js'
import type { Layout, Rows } from '../rows/rows.js'
import { step } from './operator.js'

/** The rows that name each parent, whether or not that parent exists. */
export type References<Row, Id, ParentId> = (
  children: Rows<Row, Id>,
  parents: Layout,
) => Groups<ParentId, Row, Id>

export function references<Row, Id, ParentId>(
  parentIdOf: Reference<Row, Id, ParentId>,
): References<Row, Id, ParentId> {
  const keyOf = byReference(parentIdOf)
  return step<Rows<Row, Id>, Groups<ParentId, Row, Id>, Layout>((children, parents, last) => {
    const { emptyMap } = parents
    const changes = changesToFollow(last?.other === parents ? last.input : undefined, children)
    const next = last && changes && regroup(last.output, changes, keyOf, emptyMap, children.layout)
    return next ? next.groups : groupAll(children, keyOf, emptyMap)
  })
}
