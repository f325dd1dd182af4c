import fc from 'fast-check'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Ord from 'fp-ts/lib/Ord.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as RM from 'fp-ts/lib/ReadonlyMap.js'
import * as S from 'fp-ts/lib/string.js'
import { describe, expect, test } from 'vitest'
import { HashMap, SortedMap } from '../../src/fp/index.js'
import { byKey } from '../../src/index.js'
import {
  classify,
  effects,
  expectSame,
  halve,
  indexed,
  isEven,
  Minus,
  settle,
  small,
  testAgainst,
} from './support.js'

const entries = fc.array(fc.tuple(small, small))

/** `fp-ts/ReadonlyMap`, given the argument for the keys that our modules do without. */
function reference(order: Ord.Ord<number>) {
  const module: any = { ...RM }
  const keyed = `member lookup lookupWithKey upsertAt updateAt modifyAt deleteAt pop keys collect
    toReadonlyArray reduce reduceWithIndex reduceRight reduceRightWithIndex foldMap foldMapWithIndex`
  for (const name of keyed.split(/\s+/)) module[name] = RM[name](order)
  const leading = `union intersection isSubmap getEq getMonoid getUnionMonoid getUnionSemigroup
    getIntersectionSemigroup fromFoldable toUnfoldable getWitherable`
  for (const name of leading.split(/\s+/)) module[name] = (...args) => RM[name](order, ...args)
  return module
}

