import { NONE } from '../../core/protocol.js'
import { join } from './balance.js'
import { childAt, EMPTY, itemAt, keyAt, lastKey, pair, setItem, single, subtreeAt } from './node.js'
import type { TwoThreeNode } from './node.js'

/** Packs each level into nodes of three where it can, which makes the lowest tree. */
export function build(keys: unknown[], items: unknown[]): TwoThreeNode {
  if (keys.length < 2) return keys.length === 0 ? EMPTY : single(keys[0], items[0])
  for (let height = 0; ; height++) {
    const nodes: TwoThreeNode[] = []
    let i = 0
    while (i < keys.length) {
      const node = pair(height, keys[i], items[i], keys[i + 1], items[i + 1], null)
      const remaining = keys.length - i - 2
      if (remaining !== 0 && remaining !== 2) {
        setItem(node, 2, keys[i + 2], items[i + 2])
        node.count = 3
        node.size += height === 0 ? 1 : childAt(node, 2).size
      }
      nodes.push(node)
      i += node.count
    }
    if (nodes.length === 1) return nodes[0]
    keys = nodes.map(lastKey)
    items = nodes
  }
}

export function slice(node: TwoThreeNode, start: number, end: number): TwoThreeNode {
  if (start <= 0 && end >= node.size) return node
  let result = EMPTY
  if (start >= node.size || end <= 0) return result
  for (let i = 0, before = 0; i < node.count; i++) {
    const subtree = subtreeAt(node, i)
    result = join(result, slice(subtree, start - before, end - before))
    before += subtree.size
  }
  return result
}

export function transform(
  node: TwoThreeNode,
  change: (value: unknown, key: unknown) => unknown,
): TwoThreeNode {
  let result = EMPTY
  let changed = false
  for (let i = 0; i < node.count; i++) {
    const key = keyAt(node, i)
    const item =
      node.height > 0 ? transform(childAt(node, i), change) : change(itemAt(node, i), key)
    changed ||= !Object.is(item, itemAt(node, i))
    if (item !== NONE)
      result = join(result, node.height > 0 ? (item as TwoThreeNode) : single(key, item))
  }
  return changed ? result : node
}
