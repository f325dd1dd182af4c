import { expect, test } from 'vitest'
import {
  AvlTree,
  BinarySearchTree,
  RedBlackTree,
  SkipList,
  WeightBalancedTree,
} from '../../../src/index.js'
import { height } from '../../../src/inspect/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { testModels } from '../../support/test-models.js'
import { BINARY_TREES, entriesOf, upTo } from '../all-trees.js'
import { mapOn, node, shapedMap, topOf } from './shapes.js'
import { models } from './shapes.model.js'

testModels(models, 25)

test('the shapes include the sparsest AVL tree, a Fibonacci tree', () => {
  const sparsest = shapedMap('AvlTree', AvlTree, 100, () => 0)
  expect([sparsest.size, height(sparsest)]).toEqual([54, 7])
})

const leaf = (rank: number) => node(null, null, rank)

test.each<[string, unknown, ReturnType<typeof node>]>([
  ['heights differ by over 1', AvlTree, node(node(leaf(1), null, 2), null, 3)],
  ['height is wrong', AvlTree, node(leaf(1), leaf(1), 3)],
  ['root is red', RedBlackTree, leaf(1)],
  ['red node has a red child', RedBlackTree, node(node(leaf(1), null, 1), null, 2)],
  ['black heights differ', RedBlackTree, node(leaf(2), null, 4)],
  ['weighs over 3 times', WeightBalancedTree, node(node(leaf(0), leaf(0), 0), null, 0)],
  ['under a lower one', SkipList, node(null, leaf(3), 2)],
  ['under a lower one', SkipList, node(leaf(2), null, 2)],
  ['33 levels', SkipList, leaf(33)],
  ["parts' sum", BinarySearchTree, Object.assign(node(leaf(0), null, 0), { size: 3 })],
])('checkInvariants rejects a broken shape: %s', (fault, factory, tree) => {
  expect(() => checkInvariants(mapOn(factory, tree))).toThrow(fault)
})

test.each(BINARY_TREES)('checkInvariants rejects keys out of order in a %s', (_, factory) => {
  const map = factory.from(entriesOf(upTo(9)))
  topOf(map).key = topOf(map).right ? 100 : -1
  expect(() => checkInvariants(map)).toThrow('do not ascend')
})