describe.each<[string, any]>([
  ['HashMap', HashMap],
  ['SortedMap', SortedMap],
])('%s', (kind, M) => {
  const orderOf = (pairs: any) => {
    const keys = M === SortedMap ? RA.makeBy(10, Number) : M.keys(M.fromReadonlyArray(pairs))
    return Ord.contramap((key: number) => (keys.includes(key) ? keys.indexOf(key) : 10 + key))(
      N.Ord,
    )
  }
  const both = (name: string) => (F, m, _, k) => [F[name](k)(m), F[name](k, m)]
  const using =
    (name: string, ...args: unknown[]) =>
    (F, m) =>
      F[name](...args)(m)
  const joining = (name: string) => (F, m, other) => F[name](Minus).concat(m, other)

  testAgainst(
    fc.tuple(entries, entries, small),
    [
      ([a, b, k]) => [M, M.fromReadonlyArray(a), M.fromMap(new Map(b)), k, a],
      ([a, b, k]) => [reference(orderOf(a)), new Map(a), new Map(b), k, a],
    ],
    {
      reads: (F, m) => [F.size(m), F.isEmpty(m), F.keys(m), F.toReadonlyArray(m), F.toMap(m)],
      member: both('member'),
      lookup: both('lookup'),
      lookupWithKey: both('lookupWithKey'),
      elem: (F, m, _, k) => [F.elem(N.Eq)(k)(m), F.elem(N.Eq)(k, m)],
      values: using('values', N.Ord),
      collect: using('collect', Minus.concat),
      toUnfoldable: using('toUnfoldable', RA.Unfoldable),
      singleton: (F, _m, _other, k) => [F.singleton(k, 1), F.empty],
      fromFoldable: (F, _m, _other, _k, pairs) => F.fromFoldable(Minus, RA.Foldable)(pairs),
      writes: (F, m, _, k) =>
        [
          F.upsertAt(k, 1),
          F.updateAt(k, 1),
          F.modifyAt(k, (n) => n + 1),
          F.deleteAt(k),
          F.pop(k),
        ].map((f) => f(m)),
      map: using('map', halve),
      mapWithIndex: using('mapWithIndex', indexed(halve)),
      flap: (F, m) => F.flap(2)(F.map((a) => (b) => a - b)(m)),
      filter: using('filter', isEven),
      filterWithIndex: using('filterWithIndex', indexed(isEven)),
      filterMap: using('filterMap', halve),
      filterMapWithIndex: using('filterMapWithIndex', indexed(halve)),
      partition: using('partition', isEven),
      partitionWithIndex: using('partitionWithIndex', indexed(isEven)),
      partitionMap: using('partitionMap', classify),
      partitionMapWithIndex: using('partitionMapWithIndex', indexed(classify)),
      compact: (F, m) => [F.compact(F.map(halve)(m)), F.separate(F.map(classify)(m))],
      reduce: using('reduce', 0, Array.of),
      reduceWithIndex: using('reduceWithIndex', 0, Array.of),
      reduceRight: using('reduceRight', 0, Array.of),
      reduceRightWithIndex: using('reduceRightWithIndex', 0, Array.of),
      foldMap: (F, m) => [
        F.foldMap(S.Monoid)(String)(m),
        F.foldMapWithIndex(S.Monoid)(indexed(String))(m),
      ],
      algebra: (F, m, other) => [
        F.union(Minus)(other)(m),
        F.intersection(Minus)(other)(m),
        F.union(Minus)(m)(m),
      ],
      isSubmap: (F, m, other) =>
        [other, F.filter(isEven)(m)].flatMap((part) => [
          F.isSubmap(N.Eq)(m)(part),
          F.isSubmap(N.Eq)(part, m),
        ]),
      getEq: (F, m, other, k) =>
        [other, F.upsertAt(k, k)(m), F.map(Number)(m)].map((b) => F.getEq(N.Eq).equals(m, b)),
      getMonoid: joining('getMonoid'),
      getUnionMonoid: joining('getUnionMonoid'),
      getUnionSemigroup: joining('getUnionSemigroup'),
      getIntersectionSemigroup: joining('getIntersectionSemigroup'),
    },
  )

  test.each(effects)('traversals under %s agree with fp-ts', (_, F, lift) =>
    fc.assert(
      fc.asyncProperty(entries, async (pairs) => {
        const run = (W: any, m: any) =>
          Promise.all(
            [
              W.traverse(F)(m, (n) => lift(n, -n)),
              W.traverseWithIndex(F)(m, (k, n) => lift(n, k)),
              W.sequence(F)(W.map(m, (n) => lift(n, n))),
              W.wither(F)(m, (n) => lift(n, halve(n))),
              W.wilt(F)(m, (n) => lift(n, classify(n))),
            ].map(settle),
          )
        const theirs = await run(RM.getWitherable(orderOf(pairs)), new Map(pairs))
        expectSame(await run(M.getWitherable(), M.fromReadonlyArray(pairs)), theirs)
      }),
      { numRuns: 30 },
    ),
  )

  test('difference is the true difference, where that of fp-ts is symmetric', () => {
    const [a, b] = [
      { x: 1, y: 2 },
      { y: 3, z: 4 },
    ].map((record) => M.fromRecord(record))
    expect(M.toRecord(M.difference(b)(a))).toEqual({ x: 1 })
    expect(M.toRecord(M.getDifferenceMagma().concat(a, b))).toEqual({ x: 1 })
    expect([...RM.difference(S.Eq)(M.toMap(b))(M.toMap(a)).keys()]).toEqual(['x', 'z'])
  })

  test("results keep the map's options, and its stored keys", () => {
    const lower = (key: string) => key.toLowerCase()
    const options = M === HashMap ? { equality: byKey(lower) } : Ord.contramap(lower)(S.Ord)
    const m = M.singleton('Key', 1, options)
    const { concat, empty } = M.getUnionMonoid(N.SemigroupSum)
    for (const result of [
      concat(empty, m),
      M.partition(isEven)(m).left,
      M.upsertAt('Key', 1)(M.partition(isEven)(m).right),
      M.traverse(O.Applicative)((n) => O.some(-n))(M.map((n) => -n)(m)).value,
      M.fromFoldable(
        Minus,
        RA.Foldable,
        options,
      )([
        ['Key', 3],
        ['key', 2],
      ]),
    ]) {
      expect(M.lookupWithKey('KEY')(result)).toEqual(O.some(['Key', 1]))
    }
  })

  test('undefined is a value, and no change gives the same map', () => {
    const m = M.singleton('a', undefined)
    expect(M.lookup('a')(m)).toEqual(O.some(undefined))
    expect(M.pop('a')(m).value[0]).toBeUndefined()
    for (const f of [
      M.upsertAt('a', undefined),
      M.deleteAt('b'),
      M.filter(() => true),
      M.filterMap(O.some),
    ]) {
      expect(f(m)).toBe(m)
    }
  })

  test('getShow prints as toString does, and values asks for its Ord', () => {
    const m = M.singleton(1, 'a')
    expect(M.getShow(N.Show, S.Show).show(m)).toBe(`${kind}{1 => "a"}`)
    expect(() => M.values(m)).toThrow(/must be an Ord/)
  })
})

test('lookup and upsertAt compare a logarithmic number of keys', () => {
  let comparisons = 0
  const compare = (a: number, b: number) => (comparisons++, a - b)
  const m = SortedMap.fromReadonlyArray(
    RA.makeBy(10_000, (i) => [i, i] as const),
    { compare },
  )
  comparisons = 0
  expect(SortedMap.lookup(7777)(SortedMap.upsertAt(7777, 1)(m))).toEqual(O.some(1))
  expect(comparisons).toBeLessThan(50)
})
