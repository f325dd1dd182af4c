import type { Show } from '../../core/base-collection.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { showElements } from '../../core/print.js'
import { addVertex, deleteVertex, incomingOf, NO_EDGES, setEdge } from './adjacency.js'
import type { Adjacency, Edges, GraphRules } from './adjacency.js'
import { countIds, eachId, getId, NO_IDS, scanIds } from './id-map.js'
import {
  addEdge,
  addParts,
  edgesByNode,
  edgesOf,
  savableEdge,
  type GraphEdge,
  type GraphPart,
} from './parts.js'
import { recordAt, RegistryAccess, stableRecords } from './registry.js'

/** What a graph and its builder share. */
export abstract class NetworkAccess<N> extends RegistryAccess<N, Adjacency, GraphRules> {
  get directed(): boolean {
    return this.rules.directed
  }

  get edgeCount(): number {
    return this.root.edgeCount
  }

  hasNode(node: N): boolean {
    return this.root.ids.has(node)
  }

  hasEdge(from: N, to: N): boolean {
    return this.weight(from, to) !== undefined
  }

  weight(from: N, to: N): number | undefined {
    const id = this.root.ids.get(to)
    return id === undefined ? id : getId(this.edgesAt(from, true), id)
  }

  neighbors(node: N): N[] {
    return this.endsOf(this.edgesAt(node, true))
  }

  predecessors(node: N): N[] {
    return this.endsOf(this.edgesAt(node, false))
  }

  outDegree(node: N): number {
    return countIds(this.edgesAt(node, true))
  }

  inDegree(node: N): number {
    return countIds(this.edgesAt(node, false))
  }

  nodes(): CollectionIterator<N> {
    return this[Symbol.iterator]()
  }

  edges(): CollectionIterator<GraphEdge<N>> {
    return edgesOf(stableRecords(this.root), this.directed)
  }

  entries(): CollectionIterator<[node: N, edges: GraphEdge<N>[]]> {
    return edgesByNode<N>(stableRecords(this.root))
  }

  toJSON(): GraphPart<N>[] {
    const nodes = Array.from(this, (node): GraphPart<N> => [node])
    return nodes.concat(Array.from(this.edges(), savableEdge))
  }

  addNode(node: N): this {
    return this.edit((draft) => addVertex(draft, node))
  }

  addEdge(from: N, to: N, weight?: number): this {
    return this.edit((draft) => addEdge(draft, this.directed, from, to, weight))
  }

  addAll(source: Iterable<unknown>): this {
    return this.editMany((draft) => addParts(draft, this.directed, source))
  }

  clear(): this {
    return this.cleared(NO_EDGES)
  }

  protected copyOf({
    ids,
    records,
    nextId,
    owner,
    edgeCount,
    negativeEdgeCount,
  }: Adjacency): Adjacency {
    return { ids, records, nextId, owner, edgeCount, negativeEdgeCount }
  }

  protected withoutNode(node: N): this {
    const id = this.root.ids.get(node)
    return id === undefined ? this : this.edit((draft) => deleteVertex(draft, id, this.directed))
  }

  protected withoutEdge(from: N, to: N): this {
    const fromId = this.root.ids.get(from)
    const toId = this.root.ids.get(to)
    if (fromId === undefined || toId === undefined) return this
    return this.edit((draft) => setEdge(draft, fromId, toId, undefined, this.directed))
  }

  protected override print(showValue: Show): string {
    return super.print((node) => this.showNode(node as N, showValue))
  }

  private showNode(node: N, showValue: Show): string {
    const edges = this.edgesAt(node, true)
    if (countIds(edges) === 0) return showValue(node)
    const ends = showElements(
      edges,
      scanIds(edges),
      countIds(edges),
      ([id, weight]) => `${showValue(recordAt(this.root, id).value)}: ${weight}`,
    )
    return `${showValue(node)} ${this.directed ? '->' : '--'} {${ends}}`
  }

  private edgesAt(node: N, leaving: boolean): Edges {
    const id = this.root.ids.get(node)
    if (id === undefined) return NO_IDS
    const vertex = recordAt(this.root, id)
    return leaving ? vertex.outgoing : incomingOf(vertex, this.directed)
  }

  private endsOf(edges: Edges): N[] {
    const ends: N[] = []
    eachId(edges, (_, id) => ends.push(recordAt(this.root, id).value as N))
    return ends
  }
}
