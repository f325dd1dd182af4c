import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as perdure from '../../../src/index.js'

const { compareNatural, reversed, SortedMap, SortedSet } = perdure
const TREES = ['BPlusTree', 'AvlTree', 'TwoThreeTree', 'SkipList', 'BinarySearchTree'] as const

const word = fc.string({ unit: fc.constantFrom('a', 'b', '\0', '\uffff', '😀'), maxLength: 3 })
const tuple = fc.array(fc.constantFrom<unknown>('a', 'ab', 1, null, undefined), { maxLength: 3 })
const anyKey = fc.oneof(word, tuple, fc.nat(3))

function startsWith(key: any, prefix: any) {
  if (typeof prefix === 'string') return typeof key === 'string' && key.startsWith(prefix)
  const isLongEnough = Array.isArray(key) && key.length >= prefix.length
  return isLongEnough && prefix.every((part: unknown, i: number) => key[i] === part)
}

test.each(TREES)('on a %s, `prefix` and `eq` pick what a filter picks', (name) => {
  const keyLists = fc.array(anyKey, { maxLength: 80, size: 'max' })
  fc.assert(
    fc.property(keyLists, fc.oneof(word, tuple), anyKey, (keys, prefix, bound) => {
      const map = perdure[name].from<any, number>(keys.map((key, i) => [key, i]))
      const all = [...map.keys()]
      const within = all.filter((key) => startsWith(key, prefix))
      expect([...map.keys({ prefix })]).toEqual(within)
      expect([...map.keys({ prefix, reverse: true })]).toEqual([...within].reverse())
      expect(map.count({ prefix })).toBe(within.length)
      expect(map.deleteRange({ prefix }).size).toBe(map.size - within.length)
      expect([...map.range({ prefix, gt: bound }).keys()]).toEqual(
        within.filter((key) => compareNatural(key, bound) > 0),
      )
      expect([...map.keys({ eq: bound })]).toEqual(
        all.filter((key) => compareNatural(key, bound) === 0),
      )
    }),
  )
})

test('`eq: undefined` means that key, and never the whole collection', () => {
  const set = SortedSet.of<number | undefined>(1, 2, undefined)
  expect([...set.deleteRange({ eq: undefined })]).toEqual([1, 2])
})

test('a prefix needs the natural order, and a string or an array', () => {
  const descending = SortedMap.from([['a', 1]], { compare: reversed<string>() })
  expect(() => descending.count({ prefix: 'a' })).toThrow(/natural order/)
  expect(() => SortedSet.of(1).count({ prefix: 1 } as any)).toThrow(/a string or an array/)
})

test('numbers are found however unevenly they are spread', () => {
  const number = fc.oneof(
    fc.double(),
    fc.integer({ min: -9, max: 9 }),
    fc.bigInt({ min: -9n, max: 9n }),
    fc.constantFrom(Infinity, -Infinity, Number.MAX_VALUE, -Number.MAX_VALUE, NaN),
  )
  const keyLists = fc.array(number, { maxLength: 200, size: 'max' })
  fc.assert(
    fc.property(keyLists, fc.array(number), fc.constantFrom(...TREES), (keys, others, name) => {
      const set = SortedSet.from(keys, { tree: perdure[name] })
      const sorted = [...set]
      for (const key of [...keys, ...others]) {
        expect(set.rank(key)).toBe(sorted.filter((other) => compareNatural(other, key) < 0).length)
        expect(set.has(key)).toBe(keys.includes(key))
      }
    }),
  )
})
