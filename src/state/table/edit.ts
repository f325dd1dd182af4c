// How a table is written. Each row has a place: a number that sorts it in the table's own order, and
// that stays while other rows come and go. A table has a hash trie from ids to places, a tree from
// places to rows (both in nodes/placed), and for each index a sorted tree of entries, which are
// `{ key, place, row }`. `table.set(row)`, in access.ts, does this:
//
// 1. It starts an `Edit` from the roots of those trees.
// 2. `Edit.set` looks up the place of the row's id. A new id gets the next place, at the end.
// 3. `add` or `replace`, which `Edit` inherits, calls `writeItem`. That stores the row in its place.
//    In each index, it takes out the entries of the row that was there, and puts in the new row's.
// 4. `finish` checks the unique indexes, and puts the new roots together as the next version.
//
// Each step copies one path of one tree, and shares the rest with the old version.

import { KeyExistsError } from '../../core/errors.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { PlacedEdit } from '../../nodes/placed/edit.js'
import type { OrNone } from '../../nodes/placed/order-tree.js'
import { createContents, type Contents } from './contents.js'
import { entriesOf, outOfStep, uniqueClash, type Entry, type IndexRules } from './index-rules.js'
import { checkedId, type TableRules } from './rules.js'

const NO_ENTRIES: readonly never[] = []

/** What a write does to an index, as the change of its size. */
const enum Growth {
  Removes = -1,
  Replaces = 0,
  Adds = 1,
}

/**
 * One write to a table, of any number of rows. It never alters the version that it starts from, and
 * nobody sees its work before `finish`, so a throw at any point loses nothing.
 */
export class Edit<Row = unknown, Id = unknown> extends PlacedEdit<Row, TableRules<Row, Id>> {
  /** In the order of the definition. */
  private readonly indexRoots: unknown[]
  /** The check waits for `finish`, so that one write can swap two keys. */
  private uniqueKeysToCheck: [index: number, key: unknown][] | undefined = undefined

  constructor(
    readonly start: Contents<Row, Id>,
    rules: TableRules<Row, Id>,
    owner: Owner = {},
  ) {
    super(start, rules, owner)
    this.indexRoots = start.indexes.map((index) => index.root)
  }

  /** Stores a row in the place of the one with its id, or else last. */
  set(row: Row): void {
    const id = checkedId(row, this.rules)
    const place = this.placeOf(id)
    if (place === undefined) this.add(id, row)
    else this.replace(place, row)
  }

  /** Stores a row in the place of the present row `oldId`, whatever its own id. */
  setInPlace(oldId: Id, place: number, row: Row): void {
    const id = checkedId(row, this.rules)
    const taken = id === oldId ? place : this.placeOf(id)
    if (taken === undefined) {
      this.writeKey(id, place)
      this.writeKey(oldId, NONE)
    } else if (taken !== place) throw new KeyExistsError(id)
    this.replace(place, row)
  }

  /** The new version, or the first if no row changed. It throws if a unique index has a clash. */
  finish(): Contents<Row, Id> {
    if (this.order === this.start.order) return this.start
    const contents = createContents(this, this.indexRoots, this.rules)
    for (const [i, key] of this.uniqueKeysToCheck ?? NO_ENTRIES) {
      const index = contents.indexes[i]
      if (index.count({ eq: key }) > 1) throw uniqueClash(key, index.rules)
    }
    return contents
  }

  protected override writeItem(place: number, before: OrNone<Row>, after: OrNone<Row>): void {
    super.writeItem(place, before, after)
    for (let i = 0; i < this.indexRoots.length; i++) this.reindex(i, place, before, after)
  }

  /** Swaps the entries of one row for those of another, in index number `i`. */
  private reindex(i: number, place: number, before: OrNone<Row>, after: OrNone<Row>): void {
    const index = this.rules.indexes[i]
    const size = index.engine.size(this.indexRoots[i])
    const stale = before === NONE ? NO_ENTRIES : entriesOf(before, place, index, size)
    const fresh = after === NONE ? NO_ENTRIES : entriesOf(after, place, index, size)
    // Most edits leave a row's keys as they are. Then each entry is overwritten where it lies.
    if (haveSameKeys(stale, fresh, index)) {
      for (const entry of fresh) this.writeEntry(i, entry, Growth.Replaces)
      return
    }
    for (const entry of stale) this.writeEntry(i, entry, Growth.Removes)
    for (const entry of fresh) this.writeEntry(i, entry, Growth.Adds)
    if (!index.unique) return
    this.uniqueKeysToCheck ??= []
    for (const entry of fresh) this.uniqueKeysToCheck.push([i, entry.key])
  }

  /** An index whose size changes by anything but `growth` did not have an entry where it sorts. */
  private writeEntry(i: number, entry: Entry<Row>, growth: Growth): void {
    const index = this.rules.indexes[i]
    const { engine } = index
    const size = engine.size(this.indexRoots[i])
    const stored = growth === Growth.Removes ? NONE : entry
    this.indexRoots[i] = engine.write(
      this.indexRoots[i],
      entry,
      stored,
      undefined,
      index,
      this.owner,
    )
    if (engine.size(this.indexRoots[i]) !== size + growth) throw outOfStep(entry, index)
  }
}

function haveSameKeys<Row>(
  a: readonly Entry<Row>[],
  b: readonly Entry<Row>[],
  index: IndexRules<Row>,
): boolean {
  return a.length === b.length && a.every((entry, i) => index.compare(entry, b[i]) === 0)
}
