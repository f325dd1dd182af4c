import { describe, expect, test } from 'vitest'
import {
  InvalidKeyError,
  KeyExistsError,
  reversed,
  SortedMap,
  SortedSet,
} from '../../../src/index.js'

const subtract = (a: number, b: number) => a - b

describe('the natural order', () => {
  const cyclic: unknown[] = []
  cyclic.push(cyclic)

  test.each([[{}], [Symbol('s')], [() => 0], [[1, {}]], [cyclic]])(
    'refuses bad key %#, even as the first key',
    (key) => {
      expect(() => SortedMap.empty().set(key, 1)).toThrow(InvalidKeyError)
      expect(() => SortedMap.empty().transient().set(key, 1)).toThrow(InvalidKeyError)
      expect(() => SortedSet.of(key)).toThrow(InvalidKeyError)
      expect(() => SortedSet.of<unknown>(1).has(key)).toThrow(InvalidKeyError)
    },
  )

  test('refuses a first key in reverse too', () => {
    expect(() => SortedSet.empty({ compare: reversed() }).add({})).toThrow(InvalidKeyError)
  })

  test('holds one NaN, one zero, and keys of mixed kinds', () => {
    expect(SortedSet.of(NaN, 0).add(NaN).add(-0).toArray()).toEqual([0, NaN])
    expect(SortedSet.of<unknown>(undefined, null, '1', 1).toArray()).toEqual([
      1,
      '1',
      null,
      undefined,
    ])
  })

  test('treats the names of Object.prototype as ordinary keys', () => {
    const map = SortedMap.of<string, object>(['__proto__', { evil: true }], ['constructor', {}])
    expect(map.has('toString')).toBe(false)
    expect(Object.keys(map.toObject())).toEqual(['__proto__', 'constructor'])
    expect(Object.getPrototypeOf(map.toObject())).toBe(Object.prototype)
    expect(SortedMap.fromObject(map.toObject()).equals(map)).toBe(true)
  })
})

describe("a user's order", () => {
  test('holds Infinity once, although Infinity - Infinity is NaN', () => {
    const map = SortedMap.empty({ compare: subtract }).set(Infinity, 1).set(Infinity, 2)
    expect(map.toArray()).toEqual([[Infinity, 2]])
  })

  test('is refused when it answers with no number, and nothing is overwritten', () => {
    const builder = SortedMap.from<any, string>([[{ age: 1 }, 'kept']], {
      compare: (a, b) => a.age - b.age,
    }).transient()
    expect(() => builder.set({}, 'lost')).toThrow(/Invalid key \{\}.*gave NaN/)
    expect([...builder.values()]).toEqual(['kept'])
    expect(() => SortedSet.from([1, 2], { compare: (a, b) => (a > b) as any })).toThrow(
      InvalidKeyError,
    )
  })

  test('outlives emptying', () => {
    const set = SortedSet.from([1], { compare: reversed<number>() })
    for (const emptied of [
      set.clear(),
      set.delete(1),
      set.take(0),
      set.filter(() => false),
      set.difference(set),
    ]) {
      expect(emptied.addAll([1, 3, 2]).toArray()).toEqual([3, 2, 1])
    }
  })

  test("decides the algebra as the receiver's", () => {
    const ascending = SortedSet.of(1, 3)
    const descending = SortedSet.from([2, 3], { compare: reversed<number>() })
    expect(ascending.union(descending).toArray()).toEqual([1, 2, 3])
    expect(descending.union(ascending).toArray()).toEqual([3, 2, 1])
  })

  test('decides equals, and hashCode agrees', () => {
    const options = { compare: new Intl.Collator('en', { sensitivity: 'base' }).compare }
    const [lower, upper] = [
      SortedSet.from(['a', 'b'], options),
      SortedSet.from(['A', 'B'], options),
    ]
    expect(lower.equals(upper)).toBe(true)
    expect(lower.hashCode()).toBe(upper.hashCode())
    expect(lower.equals(SortedSet.of('a', 'A'))).toBe(false)
    expect(SortedSet.of(1).equals(SortedSet.from([{}], { compare: () => 0 }))).toBe(false)
  })
})

test('dates and arrays that tie give equal hash codes, and others differ', () => {
  const make = (time: number) => SortedSet.of<unknown>(new Date(time), [1, [new Date(time)]])
  expect(make(1).hashCode()).toBe(make(1).hashCode())
  expect(make(1).hashCode()).not.toBe(make(2).hashCode())
})

test('copy shields stored keys from their caller', () => {
  const options = { copy: (key: number[]) => [...key] }
  const key = [1]
  const sets = [
    SortedSet.from([key], options),
    SortedSet.empty(options).add(key),
    SortedSet.from([[1]], options).replace(key),
    SortedSet.empty(options).union(SortedSet.of(key)),
  ]
  const map = SortedMap.empty(options).set(key, 'a')
  key[0] = 9
  for (const set of sets) expect(set.toArray()).toEqual([[1]])
  expect(map.toArray()).toEqual([[[1], 'a']])
})

test('onDuplicate chooses among equal keys', () => {
  const compare = (a: number, b: number) => Math.floor(a) - Math.floor(b)
  const entries: [number, string][] = [
    [1.1, 'first'],
    [0, 'zero'],
    [1.2, 'last'],
  ]
  expect(SortedMap.from(entries, { compare }).last()).toEqual([1.1, 'last'])
  expect(SortedMap.from(entries, { compare, onDuplicate: 'keep' }).last()).toEqual([1.1, 'first'])
  expect(() => SortedMap.from(entries, { compare, onDuplicate: 'throw' })).toThrow(KeyExistsError)
  expect(SortedSet.from([1.1, 1.2], { compare }).toArray()).toEqual([1.1])
  expect(SortedSet.from([1.1, 1.2], { compare, onDuplicate: 'replace' }).toArray()).toEqual([1.2])
})

test.each<[string, (n: number) => any]>([
  ['numbers', (n) => n],
  ['strings', (n) => `key ${n}`],
])('a SortedMap finds identical %s under a comparator that answers 1 for a tie', (_, keyOf) => {
  const keys = Array.from({ length: 1000 }, (_, n) => keyOf((n * 7919) % 1000))
  const empty = SortedMap.empty<any, number>({ compare: (a, b) => (a < b ? -1 : 1) })
  const map = keys.reduce((all, key, i) => all.set(key, i), empty)
  expect(keys.map((key) => map.get(key))).toEqual(keys.map((_, i) => i))
  expect(keys.reduce((all, key) => all.set(key, 0), map).size).toBe(1000)
  expect(map.deleteAll(keys).size).toBe(0)
})
