// A left join stores no rows. It reads its input, and looks up each row's parent as it goes.

import { someChange, someChangeByScan, visitPlace } from '../rows/changes.js'
import type { Reference } from '../rows/groups.js'
import { isLike, type ChangeVisitor, type Entry, type Layout, type Rows } from '../rows/rows.js'
import { someEntry } from '../rows/tree.js'
import { step } from './operator.js'
import { Pairing } from './pairing.js'
import { references, type References } from './references.js'

interface JoinRules<Row, Id, Parent, ParentId, Out> {
  readonly pairing: Pairing<Row, Id, Parent, ParentId, Out>
  readonly childrenByParent: References<Row, Id, ParentId>
}

class LeftJoined<Row, Id, Parent, ParentId, Out> implements Rows<Out, Id> {
  readonly layout: Layout
  readonly size: number
  readonly combinesOnRead = true

  constructor(
    private readonly children: Rows<Row, Id>,
    private readonly parents: Rows<Parent, ParentId>,
    private readonly rules: JoinRules<Row, Id, Parent, ParentId, Out>,
  ) {
    this.layout = children.layout
    this.size = children.size
  }

  find(id: Id): Entry<Out, Id> | undefined {
    const child = this.children.find(id)
    return child && this.join(child)
  }

  indexOf(entry: Entry): number {
    return this.children.indexOf(entry)
  }

  slice(start: number, end: number): Entry<Out, Id>[] {
    return this.rules.pairing.joinAll(this.children.slice(start, end), this.parents)
  }

  track(): void {
    this.parents.track()
    this.rules.childrenByParent(this.children, this.parents.layout)
  }

  someChangeSince(older: Rows<Out, Id>, visit: ChangeVisitor<Out, Id>): boolean {
    const { children, parents, rules } = this
    if (!isLike(this, older) || older.rules !== rules || older.parents.layout !== parents.layout) {
      return someChangeByScan(older, this, visit)
    }
    const seen = new Set<Id>()
    const visitChild: ChangeVisitor<Row, Id> = (before, after) => {
      if (after) seen.add(after.id)
      return visitPlace(before && older.join(before), after && this.join(after), visit)
    }
    const visitParent: ChangeVisitor<Parent, ParentId> = (before, after) => {
      const { id } = (before ?? after)!
      const was = before ?? older.parents.find(id)
      const is = after ?? parents.find(id)
      if (was && is && Object.is(was.row, is.row)) return false
      const named = rules.childrenByParent(children, parents.layout).get(id)
      return named && someEntry(named, (child) => !seen.has(child.id) && visitChild(child, child))
    }
    return (
      someChange(older.children, children, visitChild) ||
      someChange(older.parents, parents, visitParent)
    )
  }

  private join(child: Entry<Row, Id>): Entry<Out, Id> {
    return this.rules.pairing.pair(child, this.parents).joined
  }
}

export function leftJoin<Row, Id, Parent, ParentId, Out>(
  idOf: Reference<Row, Id, ParentId>,
  combine: (row: Row, parent: Entry<Parent, ParentId> | undefined) => Out,
): (children: Rows<Row, Id>, parents: Rows<Parent, ParentId>) => Rows<Out, Id> {
  const rules: JoinRules<Row, Id, Parent, ParentId, Out> = {
    pairing: new Pairing(idOf, combine),
    childrenByParent: references(idOf),
  }
  return step((children, parents) => new LeftJoined(children, parents, rules))
}
