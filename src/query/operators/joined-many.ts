// The rows of `joinMany`. The place of each is its parent's entry as `key`, and its own as `base`.

import { someChangeByScan, visitPlace } from '../rows/changes.js'
import type { Reference } from '../rows/groups.js'
import { isLike, type ChangeVisitor, type Entry, type Layout, type Rows } from '../rows/rows.js'
import { indexIn, sliceTree, someEntry, someTreeChange, type Tree } from '../rows/tree.js'
import type { Combiner } from './combiner.js'
import { countChildren, forEachFamily, seekFamily, type Family } from './families.js'
import { parentNamed } from './pairing.js'

export interface JoinManyRules<Parent, ParentId, Child, Id, Out> {
  readonly parentIdOf: Reference<Child, Id, ParentId>
  readonly combiner: Combiner<Child, Entry<Parent>, Out, Id>
}

export class JoinedMany<Parent, ParentId, Child, Id, Out> implements Rows<Out, Id> {
  readonly size: number
  readonly combinesOnRead = true

  constructor(
    readonly layout: Layout,
    readonly families: Tree<Family<Parent, Child, Id>, ParentId>,
    private readonly parents: Rows<Parent, ParentId>,
    private readonly children: Rows<Child, Id>,
    private readonly rules: JoinManyRules<Parent, ParentId, Child, Id, Out>,
  ) {
    this.size = countChildren(families)
  }

  find(id: Id): Entry<Out, Id> | undefined {
    const { parentIdOf } = this.rules
    const child = this.children.find(id)
    const parent = child && parentNamed(this.parents, parentIdOf(child.row, child.id))
    return child && parent && this.join(parent, child)
  }

  indexOf({ key, base }: Entry): number {
    const [offset, family] = seekFamily(this.families, key, this.parents.layout)
    return offset + indexIn(family.children, base!, this.children.layout)
  }

  slice(start: number, end: number): Entry<Out, Id>[] {
    const entries: Entry<Out, Id>[] = []
    forEachFamily(this.families, start, end, ({ parent, children }, from, to) => {
      for (const child of sliceTree(children, from, to)) entries.push(this.join(parent, child))
    })
    return entries
  }

  track(): void {}

  someChangeSince(older: Rows<Out, Id>, visit: ChangeVisitor<Out, Id>): boolean {
    if (!isLike(this, older)) return someChangeByScan(older, this, visit)
    return someTreeChange(older.families, this.families, this.parents.layout, (before, after) => {
      const was = before?.row
      const is = after?.row
      const visitChild: ChangeVisitor<Child, Id> = (left, came) =>
        visitPlace(left && this.join(was!.parent, left), came && this.join(is!.parent, came), visit)
      if (was && is && Object.is(was.parent.row, is.parent.row)) {
        return someTreeChange(was.children, is.children, this.children.layout, visitChild)
      }
      if (was && was.children === is?.children) {
        return someEntry(was.children, (child) => visitChild(child, child))
      }
      return (
        (was && someEntry(was.children, (child) => visitChild(child, undefined))) ||
        (is && someEntry(is.children, (child) => visitChild(undefined, child)))
      )
    })
  }

  private join(parent: Entry<Parent>, child: Entry<Child, Id>): Entry<Out, Id> {
    return this.rules.combiner.join(child, parent, parent, child)
  }
}
