import { expect, test } from 'vitest'
import { heapChanges } from '../../../src/collections/heap/changes.js'
import { compareBy, InvalidKeyError, PriorityQueue, reversed } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { failingAfter, Planned } from '../../support/keyed-steps.js'
import { testModels } from '../../support/test-models.js'
import { models } from './heap.model.js'

testModels(models, 25)

const scattered = (count: number) => Array.from({ length: count }, (_, i) => (i * 7919) % count)

test('ties leave first in, first out, and the receiver leads in a merge', () => {
  const options = { compare: compareBy((job: string) => job[0]) }
  const mine = PriorityQueue.from(['2a', '1b', '2c'], options)
  const theirs = PriorityQueue.from(['1d', '2e'], options)
  expect(mine.merge(theirs).push('1f').toArray()).toEqual(['1b', '1d', '1f', '2a', '2c', '2e'])
  expect(theirs.merge(mine).toArray()).toEqual(['1d', '1b', '2e', '2a', '2c'])
})

test("a merge and an emptied queue keep the receiver's order", () => {
  const descending = PriorityQueue.from([1, 3], { compare: reversed() })
  expect(descending.merge(PriorityQueue.of(2, 4)).toArray()).toEqual([4, 3, 2, 1])
  expect(descending.clear().pushAll([1, 2]).peek()).toBe(2)
  expect(descending.pop().pop().push(1).push(2).peek()).toBe(2)
})

test('it prints, saves and recognises itself', () => {
  const queue = PriorityQueue.of<unknown>('b', undefined, 1)
  expect(String(queue)).toBe('PriorityQueue{1, "b", undefined}')
  expect(PriorityQueue.from(queue.toJSON()).equals(queue)).toBe(true)
  expect([queue, queue.transient(), []].map(PriorityQueue.is)).toEqual([true, false, false])
})

test('what the order cannot place is refused, the first element too', () => {
  expect(() => PriorityQueue.empty().push({})).toThrow(InvalidKeyError)
  const byAge = PriorityQueue.from<any>([{ age: 1 }], { compare: (a, b) => a.age - b.age })
  expect(() => byAge.push({})).toThrow(InvalidKeyError)
  expect(() => PriorityQueue.empty({ compare: 1 as never })).toThrow('compare must be a function')
  expect(() => PriorityQueue.from(1 as never)).toThrow('values must be iterable')
})

test('a comparator that throws leaves a builder as it was', () => {
  let compare = (a: number, b: number) => a - b
  const builder = PriorityQueue.from(scattered(500), {
    compare: (a, b) => compare(a, b),
  }).transient()
  for (const write of [() => builder.pop(), () => builder.pushAll([3, 2, 1])]) {
    const working = compare
    compare = failingAfter(2, working)
    expect(write).toThrow(Planned)
    compare = working
  }
  checkInvariants(builder)
  expect(builder.toArray()).toEqual(scattered(500).sort(compare))
})

test('push, pop and merge make O(log n) comparisons, however often one version is written to', () => {
  let comparisons = 0
  const compare = (a: number, b: number) => (comparisons++, a - b)
  let queue = PriorityQueue.empty({ compare })
  for (const value of scattered(32_768)) queue = queue.push(value)
  const other = PriorityQueue.from(scattered(1_000), { compare })
  for (const write of [() => queue.pop(), () => queue.push(-1), () => queue.merge(other)]) {
    comparisons = 0
    for (let i = 0; i < 100; i++) write()
    expect(comparisons / 100).toBeLessThan(45)
  }
})

test('a million elements and a chain of 100,000 merges overflow no stack', () => {
  expect(PriorityQueue.from(scattered(1_000_000)).pop().peek()).toBe(1)
  let queue = PriorityQueue.empty<number>()
  for (let i = 0; i < 100_000; i++) {
    queue = i % 2 ? queue.merge(PriorityQueue.of(i, -i)) : PriorityQueue.of(i, -i).merge(queue)
  }
  checkInvariants(queue)
  expect([queue.size, queue.peek()]).toEqual([200_000, -99_999])
})

test('the changes between near versions are few', () => {
  const older: any = PriorityQueue.from(scattered(1_000), { compare: compareBy((n) => n % 3) })
  expect(heapChanges(older, older.pop().pop().push(4).push(0))).toEqual({
    popped: 2,
    pushed: [0, 4],
  })
})

test('the tree stays balanced while runs leave it in any order', () => {
  // A merge keeps each pair as a run of its own, so every second pop removes a leaf.
  for (let step = 1; step < 61; step++) {
    let queue = PriorityQueue.empty<number>()
    for (let i = 0; i < 61; i++)
      queue = queue.merge(PriorityQueue.of((i * step) % 61, (i * step) % 61))
    for (; queue.size > 0; queue = queue.pop().pop()) checkInvariants(queue)
  }
})
