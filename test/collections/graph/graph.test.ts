import { expect, test } from 'vitest'
import { graphChanges } from '../../../src/collections/graph/changes.js'
import {
  breadthFirst,
  byKey,
  components,
  CycleError,
  depthFirst,
  Graph,
} from '../../../src/index.js'
import { KeyNotFoundError, shortestPath, structural, topologicalSort } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { testModels } from '../../support/test-models.js'
import { models } from './graph.model.js'

testModels(models, 25)

test('it prints, saves and recognises itself', () => {
  const graph = Graph.of(['a', 'b', 2], ['a', 'c'], ['d'])
  expect(String(graph)).toBe('Graph{"a" -> {"b": 2, "c": 1}, "b", "c", "d"}')
  expect(Graph.from(JSON.parse(JSON.stringify(graph))).equals(graph)).toBe(true)
  const undirected = Graph.from([[1, 2]], { directed: false })
  expect(String(undirected)).toBe('Graph{1 -- {2: 1}, 2 -- {1: 1}}')
  expect(undirected.equals(Graph.of([1, 2]))).toBe(false)
  expect([graph, graph.transient(), []].map(Graph.is)).toEqual([true, false, false])
})

test('any value is a node, and the first of equal nodes is kept', () => {
  const odd = Graph.of<unknown>([undefined, NaN], [NaN, '__proto__'])
  expect(shortestPath(odd, undefined, '__proto__')?.path).toEqual([undefined, NaN, '__proto__'])
  const grid = Graph.empty<number[]>({ equality: structural }).addEdge([0, 0], [0, 1])
  expect(grid.clear().addEdge([1], [2]).hasEdge([1], [2])).toBe(true)
  const equality = byKey((name: string) => name.toLowerCase())
  const names = Graph.from(
    [
      ['A', 'b'],
      ['B', 'a'],
    ],
    { equality },
  )
  expect([...names.edges()].join(' ')).toBe('A,b,1 b,A,1')
  const other = Graph.from(
    [
      ['B', 'a'],
      ['a', 'b'],
    ],
    { equality },
  )
  expect([names.equals(other), names.hashCode()]).toEqual([true, other.hashCode()])
  expect(Graph.from([['a'], ['b']], { equality }).equals(Graph.of(['a'], ['A']))).toBe(false)
})

test('from and addAll take a whole graph, even one whose nodes look like edges', () => {
  const grid = Graph.of<number[]>([[0, 0], [0, 1], 3], [[5, 5]])
  expect(Graph.from(grid).equals(grid)).toBe(true)
  const undirected = Graph.from(Graph.of(['a', 'b', 2], ['c']), { directed: false })
  expect(String(undirected)).toBe('Graph{"a" -- {"b": 2}, "b" -- {"a": 2}, "c"}')
  expect(String(Graph.from(undirected))).toBe('Graph{"a" -> {"b": 2}, "b" -> {"a": 2}, "c"}')
  expect(undirected.addAll(undirected)).toBe(undirected)
})

test('bad input is refused by name, and leaves a builder as it was', () => {
  const builder = Graph.of(['a', 'b']).transient()
  expect(() => builder.addEdge('x', 'y', NaN)).toThrow('weight must be a number, got NaN')
  expect(() => builder.addEdge('x', 'y', '1' as never)).toThrow(TypeError)
  expect(() => builder.addAll(['xy'] as never)).toThrow('[from, to, weight] or [node], got "xy"')
  expect(builder.toArray()).toEqual(['a', 'b'])
  expect(() => Graph.empty({ directed: 0 as never })).toThrow('directed must be true or false')
  expect(() => components([] as never)).toThrow('graph must be a Graph')
  for (const search of [breadthFirst, depthFirst]) {
    expect(() => search(builder, 'z')).toThrow(KeyNotFoundError)
  }
  expect(() => shortestPath(builder, 'a', 'z')).toThrow('Node "z" is not in the graph')
  expect(() => topologicalSort(Graph.empty({ directed: false }))).toThrow('must be directed')
})

test('a negative weight is named, even where the goal is nearer', () => {
  const graph = Graph.of(['a', 'b', 1], ['a', 'c', 5], ['c', 'b', -10])
  expect(() => shortestPath(graph, 'a', 'b')).toThrow(
    'the weight from "c" to "b" must be non-negative for a shortest path, got -10',
  )
  expect(shortestPath(graph, 'b', 'b')).toEqual({ path: ['b'], cost: 0 })
})

test('a cycle is named, without the nodes that only lead to it or from it', () => {
  const graph = Graph.of(
    ['after'],
    ['before', 'a'],
    ['a', 'b'],
    ['b', 'c'],
    ['c', 'a'],
    ['a', 'after'],
  )
  expect(() => topologicalSort(graph)).toThrow(CycleError)
  expect(() => topologicalSort(graph)).toThrow('The graph has a cycle: "a" -> "b" -> "c" -> "a"')
  expect(topologicalSort(graph.deleteEdge('c', 'a'))).toEqual(['before', 'a', 'after', 'b', 'c'])
})

test('the iterators and walks of a builder do not see later writes', () => {
  for (const iterate of [
    (graph: any) => graph.nodes(),
    (graph: any) => graph.edges(),
    (graph: any) => depthFirst(graph, 1),
  ]) {
    const builder = Graph.empty().transient().addEdge(1, 2).addEdge(2, 3)
    const iterator = iterate(builder)
    builder.addEdge(1, 4).deleteNode(2)
    expect([...iterator]).toEqual([...iterate(Graph.of([1, 2], [2, 3]))])
  }
})

test('a chain of 100,000 edges overflows no stack', () => {
  const end = 100_000
  const chain = Graph.from(Array.from({ length: end }, (_, i) => [i, i + 1] as const))
  for (const nodes of [
    [...breadthFirst(chain, 0)],
    [...depthFirst(chain, 0)],
    components(chain)[0],
    topologicalSort(chain),
    shortestPath(chain, 0, end)!.path,
  ]) {
    expect([nodes.length, nodes.every((node, i) => node === i)]).toEqual([end + 1, true])
  }
  expect(() => topologicalSort(chain.addEdge(end, 0))).toThrow('19 -> ... 99981 more -> 0')
})

test('the changes between near versions are only the edits', () => {
  const older: any = Graph.from(Array.from({ length: 1_000 }, (_, i) => [i, i + 1] as const))
  const newer = older.deleteNode(5).deleteEdge(7, 8).addEdge(9, 10, 3).addEdge(5, 0)
  expect(graphChanges(older, newer)).toEqual({
    deletedNodes: [5],
    deletedEdges: [[7, 8]],
    addedNodes: [5],
    addedEdges: [
      [9, 10, 3],
      [5, 0, 1],
    ],
  })
})

test('checkInvariants finds a node that was mutated', () => {
  const node = [1]
  const graph = Graph.from([[node, [2]]], { equality: structural })
  node[0] = 3
  expect(() => checkInvariants(graph)).toThrow('a value does not lead to its record')
})

test.each([true, false])(
  'a deleted node takes its negative edges along, directed: %s',
  (directed) => {
    const graph = Graph.from(
      [
        [1, 2, -1],
        [2, 2, -1],
        [2, 3, -1],
        [1, 3, 4],
      ],
      { directed },
    ).deleteNode(2)
    checkInvariants(graph)
    expect(shortestPath(graph, 1, 3)).toEqual({ path: [1, 3], cost: 4 })
  },
)
