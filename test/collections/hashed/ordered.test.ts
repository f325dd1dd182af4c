import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  applyOrderedChanges,
  orderedChanges,
} from '../../../src/collections/hashed/ordered-changes.js'
import { KeyExistsError, OrderedMap, OrderedSet } from '../../../src/index.js'
import { sharing } from '../../../src/inspect/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { testModels } from '../../support/test-models.js'
import { models } from './ordered.model.js'

const pairs = (count: number) => Array.from({ length: count }, (_, i): [number, number] => [i, i])
const nodeCount = (map: any) => sharing(map, map).shared
const placing = (...placed: any[]) => ({ removed: [], changed: [], placed })

testModels(models, 25)

test('sort goes by natural order unless told otherwise, and a map also passes its keys', () => {
  const map = OrderedMap.fromObject({ b: 2, c: 1, a: 2 })
  expect([...map.sort().keys()]).toEqual(['c', 'b', 'a'])
  expect([...map.sort((_a, _b, x, y) => x.localeCompare(y)).keys()]).toEqual(['a', 'b', 'c'])
  const set = OrderedSet.of<number | undefined>(10, undefined, 9)
  expect([...set.sort()]).toEqual([9, 10, undefined])
  expect([...set.sort((a = 0, b = 0) => a - b)]).toEqual([undefined, 9, 10])
  expect(() => set.sort(((a: number, b: number) => a > b) as any)).toThrow('not a number')
})

test('undefined is a key to move, and to move beside', () => {
  const set = OrderedSet.of(undefined, 1, 2)
  expect([...set.move(2, { before: undefined })]).toEqual([2, undefined, 1])
  expect([...set.move(undefined, { after: 1 })]).toEqual([1, undefined, 2])
})

test('a key keeps its place until it is deleted', () => {
  const map = OrderedMap.fromObject({ a: 1, b: 2, c: 3 })
  expect([...map.set('a', 9).keys()]).toEqual(['a', 'b', 'c'])
  const moved = map.delete('a').set('a', 1)
  expect([...moved.keys()]).toEqual(['b', 'c', 'a'])
  expect([moved.equals(map), [...map.diff(moved)]]).toEqual([true, []])
})

test.each([
  ['OrderedMap', OrderedMap, (key: number) => [key, key]],
  ['OrderedSet', OrderedSet, (key: number) => key],
])('new keys join an %s in the order of the argument', (_, kind: any, elementOf) => {
  const keys = fc.uniqueArray(fc.nat(80), { maxLength: 60, size: 'max' })
  const property = fc.property(keys, keys, (mine, theirs) => {
    const older = kind.from(mine.map<unknown>(elementOf))
    const elements = theirs.map<unknown>(elementOf)
    const kept = mine.filter((key) => theirs.includes(key))
    const added = theirs.filter((key) => !mine.includes(key))
    for (const newer of [kind.from(elements), elements]) {
      expect([...older.patch(older.diff(newer)).keys()]).toEqual([...kept, ...added])
      expect([...older.union(newer).keys()]).toEqual([...mine, ...added])
    }
  })
  fc.assert(property, { numRuns: 30 })
})

test('churn leaves no garbage, and no write rebuilds the map', () => {
  let map = OrderedMap.from(pairs(200))
  const nodes = nodeCount(map)
  for (let i = 0; i < 3000; i++) {
    const next = map.delete(i).set(i + 200, i)
    expect(sharing(map, next).onlyB).toBeLessThan(16)
    map = next
  }
  expect(nodeCount(map)).toBeLessThan(2 * nodes)
})

test.each([
  ['OrderedMap', OrderedMap, (map: any, key: number, value: number) => map.set(key, value)],
  ['OrderedSet', OrderedSet, (set: any, key: number) => set.add(key)],
])('changes lead from any %s version to any other, in order', (_, kind: any, store) => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.nat(3)), { maxLength: 60, size: 'max' })
  const property = fc.property(edits, fc.array(fc.nat(), { minLength: 5 }), (steps, picks) => {
    const versions = [kind.empty()]
    for (const [pick, key, value] of steps) {
      const from = versions[pick % 5 ? versions.length - 1 : pick % versions.length]
      versions.push(value ? store(from, key, value) : from.delete(key))
    }
    let older = versions.at(-1)
    let replayed = kind.from([...older])
    for (const newer of picks.map((pick) => versions[pick % versions.length])) {
      replayed = applyOrderedChanges(replayed, orderedChanges(older, newer))
      checkInvariants(replayed)
      expect([...replayed]).toEqual([...newer])
      older = newer
    }
  })
  fc.assert(property)
})

test('changes are as few as the edits, in both directions', () => {
  const older = OrderedMap.from(pairs(5000))
  const newer = older.delete(10).set(10, 10).set(20, -1).delete(30)
  expect(orderedChanges(older, newer)).toEqual({
    removed: [10, 30],
    changed: [[20, -1]],
    placed: [[4998, 10, 10]],
  })
  const back = orderedChanges(newer, older)
  expect(back).toEqual({
    removed: [10],
    changed: [[20, 20]],
    placed: [
      [10, 10, 10],
      [30, 30, 30],
    ],
  })
  expect(sharing(newer, applyOrderedChanges(newer, back)).onlyB).toBeLessThan(30)
})

test('any number of entries can be placed into one gap', () => {
  let map = OrderedMap.from(pairs(3))
  const expected = pairs(3)
  for (let key = 3; key < 200; key++) {
    map = applyOrderedChanges(map, placing([2, key, key]))
    expected.splice(2, 0, [key, key])
  }
  checkInvariants(map)
  expect([...map]).toEqual(expected)
})

test('changes that do not fit their base are refused', () => {
  const map = OrderedMap.from(pairs(3))
  expect(() => applyOrderedChanges(map, placing([4, 9, 9]))).toThrow(RangeError)
  expect(() => applyOrderedChanges(map, placing([0, 1, 1]))).toThrow(KeyExistsError)
})
