import assert from 'node:assert/strict'
import fc from 'fast-check'
import { graphChanges } from '../../../src/collections/graph/changes.js'
import { Graph } from '../../../src/index.js'
import { pick } from '../../support/keyed-steps.js'
import { operation } from '../../support/model.js'
import { versionsModel, write, type Versions } from '../../support/versions.js'
import { assertAlgorithms } from './algorithm-checks.js'
import { PlainGraph, type Edge } from './plain-graph.js'

type World = Versions<PlainGraph>

function graphModel(directed: boolean, nodeCount: number, mostEdges: number) {
  const node = fc.nat(nodeCount - 1)
  const weight = fc.oneof({ arbitrary: fc.nat(5), weight: 60 }, fc.constantFrom(-1, Infinity))
  const edge: fc.Arbitrary<Edge> = fc.tuple(node, node, weight)
  // Half of these meet at one node, whose tree of edges then grows past one leaf.
  const edges = fc
    .array(edge, { maxLength: mostEdges, size: 'max' })
    .map((all) => all.map(([from, to, w], i): Edge => [i % 2 ? from : 0, to, w]))
  const someEdge = (model: PlainGraph, i: number) =>
    model.edges()[i % model.edges().length] ?? [0, 1]
  /** A builder answers with whether it deleted anything. */
  const deleted = (real: any, result: any, inBuilder: boolean, present: boolean) =>
    inBuilder ? (assert.equal(result, present), real) : result

  return versionsModel<PlainGraph>(
    `${directed ? 'Directed' : 'Undirected'} Graph of ${nodeCount} nodes`,
    () => ({ real: Graph.empty({ directed }), model: new PlainGraph(directed) }),
    {
      addNode: write(
        node,
        (model, n) => model.addNode(n),
        (real, n) => real.addNode(n),
      ),
      addEdge: write(
        edge,
        (model, e) => model.addEdge(...e),
        (real, e) => real.addEdge(...e),
        6,
      ),
      addAll: write(
        edges,
        (model, all) => all.reduce((next, e) => next.addEdge(...e), model),
        (real, all) => real.addAll(all),
      ),
      deleteNode: write(
        fc.oneof(node, fc.constant(0)),
        (model, n) => model.deleteNode(n),
        (real, n, model, inBuilder) =>
          deleted(real, real.deleteNode(n), inBuilder, model.nodes.includes(n)),
      ),
      deleteEdge: write(
        fc.tuple(pick, fc.boolean()),
        (model, [i, flip]) =>
          model.deleteEdge(someEdge(model, i)[+flip], someEdge(model, i)[+!flip]),
        (real, [i, flip], model, inBuilder) => {
          const [from, to] = [someEdge(model, i)[+flip], someEdge(model, i)[+!flip]]
          const present = model.weight(from, to) !== undefined
          return deleted(real, real.deleteEdge(from, to), inBuilder, present)
        },
      ),
      clear: write(
        fc.nat(2),
        (model, n) => (n || !model.nodes.length ? model : new PlainGraph(directed)),
        (real, n) => (n ? real : real.clear()),
        1,
      ),
      read: operation(
        fc.tuple(fc.boolean(), node, node),
        (world: World, [inBuilder, a, b]) => {
          const { real, model } = inBuilder ? world.builder : world.current
          assert.equal(real.hasNode(a), model.nodes.includes(a))
          assert.equal(real.weight(a, b), model.weight(a, b))
          assert.equal(real.hasEdge(a, b), model.weight(a, b) !== undefined)
          const [next, previous] = [model.neighbors(a), model.predecessors(a)]
          assert.deepEqual([real.neighbors(a), real.outDegree(a)], [next, next.length])
          assert.deepEqual([real.predecessors(a), real.inDegree(a)], [previous, previous.length])
          if (real.hasNode(a) && real.hasNode(b)) assertAlgorithms(real, model, a, b)
        },
        8,
      ),
      compare: operation(
        pick,
        (world: World, i) => {
          const [older, newer] = [world.version(i), world.current]
          assert.equal(older.real.equals(newer.real), older.model.equals(newer.model))
          const shuffled = Graph.from(newer.real.toJSON().reverse(), { directed })
          assert.ok(shuffled.equals(newer.real))
          assert.equal(shuffled.hashCode(), newer.real.hashCode())
          const changes = graphChanges(older.real, newer.real)
          if (changes) world.keep(applyChanges(older.real, changes), newer.model)
        },
        2,
      ),
    },
    // A builder is not iterated here, since that would stop it from writing in place.
    ({ real, model }) => {
      assert.deepEqual([real.size, real.edgeCount], [model.nodes.length, model.edges().length])
      if (!Graph.is(real)) return
      assert.equal([...real.nodes()].join(), model.nodes.join())
      assert.equal([...real.edges()].join(' '), model.edges().join(' '))
    },
  )
}

function applyChanges(
  graph: Graph<unknown>,
  changes: NonNullable<ReturnType<typeof graphChanges>>,
) {
  return graph.withMutations((builder) => {
    for (const node of changes.deletedNodes) builder.deleteNode(node)
    for (const [from, to] of changes.deletedEdges) builder.deleteEdge(from, to)
    for (const node of changes.addedNodes) builder.addNode(node)
    builder.addAll(changes.addedEdges)
  })
}

export const models = [true, false].flatMap((directed) => [
  graphModel(directed, 7, 6),
  graphModel(directed, 60, 120),
])
