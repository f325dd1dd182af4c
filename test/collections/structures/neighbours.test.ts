// The sequences and structures beside other realms, other libraries and plain JSON.
import { runInNewContext } from 'node:vm'
import Immutable from 'immutable'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { decode, encode } from '../../../src/codec/index.js'
import { BloomFilter, breadthFirst, depthFirst, DisjointSet, Graph } from '../../../src/index.js'
import { HashMap, PriorityQueue, SegmentTree, seq, SortedMap, Stack } from '../../../src/index.js'
import { Trie, Vector } from '../../../src/index.js'
import { bundle } from '../../support/bundle.js'

const SUM = { empty: 0, concat: (a: number, b: number) => a + b }
const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value))

afterEach(() => void vi.unstubAllGlobals())

describe.each([
  ['arrays of another realm', (items: unknown[]) => runInNewContext('[...items]', { items })],
  ['sets of another realm', (items: unknown[]) => runInNewContext('new Set(items)', { items })],
  ["Immutable's lists", Immutable.List],
  ["Immutable's stacks", Immutable.Stack],
] as [string, (items: unknown[]) => any][])('%s', (_, make) => {
  test('give their elements', () => {
    const items = make([2, 1])
    expect(Vector.of(3).concat(items).splice(0, 0, items).toArray()).toEqual([2, 1, 3, 2, 1])
    expect(
      Vector.of(0)
        .flatMap(() => items)
        .toArray(),
    ).toEqual([2, 1])
    expect(PriorityQueue.of(3).merge(items).toArray()).toEqual([1, 2, 3])
    expect(SegmentTree.from(items, SUM).query()).toBe(3)
    expect(DisjointSet.from({ groups: make([items]) }).groups()).toEqual([[2, 1]])
    expect(BloomFilter.from(items).equals(BloomFilter.of(2, 1))).toBe(true)
    expect(seq(items).concat(items).zip(items).toArray().flat()).toEqual([2, 2, 1, 1])
    expect(
      Trie.empty()
        .union(make([['a', 1]]))
        .toObject(),
    ).toEqual({ a: 1 })
    expect(Graph.from(make([['a', 'b', 2]])).weight('a', 'b')).toBe(2)
  })
})

test('dates of another realm are in natural order', () => {
  const [late, early] = runInNewContext('[new Date(2), new Date(1)]')
  expect(PriorityQueue.of(late, early).peek()).toBe(early)
  expect(Vector.of(late, new Date(3), early).sort().first()).toBe(early)
  expect(seq([early, late]).max()).toBe(late)
})

test('a trie hashes as the maps that it equals', () => {
  const trie = Trie.of(['a', 1], ['ab', 2])
  for (const map of [HashMap.from(trie), SortedMap.from(trie)]) {
    expect([trie.equals(map), map.equals(trie)]).toEqual([true, true])
    expect(map.hashCode()).toBe(trie.hashCode())
  }
  expect(Trie.of(['1', 1]).equals(HashMap.of([1, 1]))).toBe(false)
})

test('infinite weights pass through plain JSON', () => {
  const graph = Graph.of(['a', 'b', Infinity], ['b', 'a', -Infinity], ['a', 'a', 2])
  expect(Graph.from(throughJson(graph)).equals(graph)).toBe(true)
  expect(Graph.from(throughJson(graph.toJSON())).equals(graph)).toBe(true)
  expect(graph.toJSON()).toContainEqual(['a', 'b', Infinity])
  expect(() => Graph.from(throughJson([['a', 'b', Infinity]]))).toThrow('weight must be a number')
})

test('a total recovers once a NaN is gone', () => {
  const spoilt = SegmentTree.from([1, 2, 3], SUM).set(1, NaN)
  expect([spoilt.query(), spoilt.query(2), spoilt.set(1, 2).query()]).toEqual([NaN, 3, 6])
})

test('a change to a queue whose comparator never answers 0 is saved whole', () => {
  type Due = number | null
  const compare = (a: Due, b: Due) => (a === null ? 1 : b === null ? -1 : a - b)
  const named = { compare }
  const base = PriorityQueue.from([null, null], { compare })
  const loaded = decode(encode(base.pop(), { named, base }), { named, base })
  expect([...(loaded as PriorityQueue<Due>)]).toEqual([null])
})

test('a Bloom filter needs no atob or btoa, and reads base64 that is wrapped or unpadded', () => {
  vi.stubGlobal('atob', undefined)
  vi.stubGlobal('btoa', undefined)
  const filter = BloomFilter.of('a', 'b')
  const saved = filter.toJSON()
  expect(saved.bits).toMatch(/=$/)
  for (const bits of [
    saved.bits,
    saved.bits.replace(/=/g, ''),
    saved.bits.replace(/../g, '$&\n'),
  ]) {
    expect(BloomFilter.from({ ...saved, bits }).equals(filter)).toBe(true)
  }
})

test("every iterator inherits the platform's helpers", () => {
  const shared = Object.getPrototypeOf(Object.getPrototypeOf([].values()))
  const [vector, trie, graph] = [Vector.of(1), Trie.of(['a', 1]), Graph.of([1, 2])]
  const [sets, totals] = [DisjointSet.of(1), SegmentTree.from([1], SUM)]
  const iterables = [vector, trie, graph, sets, totals, Stack.of(1), PriorityQueue.of(1), seq([1])]
  const iterators = [
    ...iterables.map((iterable) => iterable[Symbol.iterator]()),
    ...[vector, trie].flatMap((keyed) => [keyed.keys(), keyed.values(), keyed.entries()]),
    ...[graph.nodes(), graph.edges(), graph.entries(), sets.entries(), vector.diff(vector)],
    ...[breadthFirst(graph, 1), depthFirst(graph, 1)],
  ]
  for (const iterator of iterators) {
    expect(Object.prototype.isPrototypeOf.call(shared, iterator)).toBe(true)
  }
})

test.each([
  ['seq', ['OrderedMap', 'Vector']],
  ['Stack', ['Stack']],
  ['Queue', ['Queue']],
  ['Trie', ['Trie']],
  ['PriorityQueue', ['PriorityQueue']],
])('importing %s brings in no collection but %j', async (name, expected) => {
  const { code } = await bundle(`export { ${name} } from 'perdure'`)
  const tags = [...code.matchAll(/\[Symbol\.toStringTag\]\(\)\{return"(\w+)"/g)].map(
    ([, tag]) => tag,
  )
  expect(tags.filter((tag) => !/Builder$|^Seq$/.test(tag)).sort()).toEqual(expected)
})
