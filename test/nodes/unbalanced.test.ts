import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { AvlTree, BinarySearchTree, SortedSet } from '../../src/index.js'
import { draw, height, levels, nodeOf, sharing, toMermaid, walk } from '../../src/inspect/index.js'
import { createTreeFactory } from '../../src/collections/sorted/map.js'
import { checkInvariants } from '../../src/testing/index.js'
import { createBinaryEngine } from '../../src/nodes/binary/engine.js'
import { unbalanced } from '../../src/nodes/binary/schemes/unbalanced.js'
import { entriesOf, inserted, upTo } from './all-trees.js'

const SIZE = 100_000
const LAST = SIZE - 1
const ascending = inserted(BinarySearchTree.empty(), upTo(SIZE))
const descending = inserted(BinarySearchTree.empty(), upTo(SIZE).reverse())

describe.each([
  ['ascending', ascending, descending],
  ['descending', descending, ascending],
])('after 100,000 %s inserts', (_, chain, opposite) => {
  test('the tree is one chain, and every read works', () => {
    checkInvariants(chain)
    expect(height(chain)).toBe(LAST)
    expect([chain.get(0), chain.get(LAST), chain.get(SIZE)]).toEqual([0, LAST, undefined])
    expect([chain.first(), chain.last()]).toEqual(entriesOf([0, LAST]))
    expect([chain.rank(70_000.5), chain.floor(70_000.5)![0]]).toEqual([70_001, 70_000])
    expect([...chain.keys({ reverse: true })].join()).toBe(upTo(SIZE).reverse().join())
    expect(chain.cursorAt(0)!.nextWhere((value) => value === LAST)!.index).toBe(LAST)
    expect(chain.cursorAt(-1)!.prevWhere((value) => value === 0)!.index).toBe(0)
    expect(chain.hashCode()).toBe(AvlTree.from(chain).hashCode())
  })

  test('every write works', () => {
    const results = [
      [chain.set(50_000.5, 0), SIZE + 1],
      [chain.deleteFirst().deleteLast().delete(50_000), SIZE - 3],
      [chain.withMutations((builder) => builder.deleteAll([0, 1, LAST])), SIZE - 3],
      [chain.split(60_000)[2], 39_999],
      [chain.deleteRange({ gte: 10, lt: 90_000 }), 10_010],
      [chain.filter((value) => value % 2), SIZE / 2],
      [chain.map((value) => value + 1), SIZE],
    ] as const
    for (const [result, size] of results) {
      checkInvariants(result)
      expect(result.size).toBe(size)
    }
    expect(
      chain
        .set(5, 5)
        .delete(0.5)
        .filter(() => true) === chain,
    ).toBe(true)
  })

  test('diff and the algebra work, against a chain of either direction', () => {
    for (const whole of [chain, opposite]) {
      const odd = whole.filter((value) => value % 2)
      expect(chain.equals(whole)).toBe(true)
      expect([...chain.diff(odd)].length).toBe(SIZE / 2)
      expect(chain.union(odd) === chain).toBe(true)
      expect(odd.union(chain).equals(chain)).toBe(true)
      expect(chain.intersection(odd).equals(odd)).toBe(true)
      expect(chain.difference(odd).size).toBe(SIZE / 2)
    }
  })
})

test('a chain of 100,000 can be inspected', () => {
  expect(levels(ascending).length).toBe(SIZE)
  for (const order of ['in', 'pre', 'post', 'level'] as const) {
    expect([...walk(ascending, order)].length).toBe(SIZE)
  }
  expect(nodeOf(ascending, LAST)!.keys).toEqual([LAST])
  expect(draw(ascending).endsWith(`depth ${LAST} ─R ${LAST}`)).toBe(true)
  expect(toMermaid(ascending).endsWith(`n${LAST - 1} -->|R| n${LAST}`)).toBe(true)
  expect(sharing(ascending, ascending.set(9, -1))).toEqual({
    shared: SIZE - 10,
    onlyA: 10,
    onlyB: 10,
  })
})

test('sorted input costs O(1) comparisons a key, in a builder that looks first too', () => {
  let comparisons = 0
  const compare = (a: number, b: number) => (comparisons++, a - b)
  const builder = SortedSet.empty({ tree: BinarySearchTree, compare }).transient()
  for (const key of upTo(SIZE)) if (!builder.has(key)) builder.add(key)
  expect(comparisons).toBeLessThan(3 * SIZE)
  expect(builder.last()).toBe(LAST)
})

test('deferring runs of sorted keys changes no shape, in any version', () => {
  const engine = createBinaryEngine('BinarySearchTree', unbalanced)
  const eager = createTreeFactory('BinarySearchTree', () => engine)
  const step = fc.tuple(fc.constantFrom('up', 'down', 'set', 'delete', 'keep'), fc.nat(50))
  const replay = (factory: any, steps: [string, number][], inPlace: boolean) => {
    let map = inPlace ? factory.empty().transient() : factory.empty()
    let [low, high] = [0, 0]
    const versions = []
    for (const [kind, n] of [...steps, ['keep', 0] as const]) {
      for (let i = 0; kind === 'up' && i < n; i++) map = map.set(high++, n)
      for (let i = 0; kind === 'down' && i < n; i++) map = map.set(--low, n)
      if (kind === 'set') map = map.set(high - n / 2, -1)
      if (kind === 'delete') map = map.deleteAll([high - n, low + n])
      if (kind === 'keep') versions.push(inPlace ? map.persistent() : map)
    }
    return versions.map((version) => draw(version, { format: (value, key) => `${key} ${value}` }))
  }
  const property = fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
    const expected = replay(eager, steps, false)
    expect(replay(BinarySearchTree, steps, false)).toEqual(expected)
    expect(replay(BinarySearchTree, steps, true)).toEqual(expected)
  })
  fc.assert(property, { numRuns: 60 })
})

test('a deferred write copies its key, and gives the same version if it changes nothing', () => {
  const options = { tree: BinarySearchTree, copy: (key: number[]) => [...key] }
  const key = [0]
  let set = SortedSet.empty(options)
  for (; key[0] < 100; key[0]++) set = set.add(key)
  expect(set.delete([100])).toBe(set)
  expect(set.add([99])).toBe(set)
  expect(set.toArray().flat()).toEqual(upTo(100))
  checkInvariants(set)
})
