// Pairs the rows of a left join with their parents, as they are read.

import type { Reference } from '../rows/groups.js'
import type { Entry, Rows } from '../rows/rows.js'
import { Combiner } from './combiner.js'

/** The row of `parents` that an id names. `null` and `undefined` name none. */
export function parentNamed<Parent, ParentId>(
  parents: Rows<Parent, ParentId>,
  id: ParentId | null | undefined,
): Entry<Parent, ParentId> | undefined {
  return id === null || id === undefined ? undefined : parents.find(id)
}

interface Pair<Id, Out> {
  readonly child: Entry
  readonly parent: Entry | undefined
  readonly joined: Entry<Out, Id>
}

/** The most rows of a slice that is worth keeping. */
const LONGEST_KEPT = 256

export class Pairing<Row, Id, Parent, ParentId, Out> {
  private readonly combiner: Combiner<Row, Entry<Parent, ParentId> | undefined, Out, Id>
  /** The latest short slice. A window reads nearly the same one after each edit. */
  private last: { parents: Rows<Parent, ParentId>; pairs: Pair<Id, Out>[] } | undefined

  constructor(
    private readonly idOf: Reference<Row, Id, ParentId>,
    combine: (row: Row, parent: Entry<Parent, ParentId> | undefined) => Out,
  ) {
    this.combiner = new Combiner(combine)
  }

  pair(child: Entry<Row, Id>, parents: Rows<Parent, ParentId>): Pair<Id, Out> {
    const { idOf } = this
    const parent = parentNamed(parents, idOf(child.row, child.id))
    return { child, parent, joined: this.combiner.join(child, parent, child.key, child.base) }
  }

  /** Joins neighbouring rows, and takes from the last slice those that are as they were. */
  joinAll(children: Entry<Row, Id>[], parents: Rows<Parent, ParentId>): Entry<Out, Id>[] {
    if (children.length < 2 || children.length > LONGEST_KEPT) {
      return children.map((child) => this.pair(child, parents).joined)
    }
    const known = this.stillGood(parents)
    let next = 0
    const pairs = children.map((child) => {
      // Looking one ahead gets past a row that left or changed.
      if (known[next]?.child !== child && known[next + 1]?.child === child) next++
      if (known[next]?.child !== child) return this.pair(child, parents)
      next++
      return known[next - 1]
    })
    this.last = { parents, pairs }
    return pairs.map(({ joined }) => joined)
  }

  /** The pairs of the last slice whose parents are the same among these. */
  private stillGood(parents: Rows<Parent, ParentId>): readonly Pair<Id, Out>[] {
    const { last } = this
    if (last?.parents === parents) return last.pairs
    if (last?.parents.layout !== parents.layout || parents.combinesOnRead) return []
    const stale = new Set<unknown>()
    let allowance = last.pairs.length
    const tooMany = parents.someChangeSince(last.parents, (before) => {
      if (before) stale.add(before.id)
      allowance--
      return allowance < 0
    })
    return tooMany ? [] : last.pairs.filter(({ parent }) => parent && !stale.has(parent.id))
  }
}
