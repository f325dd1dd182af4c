import { nodesUnder } from '../../bloom/bits.js'
import type { BloomState } from '../../bloom/rules.js'
import { ROOT } from '../../core/protocol.js'
import type { HeapState } from '../../heap/heap.js'
import type { Round } from '../../heap/tournament.js'
import { branchesUnder, type Branch } from '../../segment-tree/node.js'
import type { SegmentState } from '../../segment-tree/totals.js'
import { Slot, type TrieNode } from '../../trie/node.js'
import type { TrieState } from '../../trie/prefix-map.js'
import type { NodeTree, PartsByKind } from './parts.js'

const heapParts = ({ [ROOT]: { older, recent } }: HeapState): NodeTree[] => [
  { root: older, childrenOf: ({ left, right }: Round) => (left && right ? [left, right] : []) },
  { root: recent.length > 0 ? recent : null, childrenOf: () => [] },
]

const trieParts = ({ [ROOT]: root }: TrieState): NodeTree[] => [
  { root, childrenOf: (node: TrieNode) => node.slice(Slot.Children).filter(Array.isArray) },
]

const bloomParts = ({ [ROOT]: root }: BloomState): NodeTree[] => [{ root, childrenOf: nodesUnder }]

const segmentParts = ({ [ROOT]: root, size }: SegmentState): NodeTree[] => [
  { root: size > 1 ? (root as Branch) : null, childrenOf: branchesUnder },
]

export const structuresParts: PartsByKind = {
  BloomFilter: bloomParts,
  PriorityQueue: heapParts,
  SegmentTree: segmentParts,
  Trie: trieParts,
}
