import { expect, test, vi } from 'vitest'
import { Queue, Stack, Vector } from '../../../src/index.js'
import { sharing } from '../../../src/inspect/sharing.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { Slot } from '../../../src/nodes/rrb/node.js'
import { leafAt } from '../../../src/nodes/rrb/path.js'
import { narrow } from './narrow.js'

const range = (count: number) => Array.from({ length: count }, (_, i) => i)
const rootOf = (vector: any) => vector.root
const levelsOf = (vector: any, bits = 5) => rootOf(vector)[Slot.Shift] / bits + 1
const big = Vector.from(range(100_000))

test('the narrow build is narrow', () => {
  expect(levelsOf(narrow.Vector.from(range(4 ** 4 + 1)), 2)).toBe(4)
})

test.each(['back', 'front'])('100,000 vectors joined at the %s stay shallow', (end) => {
  let joined = Vector.empty<number>()
  for (let i = 0; i < 100_000; i++) {
    joined = end === 'back' ? joined.concat(Vector.of(i)) : Vector.of(99_999 - i).concat(joined)
  }
  checkInvariants(joined)
  expect(levelsOf(joined)).toBeLessThanOrEqual(4)
  expect(joined.every((value, index) => value === index && joined.get(index) === index)).toBe(true)
})

test('at width 4, every slice and every join of two keeps the invariants', () => {
  const whole = narrow.Vector.from(range(90))
  for (let start = 0; start <= 90; start++) {
    for (let end = start; end <= 90; end++) {
      const parts = [whole.slice(start, end), whole.take(start).concat(whole.drop(end))]
      parts.forEach(narrow.checkInvariants)
      expect(`${parts.map((part) => part.toArray())}`).toBe(
        `${[range(end).slice(start), range(90).filter((n) => n < start || n >= end)]}`,
      )
    }
  }
})

test('the depth follows the present size', () => {
  expect(levelsOf(big.slice(32_700, 32_800))).toBe(2)
})

test('pushes leave a tree that needs no table of sizes', () => {
  const pushed = range(40_000).reduce((vector, n) => vector.push(n), Vector.empty<number>())
  expect(rootOf(pushed)[Slot.Ends]).toBe(null)
})

test('a small edit copies one path', () => {
  const levels = levelsOf(big)
  expect(sharing(big, big.set(50_000, -1)).onlyB).toBe(levels)
  expect(sharing(big, big.splice(50_000, 3, [-1])).onlyB).toBe(levels)
  // A full node splits in two.
  expect(sharing(big, big.insert(50_000, -1)).onlyB).toBeLessThan(2 * levels)
  expect(sharing(big, big.concat(big.slice(777, 88_888))).onlyB).toBeLessThan(8 * levels)
})

test('writes to one old version stay cheap, even at the edge of a buffer', () => {
  const queue = Queue.from(big)
  for (let i = 0; i < 3; i++) {
    for (const next of [queue.enqueue(i), queue.dequeue()]) {
      expect(sharing(queue, next).onlyB).toBeLessThanOrEqual(levelsOf(queue) + 1)
    }
  }
})

test('a builder copies a path once', () => {
  const builder = big.transient().set(5_000, -1)
  const root = rootOf(builder)
  expect(rootOf(builder.set(5_001, -2).set(90_000, -3))).toBe(root)
  const version = builder.persistent()
  builder.set(5_001, -4)
  expect([version.get(5_001), big.get(5_001)]).toEqual([-2, 5_001])
})

test("a builder also copies a path once where another builder's claim is on it", () => {
  const builder = big
    .withMutations((first) => first.set(5_000, -1))
    .transient()
    .set(5_000, -2)
  const root = rootOf(builder)
  expect(rootOf(builder.set(5_001, -3))).toBe(root)
})

test('a full buffer enters the tree as a copy, without the room that pushes reserved', () => {
  const full = range(32).reduce((vector, n) => vector.push(n), Vector.empty<number>())
  const leaf = leafAt(rootOf(full.push(32)), 0)
  expect(leaf).toEqual(range(32))
  expect(leaf).not.toBe((full as any).tail.items)
})

test('diff skips the nodes that an insert shifted', () => {
  const newer = big.insert(100, -1).remove(70_000).unshift(-2)
  const compare = vi.spyOn(Object, 'is')
  const changes = [...big.diff(newer)]
  const comparisons = compare.mock.calls.length
  compare.mockRestore()
  expect(changes.length).toBe(3)
  expect(comparisons).toBeGreaterThan(0)
  expect(comparisons).toBeLessThan(2_000)
})

test('equals reads no node or cell that both versions have', () => {
  const get = vi.fn(() => 0)
  const vector = Vector.from(range(5_000))
  const edited = vector.insert(10, -1).remove(10).set(4_000, -1).set(4_000, 4_000)
  Object.defineProperty(leafAt(rootOf(vector), 2_500), 0, { get })
  const stack = Stack.of(1, 2)
  Object.defineProperty((stack as any).root, 'value', { get })
  expect([vector.equals(edited), stack.push(0).equals(stack.push(0))]).toEqual([true, true])
  expect(get).not.toHaveBeenCalled()
})

test('equals does not skip a shared node that has moved', () => {
  const ends = Vector.from(Array(40).fill(0))
  const middle = ends.concat(Vector.from(Array(999).fill(0)).set(500, 1), ends)
  expect(middle.push(0).equals(middle.unshift(0))).toBe(false)
})

/** How many of 5,000 elements are still in memory once only `shrink`'s result is kept. */
async function survivorsOf(shrink: (vector: Vector<object>) => { size: number }) {
  const refs: WeakRef<object>[] = []
  const track = (value: object) => (refs.push(new WeakRef(value)), value)
  const kept = (() => shrink(Vector.from(range(5_000).map(() => track({})))))()
  await new Promise((resolve) => setTimeout(resolve))
  globalThis.gc!()
  return refs.filter((ref) => ref.deref()).length - kept.size
}

test('a slice keeps nothing else alive, and pops at most a buffer at each end', async () => {
  expect(await survivorsOf((vector) => vector.slice(2_000, 2_010))).toBe(0)
  expect(await survivorsOf((vector) => vector.slice(1_000, 1_100))).toBe(0)
  const popped = (vector: Vector<object>) => range(2_000).reduce((v) => v.shift().pop(), vector)
  expect(await survivorsOf(popped)).toBeLessThanOrEqual(64)
})

test('a slice also lets go of the elements that were popped before it', async () => {
  // The tail of 5,000 elements holds 8, and the first shift fills the head with 32.
  const popped = (vector: Vector<object>) => range(8).reduce((v) => v.pop(), vector)
  const shifted = (vector: Vector<object>) => range(32).reduce((v) => v.shift(), vector)
  expect(await survivorsOf((vector) => shifted(popped(vector)).slice(2_000, 2_010))).toBe(0)
})

test('a builder lets go of the version that it came from', async () => {
  expect(await survivorsOf((vector) => vector.transient().splice(10, Infinity))).toBe(0)
  expect(await survivorsOf((vector) => Stack.from(vector).transient().clear())).toBe(0)
})
