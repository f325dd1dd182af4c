import { expect, test } from 'vitest'
import { SkipList, SortedSet } from '../../src/index.js'
import { draw, height, walk } from '../../src/inspect/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { entriesOf, inserted, scrambled, upTo } from './all-trees.js'

const levelsOf = (list: any) => Array.from(walk(list), (view) => view.level!)

test('the same writes give the same shape, and another seed gives another', () => {
  const keys = scrambled(200)
  const shape = (seed: number) => draw(inserted(SkipList.empty({ seed }), keys))
  expect(shape(1)).toBe(shape(1))
  expect(shape(1)).not.toBe(shape(2))
  const built = SkipList.empty({ seed: 1 }).transient().setAll(entriesOf(keys))
  expect(draw(built.persistent())).toBe(shape(1))
})

test('keys that are objects give the same shape each time too', () => {
  const compare = (a: { id: number }, b: { id: number }) => a.id - b.id
  const make = () =>
    inserted(
      SkipList.empty({ compare }),
      upTo(100).map((id) => ({ id })),
    )
  expect(levelsOf(make())).toEqual(levelsOf(make()))
})

test.each([0.25, 0.5, 0.75])('a tower grows another level with chance %d', (p) => {
  const keys = upTo(10_000)
  for (const list of [
    SkipList.from(entriesOf(keys), { p }),
    inserted(SkipList.empty({ p }), keys),
  ]) {
    const levels = levelsOf(list)
    for (const level of [1, 2, 3]) {
      expect(Math.abs(levels.filter((l) => l > level).length / 10_000 - p ** level)).toBeLessThan(
        0.02,
      )
    }
  }
})

test('a sliding window of keys that show no contents stays shallow', () => {
  class Opaque {
    #n: number
    constructor(n: number) {
      this.#n = n
    }
    compareTo(other: Opaque) {
      return this.#n - other.#n
    }
  }
  let window = SortedSet.empty<Opaque>({ tree: SkipList })
  for (const n of upTo(20_000)) window = window.add(new Opaque(n)).takeLast(1000)
  expect(height(window)).toBeLessThan(40)
})

test('no tower passes maxLevel, and one level is a linked list that overflows no stack', () => {
  expect(Math.max(...levelsOf(SkipList.from(entriesOf(upTo(1000)), { maxLevel: 3 })))).toBe(3)
  const list = SortedSet.from(upTo(30_000), { tree: SkipList, maxLevel: 1 })
  const edited = list.add(29_000.5).delete(15_000).deleteRange({ gt: 20_000, lt: 20_011 })
  checkInvariants(edited)
  expect(height(edited)).toBe(29_989)
})

test.each<[object, ErrorConstructor, string]>([
  [{ maxLevel: 0 }, RangeError, 'maxLevel must be from 1 to 64'],
  [{ maxLevel: 65 }, RangeError, 'maxLevel must be from 1 to 64'],
  [{ maxLevel: 1.5 }, RangeError, 'maxLevel must be an integer'],
  [{ p: 1 }, RangeError, 'p must be above 0 and below 1'],
  [{ p: NaN }, RangeError, 'p must be above 0 and below 1'],
  [{ p: '0.5' }, TypeError, 'p must be a number'],
  [{ seed: Infinity }, RangeError, 'seed must be finite'],
  [{ seed: 'a' }, TypeError, 'seed must be a number'],
])('refuses %o', (options, type, message) => {
  expect(() => SkipList.empty(options)).toThrow(type)
  expect(() => SortedSet.empty({ ...options, tree: SkipList })).toThrow(message)
})
