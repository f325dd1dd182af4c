import { checkBloomFilter } from '../../bloom/invariants.js'
import { checkDisjointSet } from '../../disjoint-set/invariants.js'
import { checkGraph } from '../../graph/invariants.js'
import { checkHeap } from '../../heap/invariants.js'
import { checkSegmentTree } from '../../segment-tree/invariants.js'
import { checkTrie } from '../../trie/invariants.js'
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
