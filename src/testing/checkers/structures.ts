import { checkBloomFilter } from '../../collections/bloom/invariants.js'
import { checkDisjointSet } from '../../collections/disjoint-set/invariants.js'
import { checkGraph } from '../../collections/graph/invariants.js'
import { checkHeap } from '../../collections/heap/invariants.js'
import { checkSegmentTree } from '../../collections/segment-tree/invariants.js'
import { checkTrie } from '../../collections/trie/invariants.js'
import type { Checkers } from './checker.js'

export const structuresCheckers: Checkers = {
  BloomFilter: checkBloomFilter,
  BloomFilterBuilder: checkBloomFilter,
  DisjointSet: checkDisjointSet,
  DisjointSetBuilder: checkDisjointSet,
  Graph: checkGraph,
  GraphBuilder: checkGraph,
  PriorityQueue: checkHeap,
  PriorityQueueBuilder: checkHeap,
  SegmentTree: checkSegmentTree,
  SegmentTreeBuilder: checkSegmentTree,
  Trie: checkTrie,
  TrieBuilder: checkTrie,
}
