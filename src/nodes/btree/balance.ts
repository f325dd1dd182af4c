// The edits that keep a tree in shape, for single writes and for joins alike. A node that they
// return may have too many items or too few, which `withChild` or `asRoot` then mends.

import { owns, type Owner } from '../../core/ownership.js'
import { allocate, childAt, copyItems, countOf, lastKey, setItem } from './node.js'
import { sizeOfItems, Slot, type BNode, type BTreeRules } from './node.js'

/** The entries to spare when a builder outgrows a leaf of its own. More would waste memory. */
const enum Spare {
  Entries = 6,
}

export function editable(node: BNode, owner: Owner): BNode {
  if (!owns(owner, node[Slot.Owner])) (node = node.slice())[Slot.Owner] = owner
  return node
}

/** The node with its items from `start` up to `end` replaced by `added` that are yet to be set. */
export function splice(
  node: BNode,
  start: number,
  end: number,
  added: number,
  size: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const height: number = node[Slot.Height]
  const count = countOf(node)
  const items = count + start - end + added
  const owned = !height && owns(owner, node[Slot.Owner])
  let result = node
  if (!owned || Slot.Keys + (rules.keysOnly ? items : 2 * items) > node.length) {
    result = allocate(owner, size, height, owned ? items + Spare.Entries : items, rules.keysOnly)
    copyItems(node, 0, start, result, 0)
  }
  copyItems(node, end, count, result, start + added)
  // The gap must keep nothing alive.
  if (owned && !added) setItem(result, items, undefined, undefined)
  result[Slot.Size] = size
  return result
}

/** A new node of the items from `start` up to `end`. */
export function part(
  node: BNode,
  start: number,
  end: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const height: number = node[Slot.Height]
  const count = end - start
  const result = allocate(owner, count, height, count, rules.keysOnly)
  copyItems(node, start, end, result, 0)
  if (height) result[Slot.Size] = sizeOfItems(result, count)
  return result
}

/** The items of two nodes of one height, in one. */
export function pool(left: BNode, right: BNode, rules: BTreeRules, owner: Owner): BNode {
  const count = countOf(left)
  const result = splice(
    left,
    count,
    count,
    countOf(right),
    left[Slot.Size] + right[Slot.Size],
    rules,
    owner,
  )
  copyItems(right, 0, countOf(right), result, count)
  return result
}

/** Puts `child` at `index`: split if it is too full, pooled with a sibling if it is too empty. */
export function withChild(
  parent: BNode,
  index: number,
  child: BNode,
  size: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const { width } = rules.engine
  let end = index + 1
  if (2 * countOf(child) < width) {
    child = index
      ? pool(childAt(parent, --index), child, rules, owner)
      : pool(child, childAt(parent, end++), rules, owner)
  }
  const count = countOf(child)
  if (count > width) {
    const left = part(child, 0, count >> 1, rules, owner)
    child = part(child, count >> 1, count, rules, owner)
    parent = splice(parent, index, end, 2, size, rules, owner)
    setItem(parent, index++, lastKey(left), left)
  } else if (end - index > 1) parent = splice(parent, index, end, 1, size, rules, owner)
  else (parent = editable(parent, owner))[Slot.Size] = size
  setItem(parent, index, lastKey(child), child)
  return parent
}

/** The root of a tree that has `node` at its top. */
export function asRoot(node: BNode, rules: BTreeRules, owner: Owner): BNode {
  const count = countOf(node)
  if (count > rules.engine.width) {
    return withChild(
      allocate(owner, 0, node[Slot.Height] + 1, 1, false),
      0,
      node,
      node[Slot.Size],
      rules,
      owner,
    )
  }
  return count === 1 && node[Slot.Height] ? childAt(node, 0) : node
}
