import assert from 'node:assert'
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import {
  ABSENT,
  BPlusTree,
  KeyNotFoundError,
  PerdureError,
  reversed,
  SortedMap,
  SortedSet,
} from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'

const numbers = (size: number) => Array.from({ length: size }, (_, i) => i)
const mapOf = (size: number) => SortedMap.from(numbers(size).map((i) => [i, i]))

test('undefined and ABSENT are ordinary values', () => {
  const empty = SortedMap.empty<string, unknown>()
  const map = empty.set('a', undefined)
  expect([map.has('a'), map.get('a', 1), map.getOrThrow('a')]).toEqual([true, undefined, undefined])
  expect([...empty.diff(map)]).toStrictEqual([{ type: 'added', key: 'a', after: undefined }])
  expect(map.set('a', ABSENT).get('a')).toBe(ABSENT)
})

test('nothing that a caller holds can alter a collection', () => {
  const given: [number, string][] = [[1, 'a']]
  const map = SortedMap.from(given)
  for (const entry of [given[0], map.first()!, map.toArray()[0], [...map][0], map.toJSON()[0]])
    entry[1] = 'x'
  given.pop()
  expect(map.toArray()).toEqual([[1, 'a']])
  const calls: unknown[][] = []
  map.forEach((...args) => calls.push(args))
  map.filter((...args) => calls.push(args))
  map.map((...args) => calls.push(args))
  expect(calls).toEqual([
    ['a', 1],
    ['a', 1],
    ['a', 1],
  ])
})

test('a write that changes nothing gives the same object', () => {
  const map = mapOf(2000)
  const results = [
    map.filter(() => true),
    map.map((value) => value),
    map.union(map.slice(100, 900)),
    map.union(mapOf(50)),
    map.setAll(mapOf(50)),
    map.intersection(mapOf(3000)),
    map.withMutations((builder) => builder.set(1, 1)),
    map.patch([]),
  ]
  for (const result of results) expect(result).toBe(map)
})

test('combine runs inside shared nodes', () => {
  const map = mapOf(2000)
  expect([...map.union(map, (a, b) => a + b).values()]).toEqual(numbers(2000).map((i) => 2 * i))
})

test.each([0, 1, 11, 12, 13, 23, 24, 25, 191, 192, 193, 575, 576, 577])(
  'a builder drains %i entries, and leaves its source and snapshots whole',
  (size) => {
    const source = mapOf(size)
    const builder = source.transient()
    const snapshots = []
    for (let i = 0; i < size; i++) {
      if (i % 50 === 0) snapshots.push([builder.persistent(), builder.toArray()] as const)
      expect(builder.delete((i * 7919) % size)).toBe(true)
      checkInvariants(builder)
    }
    for (const [version, entries] of [...snapshots, [source, mapOf(size).toArray()] as const]) {
      checkInvariants(version)
      expect(version.toArray()).toEqual(entries)
    }
  },
)

test('a million items overflow no stack', () => {
  const entries = numbers(1_000_000).map((i) => [i, i] as const)
  expect(SortedMap.from(entries).at(-1)).toEqual([999_999, 999_999])
  expect(SortedMap.of([-1, 0]).setAll(entries).size).toBe(1_000_001)
})

test("a builder's iterator stays done, and sees writes made before its first step", () => {
  const builder = SortedSet.empty<number>().transient()
  const scan = builder.values()
  builder.add(1)
  expect([...scan]).toEqual([1])
  builder.add(2)
  expect(scan.next().done).toBe(true)
})

test("a builder's cursor stays on the contents of its moment", () => {
  const builder = SortedSet.empty<number>().transient().add(1).add(3)
  const cursor = builder.cursor(0)!
  builder.add(2)
  expect(cursor.next()?.key).toBe(3)
})

test('a cursor shows its place, and no nodes', () => {
  expect(inspect(SortedMap.of([1, 'a']).cursor(0))).toMatch(/ \{ key: 1, value: 'a', index: 0 \}$/)
})

test('cursors search in both directions', () => {
  const cursor = mapOf(100).cursorAt(-50)!
  expect(cursor.nextWhere((value) => value % 10 === 0)?.key).toBe(60)
  expect(cursor.prevWhere((_, key) => key % 10 === 0)?.index).toBe(40)
  expect(cursor.nextWhere((value) => value < 0)).toBeUndefined()
})

test('the callbacks of a read get the value and the key', () => {
  const map = SortedMap.fromObject({ a: 1, b: 2 })
  expect(map.find((_, key) => key === 'b')).toBe(2)
  expect(map.find((value) => value > 2)).toBeUndefined()
  expect([map.some((value) => value > 1), map.every((value) => value > 1)]).toEqual([true, false])
  expect(map.reduce((text, value, key) => text + key + value, '')).toBe('a1b2')
  expect(map.reduce((sum, value) => sum + value)).toBe(3)
})

