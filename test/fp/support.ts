import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as T from 'fp-ts/lib/Task.js'
import { expect, test } from 'vitest'

export const small = fc.integer({ min: 0, max: 9 })
export const isEven = (n: number) => n % 2 === 0
export const halve = (n: number) => (isEven(n) ? O.some(n / 2) : O.none)
export const classify = (n: number) => (n % 3 ? E.right(n * 2) : E.left(n - 10))
export const indexed = (f: (n: number) => unknown) => (i: number, n: number) => f(i * 3 + n)
/** Not commutative, so it shows the order of its arguments. */
export const Minus = { concat: (a: number, b: number) => a - b }

const byKey = (a: any, b: any) => (Array.isArray(a) ? a[0] - b[0] : a - b)

/** Plain data in which one of our collections and its native counterpart look alike. */
export function plain(value: any): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (/Map|Set/.test(value[Symbol.toStringTag] ?? '')) return [...value].sort(byKey).map(plain)
  if (Symbol.iterator in value) return [...value].map(plain)
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, plain(field)]))
}

export const expectSame = (actual: unknown, expected: unknown) =>
  expect(plain(actual)).toEqual(plain(expected))

/** Runs each case on our module and on that of fp-ts, with the same input. */
export function testAgainst<Input>(
  input: fc.Arbitrary<Input>,
  sides: ((input: Input) => any[])[],
  cases: Record<string, (...args: any[]) => unknown>,
) {
  test.each(Object.keys(cases))('%s agrees with fp-ts', (name) => {
    const property = fc.property(input, (given) => {
      const [ours, theirs] = sides.map((side) => cases[name](...side(given)))
      expectSame(ours, theirs)
    })
    fc.assert(property, { numRuns: 50 })
  })
}

/** Applicatives, each with a way to make an effect of a number and a result. */
export const effects: [string, any, (n: number, result: unknown) => unknown][] = [
  ['Option', O.Applicative, (n, result) => (n === 9 ? O.none : O.some(result))],
  ['Either', E.Applicative, (n, result) => (n > 7 ? E.left(n) : E.right(result))],
  [
    'validation',
    E.getApplicativeValidation(RA.getSemigroup<number>()),
    (n, result) => (n > 7 ? E.left([n]) : E.right(result)),
  ],
  ['array', RA.Applicative, (n, result) => (n > 7 ? [result, result] : [result])],
  ['Task', T.ApplicativePar, (_, result) => T.of(result)],
]

/** The value of an effect, which for a task means running it. */
export const settle = (effect: unknown) => (typeof effect === 'function' ? effect() : effect)
