import fc from 'fast-check'
import { getApplicativeComposition } from 'fp-ts/lib/Applicative.js'
import { getApplicative as getConstApplicative } from 'fp-ts/lib/Const.js'
import * as E from 'fp-ts/lib/Either.js'
import { identity } from 'fp-ts/lib/function.js'
import * as I from 'fp-ts/lib/Identity.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as S from 'fp-ts/lib/string.js'
import { describe, expect, test } from 'vitest'
import * as modules from '../../src/fp/index.js'
import { classify, expectSame, halve, isEven, small } from './support.js'

const List = RA.getMonoid<unknown>()
const functionOfNumber = fc
  .array(small, { minLength: 10, maxLength: 10 })
  .map((table) => (n: number) => table[n % 10])
const compose = (g) => (f) => (x) => g(f(x))
const twice = (n: number) => (n === 9 ? [n, 0] : [n])
const Both = getApplicativeComposition(O.Applicative, RA.Applicative)
const notFive = O.fromPredicate((n: number) => n !== 5)

/** Each law gives pairs that must be equal, from an instance, three collections and two functions. */
const laws: Record<string, (F: any, xs: any[], f: any, g: any) => [unknown, unknown][]> = {
  Functor: (F, [a], f, g) => [
    [F.map(a, identity), a],
    [F.map(F.map(a, f), g), F.map(a, compose(g)(f))],
  ],
  FunctorWithIndex: (F, [a], f, g) => [
    [F.mapWithIndex(a, (_, x) => x), a],
    [
      F.mapWithIndex(
        F.mapWithIndex(a, (i, x) => f(i + x)),
        (i, x) => g(i * x),
      ),
      F.mapWithIndex(a, (i, x) => g(i * f(i + x))),
    ],
  ],
  Apply(F, [a, b, c], f, g) {
    const [fs, gs] = [F.map(b, (n) => (x) => f(x + n)), F.map(c, (n) => (x) => g(x * n))]
    return [[F.ap(F.ap(F.map(gs, compose), fs), a), F.ap(gs, F.ap(fs, a))]]
  },
  Applicative(F, [a], f) {
    const fs = F.map(a, (n) => (x) => f(x + n))
    return [
      [F.ap(F.of(identity), a), a],
      [F.ap(F.of(f), F.of(1)), F.of(f(1))],
      [
        F.ap(fs, F.of(1)),
        F.ap(
          F.of((h) => h(1)),
          fs,
        ),
      ],
    ]
  },
  Chain(F, [a, b, c], f, g) {
    const [k, h] = [(n) => F.map(b, (x) => f(x + n)), (n) => F.map(c, (x) => g(x * n))]
    return [[F.chain(F.chain(a, k), h), F.chain(a, (x) => F.chain(k(x), h))]]
  },
  Monad(F, [a, b], f) {
    const k = (n) => F.map(b, (x) => f(x + n))
    return [
      [F.chain(F.of(1), k), k(1)],
      [F.chain(a, F.of), a],
    ]
  },
  Alt: (F, [a, b, c], f) => [
    [
      F.alt(
        F.alt(a, () => b),
        () => c,
      ),
      F.alt(a, () => F.alt(b, () => c)),
    ],
    [
      F.map(
        F.alt(a, () => b),
        f,
      ),
      F.alt(F.map(a, f), () => F.map(b, f)),
    ],
  ],
  Alternative: (F, [a], f, g) => [
    [F.alt(F.zero(), () => a), a],
    [F.alt(a, F.zero), a],
    [F.ap(F.zero(), a), F.zero()],
    [
      F.ap(
        F.alt(F.of(f), () => F.of(g)),
        a,
      ),
      F.alt(F.map(a, f), () => F.map(a, g)),
    ],
  ],
  Filterable: (F, [a]) => [
    [F.filterMap(a, O.some), a],
    [F.filterMap(F.filterMap(a, halve), halve), F.filterMap(a, (x) => O.chain(halve)(halve(x)))],
    [F.compact(F.map(a, halve)), F.filterMap(a, halve)],
    [F.separate(F.map(a, classify)), F.partitionMap(a, classify)],
    [F.partition(a, isEven), { left: F.filter(a, (x) => !isEven(x)), right: F.filter(a, isEven) }],
  ],
  FilterableWithIndex: (F, [a]) => [
    [
      F.filterMapWithIndex(a, (i, x) => halve(i + x)),
      F.compact(F.mapWithIndex(a, (i, x) => halve(i + x))),
    ],
    [
      F.partitionMapWithIndex(a, (i) => classify(i)),
      F.separate(F.mapWithIndex(a, (i) => classify(i))),
    ],
    [F.filterWithIndex(a, isEven), F.partitionWithIndex(a, isEven).right],
  ],
  Foldable: (F, [a]) => [
    [F.foldMap(List)(a, RA.of), F.reduce(a, [], (xs, x) => [...xs, x])],
    [F.foldMap(List)(a, RA.of), F.reduceRight(a, [], (x, xs) => [x, ...xs])],
  ],
  FoldableWithIndex: (F, [a]) => [
    [F.foldMapWithIndex(List)(a, Array.of), F.reduceWithIndex(a, [], (i, xs, x) => [...xs, i, x])],
    [
      F.foldMapWithIndex(List)(a, Array.of),
      F.reduceRightWithIndex(a, [], (i, x, xs) => [i, x, ...xs]),
    ],
  ],
  Traversable: (F, [a], f) => [
    [F.traverse(I.Applicative)(a, f), F.map(a, f)],
    [F.traverse(getConstApplicative(List))(a, RA.of), F.foldMap(List)(a, RA.of)],
    [
      F.traverse(Both)(a, (x) => O.map(twice)(notFive(x))),
      O.map((b) => F.traverse(RA.Applicative)(b, twice))(F.traverse(O.Applicative)(a, notFive)),
    ],
    [
      RA.fromOption(F.traverse(O.Applicative)(a, notFive)),
      F.sequence(RA.Applicative)(F.map(a, (x) => RA.fromOption(notFive(x)))),
    ],
  ],
  TraversableWithIndex: (F, [a]) => [
    [F.traverseWithIndex(I.Applicative)(a, Array.of), F.mapWithIndex(a, Array.of)],
    [
      F.traverseWithIndex(getConstApplicative(List))(a, Array.of),
      F.foldMapWithIndex(List)(a, Array.of),
    ],
  ],
  Witherable: (F, [a]) => [
    [F.wither(I.Applicative)(a, halve), F.filterMap(a, halve)],
    [F.wilt(I.Applicative)(a, classify), F.partitionMap(a, classify)],
    [
      F.wither(E.Applicative)(a, (x) => E.map(O.some)(classify(x))),
      F.traverse(E.Applicative)(a, classify),
    ],
  ],
}

