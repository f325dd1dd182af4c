import fc from 'fast-check'
import { List } from 'immutable'
import { expect, test } from 'vitest'
import * as perdure from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'

const { InvalidKeyError, reversed, compareNatural, structural, Vector } = perdure

/** Arrays, each with a vector that has it in a head, a tree and a tail. */
const twins = fc.array(fc.nat(9), { maxLength: 150, size: 'max' }).map((array) => ({
  array,
  vector: Vector.from([0, ...array]).shift(),
}))

test('a vector and its builder answer as an array does', () => {
  const property = fc.property(twins, fc.nat(10), ({ array, vector }, n) => {
    const passes = (value: number, index: number) => value === n && index % 2 === 0
    const lastPassing = array.map(passes).lastIndexOf(true)
    for (const real of [vector, vector.transient()]) {
      expect([...real.keys()]).toEqual([...array.keys()])
      expect([...real.values()]).toEqual(array)
      expect([...real.entries()]).toEqual([...array.entries()])
      expect([real.join(), real.join(' ')]).toEqual([array.join(), array.join(' ')])
      expect(real.includes(n)).toBe(array.includes(n))
      expect(real.lastIndexOf(n)).toBe(array.lastIndexOf(n))
      expect(real.findIndex(passes)).toBe(array.findIndex(passes))
      expect(real.findLastIndex(passes)).toBe(lastPassing)
      expect(real.findLast(passes)).toBe(array[lastPassing])
    }
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

test('sortBy is stable, and makes each key once', () => {
  const property = fc.property(twins, ({ array, vector }) => {
    let calls = 0
    const sorted = vector.sortBy((value) => (calls++, value % 3))
    expect(sorted.toArray()).toEqual([...array].sort((a, b) => (a % 3) - (b % 3)))
    expect(calls).toBe(array.length)
    expect(sorted.sortBy((value) => value % 3)).toBe(sorted)
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
  const byIndex = Vector.of('a', 'b', 'c').sortBy((_, index) => index, reversed(compareNatural))
  expect(byIndex.join('')).toBe('cba')
  expect(() => Vector.of(1, 2).sortBy(() => ({}))).toThrow(InvalidKeyError)
})

test('groupBy keeps the order of first appearance, under any equality', () => {
  const words = Vector.of('to', 'be', 'that', 'or')
  expect(`${words.groupBy((word) => word.length)}`).toBe(
    'OrderedMap{2 => Vector{"to", "be", "or"}, 4 => Vector{"that"}}',
  )
  expect(words.groupBy((word) => [word[0]], { equality: structural }).get(['t'])?.size).toBe(2)
})

test('the searches use the default equality, and refuse what is no callback or separator', () => {
  expect(Vector.of(NaN, 1, NaN, 2).lastIndexOf(NaN)).toBe(2)
  expect(Vector.of(Vector.of(1)).lastIndexOf(Vector.of(1))).toBe(0)
  expect(Vector.of<unknown>(null, undefined, 1).join('-')).toBe('--1')
  const vector: any = Vector.empty()
  for (const verb of ['findLast', 'findLastIndex', 'sortBy', 'groupBy', 'join']) {
    expect(() => vector[verb](1)).toThrow(/must be a (function|string), got 1/)
  }
})

test("a builder's keys and entries are those that it had when they were asked for", () => {
  const builder = Vector.of('a', 'b').transient()
  const [keys, entries] = [builder.keys(), builder.entries()]
  builder.set(0, 'z').push('c')
  expect([...keys]).toEqual([0, 1])
  expect([...entries].flat()).toEqual([0, 'a', 1, 'b'])
})

test.each([
  ['Vector', [0, 1, 2]],
  ['Deque', [0, 1, 2]],
  ['Queue', [0, 1, 2]],
  ['RingBuffer', [0, 1]],
  ['LinkedList', [0, 1, 2]],
  ['Stack', [2, 1, 0]],
  ['ArrayStack', [2, 1, 0]],
])('a %s and its builder have pushAll', (kind, expected) => {
  const version = (perdure as any)[kind].from([0], { capacity: 2 })
  for (const values of [[1, 2], new Set([1, 2]), List([1, 2]), Vector.of(1, 2)]) {
    for (const pushed of [version.pushAll(values), version.transient().pushAll(values)]) {
      checkInvariants(pushed)
      expect(pushed.toArray()).toEqual(expected)
    }
  }
  expect(version.toArray()).toEqual([0])
  expect(version.pushAll([])).toBe(version)
  expect(() => version.pushAll(1)).toThrow('values must be iterable, got 1')
})
