import { treeOf, type SortedTree } from '../collections/sorted/description.js'
import type { SortedMap, SortedSet } from '../collections/sorted/index.js'
import { refuse } from '../core/checks.js'
import { kindOf } from '../core/protocol.js'

/** A sorted map or set on any tree. A set's values are its keys. */
export type SortedCollection<K, V = K> = SortedMap<K, V> | SortedSet<K>

/** A frozen view of one node. Versions that share a node give the very same view of it. */
export interface NodeView<K, V> {
  /** The keys of its entries. In an inner node of a B+tree or 2-3 tree, each child's greatest. */
  readonly keys: readonly K[]
  /** The values of its entries. An inner node of a B+tree or 2-3 tree has none. */
  readonly values: readonly V[]
  /** Its children, in key order. */
  readonly children: readonly NodeView<K, V>[]
  /** In a binary tree, the child with the lesser keys. */
  readonly left?: NodeView<K, V>
  /** In a binary tree, the child with the greater keys. */
  readonly right?: NodeView<K, V>
  /** The number of entries in it and below it. */
  readonly size: number
  /** In a red-black tree. */
  readonly color?: 'red' | 'black'
  /** In an AVL tree, a B+tree or a 2-3 tree: the edges on the longest path down. */
  readonly height?: number
  /** In a weight-balanced tree: the size plus one. */
  readonly weight?: number
  /** In a skip list: the height of the key's tower, from 1. */
  readonly level?: number
}

export type AnyView = NodeView<unknown, unknown>

/** The node is in a `#private` field, where no user can reach it. */
class View implements AnyView {
  readonly keys: readonly unknown[]
  readonly values: readonly unknown[]
  readonly size: number
  readonly #node: object
  readonly #tree: SortedTree
  #children: readonly AnyView[] | undefined

  constructor(node: object, tree: SortedTree) {
    const { keys, values, size, balance } = tree.factsOf(node)
    this.#node = node
    this.#tree = tree
    this.keys = Object.freeze(keys)
    this.values = Object.freeze(values)
    this.size = size
    Object.assign(this, balance)
    Object.freeze(this)
  }

  get children(): readonly AnyView[] {
    this.#children ??= Object.freeze(
      this.#tree.childrenOf(this.#node).map((child) => viewOf(child, this.#tree)!),
    )
    return this.#children
  }

  get left(): AnyView | undefined {
    return viewOf(this.#tree.childOn(this.#node, 'left'), this.#tree)
  }

  get right(): AnyView | undefined {
    return viewOf(this.#tree.childOn(this.#node, 'right'), this.#tree)
  }
}

const views = /* @__PURE__ */ new WeakMap<object, AnyView>()

function viewOf(node: object | null | undefined, tree: SortedTree): AnyView | undefined {
  if (!node) return undefined
  if (!views.has(node)) views.set(node, new View(node, tree))
  return views.get(node)
}

function isSorted(value: unknown): value is Parameters<typeof treeOf>[0] {
  const kind = kindOf(value)
  return kind === 'SortedMap' || kind === 'SortedSet'
}

/** Refuses a builder too: its nodes change, and a view must not. */
export function sortedTreeOf(collection: unknown): SortedTree {
  if (!isSorted(collection)) refuse('collection', 'a SortedMap or SortedSet', collection)
  return treeOf(collection)
}

/** A view of the top node, or `undefined` for an empty collection. O(1). */
export function root<K, V = K>(collection: SortedCollection<K, V>): NodeView<K, V> | undefined {
  const tree = sortedTreeOf(collection)
  return viewOf(tree.top, tree) as NodeView<K, V> | undefined
}

/** The node that holds the entry at `index`, counted among the entries under `top`. */
function nodeAt<K, V>(top: NodeView<K, V>, indexInTop: number): NodeView<K, V> {
  let view = top
  let index = indexInTop
  while (view.children.length > 0) {
    if (view.values.length > 0) {
      // A binary node's own entry lies between its children.
      const ownIndex = view.left?.size ?? 0
      if (index === ownIndex) return view
      if (index > ownIndex) index--
    }
    for (const child of view.children) {
      view = child
      if (index < child.size) break
      index -= child.size
    }
  }
  return view
}

/** A view of the node that holds a key's entry, or `undefined` if there is none. O(log n). */
export function nodeOf<K, V = K>(
  collection: SortedCollection<K, V>,
  key: K,
): NodeView<K, V> | undefined {
  const top = root(collection)
  const index = collection.indexOf(key)
  return top && index >= 0 ? nodeAt(top, index) : undefined
}
