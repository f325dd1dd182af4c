import { cachedHash, mutate } from '../../core/base-collection.js'
import { checkOptions, refuse } from '../../core/checks.js'
import type { Builder, Persistent, Readable } from '../../core/collection.js'
import type { Equality } from '../../core/equality.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import { kindOf } from '../../core/protocol.js'
import { NO_EDGES, type Adjacency } from './adjacency.js'
import { graphsDiffer, hashGraph } from './equality.js'
import { NetworkAccess } from './network.js'
import type { GraphEdge, GraphPart } from './parts.js'
import { emptyRegistry, freeze, thaw } from './registry.js'

/** The options of a graph. */
export interface GraphOptions<N> {
  /** Whether an edge leads one way only. The default is true. */
  readonly directed?: boolean
  /** What makes two nodes the same, as for the keys of a `HashMap`. */
  readonly equality?: Equality<N>
}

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
  nodes(): CollectionIterator<N>
  /** Iterates over the edges. An undirected one comes once, from its earlier node. O(log n) each. */
  edges(): CollectionIterator<GraphEdge<N>>
  /** Iterates over the nodes, each with a new array of the edges that leave it. O(d log n) each. */
  entries(): CollectionIterator<[node: N, edges: GraphEdge<N>[]]>
  /**
   * Each node alone, then each edge: the form that `from` takes back. In JSON, an infinite weight
   * becomes the text `"Infinity"` or `"-Infinity"`, which `from` takes back too.
   */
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

class Network<N> extends NetworkAccess<N> implements Graph<N> {
  get [Symbol.toStringTag](): string {
    return 'Graph'
  }

  withState(state: Adjacency): this {
    if (state.records === this.root.records) return this
    return new Network<N>(state, this.rules) as this
  }

  deleteNode(node: N): this {
    return this.withoutNode(node)
  }

  deleteEdge(from: N, to: N): this {
    return this.withoutEdge(from, to)
  }

  transient(): GraphBuilder<N> {
    return new NetworkBuilder(this)
  }

  withMutations(edit: (builder: GraphBuilder<N>) => void): this {
    return mutate<this, GraphBuilder<N>>(this, edit)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => {
      const { directed, edgeCount, root: theirs } = other as this
      return (
        directed !== this.directed ||
        edgeCount !== this.edgeCount ||
        graphsDiffer(this.root, theirs)
      )
    })
  }

  hashCode(): number {
    return cachedHash(this, () => hashGraph(this))
  }
}

class NetworkBuilder<N> extends NetworkAccess<N> implements GraphBuilder<N> {
  constructor(private version: Network<N>) {
    super(thaw(version.root), version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'GraphBuilder'
  }

  withState(): this {
    return this
  }

  deleteNode(node: N): boolean {
    const { size } = this
    return this.withoutNode(node).size < size
  }

  deleteEdge(from: N, to: N): boolean {
    const { edgeCount } = this
    return this.withoutEdge(from, to).edgeCount < edgeCount
  }

  persistent(): Network<N> {
    this.version = this.version.withState(freeze(this.root))
    return this.version
  }
}

function empty<N>(options?: GraphOptions<N>): Graph<N> {
  const { directed = true, equality } = checkOptions(options as GraphOptions<unknown>)
  if (typeof directed !== 'boolean') refuse('directed', 'true or false', directed)
  const rules = { directed, equality }
  return new Network<N>({ ...emptyRegistry(rules), ...NO_EDGES }, rules)
}

/** Makes graphs, which are directed unless `directed` is false. */
export const Graph: GraphFactory = {
  empty,
  from: <N>(parts: Iterable<GraphPart<N>> | Graph<N>, options?: GraphOptions<N>) =>
    empty(options).addAll(parts),
  of: (...parts) => Graph.from(parts),
  is: (value): value is Graph<unknown> => kindOf(value) === 'Graph',
} satisfies GraphFactory
