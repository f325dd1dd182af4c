import { refuse } from '../core/checks.js'
import { kindOf } from '../core/protocol.js'
import type { SortedMap } from '../collections/sorted/map.js'
import type { SortedState } from '../collections/sorted/rules.js'
import type { SortedSet } from '../collections/sorted/set.js'
import { childNodes, nodeSize, topNode, visitParts, wideNode } from '../nodes/anatomy.js'
import type { BinaryNode } from '../nodes/binary/node.js'
import { isRed } from '../nodes/binary/schemes/red-black.js'
import { levelOf } from '../nodes/binary/schemes/zip.js'
import type { SortedRules } from '../nodes/engine.js'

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

const balanceByTree: Record<string, (node: BinaryNode) => Partial<AnyView>> = {
  AvlTree: (node) => ({ height: node.rank - 1 }),
  RedBlackTree: (node) => ({ color: isRed(node) ? 'red' : 'black' }),
  WeightBalancedTree: (node) => ({ weight: node.size + 1 }),
  SkipList: (node) => ({ level: levelOf(node) }),
}

/** The node is in a `#private` field, where no user can reach it. */
class View implements AnyView {
  declare readonly keys: readonly unknown[]
  declare readonly values: readonly unknown[]
  declare readonly size: number
  readonly #node: object
  readonly #rules: SortedRules
  #children: readonly AnyView[] | undefined

  constructor(node: object, rules: SortedRules) {
    this.#node = node
    this.#rules = rules
    const values: unknown[] = []
    visitParts(
      node,
      rules,
      () => {},
      (value) => values.push(value),
    )
    const wide = wideNode(node)
    this.keys = Object.freeze(wide?.keys ?? [(node as BinaryNode).key])
    this.values = Object.freeze(values)
    this.size = nodeSize(node)
    const balance = wide
      ? { height: wide.height }
      : balanceByTree[rules.engine.name]?.(node as BinaryNode)
    Object.freeze(Object.assign(this, balance))
  }

  get children(): readonly AnyView[] {
    return (this.#children ??= Object.freeze(
      childNodes(this.#node, this.#rules).map((child) => viewOf(child, this.#rules)!),
    ))
  }

  get left(): AnyView | undefined {
    return viewOf((this.#node as BinaryNode).left, this.#rules)
  }

  get right(): AnyView | undefined {
    return viewOf((this.#node as BinaryNode).right, this.#rules)
  }
}

const views = /* @__PURE__ */ new WeakMap<object, AnyView>()

function viewOf(node: object | null | undefined, rules: SortedRules): AnyView | undefined {
  if (!node) return undefined
  let view = views.get(node)
  if (!view) views.set(node, (view = new View(node, rules)))
  return view
}

/** Refuses a builder too: its nodes change, and a view must not. */
export function checkSorted(collection: unknown): SortedState {
  const kind = kindOf(collection)
  return kind === 'SortedMap' || kind === 'SortedSet'
    ? (collection as SortedState)
    : refuse('collection', 'a SortedMap or SortedSet', collection)
}

/** A view of the top node, or `undefined` for an empty collection. O(1). */
export function root<K, V = K>(collection: SortedCollection<K, V>): NodeView<K, V> | undefined {
  const { root: nodes, rules } = checkSorted(collection)
  return viewOf(topNode(nodes, rules), rules) as NodeView<K, V> | undefined
}

/** A view of the node that holds a key's entry, or `undefined` if there is none. O(log n). */
export function nodeOf<K, V = K>(
  collection: SortedCollection<K, V>,
  key: K,
): NodeView<K, V> | undefined {
  const top = root(collection)
  let index = collection.indexOf(key)
  if (!top || index < 0) return undefined
  for (let view = top; ;) {
    const { left, right, children, values } = view
    if (children.length === 0) return view
    if (values.length === 0) {
      let i = 0
      while (index >= children[i].size) index -= children[i++].size
      view = children[i]
    } else {
      const before = left?.size ?? 0
      if (index === before) return view
      view = (index < before ? left : right)!
      if (index > before) index -= before + 1
    }
  }
}
