import { expect, test } from 'vitest'
import {
  byKey,
  compareBy,
  Graph,
  HashSet,
  reversed,
  SortedMap,
  SortedSet,
} from '../../src/index.js'
import { checkInvariants, collectionEquality } from '../../src/testing/index.js'

expect.addEqualityTesters([collectionEquality])

test('toEqual goes by contents, not by nodes', () => {
  const values = Array.from({ length: 200 }, (_, i) => i)
  const oneByOne = values.reduce(
    (set, value) => set.add(value),
    SortedSet.empty({ compare: reversed() }),
  )
  expect({ set: oneByOne }).toEqual({ set: SortedSet.from(values) })
  expect(oneByOne).not.toEqual(SortedSet.from(values).delete(5).add(-1))
  expect(oneByOne).not.toEqual(values)
  expect(SortedSet.empty()).not.toEqual(SortedMap.empty())
  expect(oneByOne).toEqual(expect.any(Object))
})

test('toEqual looks inside values as the runner does', () => {
  const map = SortedMap.of([1, { tags: SortedSet.of('a') }])
  expect(map).toEqual(SortedMap.of([1, { tags: SortedSet.of('b', 'a').delete('b') }]))
  expect(map).not.toEqual(SortedMap.of([1, { tags: SortedSet.of('b') }]))
})

test('toEqual looks inside keys that the collection calls equal', () => {
  const idOf = (user: { id: number; name: string }) => user.id
  for (const make of [
    (name: string) => SortedSet.from([{ id: 1, name }], { compare: compareBy(idOf) }),
    (name: string) => SortedMap.from([[{ id: 1, name }, 0]], { compare: compareBy(idOf) }),
    (name: string) => HashSet.from([{ id: 1, name }], { equality: byKey(idOf) }),
  ]) {
    expect(make('ada')).toEqual(make('ada'))
    expect(make('ada')).not.toEqual(make('alan'))
  }
  expect(SortedSet.of(0)).toEqual(SortedSet.of(-0))
})

test('toEqual tells a directed graph from an undirected one', () => {
  expect(Graph.of([1, 2])).not.toEqual(Graph.from([[1, 2]], { directed: false }))
  expect(Graph.of([{ id: 1 }, { id: 2 }])).toEqual(Graph.of([{ id: 1 }, { id: 2 }]))
})

test('checkInvariants finds a mutated key, and refuses what is no collection', () => {
  const key = [1]
  const set = SortedSet.of(key, [2])
  key[0] = 3
  expect(() => checkInvariants(set)).toThrow(expect.objectContaining({ code: 'INVARIANT' }))
  expect(() => checkInvariants(new Set())).toThrow(TypeError)
})

test('checkInvariants finds a key that lost its place, and an order that never ties', () => {
  const key: unknown[] = [1]
  const unplaceable = SortedSet.of(key, [2])
  key[0] = {}
  const untied = SortedSet.from([1, 2, 3], { compare: (a, b) => (a < b ? -1 : 1) })
  for (const set of [unplaceable, untied]) {
    expect(() => checkInvariants(set)).toThrow(expect.objectContaining({ code: 'INVARIANT' }))
  }
})
