import { owns, type Owner } from '../../core/ownership.js'

/**
 * Two or three items, each under its greatest key: values in a leaf, and children elsewhere. Only a
 * root that is a leaf has fewer. This is a B+tree of width 3, but an array node is two heap objects,
 * and a tree this deep cannot afford both. The `Trees` rows of the benchmark show the gain.
 */
export class TwoThreeNode {
  constructor(
    /** Zero for a leaf. */
    readonly height: number,
    public count: number,
    public key0: unknown,
    public key1: unknown,
    public item0: unknown,
    public item1: unknown,
    public item2: unknown,
    public key2: unknown,
    /** The number of entries below the node. */
    public size: number,
    readonly owner: Owner,
  ) {}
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
  return new TwoThreeNode(height, 2, key0, key1, item0, item1, null, null, size, owner)
}

/** A tree of one entry. */
export function single(key: unknown, value: unknown): TwoThreeNode {
  return new TwoThreeNode(0, 1, key, null, value, null, null, null, 1, null)
}

export const EMPTY: TwoThreeNode = /* @__PURE__ */ new TwoThreeNode(
  0,
  0,
  null,
  null,
  null,
  null,
  null,
  null,
  0,
  null,
)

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
  return new TwoThreeNode(height, count, key0, key1, item0, item1, item2, key2, size, owner)
}
