import { owns, type Owner } from '../../core/ownership.js'

/**
 * Two or three items, each under its greatest key: values in a leaf, and children elsewhere. Only a
 * root that is a leaf has fewer. This is a B+tree of width 3, but an array node is two heap objects,
 * and a tree this deep cannot afford both. The `Trees` rows of the benchmark show the gain.
 */
export interface TwoThreeNode {
  /** Zero for a leaf. */
  readonly height: number
  count: number
  key0: unknown
  key1: unknown
  item0: unknown
  item1: unknown
  item2: unknown
  key2: unknown
  /** The number of entries below the node. */
  size: number
  readonly owner: Owner
}

/** Writes are faster with a literal than with a class. */
export function createNode(
  height: number,
  count: number,
  key0: unknown,
  key1: unknown,
  item0: unknown,
  item1: unknown,
  item2: unknown,
  key2: unknown,
  size: number,
  owner: Owner,
): TwoThreeNode {
  return { height, count, key0, key1, item0, item1, item2, key2, size, owner }
}

/** A node of two items, with room for a third. */
export function pair(
  height: number,
  key0: unknown,
  item0: unknown,
  key1: unknown,
  item1: unknown,
  owner: Owner,
): TwoThreeNode {
  const size = height === 0 ? 2 : (item0 as TwoThreeNode).size + (item1 as TwoThreeNode).size
  return createNode(height, 2, key0, key1, item0, item1, null, null, size, owner)
}

function tinyLeaf(count: number, key0: unknown, item0: unknown): TwoThreeNode {
  const leaf = pair(0, key0, item0, null, null, null)
  leaf.count = count
  leaf.size = count
  return leaf
}

/** A tree of one entry. */
export function single(key: unknown, value: unknown): TwoThreeNode {
  return tinyLeaf(1, key, value)
}

export const EMPTY: TwoThreeNode = /* @__PURE__ */ tinyLeaf(0, null, null)

export function keyAt(node: TwoThreeNode, index: number): unknown {
  return index === 0 ? node.key0 : index === 1 ? node.key1 : node.key2
}

export function itemAt(node: TwoThreeNode, index: number): unknown {
  return index === 0 ? node.item0 : index === 1 ? node.item1 : node.item2
}

export function childAt(node: TwoThreeNode, index: number): TwoThreeNode {
  return itemAt(node, index) as TwoThreeNode
}

/** An item as a tree: a child, or a tree of one entry. */
export function subtreeAt(node: TwoThreeNode, index: number): TwoThreeNode {
  return node.height > 0 ? childAt(node, index) : single(keyAt(node, index), itemAt(node, index))
}

export function lastKey(node: TwoThreeNode): unknown {
  return keyAt(node, node.count - 1)
}

export function setItem(node: TwoThreeNode, index: number, key: unknown, item: unknown): void {
  if (index === 0) {
    node.key0 = key
    node.item0 = item
  } else if (index === 1) {
    node.key1 = key
    node.item1 = item
  } else {
    node.key2 = key
    node.item2 = item
  }
}

/** A node that `owner` may edit: this one, or a copy. */
export function editable(node: TwoThreeNode, owner: Owner): TwoThreeNode {
  if (owns(owner, node.owner)) return node
  const { height, count, key0, key1, item0, item1, item2, key2, size } = node
  return createNode(height, count, key0, key1, item0, item1, item2, key2, size, owner)
}

/** The node with another key and item at an index: itself if `owner` may edit it, else a copy. */
export function withItem(
  node: TwoThreeNode,
  index: number,
  key: unknown,
  item: unknown,
  size: number,
  owner: Owner,
): TwoThreeNode {
  if (owns(owner, node.owner)) {
    setItem(node, index, key, item)
    node.size = size
    return node
  }
  // Made in one step, the copy needs no write barrier.
  const { height, count, key0, key1, item0, item1, item2, key2 } = node
  if (index === 0)
    return createNode(height, count, key, key1, item, item1, item2, key2, size, owner)
  if (index === 1)
    return createNode(height, count, key0, key, item0, item, item2, key2, size, owner)
  return createNode(height, count, key0, key1, item0, item1, item, key, size, owner)
}
