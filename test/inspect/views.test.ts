import { describe, expect, test } from 'vitest'
import {
  AvlTree,
  BinarySearchTree,
  RedBlackTree,
  SortedMap,
  SortedSet,
  TwoThreeTree,
  WeightBalancedTree,
} from '../../src/index.js'
import { height, levels, nodeOf, root, sharing, walk } from '../../src/inspect/index.js'
import { ALL_TREES, entriesOf, inserted, scrambled, upTo } from '../nodes/all-trees.js'

const keysOf = (views: Iterable<any>) => Array.from(views, (view) => view.keys.join('')).join(' ')

test('the four walks of a binary tree', () => {
  const tree = inserted(BinarySearchTree.empty(), [4, 2, 5, 1, 3, 6])
  expect(keysOf(walk(tree, 'in'))).toBe('1 2 3 4 5 6')
  expect(keysOf(walk(tree, 'pre'))).toBe('4 2 1 3 5 6')
  expect(keysOf(walk(tree, 'post'))).toBe('1 3 2 6 5 4')
  expect(keysOf(walk(tree, 'level'))).toBe('4 2 5 1 3 6')
  expect(levels(tree).map(keysOf)).toEqual(['4', '2 5', '1 3 6'])
  expect(height(tree)).toBe(2)
  expect([nodeOf(tree, 5)!.left, nodeOf(tree, 5)!.right]).toEqual([undefined, nodeOf(tree, 6)])
})

test('the four walks of a 2-3 tree', () => {
  const tree = SortedSet.from(upTo(7), { tree: TwoThreeTree })
  expect(keysOf(walk(tree, 'in'))).toBe('012 246 34 56')
  expect(keysOf(walk(tree, 'pre'))).toBe('246 012 34 56')
  expect(keysOf(walk(tree, 'post'))).toBe('012 34 56 246')
  expect(keysOf(walk(tree, 'level'))).toBe('246 012 34 56')
  expect([root(tree)!.values, nodeOf(tree, 5)!.values]).toEqual([[], [5, 6]])
})

test('a view has what its tree balances by', () => {
  const top = (factory: any) => ({ ...root(inserted(factory.empty(), [1, 2, 3])) })
  const common = { keys: [2], values: [2], size: 3 }
  expect(top(AvlTree)).toEqual({ ...common, height: 1 })
  expect(top(RedBlackTree)).toEqual({ ...common, color: 'black' })
  expect(top(WeightBalancedTree)).toMatchObject({ size: 3, weight: 4 })
  expect(nodeOf(inserted(RedBlackTree.empty(), [1, 2, 3]), 3)!.color).toBe('red')
})

describe.each(ALL_TREES)('%s', (_, factory) => {
  const map = inserted(factory.empty(), scrambled(300)).map((value) => -value)

  test('views hold every entry, and nodeOf finds each', () => {
    expect([...walk(map, 'in')].flatMap((view) => view.values)).toEqual([...map.values()])
    for (const [key, value] of map) {
      const { keys, values } = nodeOf(map, key)!
      expect(values[keys.indexOf(key)]).toBe(value)
    }
    expect(nodeOf(map, 0.5)).toBeUndefined()
    expect(levels(map)).toHaveLength(height(map) + 1)
  })

  test('an empty tree has no nodes', () => {
    const empty = map.deleteAll(upTo(300))
    expect([root(empty), nodeOf(empty, 1), height(empty)]).toEqual([undefined, undefined, -1])
    expect([levels(empty), [...walk(empty, 'post')], [...walk(empty, 'level')]]).toEqual([
      [],
      [],
      [],
    ])
    expect(sharing(empty, empty)).toEqual({ shared: 0, onlyA: 0, onlyB: 0 })
  })

  test('views cannot alter a tree', () => {
    for (const view of walk(map)) {
      const parts = Reflect.ownKeys(view).map((name) => (view as any)[name])
      expect([view, view.children, ...parts].every(Object.isFrozen)).toBe(true)
    }
    expect(() => ((root(map) as any).left = undefined)).toThrow(TypeError)
  })

  test('versions give one view of a shared node, and sharing counts them', () => {
    const newer = map.set(17, 1)
    const before = new Set(walk(map))
    const after = [...walk(newer)]
    const shared = after.filter((view) => before.has(view)).length
    const path = levels(map).findIndex((row) => row.includes(nodeOf(map, 17)!)) + 1
    expect(sharing(map, newer)).toEqual({ shared, onlyA: path, onlyB: path })
    expect(sharing(map, factory.from(map)).shared).toBe(0)
  })
})

test('a walk is lazy', () => {
  const map: any = AvlTree.from(entriesOf(upTo(1000)))
  const top = map.root
  Object.defineProperty(top.right.right, 'left', { get: () => expect.unreachable() })
  for (const order of ['in', 'pre', 'post', 'level'] as const) {
    expect(walk(map, order).next().done).toBe(false)
  }
})

test('bad arguments are named', () => {
  const map = SortedMap.of([1, 1])
  for (const other of [new Map(), null, map.transient()]) {
    expect(() => walk(other as any)).toThrow('collection must be a SortedMap or SortedSet')
  }
  expect(() => walk(map, 'up' as any)).toThrow(RangeError)
  expect(() => sharing(map, [])).toThrow('b must be a perdure collection')
})
