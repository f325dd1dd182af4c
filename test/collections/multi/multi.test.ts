import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import {
  BiMap,
  byKey,
  deriveFilter,
  HashMap,
  HashSet,
  KeyExistsError,
  merge3,
  MultiMap,
  MultiSet,
  structural,
} from '../../../src/index.js'
import { sharing } from '../../../src/inspect/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { testModels } from '../../support/test-models.js'
import { models } from './multi.model.js'

testModels(models, 15)

const upTo = (n: number) => Array.from({ length: n }, (_, i) => i)
const anyCase = byKey((text: string) => text.toLowerCase())

describe('MultiMap', () => {
  test('tells a missing value from the value undefined', () => {
    const map = MultiMap.of<string, unknown>(['a', 1], ['b', undefined])
    expect([map.has('a'), map.has('a', undefined), map.has('b', undefined)]).toEqual([
      true,
      false,
      true,
    ])
  })

  test('keeps the first of equal keys and values, and swaps the equalities in its inverse', () => {
    const map = MultiMap.from(
      [
        ['Ada', 'x'],
        ['ADA', 'X'],
      ],
      { equality: anyCase },
    )
    expect([...map.distinctKeys()]).toEqual(['Ada'])
    expect([map.inverse().keyCount, map.inverse().has('x', 'ada')]).toEqual([2, true])
  })

  test('copies a key as it is stored', () => {
    const key = [1]
    const map = MultiMap.from([[key, 'a']], { equality: structural, copy: (k) => [...k] })
    key[0] = 2
    expect(map.has([1], 'a')).toBe(true)
  })

  test("loads another's pairs by its own equalities", () => {
    const loose = MultiMap.from([['a', 1]], { equality: anyCase })
    expect(
      loose
        .union(MultiMap.of(['A', 2], ['a', 3]))
        .get('a')
        .toSorted(),
    ).toEqual([1, 2, 3])
    expect([loose.equals(MultiMap.of(['A', 1])), MultiMap.of(['A', 1]).equals(loose)]).toEqual([
      true,
      false,
    ])
  })
})

describe('MultiSet', () => {
  test('works on large counts without walking them', () => {
    const many = MultiSet.fromCounts([
      ['a', 1e15],
      ['b', 2],
      ['b', 1],
    ])
    expect(MultiSet.from(many).sum(many).mostCommon()).toEqual([
      ['a', 2e15],
      ['b', 6],
    ])
    expect(many.delete('a', Infinity).toArray()).toEqual(['b', 'b', 'b'])
    expect(String(many.delete('b', 3))).toBe('MultiSet{"a" => 1000000000000000}')
  })

  test('a patch moves a count that is near the limit, whichever value comes first', () => {
    const [a, b] = ['a', 'b'].map((value) => MultiSet.of('a', 'b').add(value, 2 ** 53 - 3))
    expect(a.patch(a.diff(b)).equals(b)).toBe(true)
    expect(b.patch(b.diff(a)).equals(a)).toBe(true)
  })

  test.each([-1, 0.5, NaN, Infinity, 2 ** 53 - 1, '1', null])(
    'refuses to add %s occurrences',
    (n: any) => {
      const builder = MultiSet.of('a').transient()
      expect(() => builder.add('b', n)).toThrow(/^(n|the size of a MultiSet) must be/)
      expect(builder.toArray()).toEqual(['a'])
    },
  )
})

