import { checkOptions, refuse } from '../../core/checks.js'
import type { Builder, Persistent, Readable } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import type { Equality } from '../../core/equality.js'
import { emptyNetwork } from './network.js'

/** The options of a graph. */
export interface GraphOptions<N> {
  /** Whether an edge leads one way only. The default is true. */
  readonly directed?: boolean
  /** What makes two nodes the same, as for the keys of a `HashMap`. */
  readonly equality?: Equality<N>
}

/** An edge, as a graph gives it. */
export type GraphEdge<N> = [from: N, to: N, weight: number]

/** An edge, whose weight is 1 unless given, or a node alone. */
export type GraphPart<N> = readonly [from: N, to: N, weight?: number] | readonly [node: N]

/**
 * What a graph and its builder share. They are collections of their n nodes, and give nodes,
 * neighbours and edges in the order in which the nodes were added. d is the degree of a node.
 */
export interface GraphAccess<N> extends Omit<Readable<N>, 'toJSON'> {
  /** Whether an edge leads one way only. O(1). */
  readonly directed: boolean
  /** The number of edges. O(1). */
  readonly edgeCount: number
  /** Whether the node is present. O(log n). */
  hasNode(node: N): boolean
  /** Whether an edge leads from one node to the other. O(log n). */
  hasEdge(from: N, to: N): boolean
  /** The weight of an edge, or `undefined`. O(log n). */
  weight(from: N, to: N): number | undefined
  /** The nodes that edges lead to from this one. An absent node has none. O(d log n). */
  neighbors(node: N): N[]
  /** The nodes that edges lead from to this one. An absent node has none. O(d log n). */
  predecessors(node: N): N[]
  /** The number of neighbours. O(log n). */
  outDegree(node: N): number
  /** The number of predecessors. O(log n). */
  inDegree(node: N): number
  /** Iterates over the nodes. O(1) a step. */
  nodes(): IterableIterator<N>
  /** Iterates over the edges. An undirected one comes once, from its earlier node. O(log n) each. */
  edges(): IterableIterator<GraphEdge<N>>
  /** Each node alone, then each edge: the form that `from` takes back. */
  toJSON(): GraphPart<N>[]
  /** Adds a node, unless an equal one is present. O(log n). */
  addNode(node: N): this
  /** Adds an edge and its nodes, or changes its weight, which is 1 unless given. O(log n). */
  addEdge(from: N, to: N, weight?: number): this
  /**
   * Adds edges and nodes in order, or all those of a graph. An undirected graph's edges lead both
   * ways. O(log n) each.
   */
  addAll(parts: Iterable<GraphPart<N>> | Graph<N>): this
}

/** A persistent graph with weights. It may have loops, and has one edge at most from a node to another. */
export interface Graph<N> extends GraphAccess<N>, Persistent<GraphBuilder<N>> {
  /** Removes a node and its edges. O((d + 1) log n). */
  deleteNode(node: N): this
  /** Removes an edge, and leaves its nodes. O(log n). */
  deleteEdge(from: N, to: N): this
}

/** A mutable graph that writes in place. An iterator sees the graph as it was when it was made. */
export interface GraphBuilder<N> extends GraphAccess<N>, Builder<Graph<N>> {
  /** Removes a node and its edges, and tells whether it was present. O((d + 1) log n). */
  deleteNode(node: N): boolean
  /** Removes an edge, and tells whether it was present. O(log n). */
  deleteEdge(from: N, to: N): boolean
}

/** Makes graphs. */
export interface GraphFactory {
  /** An empty graph. O(1). */
  empty<N>(options?: GraphOptions<N>): Graph<N>
  /** The nodes and edges of a graph under `options`, whatever its own are. O(log n) each. */
  from<N>(graph: Graph<N>, options?: GraphOptions<N>): Graph<N>
  /** A graph of edges and nodes. O(log n) each. */
  from<N>(parts: Iterable<GraphPart<N>>, options?: GraphOptions<N>): Graph<N>
  /** A directed graph of edges and nodes. O(log n) each. */
  of<N>(...parts: GraphPart<N>[]): Graph<N>
  /** Whether a value is a graph. O(1). */
  is(value: unknown): value is Graph<unknown>
}

function empty<N>(options?: GraphOptions<N>): Graph<N> {
  const { directed = true, equality } = checkOptions(options as GraphOptions<unknown>)
  if (typeof directed !== 'boolean') refuse('directed', 'true or false', directed)
  return emptyNetwork<N>({ directed, equality })
}

/** Makes graphs, which are directed unless `directed` is false. */
export const Graph: GraphFactory = {
  empty,
  from: <N>(parts: Iterable<GraphPart<N>> | Graph<N>, options?: GraphOptions<N>) =>
    empty(options).addAll(parts),
  of: (...parts) => Graph.from(parts),
  is: (value): value is Graph<unknown> => kindOf(value) === 'Graph',
}
