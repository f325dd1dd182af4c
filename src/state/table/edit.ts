import { KeyExistsError } from '../../core/errors.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { PlacedEdit } from '../../nodes/placed/edit.js'
import type { OrNone } from '../../nodes/placed/order-tree.js'
import { createContents, type Contents } from './contents.js'
import { entriesOf, outOfStep, uniqueClash, type Entry } from './index-rules.js'
import { checkedId, type TableRules } from './rules.js'

const NO_ENTRIES: readonly never[] = []

/**
 * One write to a table, of any number of rows. It never alters the version that it starts from, and
 * nobody sees its work before `finish`, so a throw at any point loses nothing.
 */
export class Edit<Row = unknown, Id = unknown> extends PlacedEdit<Row, TableRules<Row, Id>> {
  /** The tree of each index. */
  private readonly roots: unknown[]
  /** The keys that came into unique indexes, each after its index's number. */
  private claims: [number, unknown][] | undefined = undefined

  /** With no `owner`, each step copies its path, which is the cheapest way to write one row. */
  constructor(
    readonly start: Contents<Row, Id>,
    rules: TableRules<Row, Id>,
    owner: Owner = {},
  ) {
    super(start, rules, owner)
    this.roots = start.indexes.map((index) => index.root)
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
    const contents = createContents(this, this.roots, this.rules)
    for (const [i, key] of this.claims ?? NO_ENTRIES) {
      const index = contents.indexes[i]
      if (index.count({ eq: key }) > 1) throw uniqueClash(key, index.rules)
    }
    return contents
  }

  protected override writeItem(place: number, before: OrNone<Row>, after: OrNone<Row>): void {
    super.writeItem(place, before, after)
    for (let i = 0; i < this.roots.length; i++) this.reindex(i, place, before, after)
  }

  /** Swaps the entries of one row for those of another, in index number `i`. */
  private reindex(i: number, place: number, before: OrNone<Row>, after: OrNone<Row>): void {
    const index = this.rules.indexes[i]
    const size = index.engine.size(this.roots[i])
    const stale = before === NONE ? NO_ENTRIES : entriesOf(before, place, index, size)
    const fresh = after === NONE ? NO_ENTRIES : entriesOf(after, place, index, size)
    // Both lists ascend, so they are merged. A key that is in both takes one walk instead of two.
    let next = 0
    for (const entry of stale) {
      let order = 1
      while (next < fresh.length) {
        order = index.compare(fresh[next], entry)
        if (order >= 0) break
        this.insertEntry(i, fresh[next])
        next++
      }
      if (order === 0) {
        this.writeEntry(i, fresh[next], fresh[next], 0)
        next++
      } else this.writeEntry(i, entry, NONE, -1)
    }
    for (; next < fresh.length; next++) this.insertEntry(i, fresh[next])
  }

  private insertEntry(i: number, entry: Entry<Row>): void {
    this.writeEntry(i, entry, entry, 1)
    if (!this.rules.indexes[i].unique) return
    this.claims ??= []
    this.claims.push([i, entry.key])
  }

  /** Writes `value` where `at` sorts. An index that does not grow by `growth` has lost a row. */
  private writeEntry(i: number, at: Entry<Row>, value: OrNone<Entry<Row>>, growth: number): void {
    const index = this.rules.indexes[i]
    const { engine } = index
    const size = engine.size(this.roots[i])
    this.roots[i] = engine.write(this.roots[i], at, value, undefined, index, this.owner)
    if (engine.size(this.roots[i]) !== size + growth) throw outOfStep(at, index)
  }
}
