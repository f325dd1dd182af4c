import { refuse } from '../../core/checks.js'
import { KeyNotFoundError } from '../../core/errors.js'
import { show } from '../../core/print.js'
import { kindOf } from '../../core/protocol.js'
import { eachId, getId, NO_IDS, setId, type IdMap } from './id-map.js'
import { recordAt, register, stableRecords, store, unregister } from './registry.js'
import type { Registry, RegistryRules } from './registry.js'

/** Weights, by the number of the node at the other end. */
export type Edges = IdMap<number>

export interface Vertex {
  readonly value: unknown
  readonly outgoing: Edges
  /** Empty in an undirected graph, where an edge is outgoing at both ends. */
  readonly incoming: Edges
}

export interface Adjacency extends Registry<Vertex> {
  edgeCount: number
  /** While there are none, a search for a shortest path may stop at its goal. */
  negativeEdgeCount: number
}

export interface GraphRules extends RegistryRules {
  readonly directed: boolean
}

export interface GraphState {
  readonly root: Adjacency
  readonly rules: GraphRules
}

export const NO_EDGES = { edgeCount: 0, negativeEdgeCount: 0 }

export function isGraphOrBuilder(value: unknown): value is GraphState {
  const kind = kindOf(value)
  return kind === 'Graph' || kind === 'GraphBuilder'
}

/** The state of an algorithm's argument. Its records stay as they are, even in a builder. */
export function adjacencyOf(graph: unknown): Adjacency {
  if (!isGraphOrBuilder(graph)) refuse('graph', 'a Graph', graph)
  const state = graph.root
  return state.owner ? { ...state, records: stableRecords(state) } : state
}

function isolated(value: unknown): Vertex {
  return { value, outgoing: NO_IDS, incoming: NO_IDS }
}

export function addVertex(draft: Adjacency, value: unknown): number {
  return register(draft, value, isolated)
}

export function incomingOf(vertex: Vertex, directed: boolean): Edges {
  return directed ? vertex.incoming : vertex.outgoing
}

function count(draft: Adjacency, weight: number | undefined, step: 1 | -1): void {
  if (weight === undefined) return
  draft.edgeCount += step
  if (weight < 0) draft.negativeEdgeCount += step
}

/** Writes the end of an edge that lies at node `id`. */
function setEnd(
  draft: Adjacency,
  id: number,
  leaves: boolean,
  otherId: number,
  weight: number | undefined,
): void {
  const vertex = recordAt(draft, id)
  let { outgoing, incoming } = vertex
  if (leaves) outgoing = setId(outgoing, otherId, weight, draft.owner)
  else incoming = setId(incoming, otherId, weight, draft.owner)
  // A builder that wrote in place has no need of a new vertex.
  if (outgoing !== vertex.outgoing || incoming !== vertex.incoming) {
    store(draft, id, { value: vertex.value, outgoing, incoming })
  }
}

/** Gives an edge its weight, or removes it for `undefined`. */
export function setEdge(
  draft: Adjacency,
  from: number,
  to: number,
  weight: number | undefined,
  directed: boolean,
): void {
  const old = getId(recordAt(draft, from).outgoing, to)
  if (Object.is(old, weight)) return
  count(draft, old, -1)
  count(draft, weight, 1)
  setEnd(draft, from, true, to, weight)
  setEnd(draft, to, !directed, from, weight)
}

export function deleteVertex(draft: Adjacency, id: number, directed: boolean): void {
  const { value, outgoing, incoming } = recordAt(draft, id)
  unregister(draft, value, id)
  eachId(outgoing, (weight, to) => {
    count(draft, weight, -1)
    if (to !== id) setEnd(draft, to, !directed, id, undefined)
  })
  eachId(incoming, (weight, from) => {
    if (from === id) return
    count(draft, weight, -1)
    setEnd(draft, from, true, id, undefined)
  })
}

/** The number of a node that an algorithm needs to be there. */
export function idOrThrow({ ids }: Adjacency, node: unknown): number {
  const id = ids.get(node)
  if (id === undefined) throw new KeyNotFoundError(node, `Node ${show(node)} is not in the graph`)
  return id
}
