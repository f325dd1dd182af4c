import { isNativeMap, isNativeSet, isPlainObject } from '../../core/built-ins.js'
import type { KindName } from '../../core/description.js'
import { kindOf } from '../../core/protocol.js'
import { biMap, map, multiMap, multiSet, orderedMap, orderedSet, set } from './keyed.js'
import { array, linked, rope, segmentTree, vector } from './lists.js'
import { isLiteral, plainObject } from './object.js'
import { arraySet, nativeMap, nativeSet } from './scanned.js'
import { table } from './table.js'
import type { Container } from './types.js'

/** A kind with neither keys nor positions is a leaf. So is every builder, since it can change. */
const BY_KIND = {
  ArraySet: arraySet,
  ArrayStack: rope,
  BiMap: biMap,
  BloomFilter: undefined,
  Deque: rope,
  DisjointSet: undefined,
  DynamicSet: set,
  Graph: undefined,
  HashMap: map,
  HashSet: set,
  LinkedList: linked,
  MultiMap: multiMap,
  MultiSet: multiSet,
  OrderedMap: orderedMap,
  OrderedSet: orderedSet,
  PriorityQueue: undefined,
  Queue: rope,
  RingBuffer: rope,
  SegmentTree: segmentTree,
  SortedMap: map,
  SortedSet: set,
  Stack: linked,
  Table: table,
  TableIndex: undefined,
  Trie: map,
  UndoHistory: undefined,
  Vector: vector,
} satisfies Record<KindName, Container | undefined>

const byKind = new Map<string, Container | undefined>(Object.entries(BY_KIND))

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null

/** How to reach inside a value, or `undefined` for a leaf. */
export function containerOf(value: unknown): Container | undefined {
  if (!isObject(value)) return undefined
  if (isLiteral(value)) return plainObject
  if (Array.isArray(value)) return array
  const kind = kindOf(value)
  if (kind) return byKind.get(kind)
  if (isPlainObject(value)) return plainObject
  if (isNativeMap(value)) return nativeMap
  return isNativeSet(value) ? nativeSet : undefined
}

/** The container of two values of one kind. */
export function commonContainer(a: object, b: object): Container | undefined {
  const container = containerOf(a)
  if (container !== containerOf(b)) return undefined
  return container === plainObject || container === array || kindOf(a) === kindOf(b)
    ? container
    : undefined
}
