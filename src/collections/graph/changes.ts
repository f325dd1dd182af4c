import type { GraphState } from './adjacency.js'
import { diffIds, getId, NO_IDS } from './id-map.js'
import { recordAt } from './registry.js'

/** To be applied in this order, with `deleteNode`, `deleteEdge`, `addNode` and `addEdge`. */
export interface GraphChanges {
  readonly deletedNodes: unknown[]
  /** Only those between nodes that stay. */
  readonly deletedEdges: [from: unknown, to: unknown][]
  readonly addedNodes: unknown[]
  /** New edges, and those with a new weight. */
  readonly addedEdges: [from: unknown, to: unknown, weight: number][]
}

/**
 * The writes that lead from one graph to another with the same options, and leave the nodes in its
 * order. They always exist from a version to one that was made from it without `clear`. O(d log n).
 */
export function graphChanges(older: GraphState, newer: GraphState): GraphChanges | undefined {
  const {
    root: before,
    rules: { directed },
  } = older
  const after = newer.root
  const changes: GraphChanges = {
    deletedNodes: [],
    deletedEdges: [],
    addedNodes: [],
    addedEdges: [],
  }
  let follows = true
  diffIds(before.records, after.records, (from, old, vertex) => {
    if (!vertex) {
      changes.deletedNodes.push(old!.value)
      return
    }
    // `addNode` can only put a node last, and cannot swap one for another.
    follows &&= old ? Object.is(old.value, vertex.value) : from >= before.nextId
    if (!old) changes.addedNodes.push(vertex.value)
    diffIds(old?.outgoing ?? NO_IDS, vertex.outgoing, (to, _, weight) => {
      if ((!directed && to < from) || !getId(after.records, to)) return
      const end = recordAt(after, to).value
      if (weight === undefined) changes.deletedEdges.push([vertex.value, end])
      else changes.addedEdges.push([vertex.value, end, weight])
    })
  })
  return follows ? changes : undefined
}