test("a set's min, max and toSorted follow its own order unless given another", () => {
  const set = SortedSet.from([1, 2, 3], { compare: reversed<number>() })
  const ascending = (a: number, b: number) => a - b
  expect([set.min(), set.max(), set.toSorted()]).toEqual([3, 1, [3, 2, 1]])
  expect([set.min(ascending), set.max(ascending), set.toSorted(ascending)]).toEqual([
    1,
    3,
    [1, 2, 3],
  ])
  expect(set.map(String, {}).toArray()).toEqual(['1', '2', '3'])
})

test('the set algebra takes set-likes, endless ones too, and maps as their keys', () => {
  const set = SortedSet.of(1, 2, 3)
  const evens = { size: Infinity, has: (n: number) => n % 2 === 0, keys: () => assert.fail() }
  expect([set.intersection(evens).toArray(), set.difference(evens).toArray()]).toEqual([
    [2],
    [1, 3],
  ])
  expect([set.isSubsetOf(evens), set.isSupersetOf(evens), set.isDisjointFrom(evens)]).toEqual([
    false,
    false,
    false,
  ])
  expect(set.union(new Map([[4, 'd']])).toArray()).toEqual([1, 2, 3, 4])
})

test('versions nest as values, and a frozen one works', () => {
  const make = () => Object.freeze(SortedMap.of(['a', SortedSet.of(1)]))
  expect(make().equals(make())).toBe(true)
  expect(make().hashCode()).toBe(make().hashCode())
  expect(make().set('b', SortedSet.of(2)).size).toBe(2)
  expect(() => assert.deepStrictEqual(mapOf(1), mapOf(1).set(0, 1))).toThrow(assert.AssertionError)
})

test('is tells kinds apart', () => {
  const values = [mapOf(1), SortedSet.of(1), mapOf(1).transient(), new Map(), null]
  expect(values.map(SortedMap.is)).toEqual([true, false, false, false, false])
  expect(values.map(BPlusTree.is)).toEqual([true, false, false, false, false])
  expect(values.map(SortedSet.is)).toEqual([false, true, false, false, false])
})

test('errors carry a code and the key', () => {
  const read = () => mapOf(1).getOrThrow(7)
  expect(read).toThrow(KeyNotFoundError)
  expect(read).toThrow(PerdureError)
  expect(read).toThrow(expect.objectContaining({ code: 'KEY_NOT_FOUND', key: 7 }))
})

const map: any = mapOf(3)
const factory: any = SortedMap
test.each([
  [() => map.at(1.5), RangeError, 'index must be an integer, got 1.5'],
  [() => map.slice(NaN), RangeError, 'start must be an integer, got NaN'],
  [() => map.take(-1), RangeError, 'count must be at least 0, got -1'],
  [() => map.takeLast('2'), TypeError, 'count must be an integer, got "2"'],
  [() => map.deleteRange(new Date(0), new Date(1)), TypeError, 'bounds must be an object of gt'],
  [() => SortedMap.fromObject(new Map() as never), TypeError, 'an object that is not iterable'],
  [() => map.alter(1, 2), TypeError, 'change must be a function, got 2'],
  [
    () => map.deleteRange({ from: 1 }),
    TypeError,
    'a bound must be gt, gte, lt, lte, eq or prefix, got "from"',
  ],
  [() => map.patch([{ type: 'moved' }]), TypeError, 'a change must be'],
  [() => map.union(map, 1), TypeError, 'combine must be a function'],
  [() => map.setAll(['ab']), TypeError, 'an entry must be a [key, value] pair, got "ab"'],
  [() => factory.from({ a: 1 }), TypeError, 'entries must be iterable'],
  [() => factory.empty(() => 0), TypeError, 'options must be an object'],
  [() => factory.empty({ compare: 'desc' }), TypeError, 'compare must be a function'],
  [() => factory.from([], { onDuplicate: 'skip' }), RangeError, 'onDuplicate must be'],
  [() => SortedSet.empty({ tree: 'avl' as any }), TypeError, 'tree must be a factory'],
])('bad input is named: %#', (attempt, type, message) => {
  expect(attempt).toThrow(type)
  expect(attempt).toThrow(message)
})

test("a builder's scan keeps the bounds that it was given", () => {
  const builder = SortedSet.of(1, 2, 3, 4).transient()
  const bounds = { lte: 3 }
  const scan = builder.keys(bounds)
  bounds.lte = 1
  builder.add(5)
  expect([...scan]).toEqual([1, 2, 3])
})
