import type { CollectionIterator } from '../../core/iterator.js'
import { adjacencyOf, idOrThrow, type Adjacency } from './adjacency.js'
import type { GraphAccess } from './graph.js'
import { eachId, scanIds } from './id-map.js'
import { recordAt } from './registry.js'

/** Walks level by level over the nodes that `seen` lacks, along edges or `bothWays`. */
function* spread<N>(
  state: Adjacency,
  start: number,
  seen: Set<number>,
  bothWays: boolean,
): CollectionIterator<N> {
  const queue = [start]
  seen.add(start)
  const reach = (_: number, id: number): void => {
    if (!seen.has(id)) {
      seen.add(id)
      queue.push(id)
    }
  }
  for (let i = 0; i < queue.length; i++) {
    const { value, outgoing, incoming } = recordAt(state, queue[i])
    yield value as N
    eachId(outgoing, reach)
    if (bothWays) eachId(incoming, reach)
  }
}

function* descend<N>(state: Adjacency, start: number): CollectionIterator<N> {
  const seen = new Set<number>()
  // For each node on the path, the edges that are yet to be tried.
  const path: Iterator<[number, number]>[] = [[[start, 0] as [number, number]].values()]
  while (path.length > 0) {
    const { value: edge, done } = path[path.length - 1].next()
    if (done) path.pop()
    else if (!seen.has(edge[0])) {
      seen.add(edge[0])
      const { value, outgoing } = recordAt(state, edge[0])
      yield value as N
      path.push(scanIds(outgoing))
    }
  }
}

/**
 * Iterates lazily over `start` and the nodes that it leads to, those with the fewest edges between
 * first. An absent `start` gets a `KeyNotFoundError`. O(n log n + e) in all.
 */
export function breadthFirst<N>(graph: GraphAccess<N>, start: N): CollectionIterator<N> {
  const state = adjacencyOf(graph)
  return spread(state, idOrThrow(state, start), new Set(), false)
}

/**
 * Iterates lazily over `start` and the nodes that it leads to, following each path to its end before
 * the next. An absent `start` gets a `KeyNotFoundError`. O(n log n + e) in all.
 */
export function depthFirst<N>(graph: GraphAccess<N>, start: N): CollectionIterator<N> {
  const state = adjacencyOf(graph)
  return descend(state, idOrThrow(state, start))
}

/**
 * The groups of nodes that edges join, whatever their direction. Each starts at its earliest node,
 * and goes on breadth first. O(n log n + e).
 */
export function components<N>(graph: GraphAccess<N>): N[][] {
  const state = adjacencyOf(graph)
  const seen = new Set<number>()
  const groups: N[][] = []
  eachId(state.records, (_, id) => {
    if (!seen.has(id)) groups.push([...spread<N>(state, id, seen, true)])
  })
  return groups
}