describe.each(Object.entries<any>(modules))('%s', (kind, M) => {
  const isMap = kind.endsWith('Map')
  const collection = fc
    .array<unknown>(isMap ? fc.tuple(small, small) : small, { maxLength: 5 })
    .map((xs) => M.fromReadonlyArray(xs))
  const three = fc.tuple(collection, collection, collection)
  const instanceOf = (name: string) => M[name] ?? M[`get${name}`]?.()

  test.each(Object.keys(laws).filter(instanceOf))('%s is lawful', (name) => {
    const instance = instanceOf(name)
    expect(instance.URI).toBe(`perdure/${kind}`)
    const property = fc.property(three, functionOfNumber, functionOfNumber, (xs, f, g) => {
      for (const [left, right] of laws[name](instance, xs, f, g)) expectSame(left, right)
    })
    fc.assert(property, { numRuns: 40 })
  })

  test.each(Object.keys(M).filter((name) => /^get.*(Semigroup|Monoid)$/.test(name)))(
    '%s is lawful',
    (name) => {
      const { concat, empty } = M[name](S.Semigroup)
      const property = fc.property(three, (xs) => {
        const [a, b, c] = isMap ? xs.map(M.map(String)) : xs
        expectSame(concat(concat(a, b), c), concat(a, concat(b, c)))
        if (name.endsWith('Monoid')) expectSame([concat(empty, a), concat(a, empty)], [a, a])
      })
      fc.assert(property, { numRuns: 40 })
    },
  )

  test('getEq is the equality of the contents', () => {
    const { equals } = M.getEq(N.Eq)
    const property = fc.property(three, ([a, b]) => {
      expect(equals(a, M.fromReadonlyArray([...a]))).toBe(true)
      expect([equals(a, b), equals(b, a)]).toEqual(Array(2).fill(String([...a]) === String([...b])))
    })
    fc.assert(property)
  })
})
