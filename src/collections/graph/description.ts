import type { Description, Part } from '../../core/description.js'
import type { GraphState, Vertex } from './adjacency.js'
import { graphChanges } from './changes.js'
import { countIds, NO_IDS, objectsUnder, type IdMap } from './id-map.js'
import { checkGraph } from './invariants.js'
import type { Registry } from './registry.js'

const isFilled = (map: IdMap<unknown>): boolean => countIds(map) > 0

/** The leaves of the tree of records hold records, and a graph's record holds its trees of edges. */
function underRegistryNode(node: unknown[] | Partial<Vertex>): object[] {
  if (!Array.isArray(node))
    return [node.outgoing ?? NO_IDS, node.incoming ?? NO_IDS].filter(isFilled)
  return objectsUnder(node)
}

export const registryParts = ({ root: { ids, records } }: { root: Registry }): Part[] => [
  { collection: ids },
  { top: isFilled(records) ? records : null, childrenOf: underRegistryNode },
]

export const graphDescription = {
  shape: 'other',
  ordered: true,
  check: checkGraph,
  parts: registryParts,
  changes: { between: graphChanges },
} satisfies Description<GraphState>
