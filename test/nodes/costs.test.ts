import { describe, expect, test } from 'vitest'
import { SortedSet, TwoThreeTree } from '../../src/index.js'
import { height, levels, sharing, walk } from '../../src/inspect/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import {
  ALL_TREES,
  BINARY_TREES,
  entriesOf,
  inserted,
  scrambled,
  upTo,
  zigzag,
} from './all-trees.js'

const SIZE = 10_000
const LOG = Math.log2(SIZE)

let comparisons = 0
const compare = (a: number, b: number) => (comparisons++, a - b)

function counted(run: () => unknown) {
  comparisons = 0
  run()
  return comparisons
}

function nodesOf(binary: any) {
  const nodes = new Set<any>([binary.root])
  for (const { left, right } of nodes) nodes.add(left ?? binary.root).add(right ?? binary.root)
  return nodes
}

/** The most edges on a path, by size. The skip list's holds with high probability. */
const HEIGHT_BOUNDS: Record<string, (size: number) => number> = {
  AvlTree: (n) => 1.4405 * Math.log2(n + 2) - 1.3277,
  RedBlackTree: (n) => 2 * Math.log2(n + 1) - 1,
  WeightBalancedTree: (n) => Math.log((n + 1) / 2) / Math.log(4 / 3),
  TwoThreeTree: (n) => Math.log2(n) - 1,
  BPlusTree: (n) => Math.log(n / 2) / Math.log(12),
  SkipList: (n) => 3.82 * Math.log2(n),
}

describe.each(ALL_TREES.filter(([name]) => name in HEIGHT_BOUNDS))('%s', (name, factory) => {
  test.each([
    ['ascending', upTo(SIZE)],
    ['descending', upTo(SIZE).reverse()],
    ['zigzag', zigzag(SIZE)],
  ])('stays within its height on %s input', (_, keys) => {
    const full = inserted(factory.empty(), keys)
    const thinned = full.deleteAll(keys.filter((_, i) => i & (i + 1) && i < 0.99 * SIZE))
    for (const map of [full, thinned]) {
      checkInvariants(map)
      expect(height(map)).toBeLessThanOrEqual(HEIGHT_BOUNDS[name](map.size))
    }
  })

  test('stays within its height over a chain of unions', () => {
    let set = SortedSet.empty<number>({ tree: factory })
    for (const key of upTo(SIZE)) set = set.union([key])
    expect(height(set)).toBeLessThanOrEqual(HEIGHT_BOUNDS[name](SIZE))
  })
})

describe.each(ALL_TREES.filter(([name]) => name !== 'BPlusTree'))('%s', (_, factory) => {
  const base = inserted(factory.empty({ compare }), scrambled(SIZE))
  const pathLength = height(base) + 1

  test.each([1, 10, 100, 1000, SIZE])('merges with %i keys in O(m log(n/m + 1))', (m) => {
    const spread = upTo(m).map((i) => (i + 0.5) * (SIZE / m) + 0.25)
    const few = factory.from(entriesOf(spread), { compare })
    const bound = 8 * m * Math.log2(SIZE / m + 1)
    for (const operation of ['union', 'intersection', 'difference'] as const) {
      expect(counted(() => base[operation](few))).toBeLessThan(bound)
      expect(counted(() => few[operation](base))).toBeLessThan(bound)
    }
    expect(base.union(few).size).toBe(SIZE + m)
  })

  test('a write makes O(log n) nodes, and walks the tree once', () => {
    for (const written of [base.set(500, -1), base.set(500.5, -1), base.delete(500)]) {
      expect(sharing(base, written).onlyB).toBeLessThanOrEqual(2 * pathLength)
    }
    expect(counted(() => base.alter(777.5, () => 1))).toBe(counted(() => base.get(777.5)))
  })

  test('ranges, filters and maps share what they leave alone', () => {
    for (const result of [
      base.slice(123, 9876),
      base.deleteRange({ gte: 100, lt: 7000 }),
      base.filter((value) => value !== 5000),
      base.map((value) => (value === 5000 ? -1 : value)),
    ]) {
      expect(sharing(base, result).onlyB).toBeLessThanOrEqual(4 * pathLength)
    }
  })

  test('a union of near versions follows the changes', () => {
    const edited = inserted(
      base,
      upTo(20).map((i) => 487 * i + 0.5),
    )
    expect(counted(() => base.union(edited))).toBeLessThan(20 * 6 * LOG)
    expect(sharing(base, base.union(edited)).onlyB).toBeLessThan(20 * 2 * LOG)
  })
})

describe.each(BINARY_TREES)('%s', (_, factory) => {
  test('diff and equals pass over shared subtrees that rotations moved', () => {
    const older = inserted(factory.empty(), scrambled(SIZE))
    // Thirty keys in one gap force rotations, and deleting the top key moves both halves.
    const crowd = upTo(30).map((i) => 4000 + (i + 1) / 32)
    const newer = inserted(older, crowd).delete((older as any).root.key)
    const restored = newer.patch(newer.diff(older))
    let reads = 0
    for (const node of nodesOf(older)) {
      const { left } = node
      Object.defineProperty(node, 'left', { get: () => (reads++, left) })
    }
    expect([...older.diff(newer)]).toHaveLength(31)
    expect(older.equals(restored)).toBe(true)
    expect(reads).toBeGreaterThan(0)
    expect(reads).toBeLessThan(30 * LOG)
  })

  test('a builder makes one node for an insert, and none for an update or a delete', () => {
    const builder: any = factory
      .empty()
      .transient()
      .setAll(entriesOf(scrambled(1000)))
    const before = nodesOf(builder)
    for (const key of upTo(100))
      builder
        .set(key + 0.5, 0)
        .set(key + 200, -1)
        .delete(key + 400)
    expect([...nodesOf(builder)].filter((node) => !before.has(node))).toHaveLength(100)
  })
})

test('a 2-3 tree has its entries in leaves at one depth, under nodes of 2 or 3 children', () => {
  const grown = inserted(TwoThreeTree.empty(), scrambled(2000))
  const loaded = TwoThreeTree.from(grown)
  for (const map of [grown, loaded, grown.deleteAll(zigzag(1500)), loaded.slice(17, 1234)]) {
    const inner = [...walk(map)].filter((view) => view.values.length === 0)
    expect(new Set(inner.map((view) => view.children.length))).toEqual(new Set([2, 3]))
    expect(
      levels(map)
        .at(-1)!
        .flatMap((leaf) => leaf.values),
    ).toEqual([...map.values()])
  }
})

test.each(ALL_TREES)('a cursor scans a %s in O(1) a step, and goes round', (_, factory) => {
  const map: any = inserted(factory.empty({ compare }), scrambled(1000))
  let cursor = map.cursor(499.5)
  const places = new Set()
  const keys: number[] = []
  const made = counted(() => {
    for (let i = 0; i < 1000; i++, cursor = cursor.next({ wrap: true })) {
      keys.push(cursor.key)
      for (let at = cursor.root; at && !places.has(at); at = at.parent) places.add(at)
    }
  })
  expect(keys).toEqual(upTo(1000).map((i) => (i + 500) % 1000))
  expect(made).toBe(0)
  expect(places.size).toBeLessThan(2100)
  expect(map.cursorAt(0).prev({ wrap: true }).key).toBe(999)
})
