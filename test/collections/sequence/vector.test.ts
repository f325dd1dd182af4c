import { expect, test } from 'vitest'
import { InvalidKeyError, Queue, reversed, Vector } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'

const range = (count: number) => Array.from({ length: count }, (_, i) => i)
const abc = Vector.of('a', 'b', 'c')

test('get tells a missing element from an undefined one', () => {
  const vector = Vector.of(undefined)
  expect([0, 1, -1, 2 ** 40].map((index) => vector.get(index, 'none'))).toEqual([
    undefined,
    'none',
    'none',
    'none',
  ])
  expect(() => vector.get(0.5)).toThrow(RangeError)
  expect(() => vector.get('0' as any)).toThrow(TypeError)
})

test.each([NaN, 1.5, -1, 4, 2 ** 40, Infinity])('a write at %d is a RangeError', (index) => {
  for (const vector of [abc, abc.transient()]) {
    expect(() => vector.set(index, 'x')).toThrow(RangeError)
    expect(() => vector.update(index, String)).toThrow(RangeError)
    expect(() => vector.insert(index, 'x')).toThrow(RangeError)
    expect(() => vector.remove(index)).toThrow(/^index must be/)
    expect([...vector]).toEqual(['a', 'b', 'c'])
  }
})

test('only insert accepts the size as an index', () => {
  expect(() => abc.set(3, 'd')).toThrow('index must be at least 0 and below 3, got 3')
  expect([...abc.insert(3, 'd')]).toEqual(['a', 'b', 'c', 'd'])
})

test('slice and splice read their ranges as an array does', () => {
  const bounds = [-Infinity, -4, -2, 0, 1, 3, 4, Infinity]
  for (const start of bounds) {
    for (const end of bounds) {
      expect([...abc.slice(start, end)]).toEqual([...abc].slice(start, end))
      if (end < 0) continue
      const array = [...abc]
      array.splice(start, end, 'x', 'y')
      expect([...abc.splice(start, end, 'xy')]).toEqual(array)
    }
  }
  expect([0, 2, 5].map((count) => [...abc.takeLast(count)].join(''))).toEqual(['', 'bc', 'abc'])
  expect(() => abc.splice(0, -1)).toThrow('count must be at least 0')
  expect(() => abc.splice(0, 1, 5 as any)).toThrow('items must be iterable')
  expect(() => abc.slice(NaN)).toThrow('start must be an integer')
})

test('a write that changes nothing gives the same vector', () => {
  const vector = Vector.from(range(200)).unshift(-1)
  const results = [
    ...[0, 100, 200].map((index) => vector.update(index, (value) => value)),
    vector.slice(),
    vector.concat([], Vector.empty()),
    vector.splice(5, 0),
    vector.splice(5, 2, [4, 5]),
    vector.splice(5, 100, vector.slice(5, 105)),
    vector.flatMap((value) => [value]),
    vector.sort(),
    vector.patch([]),
    vector.withMutations((builder) => builder.set(100, 99).update(0, (value) => value)),
  ]
  for (const result of results) expect(result).toBe(vector)
  const empty = Vector.empty()
  expect(empty.remove(0)).toBe(empty)
  expect(Object.is(Vector.of(0).set(0, -0).first(), -0)).toBe(true)
})

test('sort is stable and natural, and asks the comparator about undefined', () => {
  expect([...Vector.of(10, 9, 1).sort()]).toEqual([1, 9, 10])
  expect([...Vector.of(1, undefined, 2).sort(reversed())]).toEqual([undefined, 2, 1])
  expect([...Vector.of('bb', 'c', 'aa').sort((a, b) => a.length - b.length)].join()).toBe('c,bb,aa')
  expect(() => Vector.of(2, 1).sort(((a: number, b: number) => a > b) as any)).toThrow(
    InvalidKeyError,
  )
})

test('concat and flatMap take any iterables', () => {
  expect([...abc.concat(['d'], Queue.of('e'), new Set('f'))].join('')).toBe('abcdef')
  expect([...abc.flatMap((letter, index) => letter.repeat(index))].join('')).toBe('bcc')
  expect(() => abc.flatMap(() => 1 as any)).toThrow('the result of transform must be iterable')
})

test('a builder can be its own argument, and outlives a source that throws', () => {
  const builder = Vector.from(range(100)).transient().set(40, -1)
  builder.splice(50, 0, builder).set(40, -2)
  expect([builder.size, builder.get(40), builder.get(90)]).toEqual([200, -2, -1])
  function* failing() {
    yield 1
    throw new Error('broken')
  }
  expect(() => builder.splice(0, 10, failing())).toThrow('broken')
  expect(builder.size).toBe(200)
  checkInvariants(builder)
})

test('a million items go in by one splice', () => {
  const vector = Vector.from(range(100)).splice(50, 1, range(1_000_000))
  checkInvariants(vector)
  expect([vector.size, vector.get(1_000_049), vector.get(1_000_050)]).toEqual([
    1_000_099, 999_999, 51,
  ])
})

test('doubling works up to the limit on size, which is named', () => {
  let vector = Vector.from(range(51))
  while (vector.size < 2 ** 30) vector = vector.concat(vector)
  for (let index = vector.size - 1; index > 0; index -= 7_654_321) {
    expect(vector.get(index)).toBe(index % 51)
  }
  const index = vector.size - 1_000
  const changes = [...vector.diff(vector.insert(index, -1))]
  expect(changes).toEqual([{ index, removed: 0, inserted: [-1] }])
  expect(() => vector.concat(vector)).toThrow('size must be below 2 ** 31')
  const largest = vector.concat(vector.take(2 ** 31 - 1 - vector.size))
  expect(() => largest.push(0)).toThrow(RangeError)
  expect(largest.last()).toBe((2 ** 31 - 2) % 51)
})

test('diff gives one splice for each edit, with the indices of the newer vector', () => {
  const older = Vector.from(range(100_000))
  const newer = older.insert(10, -1).set(20, -2).splice(50_000, 3).push(-3)
  expect([...older.diff(newer)]).toEqual([
    { index: 10, removed: 0, inserted: [-1] },
    { index: 20, removed: 1, inserted: [-2] },
    { index: 50_000, removed: 3, inserted: [] },
    { index: 99_998, removed: 0, inserted: [-3] },
  ])
  expect([...older.diff(Vector.from(range(100_000)))]).toEqual([])
  expect([...Vector.of(0, NaN).diff(Vector.of(-0, NaN))]).toEqual([
    { index: 0, removed: 1, inserted: [-0] },
  ])
})

test('diff is not misled by repeated values', () => {
  const older = Vector.from(range(5_000).map((n) => (n % 7 < 3 ? 1 : 0)))
  const newer = older.map((bit, index) => (index % 25 === 0 ? 1 - bit : bit))
  const changes = [...older.diff(newer)]
  expect(changes.flatMap(({ inserted }) => inserted).length).toBeLessThanOrEqual(200)
  expect(older.patch(changes).equals(newer)).toBe(true)
})

test('patch names a change that does not fit', () => {
  const patch = (change: any) => () => abc.patch([change])
  expect(patch(null)).toThrow('a change must be a splice')
  expect(patch({ index: 4, removed: 0, inserted: [] })).toThrow(/^index must be/)
  expect(patch({ index: 2, removed: 2, inserted: [] })).toThrow('removed must be at most 1')
  expect(patch({ index: 0, removed: 0 })).toThrow('inserted must be iterable')
})
