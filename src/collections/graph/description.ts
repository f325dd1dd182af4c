import type { Description, Part } from '../../core/description.js'
import { visitParts } from '../../nodes/anatomy.js'
import type { GraphState, Vertex } from './adjacency.js'
import { graphChanges } from './changes.js'
import { countIds, idRules, type IdMap } from './id-map.js'
import { checkGraph } from './invariants.js'
import type { Registry } from './registry.js'

const isFilled = (map: IdMap<unknown> | undefined): map is object => !!map && countIds(map) > 0

/** The leaves of the tree of records hold records, and a graph's record holds its trees of edges. */
function underRegistryNode(node: unknown[] | Partial<Vertex>): object[] {
  if (!Array.isArray(node)) return [node.outgoing, node.incoming].filter(isFilled)
  const children: object[] = []
  const keep = (item: unknown): void => {
    if (typeof item === 'object' && item) children.push(item)
  }
  visitParts(node, idRules, keep, keep)
  return children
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
