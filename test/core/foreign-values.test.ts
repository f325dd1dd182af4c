import { runInNewContext } from 'node:vm'
import { List, Set as ImmutableSet, Stack } from 'immutable'
import { describe, expect, test } from 'vitest'
import * as perdure from '../../src/index.js'

const { ArraySet, DynamicSet, HashMap, HashSet, OrderedSet, SortedMap, SortedSet } = perdure
const { structural, Vector } = perdure
const SETS = Object.entries({ ArraySet, DynamicSet, HashSet, OrderedSet, SortedSet })

describe('a value from another realm', () => {
  test('is ordered as one of our own', () => {
    const set = SortedSet.of(new Date(5), runInNewContext('new Date(0)'))
    expect([...set].map(Number)).toEqual([0, 5])
    expect(set.has(new Date(0))).toBe(true)
    expect(set.count(runInNewContext('({ gt: new Date(1) })'))).toBe(1)
    expect(() => set.count(runInNewContext('new Date(1)'))).toThrow(/bounds/)
  })

  test.each([
    'new Date(3)',
    '[1, [2]]',
    '({ a: { b: 1 } })',
    'new Map([[1, { a: 2 }]])',
    'new Set([1, 2])',
  ])('%s is compared and printed as one of our own', (source) => {
    const [ours, theirs] = [(0, eval)(source), runInNewContext(source)]
    const sizeOfBoth = (a: unknown, b: unknown) =>
      HashSet.from([a, b], { equality: structural }).size
    expect(sizeOfBoth(ours, theirs)).toBe(sizeOfBoth(ours, (0, eval)(source)))
    expect(String(Vector.of(theirs))).toBe(String(Vector.of(ours)))
  })

  test('can fill a map', () => {
    expect(HashMap.fromObject(runInNewContext('({ a: 1 })')).get('a')).toBe(1)
    expect(SortedMap.from(runInNewContext('new Map([[1, 2]])')).get(1)).toBe(2)
  })
})

test.each(SETS)(
  'a %s reads the values of an Immutable.js list, not its indices',
  (_, kind: any) => {
    for (const operand of [List(['b', 'c']), Stack(['b', 'c']), ImmutableSet(['b', 'c'])]) {
      const set = kind.of('a', 'b')
      expect([...set.union(operand)].sort()).toEqual(['a', 'b', 'c'])
      expect([...set.intersection(operand)]).toEqual(['b'])
      expect([...set.difference(operand)]).toEqual(['a'])
      expect(kind.of('b').isSubsetOf(operand)).toBe(true)
    }
  },
)

test.each([[new Date(0)], [[1, 'a']], ['a'], [1.5], [2n], [null]])(
  'equal sets of %o have one hash code',
  (value) => {
    const sets = SETS.map(([, kind]: any) => kind.of(value))
    for (const set of sets) {
      expect(set.equals(sets[0])).toBe(true)
      expect(set.hashCode()).toBe(sets[0].hashCode())
    }
  },
)

test('a value that holds its parts many times over prints in bounded space', () => {
  let nest: unknown = 'leaf'
  for (let depth = 0; depth < 6; depth++) nest = Vector.from(Array(100).fill(nest))
  expect(String(nest).length).toBeLessThan(2_000_000)
})

test('long string keys are found in a map of any size', () => {
  const keyOf = (i: number) => `${'x'.repeat(30)}${i}`
  let map = HashMap.empty<string, number | undefined>()
  let set = HashSet.empty<string>()
  for (let size = 0; size < 24; size++) {
    for (let i = 0; i <= size; i++) {
      expect(map.get(keyOf(i), -1)).toBe(i < size ? i || undefined : -1)
      expect(set.has(keyOf(i))).toBe(i < size)
    }
    map = map.set(keyOf(size), size || undefined)
    set = set.add(keyOf(size))
  }
  const equality = perdure.byKey((key: string) => key.toLowerCase())
  expect(HashSet.from([keyOf(1)], { equality }).has(keyOf(1).toUpperCase())).toBe(true)
})
