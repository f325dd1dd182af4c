import { refuse } from '../../core/checks.js'
import { show } from '../../core/print.js'
import { EMPTY, peek, pop, push } from '../heap/tournament.js'
import { adjacencyOf, idOrThrow } from './adjacency.js'
import type { GraphAccess } from './graph.js'
import { eachId } from './id-map.js'
import { recordAt } from './registry.js'

/** A way through a graph. */
export interface GraphPath<N> {
  /** The nodes, with both ends. */
  readonly path: N[]
  /** The sum of the weights. */
  readonly cost: number
}

/** A way to node `id`, linked backwards. */
interface Route {
  readonly id: number
  readonly cost: number
  readonly previous: Route | undefined
}

function byCost(a: unknown, b: unknown): number {
  const first = (a as Route).cost
  const second = (b as Route).cost
  // Two infinite costs tie, though their difference is not a number.
  return first === second ? 0 : first - second
}

/**
 * The cheapest path between two nodes, by Dijkstra's algorithm, or `undefined` if there is none.
 * An absent node gets a `KeyNotFoundError`. A negative weight anywhere in reach of `from` gets a
 * `RangeError` that names its edge. O((n + e) log n).
 */
export function shortestPath<N>(graph: GraphAccess<N>, from: N, to: N): GraphPath<N> | undefined {
  const state = adjacencyOf(graph)
  const start: Route = { id: idOrThrow(state, from), cost: 0, previous: undefined }
  const goal = idOrThrow(state, to)
  const best = new Map([[start.id, start]])
  for (let open = push(EMPTY, start, byCost); open.size > 0;) {
    const route = peek(open) as Route
    open = pop(open, byCost)
    if (best.get(route.id) !== route) continue
    // A negative edge further on could make a cheaper path, so it must be found.
    if (route.id === goal && state.negativeEdgeCount === 0) break
    const { value, outgoing } = recordAt(state, route.id)
    eachId(outgoing, (weight, id) => {
      if (weight < 0) {
        const edge = `the weight from ${show(value)} to ${show(recordAt(state, id).value)}`
        refuse(edge, 'non-negative for a shortest path', weight, RangeError)
      }
      const cost = route.cost + weight
      const known = best.get(id)
      if (known !== undefined && known.cost <= cost) return
      const better = { id, cost, previous: route }
      best.set(id, better)
      open = push(open, better, byCost)
    })
  }
  const found = best.get(goal)
  const path: N[] = []
  for (let step = found; step; step = step.previous) path.push(recordAt(state, step.id).value as N)
  return found && { path: path.reverse(), cost: found.cost }
}
