// The nodes of any sorted tree, for code that draws them or remembers something for each. It is
// apart from the engines, so that a bundle without such code does not carry it.
//
// A version's nodes never change. An unbalanced tree can be as deep as it is large, so a walk over
// these nodes must keep its own stack.

import type { BinaryEngine, BinaryNode } from './binary/node.js'
import * as btree from './btree/node.js'
import { Slot } from './btree/node.js'
import { childIn, entriesEnd, Slot as TrieSlot, valueAt } from './champ/node.js'
import type { TrieNode, TrieRules } from './champ/node.js'
import type { SortedRules } from './engine.js'
import { itemAt, keyAt, type TwoThreeNode } from './two-three/node.js'

const isBNode = (node: object): node is btree.BNode => Array.isArray(node)
const isTwoThree = (node: object): node is TwoThreeNode => 'item0' in node

/** The height and keys of a node in a tree whose entries are all in leaves, else `undefined`. */
export function wideNode(node: object): { height: number; keys: unknown[] } | undefined {
  if (isBNode(node)) {
    return { height: node[Slot.Height], keys: node[Slot.Keys].slice(0, btree.countOf(node)) }
  }
  if (!isTwoThree(node)) return undefined
  return { height: node.height, keys: [node.key0, node.key1, node.key2].slice(0, node.count) }
}

/** The top node of a collection's `root`, or `undefined` if it is empty. */
export function topNode(root: unknown, rules: SortedRules): object | undefined {
  if (rules.engine.size(root) === 0) return undefined
  const engine = rules.engine as Partial<BinaryEngine<unknown>>
  return engine.top?.(root) ?? (root as object)
}

/** The number of entries in a node and below it. O(1). */
export function nodeSize(node: object): number {
  return isBNode(node) ? node[Slot.Size] : (node as BinaryNode).size
}

/** Lists a node's children and its own entries, in key order. A set's value is its key. */
export function visitParts(
  node: object,
  rules: SortedRules,
  visitChild: (child: object) => void,
  visitEntry: (value: unknown, key: unknown) => void,
): void {
  if (isBNode(node)) {
    for (let i = 0, count = btree.countOf(node); i < count; i++) {
      if (node[Slot.Height] > 0) visitChild(btree.childAt(node, i))
      else visitEntry(btree.payloadAt(node, i), btree.keyAt(node, i))
    }
  } else if (isTwoThree(node)) {
    for (let i = 0; i < node.count; i++) {
      if (node.height > 0) visitChild(itemAt(node, i) as object)
      else visitEntry(itemAt(node, i), keyAt(node, i))
    }
  } else {
    const { left, key, value, right } = node as BinaryNode
    if (left) visitChild(left)
    visitEntry(value, key)
    if (right) visitChild(right)
  }
}

/** A node's children, in key order. */
export function childNodes(node: object, rules: SortedRules): object[] {
  const children: object[] = []
  visitParts(
    node,
    rules,
    (child) => children.push(child),
    () => {},
  )
  return children
}

/** Lists the entries and the children of a hash trie's node, in no particular order. */
export function visitTrieParts(
  node: object,
  { stride }: Pick<TrieRules, 'stride'>,
  visitChild: (child: object) => void,
  visitEntry: (value: unknown, key: unknown) => void,
): void {
  const slots = node as TrieNode
  const end = entriesEnd(slots)
  for (let slot = TrieSlot.Entries; slot < end; slot += stride) {
    visitEntry(valueAt(slots, slot, stride), slots[slot])
  }
  for (let slot = end; slot < slots.length; slot++) visitChild(childIn(slots, slot))
}
