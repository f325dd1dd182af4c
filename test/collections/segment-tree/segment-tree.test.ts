import { MonoidSum } from 'fp-ts/lib/number.js'
import { expect, test } from 'vitest'
import { SegmentTree } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { failingAfter, Planned } from '../../support/keyed-steps.js'
import { testModels } from '../../support/test-models.js'
import { models } from './segment-tree.model.js'

testModels(models)

test('it takes an fp-ts Monoid, prints, saves and recognises itself', () => {
  const values = [1, 2, 3]
  const tree = SegmentTree.from(values, MonoidSum)
  values[0] = 9
  expect([tree.query(), tree.query(1), tree.query(2, 1), tree.get(-1)]).toEqual([
    6,
    5,
    0,
    undefined,
  ])
  expect(String(tree)).toBe('SegmentTree{1, 2, 3}')
  expect(SegmentTree.from(tree.toJSON(), MonoidSum).equals(tree)).toBe(true)
  expect([tree, tree.transient(), values].map(SegmentTree.is)).toEqual([true, false, false])
  expect(SegmentTree.empty(MonoidSum).query()).toBe(0)
})

test('undefined is a value, and may be the empty total', () => {
  const first = { empty: undefined, concat: (a?: number, b?: number) => a ?? b }
  const one = SegmentTree.from<number | undefined>([undefined], first)
  expect([one.toArray(), one.set(0, 1).query(), one.clear().size]).toEqual([[undefined], 1, 0])
})

test('a bad index or monoid is refused by name', () => {
  const tree = SegmentTree.from([1, 2, 3], MonoidSum)
  for (const index of [NaN, 1.5, -1, 3, 2 ** 40]) {
    expect(() => tree.set(index, 0)).toThrow(RangeError)
    expect(() => tree.update(index, (value) => value)).toThrow('index must be')
  }
  expect(() => tree.query(0, NaN)).toThrow('end must be an integer, got NaN')
  expect(() => SegmentTree.from([], undefined as never)).toThrow('monoid must be an object')
  expect(() => SegmentTree.from([], { empty: 0 } as never)).toThrow('concat must be a function')
})

test('a concat that throws leaves a builder as it was', () => {
  const concat = failingAfter(8, MonoidSum.concat)
  const builder = SegmentTree.from([1, 2, 3, 4, 5, 6, 7, 8], { empty: 0, concat }).transient()
  expect(() => builder.set(0, 100)).toThrow(Planned)
  checkInvariants(builder)
  expect([builder.get(0), builder.query()]).toEqual([1, 36])
})

test('a million values take n calls of concat to load, and O(log n) to set or query', () => {
  let calls = 0
  const counted = (work: () => unknown) => ((calls = 0), work(), calls)
  const monoid = { empty: 0, concat: (a: number, b: number) => (calls++, a + b) }
  const tree = SegmentTree.from(new Array(1_000_000).fill(1), monoid)
  expect(calls).toBe(999_999)
  expect(counted(() => tree.set(123_456, 2))).toBeLessThanOrEqual(20)
  expect(counted(() => tree.query(1, -1))).toBeLessThanOrEqual(40)
  expect(tree.query(1, -1)).toBe(999_998)
})

test('checkInvariants finds a total that a mutated value left out of date', () => {
  const values = [{ n: 1 }, { n: 2 }]
  const concat = (a: any, b: any) => (a.n ?? a) + (b.n ?? b)
  const tree = SegmentTree.from<any>(values, { empty: 0, concat })
  values[0].n = 5
  expect(() => checkInvariants(tree)).toThrow('a total is out of date')
})
