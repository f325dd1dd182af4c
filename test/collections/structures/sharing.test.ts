import { MonoidSum } from 'fp-ts/lib/number.js'
import { expect, test } from 'vitest'
import {
  BloomFilter,
  DisjointSet,
  Graph,
  PriorityQueue,
  SegmentTree,
  Trie,
} from '../../../src/index.js'
import { sharing } from '../../../src/inspect/index.js'

const numbers = Array.from({ length: 20_000 }, (_, i) => i)

/** By kind: a large version, one write, and the most nodes that it may make. */
const WRITES: Record<string, [make: () => any, write: (version: any) => any, most: number]> = {
  PriorityQueue: [() => PriorityQueue.from(numbers), (queue) => queue.pop(), 12],
  Trie: [() => Trie.fromKeys(numbers.map(String)), (trie) => trie.set('1234x', true), 6],
  Graph: [() => Graph.from(numbers.map((n) => [0, n])), (graph) => graph.addEdge(0, -1), 20],
  // Seven chunks, and the two levels above them.
  BloomFilter: [() => BloomFilter.from(numbers), (filter) => filter.add('new'), 15],
  SegmentTree: [() => SegmentTree.from(numbers, MonoidSum), (tree) => tree.set(7, 0), 15],
  DisjointSet: [() => DisjointSet.from(numbers), (set) => set.union(1, 19_000), 10],
}

test.each(Object.keys(WRITES))('a write to a %s copies only its paths', (kind) => {
  const [make, write, most] = WRITES[kind]
  const version = make()
  const { shared, onlyB } = sharing(version, write(version))
  expect(shared).toBeGreaterThan(150)
  expect(onlyB).toBeGreaterThan(0)
  expect(onlyB).toBeLessThanOrEqual(most)
  expect(sharing(version.clear(), version.transient())).toMatchObject({ shared: 0, onlyA: 0 })
  expect(version.withMutations(() => {})).toBe(version)
})
