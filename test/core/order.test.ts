import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compareBy, compareNatural, InvalidKeyError, reversed } from '../../src/index.js'

class Version {
  constructor(readonly number: number) {}
  compareTo(other: Version) {
    return this.number - other.number
  }
}

// prettier-ignore
const ASCENDING = [
  false, true,
  -Infinity, -1n, 0, 0n, 0.5, 1, 1n, 2 ** 53, 2n ** 53n + 1n, Infinity, NaN,
  new Date(-1), new Date(5), new Date(NaN),
  '', '1', 'B', 'a', '\u{1F600}', '\uFFFF',
  [], [1], [1, 'a'], [2], [[0]], [null],
  new Version(1), new Version(2),
  null, undefined,
]

test('the natural order ranks every pair of kinds', () => {
  ASCENDING.forEach((a, i) =>
    ASCENDING.forEach((b, j) =>
      expect(Math.sign(compareNatural(a, b)), `${i}, ${j}`).toBe(Math.sign(i - j)),
    ),
  )
})

test('keys that are not identical can tie', () => {
  const pairs = [
    [0, -0],
    [new Date(1), new Date(1)],
    [new Date(NaN), new Date(NaN)],
    [[NaN], [NaN]],
    [new Version(1), new Version(1)],
  ]
  for (const [a, b] of pairs) expect(compareNatural(a, b)).toBe(0)
})

test('the natural order is transitive', () => {
  const atom = fc.oneof(
    fc.double(),
    fc.bigInt(-5n, 5n),
    fc.integer({ min: -5, max: 5 }),
    fc.string(),
    fc.date(),
  )
  fc.assert(
    fc.property(fc.array(fc.oneof(atom, fc.array(atom))), (keys) => {
      keys.sort(compareNatural)
      keys.forEach((a, i) =>
        keys.slice(i).forEach((b) => expect(compareNatural(a, b)).toBeLessThanOrEqual(0)),
      )
    }),
  )
})

test.each([[{}], [Symbol('s')], [() => 0], [Object.create(null)], [new Map()]])(
  '%o has no natural order',
  (key) => {
    expect(() => compareNatural(key, 1)).toThrow(InvalidKeyError)
    expect(() => compareNatural(1, key)).toThrow(InvalidKeyError)
    expect(() => compareNatural(key, key)).toThrow(InvalidKeyError)
  },
)

test('compareBy and reversed build comparators', () => {
  const byLength = compareBy((word: string) => word.length)
  expect(['ccc', 'a', 'bb'].sort(byLength)).toEqual(['a', 'bb', 'ccc'])
  expect(['a', 'ccc', 'bb'].sort(reversed(byLength))).toEqual(['ccc', 'bb', 'a'])
  expect(['a', 'ccc', 'bb'].sort(compareBy((word) => word.length, reversed()))).toEqual([
    'ccc',
    'bb',
    'a',
  ])
  expect(reversed()).toBe(reversed())
  expect(() => compareBy('name' as any)).toThrow('keyOf must be a function, got "name"')
})
