// The collections that link their members. Written whole, a link names members by position.

import type { Equality } from '../../core/equality.js'
import { show } from '../../core/print.js'
import { disjointSetChanges } from '../../collections/disjoint-set/changes.js'
import type { ForestState } from '../../collections/disjoint-set/forest.js'
import { DisjointSet } from '../../collections/disjoint-set/index.js'
import type { GraphState } from '../../collections/graph/adjacency.js'
import { graphChanges } from '../../collections/graph/changes.js'
import { Graph } from '../../collections/graph/index.js'
import { recordAt } from '../../collections/graph/registry.js'
import { pair, Run } from '../fingerprint/arithmetic.js'
import type { Fields } from '../format.js'
import type { Reader } from '../reader.js'
import type { Writer } from '../writer.js'
import { checkDistinct, type Kind, type Written } from './kind.js'

/** The member at a position. Linking it hashes it again. */
function readMember(
  link: unknown[],
  end: number,
  size: number,
  memberAt: (index: number) => unknown,
  reader: Reader,
): unknown {
  const member = memberAt(reader.count(link, end, 0, size - 1))
  reader.budget.rehash(member)
  return member
}

const equalityOf = (node: Fields, reader: Reader): Equality<unknown> | undefined =>
  reader.option(node, 'equality')

type Network = Graph<unknown> & GraphState

/** `addEdge` would take `undefined` for the default weight. */
function weightAt(edge: unknown[], reader: Reader): number {
  return (reader.at(edge, 2) ?? null) as number
}

export const graphKind: Kind<Network> = {
  tag: 'Graph',
  fields: ['directed', 'equality', 'nodes', 'edges'],
  write(graph, writer) {
    const positions = new Map(Array.from(graph, (node, position) => [node, position]))
    return {
      directed: graph.directed,
      equality: writer.option('equality', graph.rules.equality),
      nodes: writer.list(graph),
      edges: Array.from(graph.edges(), ([from, to, weight]) => [
        positions.get(from)!,
        positions.get(to)!,
        writer.value(weight),
      ]),
    }
  },
  read(node, reader) {
    const directed = reader.at(node, 'directed') as boolean
    const builder = Graph.empty<unknown>({
      directed,
      equality: equalityOf(node, reader),
    }).transient()
    const nodes = reader.list(node, 'nodes', reader.key)
    for (const one of nodes) builder.addNode(one)
    checkDistinct(builder.size, nodes.length)
    const end = (edge: unknown[], i: number): unknown =>
      readMember(edge, i, nodes.length, (index) => nodes[index], reader)
    const edges = reader.tuples(node, 'edges', 3, (edge) =>
      builder.addEdge(end(edge, 0), end(edge, 1), weightAt(edge, reader)),
    )
    if (builder.edgeCount < edges.length) throw new RangeError('an edge is repeated')
    return builder.persistent() as Network
  },
  digest: (graph, digester) => [
    digester.of(graph.directed),
    ...Run.of(graph, digester.of).digest(),
    ...Run.of(graph.edges(), digester.of).digest(),
  ],
  changes: {
    fields: ['deletedNodes', 'deletedEdges', 'addedNodes', 'addedEdges'],
    write(older, newer, writer) {
      const same =
        older.directed === newer.directed && older.rules.equality === newer.rules.equality
      const changes = same ? graphChanges(older, newer) : undefined
      if (!changes) return undefined
      const { deletedNodes, deletedEdges, addedNodes, addedEdges } = changes
      const ends = [...deletedEdges, ...addedEdges].flatMap(([from, to]) => [from, to])
      const has = (node: unknown): boolean => older.hasNode(node)
      if (![...deletedNodes, ...ends].every((node) => !has(node) || writer.finds(node, has)))
        return undefined
      return {
        deletedNodes: writer.list(deletedNodes),
        deletedEdges: deletedEdges.map((edge) => writer.list(edge)),
        addedNodes: writer.list(addedNodes),
        addedEdges: addedEdges.map((edge) => writer.list(edge)),
      }
    },
    apply(older, node, reader) {
      const builder = older.transient()
      const present = (list: unknown[], i: number): unknown => {
        const one = reader.key(list, i)
        if (!builder.hasNode(one)) throw new RangeError(`the graph has no node ${show(one)}`)
        return one
      }
      reader.list(node, 'deletedNodes', (list, i) => {
        const { edgeCount } = builder
        builder.deleteNode(present(list, i))
        reader.budget.spend(edgeCount - builder.edgeCount)
      })
      reader.tuples(node, 'deletedEdges', 2, (edge) => {
        if (!builder.deleteEdge(present(edge, 0), present(edge, 1)))
          throw new RangeError('the graph has no such edge')
      })
      for (const one of reader.list(node, 'addedNodes', reader.key)) builder.addNode(one)
      reader.tuples(node, 'addedEdges', 3, (edge) =>
        builder.addEdge(present(edge, 0), present(edge, 1), weightAt(edge, reader)),
      )
      return builder.persistent() as Network
    },
  },
}

type Forest = DisjointSet<unknown> & ForestState

function writeGrowth(older: Forest, newer: Forest, writer: Writer): Written | undefined {
  const changes = disjointSetChanges(older, newer)
  return changes && { values: writer.list(changes.added), unions: changes.unions }
}

function readGrowth(older: Forest, node: Fields, reader: Reader): Forest {
  const added = reader.list(node, 'values', reader.key)
  const grown = older.addAll(added)
  checkDistinct(grown.size, older.size + added.length)
  const builder = grown.transient()
  const end = (union: unknown[], i: number): unknown =>
    readMember(union, i, grown.size, (index) => recordAt(grown.root, index).value, reader)
  reader.tuples(node, 'unions', 2, (union) => builder.union(end(union, 0), end(union, 1)))
  return builder.persistent() as Forest
}

export const disjointSetKind: Kind<Forest> = {
  tag: 'DisjointSet',
  fields: ['equality', 'values', 'unions'],
  write: (set, writer) => ({
    equality: writer.option('equality', set.rules.equality),
    ...writeGrowth(set.clear(), set, writer),
  }),
  read: (node, reader) =>
    readGrowth(DisjointSet.empty({ equality: equalityOf(node, reader) }) as Forest, node, reader),
  digest: (set, digester) =>
    Run.of(set, (value) =>
      pair(digester.of(value), digester.of(set.representative(value))),
    ).digest(),
  changes: {
    fields: ['values', 'unions'],
    write: (older, newer, writer) =>
      older.rules.equality === newer.rules.equality ? writeGrowth(older, newer, writer) : undefined,
    apply: readGrowth,
  },
}
