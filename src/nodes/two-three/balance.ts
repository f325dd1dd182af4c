// A node that outgrows three items comes back as a new parent over its two halves, and one that
// shrinks comes back with a single item. `replaceChild` mends both. Each `size` is the result's.

import type { Owner } from '../../core/ownership.js'
import { childAt, editable, itemAt, keyAt, lastKey, pair, setItem, withItem } from './node.js'
import type { TwoThreeNode } from './node.js'

function parentOf(left: TwoThreeNode, right: TwoThreeNode, owner: Owner): TwoThreeNode {
  return pair(left.height + 1, lastKey(left), left, lastKey(right), right, owner)
}

export function insertItem(
  node: TwoThreeNode,
  index: number,
  key: unknown,
  item: unknown,
  size: number,
  owner: Owner,
): TwoThreeNode {
  if (node.count < 3) {
    const result = editable(node, owner)
    for (let i = result.count; i > index; i--) {
      setItem(result, i, keyAt(result, i - 1), itemAt(result, i - 1))
    }
    setItem(result, index, key, item)
    result.count++
    result.size = size
    return result
  }
  const { height, key0, item0, key1, item1, key2, item2 } = node
  const left =
    index === 0
      ? pair(height, key, item, key0, item0, owner)
      : pair(height, key0, item0, index === 1 ? key : key1, index === 1 ? item : item1, owner)
  const right =
    index === 3
      ? pair(height, key2, item2, key, item, owner)
      : pair(height, index === 2 ? key : key1, index === 2 ? item : item1, key2, item2, owner)
  return parentOf(left, right, owner)
}

export function removeItem(
  node: TwoThreeNode,
  index: number,
  size: number,
  owner: Owner,
): TwoThreeNode {
  const result = editable(node, owner)
  const count = node.count - 1
  for (let i = index; i < count; i++) {
    setItem(result, i, keyAt(result, i + 1), itemAt(result, i + 1))
  }
  setItem(result, count, null, null)
  result.count = count
  result.size = size
  return result
}

export function replaceChild(
  node: TwoThreeNode,
  index: number,
  child: TwoThreeNode,
  size: number,
  owner: Owner,
): TwoThreeNode {
  if (child.count === 1) {
    const sibling = index === 0 ? 1 : index - 1
    const other = childAt(node, sibling)
    const pooled = index === 0 ? graft(child, other, owner) : graft(other, child, owner)
    const rest = removeItem(node, index, size, owner)
    return replaceChild(rest, Math.min(index, sibling), pooled, size, owner)
  }
  if (child.height === node.height) {
    const withFirstHalf = withItem(node, index, child.key0, child.item0, size, owner)
    return insertItem(withFirstHalf, index + 1, child.key1, child.item1, size, owner)
  }
  return withItem(node, index, lastKey(child), child, size, owner)
}

function graft(left: TwoThreeNode, right: TwoThreeNode, owner: Owner): TwoThreeNode {
  const size = left.size + right.size
  if (left.height > right.height) {
    const last = left.count - 1
    return replaceChild(left, last, graft(childAt(left, last), right, owner), size, owner)
  }
  if (left.height < right.height) {
    return replaceChild(right, 0, graft(left, childAt(right, 0), owner), size, owner)
  }
  if (left.count === 1) return insertItem(right, 0, left.key0, left.item0, size, owner)
  if (right.count === 1) return insertItem(left, left.count, right.key0, right.item0, size, owner)
  return parentOf(left, right, owner)
}

/** The entries of `left`, then those of `right`. O(1 + the difference in height). */
export function join(left: TwoThreeNode, right: TwoThreeNode): TwoThreeNode {
  if (left.size === 0) return right
  return right.size === 0 ? left : graft(left, right, null)
}
