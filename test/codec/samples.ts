// What the files in fixtures/ hold. Those files are never written again: a later format gets files
// and samples of its own, and these must go on loading.
import * as P from '../../src/index.js'
import { named } from './support.js'

const { byLength, caseless, copyList, longest, people, greet } = named

const entries: [any, any][] = [
  ['pear', 1],
  ['fig', { ripe: true, kg: 2 }],
  ['banana', undefined],
]
const words = ['pear', 'fig', 'banana']
const ada = { id: 1, name: 'Ada', tags: P.Vector.of('maths') }
const table = P.Table.from([ada, { id: 2, name: 'Zoë', tags: P.Vector.of() }], people)
const tagged = table.update(1, (row) => ({ ...row, tags: row.tags.push('engines') }))

export const before = {
  constants: [null, true, 'é😀<\ud800', 0.1, undefined, NaN, Infinity, -Infinity, -0, -(2n ** 70n)],
  dates: [new Date(Date.UTC(2001, 1, 3, 4, 5, 6, 7)), new Date(NaN)],
  lookalike: JSON.parse('{"$":"Vector","values":[],"$order":1,"__proto__":2}'),
  orders: [
    { x: 1, y: 2 },
    { y: 3, x: 4 },
  ],
  dictionary: Object.assign(Object.create(null), { constructor: 1, other: 2 }),
  greet,
  map: new Map<unknown, unknown>([
    [1, 'number'],
    ['1', ada],
  ]),
  set: new Set<unknown>(['b', 'a']),
  hashMap: P.HashMap.from(entries, { equality: caseless }),
  orderedMap: P.OrderedMap.from(entries),
  trie: P.Trie.from(entries),
  bPlusTree: P.SortedMap.from(entries, { compare: byLength }),
  twoThreeTree: P.TwoThreeTree.from(entries),
  avlTree: P.AvlTree.from(entries, { compare: P.reversed() }),
  redBlackTree: P.RedBlackTree.from(entries),
  weightBalancedTree: P.WeightBalancedTree.from(entries),
  binarySearchTree: P.BinarySearchTree.from(entries),
  skipList: P.SkipList.from(entries, { maxLevel: 4, p: 0.25, seed: 7 }),
  hashSet: P.HashSet.from([[1, 2], [3]], { equality: P.structural, copy: copyList }),
  orderedSet: P.OrderedSet.from(words),
  sortedSet: P.SortedSet.from(words, { tree: P.RedBlackTree }),
  arraySet: P.ArraySet.from(words),
  smallDynamicSet: P.DynamicSet.from(words),
  shrunkDynamicSet: P.DynamicSet.from([...words, 'kiwi'], { threshold: 4 }).delete('kiwi'),
  vector: P.Vector.from(Array.from({ length: 100 }, (_, i) => i % 7)),
  deque: P.Deque.from(words),
  queue: P.Queue.from(words),
  stack: P.Stack.from(words),
  arrayStack: P.ArrayStack.from(words),
  linkedList: P.LinkedList.from(words),
  ringBuffer: P.RingBuffer.from(words, { capacity: 3, whenFull: 'overwrite' }),
  priorityQueue: P.PriorityQueue.from(words, { compare: byLength }),
  segmentTree: P.SegmentTree.from(words, longest),
  bloomFilter: P.BloomFilter.from(words, { expectedItems: 30 }),
  graph: P.Graph.from([['a', 'b', 2], ['b', 'c'], ['c', 'a'], ['alone']], { directed: false }),
  disjointSet: P.DisjointSet.empty<string>().union('a', 'b').union('c', 'd').add('e'),
  table,
  tableById: P.Table.of({ id: 'x' }),
  history: P.UndoHistory.of({ table, page: 1 }, { keepBranches: true, limit: 9 })
    .push({ table: table.delete(2), page: 1 }, { label: 'Delete' })
    .undo()
    .push({ table: tagged, page: 1 }, { label: 'Tag', group: 'typing' }),
}

const editMap = (map: any) =>
  map
    .delete('pear')
    .set('fig', { ...map.get('fig'), kg: 3 })
    .set('kiwi', 4)
const editSet = (set: any) => set.add('kiwi').delete('pear')
const maps = [
  'hashMap',
  'trie',
  'bPlusTree',
  'twoThreeTree',
  'avlTree',
  'redBlackTree',
  'weightBalancedTree',
  'binarySearchTree',
  'skipList',
]
const sets = ['orderedSet', 'sortedSet', 'arraySet', 'smallDynamicSet', 'shrunkDynamicSet']

export const after = {
  ...before,
  ...Object.fromEntries(maps.map((name) => [name, editMap(before[name])])),
  ...Object.fromEntries(sets.map((name) => [name, editSet(before[name])])),
  dates: [...before.dates].reverse(),
  orders: [{ y: 2 }, before.orders[1]],
  dictionary: Object.assign(Object.create(null), before.dictionary, { more: 3 }),
  map: new Map(before.map).set('1', { ...ada, name: 'Ada L.' }),
  set: new Set(before.set).add('c'),
  orderedMap: editMap(before.orderedMap).set('pear', 5),
  hashSet: before.hashSet.delete([3]).add([4]),
  vector: before.vector.set(50, -1).remove(3).push(9),
  deque: before.deque.pushFront('kiwi').popBack(),
  queue: before.queue.dequeue().enqueue('kiwi'),
  stack: before.stack.push('kiwi'),
  arrayStack: before.arrayStack.pop(),
  linkedList: before.linkedList.pushBack('kiwi'),
  ringBuffer: before.ringBuffer.enqueue('kiwi'),
  priorityQueue: before.priorityQueue.pop().push('kiwi'),
  segmentTree: before.segmentTree.set(0, 'pomegranate'),
  bloomFilter: before.bloomFilter.add('kiwi'),
  graph: before.graph.deleteNode('alone').deleteEdge('a', 'b').addEdge('c', 'd', 5),
  disjointSet: before.disjointSet.union('d', 'a').union('f', 'e'),
  table: tagged.delete(2).set({ id: 3, name: 'Mary', tags: P.Vector.of() }),
  history: before.history.push({ table: tagged, page: 2 }).undo(),
}
