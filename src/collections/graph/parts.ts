// A graph as a list of its nodes and edges.

import { checkIterable, refuse } from '../../core/checks.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { addVertex, isGraphOrBuilder, setEdge, type Adjacency, type Vertex } from './adjacency.js'
import { getId, scanIds, type IdMap } from './id-map.js'
import { stableRecords } from './registry.js'

/** An edge, as a graph gives it. */
export type GraphEdge<N> = [from: N, to: N, weight: number]

/** An edge, whose weight is 1 unless given, or a node alone. */
export type GraphPart<N> = readonly [from: N, to: N, weight?: number] | readonly [node: N]

export function addEdge(
  draft: Adjacency,
  directed: boolean,
  from: unknown,
  to: unknown,
  weight: unknown = 1,
): void {
  if (typeof weight !== 'number') refuse('weight', 'a number', weight)
  if (Number.isNaN(weight)) refuse('weight', 'a number', weight, RangeError)
  setEdge(draft, addVertex(draft, from), addVertex(draft, to), weight, directed)
}

export function* edgesOf<N>(
  records: IdMap<Vertex>,
  directed: boolean,
): CollectionIterator<GraphEdge<N>> {
  for (const [from, { value, outgoing }] of scanIds(records)) {
    for (const [to, weight] of scanIds(outgoing)) {
      if (directed || from <= to) yield [value as N, getId(records, to)!.value as N, weight]
    }
  }
}

/** A graph iterates over its nodes alone, and nodes that are arrays would pass for edges. */
function* partsOf(records: IdMap<Vertex>): Iterable<GraphPart<unknown>> {
  for (const [, { value }] of scanIds(records)) yield [value]
  yield* edgesOf(records, true)
}

/** JSON would write an infinite weight as `null`, so such an edge has JSON write it as text. */
export function savableEdge<N>(edge: GraphEdge<N>): GraphEdge<N> {
  const [from, to, weight] = edge
  if (Number.isFinite(weight)) return edge
  return Object.defineProperty(edge, 'toJSON', { value: () => [from, to, String(weight)] })
}

function savedWeight(weight: unknown): unknown {
  return weight === 'Infinity' || weight === '-Infinity' ? Number(weight) : weight
}

/** Adds nodes and edges in order, or all those of a graph. */
export function addParts(draft: Adjacency, directed: boolean, source: Iterable<unknown>): void {
  const parts = isGraphOrBuilder(source) ? partsOf(stableRecords(source.root)) : source
  for (const part of checkIterable('parts', parts)) {
    if (!Array.isArray(part) || part.length < 1 || part.length > 3) {
      refuse('a part of a graph', '[from, to], [from, to, weight] or [node]', part)
    }
    if (part.length === 1) addVertex(draft, part[0])
    else addEdge(draft, directed, part[0], part[1], savedWeight(part[2]))
  }
}

export function* edgesByNode<N>(records: IdMap<Vertex>): CollectionIterator<[N, GraphEdge<N>[]]> {
  for (const [, { value, outgoing }] of scanIds(records)) {
    const edges = Array.from(scanIds(outgoing), ([to, weight]): GraphEdge<N> => [
      value as N,
      getId(records, to)!.value as N,
      weight,
    ])
    yield [value as N, edges]
  }
}
