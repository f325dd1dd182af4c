import { expect, test } from 'vitest'
import { disjointSetChanges } from '../../../src/collections/disjoint-set/changes.js'
import { byKey, DisjointSet } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { testModels } from '../../support/test-models.js'
import { models } from './disjoint-set.model.js'

testModels(models)

test('it prints, saves and recognises itself', () => {
  const set = DisjointSet.of(1, 2, 3).union(3, 1)
  expect(String(set)).toBe('DisjointSet{{1, 3}, {2}}')
  expect(JSON.stringify(set)).toBe('{"groups":[[1,3],[2]]}')
  expect(DisjointSet.from(set.toJSON()).equals(set)).toBe(true)
  for (const source of [set, set.transient()]) expect(DisjointSet.from(source).groupCount).toBe(2)
  expect([set, set.transient(), new Set()].map(DisjointSet.is)).toEqual([true, false, false])
})

test('any value is an element, and the first of equal ones is kept', () => {
  const odd = DisjointSet.of<unknown>(undefined, NaN).union(NaN, undefined)
  expect([odd.connected(undefined, NaN), odd.connected('x', 'x')]).toEqual([true, false])
  const names = DisjointSet.from(['A', 'a'], {
    equality: byKey((name: string) => name.toLowerCase()),
  })
  expect(names.union('a', 'b').representative('B')).toBe('A')
  expect(names.clear().addAll(['b', 'B']).size).toBe(1)
})

test('bad input is refused by name', () => {
  expect(() => DisjointSet.from(undefined as never)).toThrow('values must be iterable')
  expect(() => DisjointSet.from({ groups: [1] } as never)).toThrow('a group must be iterable')
  expect(() => DisjointSet.empty({ equality: 1 as never })).toThrow('equality')
})

test('a chain of 100,000 unions stays shallow in either direction', () => {
  let set = DisjointSet.empty<number>()
  for (let i = 0; i < 100_000; i++) set = i % 2 ? set.union(i, i + 1) : set.union(i + 1, i)
  checkInvariants(set)
  expect([set.groupCount, set.groupSize(0), set.connected(0, 100_000)]).toEqual([1, 100_001, true])
})

test('reads work on a set that is frozen through and through', () => {
  let set = DisjointSet.empty<number>()
  for (let step = 1; step < 64; step *= 2) {
    for (let i = 0; i < 64; i += 2 * step) set = set.union(i, i + step)
  }
  const freeze = (value: any) => {
    if (typeof value !== 'object' || Object.isFrozen(value)) return
    for (const key of Reflect.ownKeys(Object.freeze(value))) freeze(value[key])
  }
  freeze(set)
  expect([set.representative(63), set.groups().length, set.union(1, 63) === set]).toEqual([
    0,
    1,
    true,
  ])
})

test('the changes between near versions are only the edits', () => {
  const older: any = DisjointSet.from(Array(1_000).keys()).union(1, 2)
  const changes = disjointSetChanges(older, older.union('new', 2))
  expect(changes).toEqual({ added: ['new'], unions: [[1, 1_000]] })
})
