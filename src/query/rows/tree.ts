// A B+tree of entries, by place. Only this file sees through the tree's type.

import type { Decide } from '../../core/keyed.js'
import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { childAt, countOf, EMPTY, isLeaf, keyAt, Slot, type BNode } from '../../nodes/btree/node.js'
import { some } from '../../nodes/btree/traverse.js'
import { isSameRow, visitPlace, type Change } from './changes.js'
import type { ChangeVisitor, Entry, Layout } from './rows.js'

declare const ENTRY: unique symbol

export type Tree<Row = unknown, Id = unknown> = BNode & {
  /** For the compiler alone. */
  readonly [ENTRY]?: Entry<Row, Id>
}

const orUndefined = <Row, Id>(stored: unknown): Entry<Row, Id> | undefined =>
  stored === NONE ? undefined : (stored as Entry<Row, Id>)

export const emptyTree = <Row, Id>(): Tree<Row, Id> => EMPTY
export const sizeOf = (tree: Tree): number => tree[Slot.Size]

/** O(n). The entries must be in order. */
export function buildTree<Row, Id>(entries: Entry<Row, Id>[], layout: Layout): Tree<Row, Id> {
  return layout.engine.build(entries, entries, layout)
}

/** O(log n). The entry that has the same place as `place`. */
export function entryIn<Row, Id>(
  tree: Tree<Row, Id>,
  place: Entry,
  layout: Layout,
): Entry<Row, Id> | undefined {
  return orUndefined(layout.engine.get(tree, place, NONE, layout))
}

/** O(log n). The index of a place that is taken. */
export function indexIn(tree: Tree, place: Entry, layout: Layout): number {
  return layout.engine.locate(tree, place, layout)
}

/** An item of a leaf. */
export function entryAt<Row, Id>(leaf: Tree<Row, Id>, index: number): Entry<Row, Id> {
  return keyAt(leaf, index) as Entry<Row, Id>
}

/** O(log n) and O(1) an entry. Appends those from `start` up to `end`, which may overshoot. */
export function sliceTree<Row, Id>(
  tree: Tree<Row, Id>,
  start = 0,
  end: number = sizeOf(tree),
  entries: Entry<Row, Id>[] = [],
): Entry<Row, Id>[] {
  const count = countOf(tree)
  if (isLeaf(tree)) {
    for (let i = Math.max(start, 0); i < count && i < end; i++) entries.push(entryAt(tree, i))
    return entries
  }
  let offset = 0
  for (let i = 0; i < count && offset < end; i++) {
    const child: Tree<Row, Id> = childAt(tree, i)
    if (offset + sizeOf(child) > start) sliceTree(child, start - offset, end - offset, entries)
    offset += sizeOf(child)
  }
  return entries
}

/** O(d log n) between versions. */
export function someTreeChange<Row, Id>(
  older: Tree<Row, Id>,
  newer: Tree<Row, Id>,
  layout: Layout,
  visit: ChangeVisitor<Row, Id>,
): boolean {
  const visitEntries = (_: unknown, before: unknown, after: unknown): unknown =>
    visitPlace(orUndefined<Row, Id>(before), orUndefined<Row, Id>(after), visit)
  return older !== newer && layout.engine.diff(older, newer, visitEntries, layout)
}

/**
 * A write in progress, which never alters the tree that it starts from. O(log n) a step. Removals
 * come before arrivals, and no place gets two different rows.
 */
export class TreeEdit<Row, Id> {
  /** What the writes changed, so that the next operator need not compare the trees. */
  readonly changes: Change<Row, Id>[] = []
  private readonly owner: Owner

  /** For few writes it is cheaper to copy each path than to own the copies. */
  constructor(
    public tree: Tree<Row, Id>,
    private readonly layout: Layout,
    writes: number,
  ) {
    this.owner = writes > 4 ? {} : null
  }

  /** Vacates a place, if it is taken. */
  remove(place: Entry): void {
    const { layout } = this
    this.tree = layout.engine.write(this.tree, place, NONE, this.decide, layout, this.owner)
  }

  /** Fills a place. An entry with the same row stays. */
  put(entry: Entry<Row, Id>): void {
    const { layout } = this
    this.tree = layout.engine.write(this.tree, entry, entry, this.decide, layout, this.owner)
  }

  private readonly decide: Decide = (stored, given) => {
    const before = orUndefined<Row, Id>(stored)
    const after = orUndefined<Row, Id>(given)
    if (before && after ? isSameRow(before, after) : before === after) return stored
    visitPlace(before, after, (left, came) => void this.changes.push({ before: left, after: came }))
    return given
  }
}

/** Calls `test` in order until it passes, and tells whether it did. */
export function someEntry<Row, Id>(
  tree: Tree<Row, Id>,
  test: (entry: Entry<Row, Id>) => unknown,
): boolean {
  return some(tree, (entry) => test(entry as Entry<Row, Id>))
}
