// The tree under `joinMany`: one entry for each parent that has children, in the parents' order.
// Its nodes know how many children lie under them, so a parent moves without touching any.

import { childAt, countOf, isLeaf } from '../../nodes/btree/node.js'
import { childIndex, leafIndex } from '../../nodes/btree/search.js'
import type { Entry, Layout } from '../rows/rows.js'
import { treeTotals } from '../rows/totals.js'
import { entryAt, sizeOf, type Tree } from '../rows/tree.js'

export interface Family<Parent = unknown, Child = unknown, ChildId = unknown> {
  readonly parent: Entry<Parent>
  readonly children: Tree<Child, ChildId>
}

const childrenOf = (entry: Entry<Family>): number => sizeOf(entry.row.children)

/** The number of children in all families. O(log n) after an edit. */
export const countChildren: (families: Tree<Family>) => number = /* @__PURE__ */ treeTotals(
  0,
  (left, right) => left + right,
  childrenOf,
)

function countInItem(node: Tree<Family>, index: number): number {
  return isLeaf(node) ? childrenOf(entryAt(node, index)) : countChildren(childAt(node, index))
}

/** O(log n). The number of children before the family of a parent, and that family. */
export function seekFamily(
  families: Tree<Family>,
  parent: unknown,
  layout: Layout,
): [offset: number, family: Family] {
  let offset = 0
  let node = families
  for (;;) {
    const index = isLeaf(node) ? leafIndex(node, parent, layout) : childIndex(node, parent, layout)
    for (let i = 0; i < index; i++) offset += countInItem(node, i)
    if (isLeaf(node)) return [offset, entryAt(node, index).row]
    node = childAt(node, index)
  }
}

/** Visits the families with children from `start` up to `end`, each with the bounds as it sees them. */
export function forEachFamily<F extends Family>(
  node: Tree<F>,
  start: number,
  end: number,
  visit: (family: F, start: number, end: number) => void,
): void {
  let offset = 0
  for (let i = 0; i < countOf(node) && offset < end; i++) {
    const count = countInItem(node, i)
    if (offset + count > start) {
      if (isLeaf(node)) visit(entryAt(node, i).row, start - offset, end - offset)
      else forEachFamily<F>(childAt(node, i), start - offset, end - offset, visit)
    }
    offset += count
  }
}
