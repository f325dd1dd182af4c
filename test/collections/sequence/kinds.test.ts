import { expect, test } from 'vitest'
import {
  ArrayStack,
  Deque,
  LinkedList,
  Queue,
  RingBuffer,
  Stack,
  Vector,
} from '../../../src/index.js'
import { sharing } from '../../../src/inspect/sharing.js'
import { patchSequence } from '../../../src/collections/sequence/changes.js'

test.each([Stack, ArrayStack])('a stack lists its top first', (factory) => {
  expect(factory.of(1, 2, 3).peek()).toBe(1)
  expect(factory.empty().push(1).pushAll([2, 3]).toJSON()).toEqual([3, 2, 1])
})

test.each([Deque, LinkedList, Queue, Vector])('at counts from either end', (factory) => {
  const made = factory.of('a', 'b', 'c')
  const found = [0, 2, -1, -3, 3, -4].map((index) => made.at(index))
  expect(found).toEqual(['a', 'c', 'c', 'a', undefined, undefined])
  expect(() => made.at(0.5)).toThrow(RangeError)
})

test('a full ring buffer rejects by default, or overwrites', () => {
  const full = RingBuffer.from([1, 2, 3], { capacity: 2 })
  expect([[...full], full.isFull(), full.dequeue().isFull()]).toEqual([[1, 2], true, false])
  expect(full.enqueue(9)).toBe(full)
  expect(full.enqueueAll([8, 9])).toBe(full)
  const recent = RingBuffer.from([1, 2, 3], { capacity: 2, whenFull: 'overwrite' })
  expect([...recent.enqueue(4)]).toEqual([3, 4])
  for (const kept of [recent.clear(), recent.map(String), recent.transient()]) {
    expect([kept.capacity, kept.whenFull]).toEqual([2, 'overwrite'])
  }
  expect(recent.transient().isFull()).toBe(true)
  expect([RingBuffer.of(1, 2, 3).capacity, RingBuffer.of().capacity]).toEqual([3, 1])
  const overfill = [{ index: 0, removed: 0, inserted: [0] }]
  expect(() => patchSequence(full, overfill)).toThrow('size must be at most 2')
})

test('a ring buffer reads only what it has room for, or keeps the last of a stream', () => {
  let reads = 0
  function* upTo(end: number) {
    for (let n = 0; n < end; n++) yield (reads++, n)
  }
  const full = RingBuffer.from([9], { capacity: 3 }).enqueueAll(upTo(1_000))
  expect([[...full.enqueueAll(upTo(1_000))], reads]).toEqual([[9, 0, 1], 2])
  for (let end = 3; end < 14; end++) {
    const recent = RingBuffer.from(upTo(end), { capacity: 3, whenFull: 'overwrite' })
    expect([...recent]).toEqual([end - 3, end - 2, end - 1])
  }
  expect(() => full.enqueueAll(5 as any)).toThrow('values must be iterable')
})

test('a ring buffer names a bad option', () => {
  for (const capacity of [0, -1, 1.5, NaN, Infinity, '2', undefined]) {
    expect(() => RingBuffer.empty({ capacity } as any)).toThrow(/^capacity must be/)
  }
  expect(() => (RingBuffer as any).empty()).toThrow(/^capacity must be/)
  expect(() => RingBuffer.empty({ capacity: 1, whenFull: 'grow' as any })).toThrow(/^whenFull/)
})

test('linked versions share their tails', () => {
  const list = LinkedList.of(1, 2, 3, 4)
  expect(sharing(list, list.popFront().pushFront(0))).toEqual({ shared: 3, onlyA: 1, onlyB: 1 })
  const odd = list.filter((n) => n !== 2)
  expect(sharing(list, odd)).toEqual({ shared: 2, onlyA: 2, onlyB: 1 })
})

test("a list's builder appends without copying, and never to a version", () => {
  const builder = LinkedList.of(0).transient().pushBack(1)
  const iterator = builder[Symbol.iterator]()
  for (let i = 2; i < 200_000; i++) builder.pushBack(i)
  const version = builder.persistent()
  builder.pushBack(-1)
  expect([[...iterator], version.last(), builder.last()]).toEqual([[0, 1], 199_999, -1])
  expect(sharing(version, version).shared).toBe(200_000)
})