describe('BiMap', () => {
  const codes = BiMap.of(['FR', 33], ['DE', 49])

  test('from follows onDuplicate, for values as for keys', () => {
    const entries = [
      ['a', 1],
      ['b', 1],
    ] as const
    expect(BiMap.from(entries).toObject()).toEqual({ b: 1 })
    expect(BiMap.from(entries, { onDuplicate: 'keep' }).toObject()).toEqual({ a: 1 })
    expect(() => BiMap.from(entries, { onDuplicate: 'throw' })).toThrow(
      'Value 1 already belongs to key "a"',
    )
  })

  test('drops no pair in a map, a combine, a patch or a merge', () => {
    expect(() => codes.map(() => 0)).toThrow(KeyExistsError)
    expect(() => codes.union([['FR', 0]], () => 49)).toThrow(KeyExistsError)
    expect(() => codes.patch([{ type: 'added', key: 'IT', after: 33 }])).toThrow(KeyExistsError)
    expect(() => merge3(codes, codes.set('IT', 39), codes.set('VA', 39))).toThrow(KeyExistsError)
    expect(merge3(codes, codes.set('IT', 39), codes.delete('DE')).merged.toObject()).toEqual({
      FR: 33,
      IT: 39,
    })
  })

  test('holds the same key and value in both directions', () => {
    const map = BiMap.from([['Ada', 'x']], { equality: anyCase, valueEquality: anyCase })
    expect([...map.set('ADA', 'X').inverse()]).toEqual([['X', 'Ada']])
    const swapped = map.patch([
      { type: 'removed', key: 'ada', before: 'x' },
      { type: 'added', key: 'ADA', after: 'x' },
    ])
    expect([[...swapped.keys()], swapped.keyOf('x')]).toEqual([['ADA'], 'ADA'])
    checkInvariants(
      BiMap.of<unknown, unknown>([-0, NaN], [NaN, -0], [undefined, undefined]).set(0, 0),
    )
  })

  test('compares and hashes values by their equality', () => {
    const [a, b] = ['x', 'X'].map((value) => BiMap.from([[1, value]], { valueEquality: anyCase }))
    expect([a.equals(b), a.hashCode()]).toEqual([true, b.hashCode()])
    expect(a.map((value) => value.length, {}).keyOf(1)).toBe(1)
    expect(codes.hashCode()).toBe(HashMap.from(codes).hashCode())
  })

  test('swaps the equalities in its inverse', () => {
    const inverse = BiMap.from([['FR', 'paris']], { equality: anyCase }).inverse()
    expect(inverse.equals(BiMap.of(['paris', 'fr']))).toBe(true)
    expect(inverse.equals(BiMap.of(['PARIS', 'FR']))).toBe(false)
    expect(inverse.map((code) => `${code}A`).keyOf('fra')).toBe('paris')
  })

  test('is a source of derived views', () => {
    const large = deriveFilter((code: number) => code > 40)
    expect(large(codes).toObject()).toEqual({ DE: 49 })
    expect(large(codes.set('AT', 49).set('GB', 44)).toObject()).toEqual({ AT: 49, GB: 44 })
  })

  test('checkInvariants finds a mutated value', () => {
    const map = BiMap.from(
      upTo(20).map((n) => [n, [n]]),
      { valueEquality: structural },
    )
    map.getOrThrow(3)[0] = -1
    expect(() => checkInvariants(map)).toThrow(expect.objectContaining({ code: 'INVARIANT' }))
  })
})

describe.each<[string, any, string, (n: unknown) => any]>([
  ['MultiMap', MultiMap, 'add', (n) => [n, n]],
  ['MultiSet', MultiSet, 'add', (n) => n],
  ['BiMap', BiMap, 'set', (n) => [n, n]],
])('%s', (kind, factory, store, element) => {
  test('prints, nests, and comes back from its JSON', () => {
    const one = factory.of(element(1))
    expect([String(one), inspect(one.transient())]).toEqual([
      `${kind}{1 => 1}`,
      `${kind}Builder{1 => 1}`,
    ])
    expect(HashSet.of(one).has(factory.from(JSON.parse(JSON.stringify(one))))).toBe(true)
    expect([factory.is(one), factory.is(one.transient()), one.equals([...one])]).toEqual([
      true,
      false,
      false,
    ])
  })

  test('names bad options and changes', () => {
    expect(() => factory.empty({ compare: 1 })).toThrow(/equality.*got "compare"/)
    expect(() => factory.empty({ equality: {} })).toThrow('equality.hash must be a function')
    expect(() => factory.from(5)).toThrow('must be iterable')
    expect(() => factory.empty().patch([null])).toThrow('a change must be of type')
  })

  test('a write shares all but a few nodes, and a diff looks at little else', () => {
    let calls = 0
    const hash = (n: number) => (calls++, n)
    const equals = (a: number, b: number) => (calls++, a === b)
    const older = factory.from(upTo(5000).map(element), { equality: { hash, equals } })
    const newer = older[store](-1, 1e6)
    expect(sharing(older, newer).onlyB).toBeLessThan(12)
    calls = 0
    expect([...older.diff(newer)]).toHaveLength(1)
    expect([older.union(newer).equals(newer), newer.intersection(older).equals(older)]).toEqual([
      true,
      true,
    ])
    expect(calls).toBeLessThan(300)
  })

  test("a builder's iteration sees what was there when it began", () => {
    const builder = factory.of(element(1), element(2)).transient()
    const iterator = builder[Symbol.iterator]()
    builder.clear()
    expect([...iterator]).toHaveLength(2)
  })
})

test.each([0, 1, 30])(
  'a builder of %i pairs is as it was after a key or value is refused',
  (size) => {
    const options = { equality: anyCase, valueEquality: anyCase }
    const pairs = upTo(size).map((n) => [`k${n}`, `v${n}`] as const)
    for (const [version, store] of [
      [BiMap.from(pairs, options), 'set'],
      [MultiMap.from(pairs, options), 'add'],
    ] as any) {
      const builder = version.transient()
      for (const pair of [
        ['k0', null],
        ['new', null],
        [null, 'v0'],
      ]) {
        expect(() => builder[store](...pair)).toThrow(TypeError)
        expect(builder.persistent()).toBe(version)
      }
    }
  },
)
