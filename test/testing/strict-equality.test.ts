import { expect, test } from 'vitest'
import {
  BiMap,
  HashMap,
  HashSet,
  MultiMap,
  MultiSet,
  OrderedMap,
  OrderedSet,
  reversed,
  SortedSet,
  Table,
  UndoHistory,
  Vector,
} from '../../src/index.js'
import { collectionEquality, strictCollectionEquality } from '../../src/testing/index.js'

expect.addEqualityTesters([strictCollectionEquality])

const [first, second] = [{ id: 1 }, { id: 2 }]

test.each<[string, any, any]>([
  ['ordered sets', OrderedSet.of(1, 2), OrderedSet.of(2, 1)],
  ['ordered maps', OrderedMap.of([1, 'a'], [2, 'b']), OrderedMap.of([2, 'b'], [1, 'a'])],
  ['sorted sets', SortedSet.of(1, 2), SortedSet.from([1, 2], { compare: reversed() })],
  ['tables', Table.of(first, second), Table.of(second, first)],
])('%s in different orders differ, at any depth', (_, a, b) => {
  expect([collectionEquality(a, b), strictCollectionEquality(a, b)]).toEqual([true, false])
  for (const wrap of [
    (inner: any) => ({ inner }),
    (inner: any) => Vector.of(inner),
    (inner: any) => HashSet.of(inner),
    (inner: any) => HashMap.of([1, inner]),
    (inner: any) => MultiMap.of([1, inner]),
    (inner: any) => UndoHistory.of(inner),
  ]) {
    expect(wrap(a)).not.toEqual(wrap(b))
    expect(wrap(a)).toEqual(wrap(a.toArray().reduce(store, a.clear())))
  }
})

function store(collection: any, element: any) {
  if (Table.is(collection)) return collection.insertOrThrow(element)
  return collection.add ? collection.add(element) : collection.set(...element)
}

test('a kind that promises no order fits any', () => {
  expect(HashSet.of(1, 2)).toEqual(OrderedSet.of(2, 1))
  expect(OrderedSet.of(1, 2)).toEqual(HashSet.of(2, 1))
  expect(OrderedSet.of({ n: 1 }, { n: 2 })).toEqual(OrderedSet.of({ n: 1 }, { n: 2 }))
  expect(OrderedSet.of({ n: 1 }, { n: 2 })).not.toEqual(OrderedSet.of({ n: 2 }, { n: 1 }))
  expect(strictCollectionEquality([1], [1])).toBeUndefined()
})

test('multimaps, multisets and bimaps compare by contents, deeply and in any order', () => {
  const rows = () => Array.from({ length: 20 }, (_, n) => ({ n }))
  const pairs = () => rows().map((row) => [row.n % 3, row] as const)
  expect(MultiMap.from(pairs())).toEqual(MultiMap.from(pairs().reverse()))
  expect(MultiMap.from(pairs())).not.toEqual(MultiMap.from(pairs().slice(1)).add(0, { n: -1 }))
  expect(MultiSet.from(rows())).toEqual(MultiSet.from(rows().reverse()))
  expect(MultiSet.of(1, 1, 2)).not.toEqual(MultiSet.of(1, 2, 2))
  expect(MultiSet.of(1)).not.toEqual(HashMap.of([1, 1]))
  expect(BiMap.of([1, { n: 1 }])).toEqual(HashMap.of([1, { n: 1 }]))
  expect(BiMap.of([1, 'a'], [2, 'b'])).not.toEqual(HashMap.of([1, 'a'], [2, 'a']))
})
