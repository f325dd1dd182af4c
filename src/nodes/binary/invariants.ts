import { demand } from '../../core/invariant.js'
import type { SortedRules } from '../engine.js'
import { rankOf, sizeOf, type BinaryEngine, type BinaryNode } from './node.js'
import { blackHeight, isRed } from './schemes/red-black.js'
import { levelOf } from './schemes/zip.js'

type Rules = SortedRules<BinaryEngine<unknown>>
type NodeRule = (node: BinaryNode, isRoot: boolean, rules: Rules) => void

/** A check of a binary tree's shape. The order of its entries is checked for all trees alike. */
export function checkBinaryTree(checkNode?: NodeRule): (root: unknown, rules: Rules) => void {
  return (root, rules) => {
    const top = rules.engine.top(root)
    const unread = top ? [top] : []
    while (unread.length > 0) {
      const node = unread.pop()!
      const { left, right } = node
      demand(node.size === sizeOf(left) + sizeOf(right) + 1, "a node's size is not its parts' sum")
      demand(!rules.keysOnly || Object.is(node.key, node.value), "a set's value is not its key")
      checkNode?.(node, node === top, rules)
      if (left) unread.push(left)
      if (right) unread.push(right)
    }
  }
}

export const checkAvlNode: NodeRule = ({ left, right, rank }) => {
  demand(rank === Math.max(rankOf(left), rankOf(right)) + 1, "a node's height is wrong")
  demand(Math.abs(rankOf(left) - rankOf(right)) <= 1, "two siblings' heights differ by over 1")
}

export const checkWeightBalancedNode: NodeRule = ({ left, right }) => {
  const a = sizeOf(left) + 1
  const b = sizeOf(right) + 1
  demand(a <= 3 * b && b <= 3 * a, 'a subtree weighs over 3 times its sibling')
}

export const checkRedBlackNode: NodeRule = (node, isRoot) => {
  const { left, right } = node
  demand(!(isRoot && isRed(node)), 'the root is red')
  demand(!(isRed(node) && (isRed(left) || isRed(right))), 'a red node has a red child')
  const below = blackHeight(node) - (isRed(node) ? 0 : 1)
  demand(blackHeight(left) === below && blackHeight(right) === below, 'black heights differ')
}

export const checkZipNode: NodeRule = (node, _isRoot, rules) => {
  const level = levelOf(node)
  const { maxLevel } = rules.engine.settings!
  demand(level >= 1 && level <= maxLevel, `a tower has ${level} levels, not 1 to ${maxLevel}`)
  demand(levelOf(node.left) < level && levelOf(node.right) <= level, 'a tower is under a lower one')
}
