import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ArraySet, byKey, DynamicSet, HashMap, HashSet, OrderedMap } from '../../../src/index.js'
import { OrderedSet, SortedMap, SortedSet } from '../../../src/index.js'

const kinds = Object.entries<any>({ HashSet, OrderedSet, ArraySet, DynamicSet, SortedSet })
const pairs = kinds.flatMap(([a, A]) => kinds.map(([b, B]) => [a, b, A, B] as const))
const values = fc.array(fc.oneof(fc.nat(30), fc.nat(10).map(String)), {
  maxLength: 45,
  size: 'max',
})

test.each(pairs)('the laws of sets hold between %s and %s', (_a, _b, A, B) => {
  const property = fc.property(values, values, values, (xs, ys, zs) => {
    const [a, b, c] = [A.from(xs), B.from(ys), B.from(zs)]
    const laws = [
      [a.union(b), B.from([...xs, ...ys])],
      [a.intersection(b), B.from(xs.filter((x) => ys.includes(x)))],
      [a.union(b), b.union(a)],
      [a.intersection(b), b.intersection(a)],
      [a.symmetricDifference(b), b.difference(a).union(a.difference(b))],
      [a.union(b).union(c), a.union(b.union(c))],
      [a.intersection(b.union(c)), a.intersection(b).union(a.intersection(c))],
      [a.difference(b.union(c)), a.difference(b).intersection(a.difference(c))],
      [a.patch(a.diff(b)), b],
    ]
    for (const [left, right] of laws) {
      expect(left.equals(right) && right.equals(left)).toBe(true)
      expect(left.hashCode()).toBe(right.hashCode())
    }
    expect(a.union(b.intersection(a))).toBe(a)
    expect(A.is(a.symmetricDifference(b))).toBe(true)
    expect(a.difference(b).isDisjointFrom(b)).toBe(true)
    expect(a.isSubsetOf(b)).toBe(xs.every((x) => ys.includes(x)))
    expect(b.union(a).isSupersetOf(a)).toBe(true)
  })
  fc.assert(property, { numRuns: 15 })
})

test.each(kinds)('%s works with iterables, set-likes and the native methods', (_, kind) => {
  const set = kind.of(1, 2, 3)
  const evens = { size: Infinity, has: (n: number) => n % 2 === 0, keys: () => [].values() }
  expect(set.intersection(evens).toArray()).toEqual([2])
  expect(set.union([4, 4].values()).size).toBe(4)
  expect(set.symmetricDifference([3, 4, 4]).toSorted()).toEqual([1, 2, 4])
  expect(set.difference(new Map([[1, 'a']])).toSorted()).toEqual([2, 3])
  // These three members are all that a native method of ES2025 reads from its argument.
  expect([set.size, set.has(2), typeof set.keys().next]).toEqual([3, true, 'function'])
})

test('two equalities meet by the rules of the receiver', () => {
  const folded = HashSet.from(['a', 'B'], { equality: byKey((text: string) => text.toLowerCase()) })
  const exact = HashSet.of('A', 'a', 'b')
  expect(folded.union(exact)).toBe(folded)
  expect(exact.union(folded).toSorted()).toEqual(['A', 'B', 'a', 'b'])
})

test('equal maps have one hash code in every kind', () => {
  const entries: [unknown, unknown][] = [
    [1, 'a'],
    ['b', HashSet.of(2)],
  ]
  const all = [HashMap, OrderedMap, SortedMap].map((kind: any) => kind.from(entries))
  expect(all.every((a) => all.every((b) => a.equals(b)))).toBe(true)
  expect(new Set(all.map((map) => map.hashCode())).size).toBe(1)
})

test.each([HashMap, OrderedMap])('combine runs inside shared nodes', (kind) => {
  const map = kind.from(Array.from({ length: 500 }, (_, i): [number, number] => [i, i]))
  expect(map.union(map, (a, b) => a + b).every((value, key) => value === 2 * key)).toBe(true)
})

test.each(kinds)('an emptied %s less itself is the same object', (_, kind) => {
  const emptied = kind.of(1).delete(1)
  expect(emptied.difference(emptied)).toBe(emptied)
  expect(emptied.symmetricDifference(emptied)).toBe(emptied)
})
