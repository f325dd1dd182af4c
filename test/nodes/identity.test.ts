// The walks that skip what two versions share must judge "the same" as `Object.is` does.

import { describe, expect, test } from 'vitest'
import { parse, stringify } from '../../src/codec/index.js'
import { byKey, HashMap, HashSet, OrderedMap, SortedSet } from '../../src/index.js'
import { ALL_TREES, entriesOf, upTo } from './all-trees.js'

describe.each<[string, any]>([...ALL_TREES, ['HashMap', HashMap], ['OrderedMap', OrderedMap]])(
  '%s',
  (_, factory) => {
    const mapWith = (value: unknown) => factory.from(entriesOf(upTo(200))).set(7, value)

    test('tells the values 0 and -0 apart', () => {
      const older = mapWith(0)
      const newer = older.set(7, -0)
      expect([...older.diff(newer)]).toEqual([{ type: 'changed', key: 7, before: 0, after: -0 }])
      expect(older.union(newer).get(7)).toBe(-0)
      expect(older.union(newer, (_: number, theirs: number) => theirs).get(7)).toBe(-0)
    })

    test('takes a NaN for itself', () => {
      const map = mapWith(NaN)
      expect(map.union(mapWith(NaN))).toBe(map)
      expect(map.union(map, (mine: number) => mine)).toBe(map)
    })

    test('gives itself for a union of empty maps', () => {
      const empty = mapWith(0).filter(() => false)
      expect(empty.union(factory.empty().set(1, 1).delete(1))).toBe(empty)
    })

    test('ends `equals` soon after the first difference', () => {
      let comparisons = 0
      const box = () => ({ equals: () => (comparisons++, false), hashCode: () => 0 })
      const boxes = () => factory.from(upTo(5000).map((key) => [key, box()]))
      expect(boxes().equals(boxes())).toBe(false)
      expect(comparisons).toBe(1)
    })
  },
)

test('a hashed `equals` leaves the keys after the first difference unread', () => {
  let comparisons = 0
  const equals = (a: number[], b: number[]) => (comparisons++, a[0] === b[0])
  const equality = { hash: ([id]: number[]) => id, equals }
  const mapOf = (value: number) =>
    HashMap.from(
      upTo(5000).map((id): [number[], number] => [[id], value]),
      { equality },
    )
  const [zeros, ones] = [mapOf(0), mapOf(1)]
  comparisons = 0
  expect(zeros.equals(ones)).toBe(false)
  expect(comparisons).toBeLessThan(100)
})

test.each<[string, any, object]>([
  ...ALL_TREES.map(([name, tree]): [string, any, object] => [
    name,
    SortedSet,
    { tree, compare: (a: any, b: any) => a.id - b.id },
  ]),
  ['HashSet', HashSet, { equality: byKey((row: any) => row.id) }],
])('an element that was swapped for its equal is saved as a change: %s', (_, kind, options) => {
  const base = kind.from(
    upTo(200).map((id) => ({ id, name: 'old' })),
    options,
  )
  const settings = { base, named: { options } }
  const loaded = parse<any>(stringify(base.replace({ id: 7, name: 'new' }), settings), settings)
  expect(loaded.get({ id: 7 })).toEqual({ id: 7, name: 'new' })
})
