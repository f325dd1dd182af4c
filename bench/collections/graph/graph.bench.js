// The baseline is an Immutable.js Map of Maps, kept for both directions as a graph must be to delete
// a node without a scan.
import assert from 'node:assert/strict'
import { randomSource } from '../../support/keys.js'
import { time } from '../../support/measure.js'

const SIDE = 150
const NODES = SIDE * SIDE

/** A square grid, with an edge to the right and one down from each node, wrapping at the borders. */
function gridEdges() {
  const random = randomSource(1)
  return Array.from({ length: NODES }, (_, node) => node).flatMap((node) =>
    [1, SIDE].map((step) => [node, (node + step) % NODES, 1 + Math.floor(random() * 9)]),
  )
}

function rows({ empty, addEdge, weight, walk }) {
  const edges = gridEdges()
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
        NODES,
        (nodes) => assert.equal(nodes.length, NODES),
      )
    },
  }
}

async function ours() {
  const { breadthFirst, Graph } = await import('perdure')
  return rows({
    empty: Graph.empty(),
    addEdge: (graph, from, to, weight) => graph.addEdge(from, to, weight),
    weight: (graph, from, to) => graph.weight(from, to),
    walk: (graph, start) => [...breadthFirst(graph, start)],
  })
}

async function nestedMaps() {
  const none = (await import('immutable')).Map()
  const link = (map, a, b, weight) => map.set(a, map.get(a, none).set(b, weight))
  return rows({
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

export default [
  {
    name: 'Graph, a grid of 22,500 nodes',
    targets: { addEdge: null, weight: null, 'breadth first, a node': null },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ours },
      { name: 'Immutable.js Map of Maps', role: 'peer', rows: nestedMaps },
    ],
  },
]
