import { nodesUnder } from '../../collections/bloom/bits.js'
import type { BloomState } from '../../collections/bloom/rules.js'
import type { Vertex } from '../../collections/graph/adjacency.js'
import { countIds, idRules, type IdMap } from '../../collections/graph/id-map.js'
import type { Registry } from '../../collections/graph/registry.js'
import type { HeapState } from '../../collections/heap/heap.js'
import type { Round } from '../../collections/heap/tournament.js'
import { branchesUnder, type Branch } from '../../collections/segment-tree/node.js'
import type { SegmentState } from '../../collections/segment-tree/totals.js'
import { visitParts } from '../../nodes/anatomy.js'
import { nodesUnder as underTrieNode } from '../../collections/trie/node.js'
import type { TrieState } from '../../collections/trie/prefix-map.js'
import type { NodeTree, PartsByKind } from './parts.js'

const heapParts = ({ root: { older, recent } }: HeapState): NodeTree[] => [
  { root: older, childrenOf: ({ left, right }: Round) => (left && right ? [left, right] : []) },
  { root: recent.length > 0 ? recent : null, childrenOf: () => [] },
]

const trieParts = ({ root }: TrieState): NodeTree[] => [{ root, childrenOf: underTrieNode }]

const bloomParts = ({ root }: BloomState): NodeTree[] => [{ root, childrenOf: nodesUnder }]

const segmentParts = ({ root, size }: SegmentState): NodeTree[] => [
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

const registryParts = ({ root: { ids, records } }: { root: Registry }): object[] => [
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
