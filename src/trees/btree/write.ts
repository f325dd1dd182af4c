import type { Decide } from '../../core/keyed.js'
import { owns, type Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import {
  allocate,
  childAt,
  copyItems,
  countOf,
  hasPayloads,
  lastKey,
  payloadSlot,
  sizeOfItems,
  Slot,
} from './node.js'
import type { BNode, BTreeRules } from './node.js'
import { withPrefixes } from './prefixes.js'
import { childIndex, leafIndex } from './search.js'

/** The entries to spare when a builder outgrows a leaf of its own. More would waste memory. */
const SPARE_ENTRIES = 6

export function write(
  root: BNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const node = writeBelow(root, key, value, decide, rules, owner)
  const count = countOf(node)
  if (count === 1 && node[Slot.Height] > 0) return childAt(node, 0)
  if (count <= rules.engine.settings.width) return node
  const parent = allocate(owner, node[Slot.Size], node[Slot.Height] + 1, 2)
  return rebalance(parent, 0, node, node[Slot.Size], rules, owner)
}

/** The result may have one item too many or too few, which its parent mends. */
function writeBelow(
  node: BNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  if (node[Slot.Height] === 0) return writeLeaf(node, key, value, decide, rules, owner)
  const index = childIndex(node, key, rules)
  const child = childAt(node, index)
  const othersSize = node[Slot.Size] - child[Slot.Size]
  const written = writeBelow(child, key, value, decide, rules, owner)
  // A node that was edited in place has only owned nodes above it.
  if (written === child && !owns(owner, node[Slot.Owner])) return node
  const size = othersSize + written[Slot.Size]
  const count = countOf(written)
  const { width, least } = rules.engine.settings
  if (count > width || count < least) return rebalance(node, index, written, size, rules, owner)
  const result = editable(node, owner)
  result[Slot.Size] = size
  const isStale = node[Slot.Prefixes]
    ? !Object.is(lastKey(written), node[Slot.Keys + index]) && index < countOf(node) - 1
    : typeof key === 'string'
  setChild(result, index, written)
  return isStale ? withPrefixes(result, rules) : result
}

function editable(node: BNode, owner: Owner): BNode {
  if (owns(owner, node[Slot.Owner])) return node
  const copy = node.slice()
  copy[Slot.Owner] = owner
  return copy
}

function setChild(node: BNode, index: number, child: BNode): void {
  node[Slot.Keys + index] = lastKey(child)
  node[node.length - 1 - index] = child
}

function writeLeaf(
  leaf: BNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const index = leafIndex(leaf, key, rules)
  const slot = payloadSlot(leaf, index, rules)
  const stored = index < 0 ? NONE : leaf[slot]
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return leaf
  if (value === NONE) return removeEntry(leaf, index, !rules.keysOnly, owner)
  const copy = rules.copy
  if (copy && (index < 0 || rules.keysOnly)) key = copy(key)
  if (index < 0) return insertEntry(leaf, ~index, key, value, !rules.keysOnly, owner)
  const result = editable(leaf, owner)
  result[slot] = rules.keysOnly ? key : value
  return result
}

function insertEntry(
  leaf: BNode,
  index: number,
  key: unknown,
  value: unknown,
  withValues: boolean,
  owner: Owner,
): BNode {
  const count: number = leaf[Slot.Size]
  const stride = withValues ? 2 : 1
  const owned = owns(owner, leaf[Slot.Owner])
  let result = leaf
  if (owned && Slot.Keys + count * stride < leaf.length) {
    const last = leaf.length - 1
    for (let i = count; i > index; i--) {
      leaf[Slot.Keys + i] = leaf[Slot.Keys + i - 1]
      if (withValues) leaf[last - i] = leaf[last - i + 1]
    }
    leaf[Slot.Size] = count + 1
  } else {
    result = allocate(owner, count + 1, 0, (count + 1 + (owned ? SPARE_ENTRIES : 0)) * stride)
    copyItems(leaf, 0, index, result, 0, withValues)
    copyItems(leaf, index, count, result, index + 1, withValues)
  }
  result[Slot.Keys + index] = key
  if (withValues) result[result.length - 1 - index] = value
  return result
}

function removeEntry(leaf: BNode, index: number, withValues: boolean, owner: Owner): BNode {
  const count = leaf[Slot.Size] - 1
  if (!owns(owner, leaf[Slot.Owner])) {
    const result = allocate(owner, count, 0, withValues ? 2 * count : count)
    copyItems(leaf, 0, index, result, 0, withValues)
    copyItems(leaf, index + 1, count + 1, result, index, withValues)
    return result
  }
  const last = leaf.length - 1
  for (let i = index; i < count; i++) {
    leaf[Slot.Keys + i] = leaf[Slot.Keys + i + 1]
    if (withValues) leaf[last - i] = leaf[last - i - 1]
  }
  // The gap must keep nothing alive.
  leaf[Slot.Keys + count] = undefined
  if (withValues) leaf[last - count] = undefined
  leaf[Slot.Size] = count
  return leaf
}

/** Puts `child` at `index`: split if it is too full, pooled with a sibling if it is too empty. */
function rebalance(
  parent: BNode,
  index: number,
  child: BNode,
  size: number,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const width = rules.engine.settings.width
  const withPayloads = hasPayloads(child[Slot.Height], rules)
  let end = index + 1
  if (countOf(child) <= width) {
    child =
      index > 0
        ? pool(childAt(parent, --index), child, withPayloads, owner)
        : pool(child, childAt(parent, end++), withPayloads, owner)
  }
  const items = countOf(child)
  const parts = items > width ? 2 : 1
  const count = countOf(parent)
  const result = allocate(owner, size, parent[Slot.Height], 2 * (count - (end - index) + parts))
  copyItems(parent, 0, index, result, 0, true)
  copyItems(parent, end, count, result, index + parts, true)
  if (parts === 1) setChild(result, index, child)
  else {
    const half = items >> 1
    const leftSize = sizeOfItems(child, half)
    const rightSize = child[Slot.Size] - leftSize
    setChild(result, index, part(child, 0, half, leftSize, withPayloads, owner))
    setChild(result, index + 1, part(child, half, items, rightSize, withPayloads, owner))
  }
  return withPrefixes(result, rules)
}

function pool(left: BNode, right: BNode, withPayloads: boolean, owner: Owner): BNode {
  const leftCount = countOf(left)
  const rightCount = countOf(right)
  const slots = (leftCount + rightCount) * (withPayloads ? 2 : 1)
  const node = allocate(owner, left[Slot.Size] + right[Slot.Size], left[Slot.Height], slots)
  copyItems(left, 0, leftCount, node, 0, withPayloads)
  copyItems(right, 0, rightCount, node, leftCount, withPayloads)
  return node
}

function part(
  node: BNode,
  start: number,
  end: number,
  size: number,
  withPayloads: boolean,
  owner: Owner,
): BNode {
  const result = allocate(owner, size, node[Slot.Height], (end - start) * (withPayloads ? 2 : 1))
  copyItems(node, start, end, result, 0, withPayloads)
  return result
}
