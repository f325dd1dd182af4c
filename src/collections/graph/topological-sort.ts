import { PerdureError } from '../../core/errors.js'
import { show } from '../../core/print.js'
import { adjacencyOf, type Adjacency } from './adjacency.js'
import type { GraphAccess } from './graph.js'
import { countIds, eachId } from './id-map.js'
import { recordAt } from './registry.js'

const NAMED_NODES = 20

/** A graph has no topological order. The code is `'CYCLE'`. */
export class CycleError extends PerdureError {
  override name = 'CycleError'

  constructor(
    /** The nodes of one cycle. Each has an edge to the next, and the last to the first. */
    readonly cycle: readonly unknown[],
  ) {
    const names = cycle.slice(0, NAMED_NODES).map(show)
    if (cycle.length > NAMED_NODES) names.push(`... ${cycle.length - NAMED_NODES} more`)
    super('CYCLE', `The graph has a cycle: ${names.join(' -> ')} -> ${names[0]}`)
  }
}

/** Each node that still waits has a predecessor that waits too, so a walk back must meet itself. */
function findCycle(state: Adjacency, waiting: Map<number, number>): unknown[] {
  const walked = new Set<number>()
  let [id] = waiting.keys()
  while (!walked.has(id)) {
    walked.add(id)
    eachId(recordAt(state, id).incoming, (_, from) => {
      if (waiting.has(from)) id = from
    })
  }
  const backwards = [...walked]
  const cycle = [id, ...backwards.slice(backwards.indexOf(id) + 1).reverse()]
  return cycle.map((member) => recordAt(state, member).value)
}

/**
 * The nodes of a directed graph, each before all that its edges lead to. A cycle gets a
 * `CycleError` that names it. O(n log n + e).
 */
export function topologicalSort<N>(graph: GraphAccess<N>): N[] {
  const state = adjacencyOf(graph)
  if (!graph.directed) throw new TypeError('graph must be directed to have a topological order')
  const ready: number[] = []
  /** For each node that is not ready, how many of its predecessors are yet to be placed. */
  const waiting = new Map<number, number>()
  const wait = (id: number, count: number): void => {
    if (count > 0) waiting.set(id, count)
    else {
      waiting.delete(id)
      ready.push(id)
    }
  }
  eachId(state.records, ({ incoming }, id) => wait(id, countIds(incoming)))
  const sorted: N[] = []
  for (let i = 0; i < ready.length; i++) {
    const { value, outgoing } = recordAt(state, ready[i])
    sorted.push(value as N)
    eachId(outgoing, (_, id) => wait(id, waiting.get(id)! - 1))
  }
  if (waiting.size > 0) throw new CycleError(findCycle(state, waiting))
  return sorted
}
