import { demand } from '../../core/invariant.js'
import { childAt, countOf, hasPayloads, lastKey, sizeOfItems, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'
import { prefixOf } from './prefixes.js'

/** Checks the shape of a B+tree. The order of its entries is checked for all trees alike. */
export function checkBTree(node: BNode, rules: BTreeRules, isRoot = true): void {
  const { width, least } = rules.engine.settings
  const height: number = node[Slot.Height]
  const count = countOf(node)
  const fewest = isRoot ? (height > 0 ? 2 : 0) : least
  demand(count >= fewest && count <= width, `a node has ${count} items, not ${fewest} to ${width}`)
  const gapEnd = node.length - (hasPayloads(height, rules) ? count : 0)
  demand(Slot.Keys + count <= gapEnd, 'a node is too short for its items')
  for (let i = Slot.Keys + count; i < gapEnd; i++) {
    demand(height === 0 && node[i] === undefined, "a node's gap holds something")
  }
  if (height === 0) return
  demand(node[Slot.Size] === sizeOfItems(node, count), "a node's size is not its children's sum")
  const prefixes: number[] | null = node[Slot.Prefixes]
  demand(
    !prefixes ||
      (prefixes.length === count - 1 &&
        prefixes.every((prefix, i) => prefix === prefixOf(node[Slot.Keys + i]))),
    "a node's prefixes are not those of its keys",
  )
  for (let i = 0; i < count; i++) {
    const child = childAt(node, i)
    demand(child[Slot.Height] === height - 1, 'the leaves are not all at one depth')
    checkBTree(child, rules, false)
    demand(Object.is(node[Slot.Keys + i], lastKey(child)), 'a child is not under its greatest key')
  }
}
