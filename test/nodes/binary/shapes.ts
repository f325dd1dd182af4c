// Makes legal trees node by node, from each scheme's definition. Inserts seldom reach these shapes.
import { createNode, sizeOf, type BinaryNode, type Tree } from '../../../src/nodes/binary/node.js'
import type { Choose } from '../shapes.js'

export const node = (left: Tree, right: Tree, rank: number) =>
  createNode(0, left, right, 0, sizeOf(left) + sizeOf(right) + 1, rank, null)

function avl(height: number, choose: Choose): Tree {
  if (height <= 0) return null
  const lean = height === 1 ? 1 : choose(3)
  const left = avl(height - (lean === 0 ? 2 : 1), choose)
  return node(left, avl(height - (lean === 2 ? 2 : 1), choose), height)
}

function weightBalanced(size: number, choose: Choose): Tree {
  if (size === 0) return null
  const lightest = Math.ceil((size + 1) / 4)
  const left = lightest + choose(size + 2 - 2 * lightest) - 1
  return node(weightBalanced(left, choose), weightBalanced(size - 1 - left, choose), 0)
}

function black(height: number, choose: Choose): Tree {
  if (height === 0) return null
  const below = () => black(height - 1, choose)
  const child = (isRed: boolean) => (isRed ? node(below(), below(), 2 * height - 1) : below())
  const reds = choose(4)
  return node(child(reds % 2 === 1), child(reds >= 2), 2 * height)
}

function zip(size: number, most: number, choose: Choose): Tree {
  if (size === 0) return null
  const level = Math.max(1, most - choose(2))
  const left = level === 1 ? 0 : choose(size)
  return node(zip(left, level - 1, choose), zip(size - 1 - left, level, choose), level)
}

function unbalanced(size: number, choose: Choose): Tree {
  if (size === 0) return null
  const left = choose(size)
  return node(unbalanced(left, choose), unbalanced(size - 1 - left, choose), 0)
}

/** By tree: a shape whose size grows with a scale from 0 to 100. */
const SHAPES: Record<string, (scale: number, choose: Choose) => Tree> = {
  AvlTree: (scale, choose) => avl(Math.ceil(scale / 13), choose),
  RedBlackTree: (scale, choose) => black(Math.ceil(scale / 26), choose),
  WeightBalancedTree: weightBalanced,
  SkipList: (scale, choose) => zip(scale, 6, choose),
  BinarySearchTree: unbalanced,
}

/** A map on these very nodes, whose keys and values count up from `first`. */
export function mapOn(factory: any, tree: Tree, first = 0) {
  const number = (at: Tree) => {
    if (!at) return
    number(at.left)
    at.key = at.value = first++
    number(at.right)
  }
  number(tree)
  return factory.empty().withRoot(tree)
}

export const shapedMap = (name: string, factory: any, scale: number, choose: Choose, first = 0) =>
  mapOn(factory, SHAPES[name](scale, choose), first)

export const topOf = (map: any): BinaryNode => map.root
