import type { SortedState } from '../../collections/sorted/rules.js'
import { childNodes, topNode } from '../../nodes/anatomy.js'
import type { NodeTree, PartsByKind } from './parts.js'

export function treeOf({ root, rules }: SortedState): NodeTree[] {
  return [{ root: topNode(root, rules), childrenOf: (node: object) => childNodes(node, rules) }]
}

export const sortedParts: PartsByKind = {
  SortedMap: treeOf,
  SortedMapBuilder: treeOf,
  SortedSet: treeOf,
  SortedSetBuilder: treeOf,
}
