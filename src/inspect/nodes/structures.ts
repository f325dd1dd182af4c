import { nodesUnder } from '../../bloom/bits.js'
import type { BloomState } from '../../bloom/rules.js'
import { ROOT } from '../../core/protocol.js'
import type { Vertex } from '../../graph/adjacency.js'
import { countIds, idRules, type IdMap } from '../../graph/id-map.js'
import type { Registry } from '../../graph/registry.js'
import type { HeapState } from '../../heap/heap.js'
import type { Round } from '../../heap/tournament.js'
import { branchesUnder, type Branch } from '../../segment-tree/node.js'
import type { SegmentState } from '../../segment-tree/totals.js'
import { visitParts } from '../../trees/anatomy.js'
import { nodesUnder as underTrieNode } from '../../trie/node.js'
import type { TrieState } from '../../trie/prefix-map.js'
import type { NodeTree, PartsByKind } from './parts.js'

const heapParts = ({ [ROOT]: { older, recent } }: HeapState): NodeTree[] => [
  { root: older, childrenOf: ({ left, right }: Round) => (left && right ? [left, right] : []) },
  { root: recent.length > 0 ? recent : null, childrenOf: () => [] },
]

const trieParts = ({ [ROOT]: root }: TrieState): NodeTree[] => [{ root, childrenOf: underTrieNode }]

const bloomParts = ({ [ROOT]: root }: BloomState): NodeTree[] => [{ root, childrenOf: nodesUnder }]

const segmentParts = ({ [ROOT]: root, size }: SegmentState): NodeTree[] => [
  { root: size > 1 ? (root as Branch) : null, childrenOf: branchesUnder },
]

const isFilled = (map: IdMap<unknown> | undefined): map is object => !!map && countIds(map) > 0

/** The leaves of the tree of records hold records, and a graph's record holds its trees of edges. */
function underRegistryNode(node: unknown[] | Partial<Vertex>): object[] {
  if (!Array.isArray(node)) return [node.outgoing, node.incoming].filter(isFilled)
  const children: object[] = []
  const keep = (item: unknown): unknown => typeof item === 'object' && children.push(item!)
  visitParts(node, idRules, keep, keep)
  return children
}

const registryParts = ({ [ROOT]: { ids, records } }: { [ROOT]: Registry }): object[] => [
  'persistent' in ids ? ids.persistent() : ids,
  { root: isFilled(records) ? records : null, childrenOf: underRegistryNode },
]

export const structuresParts: PartsByKind = {
  BloomFilter: bloomParts,
  BloomFilterBuilder: bloomParts,
  DisjointSet: registryParts,
  DisjointSetBuilder: registryParts,
  Graph: registryParts,
  GraphBuilder: registryParts,
  PriorityQueue: heapParts,
  PriorityQueueBuilder: heapParts,
  SegmentTree: segmentParts,
  SegmentTreeBuilder: segmentParts,
  Trie: trieParts,
  TrieBuilder: trieParts,
}
