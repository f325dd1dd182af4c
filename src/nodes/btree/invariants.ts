import { demand } from '../../core/invariant.js'
import { childAt, countOf, lastKey, sizeOfItems, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

/** Checks the shape of a B+tree. The order of its entries is checked for all trees alike. */
export function checkBTree(node: BNode, rules: BTreeRules, isRoot = true): void {
  const { width } = rules.engine
  const height: number = node[Slot.Height]
  const count = countOf(node)
  const fewest = isRoot ? (height > 0 ? 2 : 0) : (width + 1) >> 1
  demand(count >= fewest && count <= width, `a node has ${count} items, not ${fewest} to ${width}`)
  const keysOnly = node[Slot.KeysOnly] === true
  demand(!count || keysOnly === (rules.keysOnly && !height), 'a node has the wrong layout')
  const gapEnd = node.length - (keysOnly ? 0 : count)
  demand(Slot.Keys + count <= gapEnd, 'a node is too short for its items')
  for (let i = Slot.Keys + count; i < gapEnd; i++) {
    demand(height === 0 && node[i] === undefined, "a node's gap holds something")
  }
  if (height === 0) return
  demand(node[Slot.Size] === sizeOfItems(node, count), "a node's size is not its children's sum")
  for (let i = 0; i < count; i++) {
    const child = childAt(node, i)
    demand(child[Slot.Height] === height - 1, 'the leaves are not all at one depth')
    checkBTree(child, rules, false)
    demand(Object.is(node[Slot.Keys + i], lastKey(child)), 'a child is not under its greatest key')
  }
}
