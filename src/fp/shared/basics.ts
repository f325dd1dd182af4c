import { kindOf, NONE } from '../../core/protocol.js'
import type { Magma, Monoid, Option } from './fp-ts.js'

/**
 * What may go into a collection of `T`: anything, if it is `empty` or not yet known. An argument
 * has a type parameter of its own, bounded by this, so that in a `pipe` the literal `'a'` does not
 * narrow a collection of `'a' | 'b'`.
 */
export type Within<T> = [T] extends [never] ? unknown : T

/** The shared functions work on `unknown`. Each module states their precise types. */
export type Unary<Result = unknown> = (value: unknown) => Result
export type Indexed<Result = unknown> = (key: unknown, value: unknown) => Result

export const none: Option<never> = { _tag: 'None' }

export const some = <A>(value: A): Option<A> => ({ _tag: 'Some', value })

export const identity = <A>(value: A): A => value

/** An `Option` of a value that may be `NONE`. */
export const toOption = (value: unknown): Option<unknown> => (value === NONE ? none : some(value))

/** The value of an `Option`, or `NONE`. */
export const fromOption = (option: Option<unknown>): unknown =>
  option._tag === 'Some' ? option.value : NONE

export const ignoreKey =
  <Result>(f: Unary<Result>): Indexed<Result> =>
  (_key, value) =>
    f(value)

export type EitherWay<X, C> = (x: X, collection?: C) => unknown

/** Offers `f(x, collection)` as `f(x)(collection)` too. */
export const eitherWay =
  <X, C>(f: (x: X, collection: C) => unknown) =>
  (x: X, collection?: C): unknown =>
    collection === undefined ? (later: C) => f(x, later) : f(x, collection)

/** Offers `f(first, second)` as `f(second)(first)` too. */
export const eitherOrder =
  <C>(f: (first: C, second: C) => unknown) =>
  (given: C, second?: C): unknown =>
    second === undefined ? (first: C) => f(first, given) : f(given, second)

/** Prints a collection as its `toString` does, but whole. */
export const showAll = (collection: unknown, elements: unknown[]): string =>
  `${kindOf(collection)}{${elements.join(', ')}}`

/** `empty` gives way to the other side, so that a fold keeps the options of what it joins. */
export const withEmpty = <C>({ concat }: Magma<C>, empty: C): Monoid<C> => ({
  concat: (first, second) => (first === empty ? second : concat(first, second)),
  empty,
})
