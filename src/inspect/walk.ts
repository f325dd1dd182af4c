import { refuse } from '../core/checks.js'
import type { CollectionIterator } from '../core/iterator.js'
import { root, sortedTreeOf, type NodeView, type SortedCollection } from './view.js'

/** When a walk yields a node: between, before or after its children, or level by level. */
export type WalkOrder = 'in' | 'pre' | 'post' | 'level'

function* rows<Node extends object>(
  top: Node | null | undefined,
  below: (node: Node) => readonly Node[],
) {
  for (let row = top ? [top] : []; row.length > 0; row = row.flatMap(below)) yield row
}

/** The edges on the longest path down: 0 for one node, and -1 for an empty collection. O(n). */
export function height<K, V = K>(collection: SortedCollection<K, V>): number {
  const tree = sortedTreeOf(collection)
  return [...rows(tree.top, (node) => tree.childrenOf(node))].length - 1
}

/** The nodes of each depth, from the root down and in key order. O(n). */
export function levels<K, V = K>(collection: SortedCollection<K, V>): NodeView<K, V>[][] {
  return [...rows(root(collection), (view) => view.children)]
}

function* breadthFirst<K, V>(top: NodeView<K, V> | undefined) {
  for (const row of rows(top, (view) => view.children)) yield* row
}

function childrenBefore<K, V>(view: NodeView<K, V>, order: WalkOrder): number {
  if (order !== 'in') return order === 'pre' ? 0 : view.children.length
  return view.left || view.values.length === 0 ? 1 : 0
}

function* depthFirst<K, V>(top: NodeView<K, V> | undefined, order: WalkOrder) {
  const path = top ? [{ view: top, walked: 0 }] : []
  while (path.length > 0) {
    const step = path[path.length - 1]
    if (step.walked === childrenBefore(step.view, order)) yield step.view
    const child = step.view.children[step.walked]
    step.walked++
    if (child) path.push({ view: child, walked: 0 })
    else path.pop()
  }
}

/**
 * Every node once, lazily. In the order `'in'`, an inner node of a B+tree or 2-3 tree follows its
 * first child. O(1) a step over a whole walk.
 */
export function walk<K, V = K>(
  collection: SortedCollection<K, V>,
  order: WalkOrder = 'in',
): CollectionIterator<NodeView<K, V>> {
  const top = root(collection)
  if (order === 'level') return breadthFirst(top)
  return order === 'in' || order === 'pre' || order === 'post'
    ? depthFirst(top, order)
    : refuse('order', '"in", "pre", "post" or "level"', order, RangeError)
}
