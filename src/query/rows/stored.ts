import type { PersistentMap } from '../../core/map.js'
import { someChangeByScan, type Change } from './changes.js'
import { isLike, type ChangeVisitor, type Entry, type Layout, type Rows } from './rows.js'
import { buildTree, entryIn, indexIn, sizeOf, sliceTree, someTreeChange } from './tree.js'
import { TreeEdit, type Tree } from './tree.js'

/** Leads from an id to the place that its row has, if it has one. Most operators ask their input. */
export interface Locator<Id> {
  find(id: Id): Entry | undefined
}

/** How a version came of the one before, which it names by a mark so as not to keep it alive. */
interface Origin<Row, Id> {
  readonly mark: object
  readonly changes: readonly Change<Row, Id>[]
}

/** Rows that are kept in a tree. */
export class StoredRows<Row, Id> implements Rows<Row, Id> {
  readonly size: number
  readonly combinesOnRead = false
  private readonly mark = {}

  constructor(
    readonly layout: Layout,
    readonly tree: Tree<Row, Id>,
    private readonly locator: Locator<Id>,
    private readonly origin?: Origin<Row, Id>,
  ) {
    this.size = sizeOf(tree)
  }

  /** The next version, or this one for the same tree, so that later operators have nothing to do. */
  after({ tree, changes }: TreeEdit<Row, Id>, locator: Locator<Id>): StoredRows<Row, Id> {
    if (tree === this.tree) return this
    return new StoredRows(this.layout, tree, locator, { mark: this.mark, changes })
  }

  find(id: Id): Entry<Row, Id> | undefined {
    const place = this.locator.find(id)
    return place && entryIn(this.tree, place, this.layout)
  }

  indexOf(entry: Entry): number {
    return indexIn(this.tree, entry, this.layout)
  }

  slice(start: number, end: number): Entry<Row, Id>[] {
    return sliceTree(this.tree, start, end)
  }

  track(): void {}

  someChangeSince(older: Rows<Row, Id>, visit: ChangeVisitor<Row, Id>): boolean {
    if (!isLike(this, older)) return someChangeByScan(older, this, visit)
    const { origin } = this
    if (origin?.mark === older.mark) {
      return origin.changes.some(({ before, after }) => visit(before, after))
    }
    return someTreeChange(older.tree, this.tree, this.layout, visit)
  }
}

export function isStored<Row, Id>(rows: Rows<Row, Id>): rows is StoredRows<Row, Id> {
  return 'tree' in rows
}

/** Rows with a map of their own from ids to entries. They keep no input alive. */
export class IndexedRows<Row, Id> extends StoredRows<Row, Id> {
  constructor(
    layout: Layout,
    tree: Tree<Row, Id>,
    readonly byId: PersistentMap<Id, Entry<Row, Id>>,
  ) {
    super(layout, tree, { find: (id) => byId.get(id) })
  }

  /** O(d log n). An `after` need not have the place of its `before`. */
  patch(changes: readonly Change<Row, Id>[]): IndexedRows<Row, Id> {
    if (changes.length === 0) return this
    const { layout } = this
    const edit = new TreeEdit(this.tree, layout, changes.length)
    let { byId } = this
    for (const { before, after } of changes) {
      if (before && !(after && layout.compare(before, after) === 0)) edit.remove(before)
      if (before && !after) byId = byId.delete(before.id)
    }
    for (const { after } of changes) {
      if (!after) continue
      edit.put(after)
      byId = byId.set(after.id, after)
    }
    return new IndexedRows(layout, edit.tree, byId)
  }
}

/** O(n log n). The entries must be in order. */
export function indexRows<Row, Id>(
  entries: Entry<Row, Id>[],
  layout: Layout,
): IndexedRows<Row, Id> {
  const byId = layout.emptyMap<Id, Entry<Row, Id>>().transient()
  for (const entry of entries) byId.set(entry.id, entry)
  return new IndexedRows(layout, buildTree(entries, layout), byId.persistent())
}
