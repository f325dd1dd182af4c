// The table of kinds: how the tools reach the inside of any collection.

import { bloomFilterDescription } from '../collections/bloom/description.js'
import { disjointSetDescription } from '../collections/disjoint-set/description.js'
import { graphDescription } from '../collections/graph/description.js'
import {
  arraySetDescription,
  dynamicSetDescription,
  hashMapDescription,
  hashSetDescription,
} from '../collections/hashed/description.js'
import {
  orderedMapDescription,
  orderedSetDescription,
} from '../collections/hashed/ordered-description.js'
import { priorityQueueDescription } from '../collections/heap/description.js'
import {
  biMapDescription,
  multiMapDescription,
  multiSetDescription,
} from '../collections/multi/description.js'
import { segmentTreeDescription } from '../collections/segment-tree/description.js'
import {
  linkedDescription,
  ringBufferDescription,
  ropeDescription,
} from '../collections/sequence/description.js'
import { sortedMapDescription, sortedSetDescription } from '../collections/sorted/description.js'
import { trieDescription } from '../collections/trie/description.js'
import type { Description, KindName } from '../core/description.js'
import { kindOf } from '../core/protocol.js'
import { undoHistoryDescription } from './history/description.js'
import { tableDescription, tableIndexDescription } from './table/description.js'

export const kinds = {
  ArraySet: arraySetDescription,
  ArrayStack: ropeDescription,
  BiMap: biMapDescription,
  BloomFilter: bloomFilterDescription,
  Deque: ropeDescription,
  DisjointSet: disjointSetDescription,
  DynamicSet: dynamicSetDescription,
  Graph: graphDescription,
  HashMap: hashMapDescription,
  HashSet: hashSetDescription,
  LinkedList: linkedDescription,
  MultiMap: multiMapDescription,
  MultiSet: multiSetDescription,
  OrderedMap: orderedMapDescription,
  OrderedSet: orderedSetDescription,
  PriorityQueue: priorityQueueDescription,
  Queue: ropeDescription,
  RingBuffer: ringBufferDescription,
  SegmentTree: segmentTreeDescription,
  SortedMap: sortedMapDescription,
  SortedSet: sortedSetDescription,
  Stack: linkedDescription,
  Table: tableDescription,
  TableIndex: tableIndexDescription,
  Trie: trieDescription,
  UndoHistory: undoHistoryDescription,
  Vector: ropeDescription,
} satisfies Record<KindName, Description>

const BUILDER = 'Builder'

/** Whether a value is the builder of one of our collections. */
export function isBuilder(value: unknown): boolean {
  return kindOf(value)?.endsWith(BUILDER) ?? false
}

const isListed = (kind: string): kind is KindName => Object.hasOwn(kinds, kind)

/** The kind of a version in the table, or of the versions that a builder gives. */
export function versionKindOf(value: unknown): KindName | undefined {
  const kind = kindOf(value) ?? ''
  const versionKind = isBuilder(value) ? kind.slice(0, -BUILDER.length) : kind
  return isListed(versionKind) ? versionKind : undefined
}

/**
 * The description of a version or builder, and `undefined` for any other value. A kind in a layer
 * above this one cannot be in the table, and carries its own.
 */
export function descriptionOf(value: unknown): Description | undefined {
  const kind = versionKindOf(value)
  if (kind) return kinds[kind]
  return kindOf(value) ? (value as { description?: Description }).description : undefined
}

/** A collection and all those that it is made of, each once and with its description. */
export function* withInnerCollections(whole: object): Generator<[object, Description]> {
  // The loop also reaches the collections that it adds.
  const collections = new Set([whole])
  for (const collection of collections) {
    const description = descriptionOf(collection)!
    yield [collection, description]
    for (const part of description.parts(collection)) {
      if ('collection' in part) collections.add(part.collection)
    }
  }
}
