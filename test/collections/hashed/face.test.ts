import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { ArraySet, DynamicSet, HashMap, HashSet, OrderedMap } from '../../../src/index.js'
import { OrderedSet, structural } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { runExample } from '../../support/example.js'
import { loadCities } from '../../../docs/examples/cities.js'

const maps = Object.entries<any>({ HashMap, OrderedMap })
const sets = Object.entries<any>({ HashSet, OrderedSet, ArraySet, DynamicSet })
const range = (count: number) => Array.from({ length: count }, (_, i) => i)
const pairs = (count: number) => range(count).map((i): [number, number] => [i, i])

test('each factory knows its own versions, and no others', () => {
  const kinds = [...maps, ...sets]
  for (const [name, kind] of kinds) {
    expect(kinds.filter(([, other]) => other.is(kind.empty()))).toEqual([[name, kind]])
    expect([kind.is(kind.empty().transient()), kind.is(new Map()), kind.is(null)]).not.toContain(
      true,
    )
  }
})

test('with strings and numbers, the order is the same in every process', () => {
  expect([...HashSet.of<unknown>('a', 'b', 'c', 1, 2, 3, 0.5)]).toMatchInlineSnapshot(`
    [
      1,
      2,
      3,
      "a",
      "c",
      "b",
      0.5,
    ]
  `)
})

test('unordered sets print sorted and cut, and the others in their own order', () => {
  expect(`${HashSet.of(3, 10, 2)} ${ArraySet.of('b', 'a')}`).toBe(
    'HashSet{2, 3, 10} ArraySet{"a", "b"}',
  )
  expect(`${DynamicSet.from(range(150))}`).toBe(`DynamicSet{${range(100).join(', ')}, ... 50 more}`)
  expect(`${OrderedSet.of(3, 1)} ${OrderedMap.of([2, 'b'], [1, 'a'])}`).toBe(
    'OrderedSet{3, 1} OrderedMap{2 => "b", 1 => "a"}',
  )
  expect(`${ArraySet.of<unknown>({ b: 1 }, 1)}`).toBe('ArraySet{{b: 1}, 1}')
  expect(inspect(HashMap.of(['a', HashSet.of(1)]))).toBe("HashMap{'a' => HashSet{1}}")
})

describe.each(maps)('%s', (_, kind) => {
  test('shares no array with its caller', () => {
    const given = pairs(3)
    const map = Object.freeze(kind.from(given)) as any
    for (const entry of [...given, ...map, ...map.toArray()]) entry[1] = -1
    expect(map.equals(kind.from(pairs(3)))).toBe(true)
  })

  test('calls back in the order of iteration', () => {
    const map = kind.from(pairs(2000))
    const seen: number[] = []
    map.filter((value: number) => seen.push(value) % 2)
    expect(seen).toEqual([...map.values()])
  })

  test('a builder may be written to while it is iterated', () => {
    const builder = kind.empty().transient().setAll(pairs(2000))
    const seen: number[] = []
    for (const key of builder.keys()) {
      seen.push(key)
      builder.set(key + 2000, 0).delete((key * 7) % 2000)
    }
    builder.forEach((_: number, key: number) => builder.set(-key, 0))
    expect(seen.sort((a, b) => a - b)).toEqual(range(2000))
    expect(builder.size).toBe(4000)
    checkInvariants(builder)
  })

  test('a builder that empties itself alters no version that it gave', () => {
    const source = kind.from(pairs(3000))
    const builder = source.transient()
    const versions = range(3000).flatMap(
      (i) => (builder.delete(i), i % 500 ? [] : [builder.persistent()]),
    )
    versions.forEach((version, n) => {
      checkInvariants(version)
      expect(version.equals(kind.from(pairs(3000).slice(500 * n + 1)))).toBe(true)
    })
    expect([[...source].length, builder.size]).toEqual([3000, 0])
  })

  test('a builder stays whole when an equality throws', () => {
    let calls = -1
    const fuse = <T>(result: T) => {
      if (calls-- === 0) throw new Error('blown')
      return result
    }
    const equality = {
      hash: (n: number) => fuse(n % 40),
      equals: (a: number, b: number) => fuse(a === b),
    }
    const builder = kind.empty({ equality }).transient()
    const stored = range(300).filter((key) => {
      calls = key % 7
      try {
        return builder.set(key, key)
      } catch {
        return false
      }
    })
    calls = -1
    checkInvariants(builder)
    expect([...builder.keys()].sort((a, b) => a - b)).toEqual(stored)
    expect(stored.length).toBeLessThan(300)
  })
})

test.each(sets)('%s keeps its options, unless map is given others', (_, kind) => {
  const set = kind.from([[1], [2]], { equality: structural })
  expect(set.clear().add([3]).has([3])).toBe(true)
  expect(set.map(() => [0]).size).toBe(1)
  expect(set.map(() => [0], {}).size).toBe(2)
  expect(kind.of(1, 2).map(() => [0], { equality: structural }).size).toBe(1)
})

describe('DynamicSet', () => {
  test('becomes a trie at its threshold, and an array below half of it', () => {
    let set = DynamicSet.empty<number>()
    const growing = range(25).map((i) => (set = set.add(i)).representation)
    expect(growing.indexOf('hash') + 1).toBe(20)
    const builder = set.transient()
    const shrinking = range(25).map((i) => (builder.delete(i), builder.representation))
    expect(24 - shrinking.indexOf('array')).toBe(9)
  })

  test('withThreshold changes the limit, and the form to suit it', () => {
    const set = DynamicSet.from(range(10))
    const low = set.withThreshold(4)
    expect([low.representation, low.threshold, low.equals(set)]).toEqual(['hash', 4, true])
    expect(low.withThreshold(Infinity).representation).toBe('array')
    expect(set.withThreshold(20)).toBe(set)
    expect([low.clear().threshold, low.map(String, {}).threshold]).toEqual([4, 4])
    expect(set.map((n) => n, { threshold: 3 }).threshold).toBe(3)
    checkInvariants(set.clear().union(low))
  })

  test.each([0, -1, 1.5, NaN, '3'])('refuses the threshold %s', (threshold: any) => {
    expect(() => DynamicSet.empty({ threshold })).toThrow('threshold must be')
    expect(() => DynamicSet.empty().withThreshold(threshold)).toThrow('threshold must be')
  })
})

test('the sets example answers as a plain scan of the cities does', async () => {
  const output = await runExample('cities-sets.ts')
  const cities = loadCities()
  const large = cities.filter((city) => city.population >= 1e6)
  const names = (country: string) => cities.filter((c) => c.country === country).map((c) => c.name)
  const american = new Set(names('US'))
  expect(output).toContain(`Large and southern: ${large.filter((c) => c.latitude < 0).length}\n`)
  expect(output).toContain(`both: ${new Set(names('GB').filter((n) => american.has(n))).size},`)
  const cells = large.map((c) => `${Math.floor(c.latitude)} ${Math.floor(c.longitude)}`)
  expect(output).toContain(`With a large city: ${new Set(cells).size}\n`)
})
