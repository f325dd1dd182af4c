import { cachedHash, mutate, type Show } from '../../core/base-collection.js'
import { checkIterable, refuse } from '../../core/checks.js'
import { combineHashes, hashNumber } from '../../core/hash.js'
import { equalsKeyed } from '../../core/keyed.js'
import { showElements } from '../../core/print.js'
import { addVertex, deleteVertex, incomingOf, isGraphOrBuilder } from './adjacency.js'
import { NO_EDGES, setEdge } from './adjacency.js'
import type { Adjacency, Edges, GraphRules, Vertex } from './adjacency.js'
import type { Graph, GraphEdge, GraphPart } from './graph.js'
import { countIds, eachId, getId, NO_IDS, scanIds, type IdMap } from './id-map.js'
import { emptyRegistry, freeze, hashValue, pairIds, recordAt } from './registry.js'
import { RegistryAccess, stableRecords, thaw } from './registry.js'

function addEdge(
  draft: Adjacency,
  directed: boolean,
  from: unknown,
  to: unknown,
  weight = 1,
): void {
  if (typeof weight !== 'number') refuse('weight', 'a number', weight)
  if (weight !== weight) refuse('weight', 'a number', weight, RangeError)
  setEdge(draft, addVertex(draft, from), addVertex(draft, to), weight, directed)
}

function* edgesOf<N>(records: IdMap<Vertex>, directed: boolean): IterableIterator<GraphEdge<N>> {
  for (const [from, { value, outgoing }] of scanIds(records)) {
    for (const [to, weight] of scanIds(outgoing)) {
      if (directed || from <= to) yield [value as N, getId(records, to)!.value as N, weight]
    }
  }
}

/** A graph iterates over its nodes alone, and nodes that are arrays would pass for edges. */
function* partsOf<N>(graph: NetworkAccess<N>): Iterable<GraphPart<N>> {
  const records = stableRecords(graph.root)
  for (const node of graph) yield [node]
  yield* edgesOf<N>(records, true)
}

abstract class NetworkAccess<N> extends RegistryAccess<N, Adjacency, GraphRules> {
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

  nodes(): IterableIterator<N> {
    return this[Symbol.iterator]()
  }

  edges(): IterableIterator<GraphEdge<N>> {
    return edgesOf(stableRecords(this.root), this.directed)
  }

  override toJSON(): never {
    return [...Array.from(this, (node) => [node]), ...this.edges()] as never
  }

  addNode(node: N): this {
    return this.edit((draft) => addVertex(draft, node))
  }

  addEdge(from: N, to: N, weight?: number): this {
    return this.edit((draft) => addEdge(draft, this.directed, from, to, weight))
  }

  addAll(source: Iterable<GraphPart<N>> | Graph<N>): this {
    const parts = isGraphOrBuilder(source)
      ? partsOf(source as unknown as NetworkAccess<N>)
      : (source as Iterable<GraphPart<N>>)
    return this.editMany((draft) => {
      for (const part of checkIterable('parts', parts)) {
        if (!Array.isArray(part) || part.length < 1 || part.length > 3) {
          refuse('a part of a graph', '[from, to], [from, to, weight] or [node]', part)
        }
        if (part.length === 1) addVertex(draft, part[0])
        else addEdge(draft, this.directed, part[0], part[1], part[2])
      }
    })
  }

  clear(): this {
    return this.cleared(NO_EDGES)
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

/** Whether two graphs with as many nodes and edges differ in any. */
function differ(mine: Adjacency, theirs: Adjacency): boolean {
  const myIds = pairIds(mine, theirs)
  if (!myIds) return true
  for (const [theirId, myId] of myIds) {
    const { outgoing } = recordAt(mine, myId)
    for (const [to, weight] of scanIds(recordAt(theirs, theirId).outgoing)) {
      if (getId(outgoing, myIds.get(to)!) !== weight) return true
    }
  }
  return false
}

class Network<N> extends NetworkAccess<N> {
  get [Symbol.toStringTag](): string {
    return 'Graph'
  }

  deleteNode(node: N): this {
    return this.withoutNode(node)
  }

  deleteEdge(from: N, to: N): this {
    return this.withoutEdge(from, to)
  }

  transient(): NetworkBuilder<N> {
    return new NetworkBuilder(this)
  }

  withMutations(edit: (builder: NetworkBuilder<N>) => void): this {
    return mutate<this, NetworkBuilder<N>>(this, edit)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => {
      const { directed, edgeCount, root: theirs } = other as this
      return directed !== this.directed || edgeCount !== this.edgeCount || differ(this.root, theirs)
    })
  }

  hashCode(): number {
    return cachedHash(this, () => {
      const { records } = this.root
      const hashes = new Map<number, number>()
      eachId(records, ({ value }, id) => hashes.set(id, hashValue(this.rules, value)))
      let total = 7
      eachId(records, ({ outgoing }, id) => {
        let edges = 0
        eachId(outgoing, (weight, to) => {
          edges = (edges + combineHashes(hashes.get(to)!, hashNumber(weight))) | 0
        })
        total = (total + combineHashes(hashes.get(id)!, edges)) | 0
      })
      return total
    })
  }
}

class NetworkBuilder<N> extends NetworkAccess<N> {
  constructor(private version: Network<N>) {
    super(thaw(version.root), version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'GraphBuilder'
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
    return (this.version = this.version.withState(freeze(this.root)))
  }
}

export function emptyNetwork<N>(rules: GraphRules): Network<N> {
  return new Network({ ...emptyRegistry(rules), ...NO_EDGES }, rules)
}
