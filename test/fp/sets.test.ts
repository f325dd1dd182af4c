import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Ord from 'fp-ts/lib/Ord.js'
import * as RS from 'fp-ts/lib/ReadonlySet.js'
import * as S from 'fp-ts/lib/string.js'
import { describe, expect, test } from 'vitest'
import { HashSet, SortedSet } from '../../src/fp/index.js'
import { structural } from '../../src/index.js'
import { classify, expectSame, halve, isEven, small, testAgainst } from './support.js'

/** `fp-ts/ReadonlySet`, given the argument for the elements that our modules do without. */
function reference(order: Ord.Ord<number>) {
  const module: any = {
    ...RS,
    foldMap: (M) => RS.foldMap(order, M),
    partitionMap: RS.partitionMap(N.Eq, N.Eq),
  }
  for (const name of ['toReadonlyArray', 'reduce', 'reduceRight']) module[name] = RS[name](order)
  const keyed =
    'elem insert remove toggle map chain filterMap union intersection difference isSubset'
  for (const name of keyed.split(' ')) module[name] = RS[name](N.Eq)
  for (const name of Object.keys(RS))
    if (name.startsWith('get')) module[name] = () => RS[name](N.Eq)
  return module
}

describe.each<[string, any]>([
  ['HashSet', HashSet],
  ['SortedSet', SortedSet],
])('%s', (kind, M) => {
  const orderOf = (values: number[]) =>
    M === SortedSet
      ? N.Ord
      : Ord.contramap((n) => [...M.fromReadonlyArray(values)].indexOf(n))(N.Ord)
  const using =
    (name: string, ...args: unknown[]) =>
    (F, s) =>
      F[name](...args)(s)
  const binary = (name: string) => (F, s, other) => [F[name](other)(s), F[name](s, other)]

  testAgainst(
    fc.tuple(fc.array(small), fc.array(small), small),
    [
      ([a, b, n]) => [M, M.fromReadonlyArray(a), M.fromSet(new Set(b)), n],
      ([a, b, n]) => [reference(orderOf(a)), new Set(a), new Set(b), n],
    ],
    {
      reads: (F, s) => [F.size(s), F.isEmpty(s), F.toReadonlyArray(s), F.toSet(s), F.empty],
      elem: (F, s, _, n) => [F.elem(n)(s), F.elem(n, s)],
      writes: (F, s, _, n) => [F.insert(n)(s), F.remove(n)(s), F.toggle(n)(s), F.singleton(n)],
      some: using('some', isEven),
      every: using('every', isEven),
      map: using('map', (n) => n % 4),
      chain: (F, s, other) => F.chain((n) => F.map((m) => m + n)(other))(s),
      filter: using('filter', isEven),
      filterMap: using('filterMap', halve),
      partition: using('partition', isEven),
      partitionMap: using('partitionMap', classify),
      reduce: using('reduce', 0, (total, n) => [total, n]),
      reduceRight: using('reduceRight', 0, Array.of),
      foldMap: (F, s) => F.foldMap(S.Monoid)(String)(s),
      union: binary('union'),
      intersection: binary('intersection'),
      difference: binary('difference'),
      isSubset: binary('isSubset'),
      getEq: (F, s, other, n) => [other, F.insert(n)(s)].map((b) => F.getEq().equals(s, b)),
      instances: (F, s, other) =>
        [
          'getUnionSemigroup',
          'getUnionMonoid',
          'getIntersectionSemigroup',
          'getDifferenceMagma',
        ].map((name) => F[name]().concat(s, other)),
    },
  )

  test("compact and separate drop the wrappers' options", () => {
    const optionsFor = (unwrap: any) =>
      M === HashSet ? { equality: structural } : Ord.contramap(unwrap)(N.Ord)
    const options = M.map(
      halve,
      optionsFor((o) => o.value ?? -1),
    )(M.fromReadonlyArray([1, 2, 3, 4]))
    expect(M.size(options)).toBe(3)
    expectSame(M.compact(options), [1, 2])
    const eithers = M.fromReadonlyArray([3, 4, 6].map(classify), optionsFor(E.toUnion))
    expectSame(M.separate(eithers), { left: [-7, -4], right: [8] })
  })

  test('getShow prints as toString does', () => {
    expect(M.getShow(S.Show).show(M.singleton('a'))).toBe(`${kind}{"a"}`)
  })
})

test('a sorted set keeps its order unless given another', () => {
  const descending = SortedSet.fromReadonlyArray([1, 2, 3], Ord.reverse(N.Ord))
  const { concat, empty } = SortedSet.getUnionMonoid<number>()
  expect([...SortedSet.filterMap(O.some<number>)(descending)]).toEqual([3, 2, 1])
  expect([...SortedSet.filterMap(O.some<number>, N.Ord)(descending)]).toEqual([1, 2, 3])
  expect([...concat(empty, descending)]).toEqual([3, 2, 1])
})
