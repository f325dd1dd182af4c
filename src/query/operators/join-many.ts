import { changesToFollow } from '../rows/changes.js'
import { byReference, groupAll, regroup, type Groups, type Reference } from '../rows/groups.js'
import { allEntries, createLayout, inPlaceOf } from '../rows/rows.js'
import type { Entry, Layout, Rows } from '../rows/rows.js'
import { buildTree, TreeEdit } from '../rows/tree.js'
import { Combiner } from './combiner.js'
import type { Family } from './families.js'
import { JoinedMany, type JoinManyRules } from './joined-many.js'
import { step } from './operator.js'

function layoutOver(parents: Layout, children: Layout): Layout {
  return createLayout(
    (a, b) => parents.compare(a.key, b.key) || children.compare(a.base, b.base),
    children.emptyMap,
  )
}

export function joinMany<Parent, ParentId, Child, Id, Out>(
  parentIdOf: Reference<Child, Id, ParentId>,
  combine: (parent: Parent, child: Child) => Out,
): (parents: Rows<Parent, ParentId>, children: Rows<Child, Id>) => Rows<Out, Id> {
  type Named = Groups<ParentId, Child, Id>
  type Output = { groups: Named; rows: JoinedMany<Parent, ParentId, Child, Id, Out> }
  const keyOf = byReference(parentIdOf)
  const layoutOf = step(layoutOver)
  const rules: JoinManyRules<Parent, ParentId, Child, Id, Out> = {
    parentIdOf,
    combiner: new Combiner((child, parent) => combine(parent.row, child)),
  }

  function familyOf(
    parent: Entry<Parent, ParentId>,
    groups: Named,
  ): Entry<Family<Parent, Child, Id>, ParentId> | undefined {
    const children = groups.get(parent.id)
    return children && inPlaceOf(parent, parent.id, { parent, children })
  }

  const follow = step<Rows<Parent, ParentId>, Output, Rows<Child, Id>>(
    (parents, children, last) => {
      const { emptyMap } = parents.layout
      const layout = layoutOf(parents.layout, children.layout)
      const known = last?.output.rows.layout === layout ? last : undefined
      const changes = changesToFollow(known?.input, parents)
      const childChanges = changesToFollow(known?.other, children)
      const next =
        known &&
        childChanges &&
        regroup(known.output.groups, childChanges, keyOf, emptyMap, children.layout)
      const groups = next ? next.groups : groupAll(children, keyOf, emptyMap)
      if (!next || !changes) {
        const all = allEntries(parents).flatMap((parent) => familyOf(parent, groups) ?? [])
        const families = buildTree(all, parents.layout)
        return { groups, rows: new JoinedMany(layout, families, parents, children, rules) }
      }

      const { rows } = known.output
      const edit = new TreeEdit(rows.families, parents.layout, changes.length + next.touched.length)
      const renew = (parent: Entry<Parent, ParentId> | undefined): void => {
        const family = parent && familyOf(parent, groups)
        if (family) edit.put(family)
        else if (parent) edit.remove(parent)
      }
      for (const { before, after } of changes) if (before && !after) edit.remove(before)
      for (const { after } of changes) renew(after)
      for (const id of next.touched) renew(parents.find(id))
      if (edit.tree === rows.families) return { groups, rows }
      return { groups, rows: new JoinedMany(layout, edit.tree, parents, children, rules) }
    },
  )
  return (parents, children) => follow(parents, children).rows
}
