import { MonoidSum, Ord } from 'fp-ts/lib/number.js'
import { BloomFilter, breadthFirst, DisjointSet, Graph, PriorityQueue, SegmentTree } from 'perdure'
import { shortestPath, structural, Trie, type PersistentMap } from 'perdure'
import { expectTypeOf } from 'vitest'

const queue = PriorityQueue.from([2, 1], Ord)
expectTypeOf(queue.pop()).toEqualTypeOf<PriorityQueue<number>>()
expectTypeOf(queue.transient().pop()).toEqualTypeOf<number | undefined>()

const trie = Trie.from([['a', 1]])
expectTypeOf(trie).toExtend<PersistentMap<string, number>>()
expectTypeOf(trie).not.toExtend<ReadonlyMap<string, number>>()
expectTypeOf(trie.withPrefix('a').map(String)).toEqualTypeOf<Trie<string>>()
// @ts-expect-error The keys are strings.
trie.get(1)

const graph = Graph.from([['a', 'b', 2], ['b', 'c'], ['d']], { directed: false })
expectTypeOf(graph.addEdge('x', 'y')).toEqualTypeOf<Graph<string>>()
expectTypeOf(Graph.of(['a', 'b']).addNode('c')).toEqualTypeOf<Graph<string>>()
expectTypeOf(Graph.empty<number[]>({ equality: structural })).toEqualTypeOf<Graph<number[]>>()
expectTypeOf(Graph.from(Graph.empty<[number, number]>())).toEqualTypeOf<Graph<[number, number]>>()
expectTypeOf(graph.transient().deleteNode('a')).toEqualTypeOf<boolean>()
expectTypeOf([...breadthFirst(graph, 'a')]).toEqualTypeOf<string[]>()
expectTypeOf(shortestPath(graph, 'a', 'c')?.path).toEqualTypeOf<string[] | undefined>()

const filter = BloomFilter.empty<string>({ expectedItems: 10 })
expectTypeOf(filter).not.toExtend<Iterable<unknown>>()
expectTypeOf(BloomFilter.from<string>(filter.toJSON())).toEqualTypeOf<typeof filter>()
// @ts-expect-error An object has no bits that are the same in every process.
BloomFilter.of('a').add({})

expectTypeOf(SegmentTree.from([1, 2], MonoidSum).query(0, 1)).toEqualTypeOf<number>()

const groups = DisjointSet.from(['a', 'b'])
expectTypeOf(groups.union('a', 'c').groups()).toEqualTypeOf<string[][]>()
expectTypeOf(DisjointSet.from(groups.toJSON())).toEqualTypeOf<DisjointSet<string>>()
