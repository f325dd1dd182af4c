import type { KindName } from '../../src/core/description.js'

/** Makes a collection of some numbers, with either build of the package. */
type Make = (library: any, numbers: number[]) => any

// Options are shared, so that two samples differ in their contents alone.
const SUM = { empty: 0, concat: (a: number, b: number) => a + b }
const BY_RANK = { id: (row: any) => row.id, indexes: { rank: (row: any) => row.id } }

const ofValues =
  (kind: string, options?: object): Make =>
  (library, numbers) =>
    library[kind].from(numbers, options)
const ofPairs =
  (kind: string): Make =>
  (library, numbers) =>
    library[kind].from(numbers.map((n) => [n, -n - 1]))
const table: Make = ({ Table }, numbers) =>
  Table.from(
    numbers.map((id) => ({ id })),
    BY_RANK,
  )

export const samples: Record<KindName | 'MessageQueue', Make> = {
  ArraySet: ofValues('ArraySet'),
  ArrayStack: ofValues('ArrayStack'),
  BiMap: ofPairs('BiMap'),
  BloomFilter: ofValues('BloomFilter', { expectedItems: 1000, falsePositiveRate: 0.01 }),
  Deque: ofValues('Deque'),
  DisjointSet: ({ DisjointSet }, numbers) => DisjointSet.empty().addAll(numbers),
  DynamicSet: ofValues('DynamicSet'),
  Graph: ofPairs('Graph'),
  HashMap: ofPairs('HashMap'),
  HashSet: ofValues('HashSet'),
  LinkedList: ofValues('LinkedList'),
  MessageQueue: ({ MessageQueue }, numbers) =>
    MessageQueue.from(
      numbers.map((n) => ({
        id: `m${n}`,
        data: n,
        metadata: {},
        attempts: 0,
      })),
    ),
  MultiMap: ofPairs('MultiMap'),
  MultiSet: ofValues('MultiSet'),
  OrderedMap: ofPairs('OrderedMap'),
  OrderedSet: ofValues('OrderedSet'),
  PriorityQueue: ofValues('PriorityQueue'),
  Queue: ofValues('Queue'),
  RingBuffer: ofValues('RingBuffer', { capacity: 1000 }),
  SegmentTree: ofValues('SegmentTree', SUM),
  SortedMap: ofPairs('SortedMap'),
  SortedSet: ofValues('SortedSet'),
  Stack: ofValues('Stack'),
  Table: table,
  TableIndex: (library, numbers) => table(library, numbers).by('rank'),
  Trie: ({ Trie }, numbers) => Trie.from(numbers.map((n) => [String(n).padStart(4, '0'), n])),
  UndoHistory: ({ UndoHistory }, numbers) =>
    numbers.reduce((history, n) => history.push(n), UndoHistory.of(-1, { limit: 1000 })),
  Vector: ofValues('Vector'),
}

/** The factories that make a `SortedMap` on another tree. */
export const TREES = [
  'AvlTree',
  'BinarySearchTree',
  'BPlusTree',
  'RedBlackTree',
  'SkipList',
  'TwoThreeTree',
  'WeightBalancedTree',
]

const WITHOUT_BUILDER = ['TableIndex', 'UndoHistory']

export interface Sample {
  title: string
  kind: string
  make: Make
}

export const versions: Sample[] = [
  ...Object.entries(samples).map(([kind, make]) => ({ title: kind, kind, make })),
  ...TREES.map((title) => ({ title, kind: 'SortedMap', make: ofPairs(title) })),
]

export const builders: Sample[] = versions
  .filter(({ kind }) => !WITHOUT_BUILDER.includes(kind))
  .map(({ title, kind, make }) => ({
    title: `the builder of ${title}`,
    kind: `${kind}Builder`,
    make: (library, numbers) => make(library, numbers).transient(),
  }))

const WRITES: Record<string, (n: number) => unknown[]> = {
  MessageQueue: (n) => ['enqueue', { id: `m${n}`, data: n, metadata: {}, attempts: 0 }],
  Graph: (n) => ['addEdge', 0, n],
  MultiMap: (n) => ['add', 0, n],
  SegmentTree: (n) => ['set', 0, n],
  Table: (n) => ['insertOrThrow', { id: n }],
  Trie: (n) => ['set', String(n), n],
}

/** Stores a new number in a version or builder of a kind. */
export function write(kind: string, collection: any, n: number) {
  const plain = ['push', 'pushBack', 'enqueue', 'prepend', 'add', 'set'].find(
    (name) => name in collection,
  )
  const [method, ...given] = WRITES[kind]?.(n) ?? (plain === 'set' ? [plain, n, n] : [plain, n])
  return collection[method as string](...given)
}
