// The baseline is an Immutable.js Map of Maps, kept for both directions as a graph must be to delete
// a node without a scan.
import assert from 'node:assert/strict'
import { randomSource } from '../../support/keys.js'
import { time } from '../../support/measure.js'

const SIDES = [3, 30, 150]

/** A square grid, with an edge to the right and one down from each node, wrapping at the borders. */
function gridEdges(side) {
  const nodeCount = side * side
  const random = randomSource(1)
  return Array.from({ length: nodeCount }, (_, node) => node).flatMap((node) =>
    [1, side].map((step) => [node, (node + step) % nodeCount, 1 + Math.floor(random() * 9)]),
  )
}

function rows(side, { empty, addEdge, weight, walk }) {
  const edges = gridEdges(side)
  const build = () => edges.reduce((graph, [from, to, w]) => addEdge(graph, from, to, w), empty)
  const sum = (graph) => edges.reduce((total, [from, to]) => total + weight(graph, from, to), 0)
  const expected = edges.reduce((total, edge) => total + edge[2], 0)
  return {
    addEdge: () => time(build, edges.length, (graph) => assert.equal(sum(graph), expected)),
    weight() {
      const graph = build()
      return time(
        () => sum(graph),
        edges.length,
        (total) => assert.equal(total, expected),
      )
    },
    'breadth first, a node'() {
      const graph = build()
      return time(
        () => walk(graph, 0),
        side * side,
        (nodes) => assert.equal(nodes.length, side * side),
      )
    },
  }
}

async function ours(side) {
  const { breadthFirst, Graph } = await import('perdure')
  return rows(side, {
    empty: Graph.empty(),
    addEdge: (graph, from, to, weight) => graph.addEdge(from, to, weight),
    weight: (graph, from, to) => graph.weight(from, to),
    walk: (graph, start) => [...breadthFirst(graph, start)],
  })
}

async function nestedMaps(side) {
  const none = (await import('immutable')).Map()
  const link = (map, a, b, weight) => map.set(a, map.get(a, none).set(b, weight))
  return rows(side, {
    empty: { outgoing: none, incoming: none },
    addEdge: ({ outgoing, incoming }, from, to, weight) => ({
      outgoing: link(outgoing, from, to, weight),
      incoming: link(incoming, to, from, weight),
    }),
    weight: ({ outgoing }, from, to) => outgoing.get(from).get(to),
    walk({ outgoing }, start) {
      const seen = new Set([start])
      for (const node of seen) outgoing.get(node).forEach((_, next) => seen.add(next))
      return [...seen]
    },
  })
}

export default SIDES.map((side) => ({
  name: `Graph, a grid of ${(side * side).toLocaleString('en')} nodes`,
  targets: { addEdge: 1, weight: 1, 'breadth first, a node': 1 },
  contenders: [
    { name: 'perdure', role: 'ours', rows: () => ours(side) },
    { name: 'Immutable.js Map of Maps', role: 'peer', rows: () => nestedMaps(side) },
  ],
}))
