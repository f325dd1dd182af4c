// The collections that link their members. Written whole, a link names members by position.

import type { ForestState } from '../../collections/disjoint-set/forest.js'
import { DisjointSet } from '../../collections/disjoint-set/index.js'
import type { GraphState } from '../../collections/graph/adjacency.js'
import { Graph } from '../../collections/graph/index.js'
import { recordAt } from '../../collections/graph/registry.js'
import { show } from '../../core/print.js'
import { kinds } from '../../state/kinds.js'
import { pair, Run } from '../fingerprint/arithmetic.js'
import { checkDistinct, type Changes, type DigestedForm } from '../form.js'
import type { Reader, Writer, Written } from '../form.js'
import type { Fields } from '../format.js'

type Network = Graph<unknown> & GraphState
type Forest = DisjointSet<unknown> & ForestState

/** Reads the member at one end of a link. Linking it hashes it again. */
function endReader(size: number, memberAt: (index: number) => unknown, reader: Reader) {
  return (link: unknown[], end: number): unknown => {
    const member = memberAt(reader.count(link, end, 0, size - 1))
    reader.budget.rehash(member)
    return member
  }
}

const graphChanges: Changes<Network> = {
  fields: ['deletedNodes', 'deletedEdges', 'addedNodes', 'addedEdges'],
  write(older, newer, writer) {
    if (older.directed !== newer.directed) return undefined
    if (older.rules.equality !== newer.rules.equality) return undefined
    const changes = kinds.Graph.changes.between(older, newer)
    if (!changes) return undefined
    const { deletedNodes, deletedEdges, addedNodes, addedEdges } = changes
    const ends = [...deletedEdges, ...addedEdges].flatMap(([from, to]) => [from, to])
    const has = (node: unknown): boolean => older.hasNode(node)
    const isFound = (node: unknown): boolean => !has(node) || writer.finds(node, has)
    if (![...deletedNodes, ...ends].every(isFound)) return undefined
    return {
      deletedNodes: writer.keys(deletedNodes),
      deletedEdges: writer.list(deletedEdges, (edge) => writer.keys(edge)),
      addedNodes: writer.keys(addedNodes),
      addedEdges: writer.list(addedEdges, (edge) => writer.keys(edge)),
    }
  },
  apply(older, node, reader) {
    const builder = older.transient()
    const present = (list: object, i: string | number): unknown => {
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
      const wasThere = builder.deleteEdge(present(edge, 0), present(edge, 1))
      if (!wasThere) throw new RangeError('the graph has no such edge')
    })
    for (const one of reader.list(node, 'addedNodes', reader.key)) builder.addNode(one)
    reader.tuples(node, 'addedEdges', 3, (edge) =>
      builder.addEdge(present(edge, 0), present(edge, 1), reader.number(edge, 2)),
    )
    return builder.persistent()
  },
}

export const graphForm: DigestedForm<Network> = {
  tag: 'Graph',
  fields: ['directed', 'equality', 'nodes', 'edges'],
  write(graph, writer) {
    const positions = new Map(Array.from(graph, (node, position) => [node, position]))
    const end = (node: unknown): number => {
      writer.budget.rehash(node)
      return positions.get(node)!
    }
    return {
      directed: writer.value(graph.directed),
      equality: writer.option('equality', graph.rules.equality),
      nodes: writer.keys(graph),
      edges: writer.list(graph.edges(), ([from, to, weight]) => [
        end(from),
        end(to),
        writer.value(weight),
      ]),
    }
  },
  read(node, reader) {
    const directed = reader.flag(node, 'directed')
    const equality = reader.option(node, 'equality')
    const builder = Graph.empty<unknown>({ directed, equality }).transient()
    const nodes = reader.list(node, 'nodes', reader.key)
    for (const one of nodes) builder.addNode(one)
    checkDistinct(builder.size, nodes.length)
    const end = endReader(nodes.length, (index) => nodes[index], reader)
    const edges = reader.tuples(node, 'edges', 3, (edge) =>
      builder.addEdge(end(edge, 0), end(edge, 1), reader.number(edge, 2)),
    )
    if (builder.edgeCount < edges.length) throw new RangeError('an edge is repeated')
    return builder.persistent()
  },
  digest: (graph, digest) => [
    digest(graph.directed),
    ...Run.of(graph, digest).digest(),
    ...Run.of(graph.edges(), digest).digest(),
  ],
  changes: graphChanges,
}

function writeGrowth(older: Forest, newer: Forest, writer: Writer): Written | undefined {
  const changes = kinds.DisjointSet.changes.between(older, newer)
  if (!changes) return undefined
  const writeUnion = (union: number[]): number[] => {
    for (const index of union) writer.budget.rehash(recordAt(newer.root, index).value)
    return union
  }
  return { values: writer.keys(changes.added), unions: writer.list(changes.unions, writeUnion) }
}

/** `memberAt` gives the members of `older` by position. */
function readGrowth(
  older: DisjointSet<unknown>,
  memberAt: (index: number) => unknown,
  node: Fields,
  reader: Reader,
): object {
  const added = reader.list(node, 'values', reader.key)
  const builder = older.addAll(added).transient()
  checkDistinct(builder.size, older.size + added.length)
  const anyMemberAt = (i: number): unknown => (i < older.size ? memberAt(i) : added[i - older.size])
  const end = endReader(builder.size, anyMemberAt, reader)
  reader.tuples(node, 'unions', 2, (union) => builder.union(end(union, 0), end(union, 1)))
  return builder.persistent()
}

export const disjointSetForm: DigestedForm<Forest> = {
  tag: 'DisjointSet',
  fields: ['equality', 'values', 'unions'],
  write: (set, writer) => ({
    equality: writer.option('equality', set.rules.equality),
    ...writeGrowth(set.clear(), set, writer),
  }),
  read(node, reader) {
    const empty = DisjointSet.empty({ equality: reader.option(node, 'equality') })
    return readGrowth(empty, () => undefined, node, reader)
  },
  digest: (set, digest) =>
    Run.of(set, (value) => pair(digest(value), digest(set.representative(value)))).digest(),
  changes: {
    fields: ['values', 'unions'],
    write: (older, newer, writer) =>
      older.rules.equality === newer.rules.equality ? writeGrowth(older, newer, writer) : undefined,
    apply: (older, node, reader) =>
      readGrowth(older, (index) => recordAt(older.root, index).value, node, reader),
  },
}
