import { demand } from '../../core/invariant.js'
import { childAt, countOf, hasPayloads, isLeaf, keyAt, lastKey, sizeOfItems, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

function checkLeaf(leaf: BNode, rules: BTreeRules): void {
  const count = countOf(leaf)
  const keys = leaf[Slot.Keys]
  const payloads = leaf.slice(Slot.Payloads)
  if (count > 0) {
    demand(hasPayloads(leaf) !== rules.keysOnly, 'a node has the wrong layout')
    demand(rules.keysOnly || payloads.length === keys.length, 'a node has the wrong layout')
  }
  demand(count <= keys.length, 'a node is too short for its items')
  const spare = [...keys.slice(count), ...payloads.slice(count)]
  demand(
    spare.every((slot) => slot === undefined),
    "a node's spare room holds something",
  )
}

/** Checks the shape of a B+tree. The order of its entries is checked for all trees alike. */
export function checkBTree(node: BNode, rules: BTreeRules, isRoot = true): void {
  const { width } = rules.engine
  const count = countOf(node)
  const fewestInRoot = isLeaf(node) ? 0 : 2
  const fewest = isRoot ? fewestInRoot : rules.engine.fewest
  demand(count >= fewest && count <= width, `a node has ${count} items, not ${fewest} to ${width}`)
  if (isLeaf(node)) return checkLeaf(node, rules)
  demand(node[Slot.Keys].length === count, 'a node has not one key for each child')
  demand(node[Slot.Size] === sizeOfItems(node, count), "a node's size is not its children's sum")
  for (let i = 0; i < count; i++) {
    const child = childAt(node, i)
    demand(child[Slot.Height] === node[Slot.Height] - 1, 'the leaves are not all at one depth')
    checkBTree(child, rules, false)
    demand(Object.is(keyAt(node, i), lastKey(child)), 'a child is not under its greatest key')
  }
}
