import { expect, test } from 'vitest'
import { SortedMap } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { childAt, countOf, Slot, type BNode } from '../../../src/nodes/btree/node.js'

const SIZE = 100_000
let comparisons = 0
const compare = (a: number, b: number) => (comparisons++, a - b)
const evens = Array.from({ length: SIZE }, (_, i) => [2 * i, i] as const)
const base = SortedMap.from(evens, { compare })
const levels = (base as any).root[Slot.Height] + 1

function counted(run: () => unknown) {
  comparisons = 0
  run()
  return comparisons
}

function nodesOf(collection: any) {
  const nodes = new Set<BNode>([collection.root])
  for (const node of nodes) {
    for (let i = 0; node[Slot.Height] > 0 && i < countOf(node); i++) nodes.add(childAt(node, i))
  }
  return nodes
}

function newNodes(newer: unknown, known = nodesOf(base)) {
  return [...nodesOf(newer)].filter((node) => !known.has(node)).length
}

test('from takes one comparison an entry on sorted input', () => {
  expect(counted(() => SortedMap.from(evens, { compare }))).toBeLessThanOrEqual(SIZE)
})

test('a write copies one path, and at most a sibling on each level', () => {
  expect(newNodes(base.set(500, -1))).toBe(levels)
  expect(newNodes(base.delete(500))).toBe(levels)
  expect(newNodes(base.set(501, -1))).toBeLessThanOrEqual(2 * levels)
})

test('alter and put walk the tree once', () => {
  const oneWalk = counted(() => base.get(777))
  expect(counted(() => base.alter(777, () => 1))).toBe(oneWalk)
  expect(counted(() => base.transient().alter(777, () => 1))).toBe(oneWalk)
  expect(counted(() => base.transient().put(777, 1))).toBe(oneWalk)
})

test('a builder writes in place', () => {
  const builder = base.transient().set(500, -1)
  builder.delete(502)
  const before = nodesOf(builder)
  builder.set(500, -2).delete(504)
  builder.set(503, 0)
  expect(newNodes(builder, before)).toBe(0)
})

test('diff, equals and union of near versions follow the changes', () => {
  const edits = 20
  let edited = base
  for (let i = 0; i < edits; i++)
    edited = i % 2 ? edited.set(9973 * i, -1) : edited.delete(9970 * i)
  const restored = edited.patch(edited.diff(base))
  expect([...base.diff(edited)]).toHaveLength(edits)
  for (const run of [
    () => base.diff(edited),
    () => base.equals(restored),
    () => base.union(edited),
  ]) {
    expect(counted(run)).toBeLessThan(edits * 40)
  }
  expect(newNodes(base.union(edited))).toBeLessThan(edits * 2 * levels)
})

test('ranges, filters and maps share what they leave alone', () => {
  const results = [
    base.slice(1234, 98_765),
    base.deleteRange({ gte: 1001, lt: 150_001 }),
    base.filter((value) => value !== 5000),
    base.map((value) => (value === 5000 ? -1 : value)),
  ]
  for (const result of results) expect(newNodes(result)).toBeLessThanOrEqual(4 * levels)
})

test('a union with a few keys, or with a separate range, opens few nodes', () => {
  const few = SortedMap.from(
    [
      [1, 0],
      [77_777, 0],
    ],
    { compare },
  )
  const above = SortedMap.from(
    evens.map(([key]) => [key + 2 * SIZE, 0]),
    { compare },
  )
  for (const other of [few, above]) {
    expect(counted(() => base.union(other))).toBeLessThan(300)
    expect(counted(() => other.union(base))).toBeLessThan(300)
  }
})

test.each<[string, (root: BNode) => void]>([
  ['do not ascend', (root) => (childAt(root, 0)[Slot.Keys][0] = 50)],
  ["children's sum", (root) => root[Slot.Size]++],
  ['greatest key', (root) => (root[Slot.Keys][0] = 0.5)],
  ['items, not', (root) => (root.length = Slot.Payloads + 1)],
])('checkInvariants finds a broken tree: %s', (fault, breakTree) => {
  const map: any = SortedMap.from(evens.slice(0, 100))
  checkInvariants(map)
  breakTree(map.root)
  expect(() => checkInvariants(map)).toThrow(fault)
})
