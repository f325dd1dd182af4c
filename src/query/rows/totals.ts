import { childAt, countOf, isLeaf } from '../../nodes/btree/node.js'
import type { Entry } from './rows.js'
import { entryAt, type Tree } from './tree.js'

/**
 * Makes a function for the total of a tree's entries, in order. It remembers a total for each node
 * while the node lives, so it costs O(n) at first and O(log n) after an edit.
 *
 * `deriveAggregate` does so for ranges of any sorted tree, at the price of an object for each item
 * that it passes. This one is on the path of every edit, and allocates nothing.
 */
export function treeTotals<Row, Id, Total>(
  empty: Total,
  concat: (left: Total, right: Total) => Total,
  measure: (entry: Entry<Row, Id>) => Total,
): (tree: Tree<Row, Id>) => Total {
  const totals = new WeakMap<object, Total>()
  return function totalOf(node): Total {
    const known = totals.get(node)
    if (known !== undefined || totals.has(node)) return known as Total
    const count = countOf(node)
    const holdsEntries = isLeaf(node)
    let total = empty
    for (let i = 0; i < count; i++) {
      total = concat(total, holdsEntries ? measure(entryAt(node, i)) : totalOf(childAt(node, i)))
    }
    totals.set(node, total)
    return total
  }
}
