// `equals` between collections whose callbacks were written for different keys.
import { describe, expect, test } from 'vitest'
import { ArraySet, BiMap, byKey, compareBy, DisjointSet, DynamicSet } from '../../../src/index.js'
import { Graph, HashMap, HashSet, MultiMap, MultiSet, OrderedMap } from '../../../src/index.js'
import { OrderedSet, PriorityQueue, SortedMap, SortedSet, structural } from '../../../src/index.js'

type Read = (key: any) => string
type Make = (keys: any[], read?: Read) => { equals(other: unknown): boolean }

const hashed = (read?: Read) => ({ equality: read && byKey(read) })
const hashedValues = (read?: Read) => ({ valueEquality: read && byKey(read) })
const sorted = (read?: Read) => ({ compare: read && compareBy(read) })
const asKeys = (keys: any[]) => keys.map((key, i): [any, number] => [key, i])
const asValues = (values: any[]) => values.map((value, i): [number, any] => [i, value])

const kinds: Record<string, Make> = {
  PriorityQueue: (keys, read) => PriorityQueue.from(keys, sorted(read)),
  Graph: (keys, read) => Graph.from([[keys[0], keys[1]]], hashed(read)),
  DisjointSet: (keys, read) => DisjointSet.from(keys, hashed(read)),
  HashSet: (keys, read) => HashSet.from(keys, hashed(read)),
  OrderedSet: (keys, read) => OrderedSet.from(keys, hashed(read)),
  ArraySet: (keys, read) => ArraySet.from(keys, hashed(read)),
  DynamicSet: (keys, read) => DynamicSet.from(keys, hashed(read)),
  SortedSet: (keys, read) => SortedSet.from(keys, sorted(read)),
  HashMap: (keys, read) => HashMap.from(asKeys(keys), hashed(read)),
  OrderedMap: (keys, read) => OrderedMap.from(asKeys(keys), hashed(read)),
  SortedMap: (keys, read) => SortedMap.from(asKeys(keys), sorted(read)),
  MultiSet: (keys, read) => MultiSet.from(keys, hashed(read)),
  MultiMap: (keys, read) => MultiMap.from(asKeys(keys), hashed(read)),
  'MultiMap of values': (values, read) => MultiMap.from(asValues(values), hashedValues(read)),
  BiMap: (keys, read) => BiMap.from(asKeys(keys), hashed(read)),
  'BiMap of values': (values, read) => BiMap.from(asValues(values), hashedValues(read)),
}

const lowerCase: Read = (text) => text.toLowerCase()

describe.each(Object.entries(kinds))('%s', (_, make) => {
  test('differs from one whose keys its callback cannot read', () => {
    const words = make(['a', 'b'], lowerCase)
    expect(words.equals(make([1, 2]))).toBe(false)
    expect(words.equals(make([1, 2], String))).toBe(false)
    expect(words.equals(make(['a', 'b']))).toBe(true)
  })
})

test('a set differs from one whose keys it cannot copy', () => {
  const lists = HashSet.from([[1]], { equality: structural, copy: (list) => [...list] })
  expect(lists.equals(HashSet.from([1], { equality: structural }))).toBe(false)
})

describe('equals hides no other fault', () => {
  const failing = (error: Error) => ({
    hashCode: () => 0,
    equals() {
      throw error
    },
  })

  test('of a value, where the callbacks are the same or there are none', () => {
    const options = sorted(lowerCase)
    const [a, b] = [0, 1].map((): [string, unknown][] => [['a', failing(new TypeError('broken'))]])
    expect(() => SortedMap.from(a, options).equals(SortedMap.from(b, options))).toThrow('broken')
    expect(() => SortedMap.from(a).equals(HashMap.from(b))).toThrow('broken')
  })

  test('such as a limit that was reached', () => {
    const [a, b] = [0, 1].map((): [string, unknown][] => [['a', failing(new RangeError('limit'))]])
    expect(() => SortedMap.from(a, sorted(lowerCase)).equals(HashMap.from(b))).toThrow('limit')
  })
})
