import { kindOf, NONE } from '../../core/protocol.js'
import type { Magma, Monoid, Option } from './fp-ts.js'

/**
 * What may go into a collection of `T`: anything, if it is `empty` or not yet known. An argument
 * has a type parameter of its own, bounded by this, so that in a `pipe` the literal `'a'` does not
 * narrow a collection of `'a' | 'b'`.
 */
export type Within<T> = [T] extends [never] ? unknown : T

/** A value, or `NONE` for no value. Unlike an `Option`, it allocates nothing. */
export type Maybe<A> = A | typeof NONE

export const none: Option<never> = { _tag: 'None' }

export const some = <A>(value: A): Option<A> => ({ _tag: 'Some', value })

export const identity = <A>(value: A): A => value

export const isPresent = <A>(value: Maybe<A>): value is A => value !== NONE

export const toOption = <A>(value: Maybe<A>): Option<A> => (isPresent(value) ? some(value) : none)

export const fromOption = <A>(option: Option<A>): Maybe<A> =>
  option._tag === 'Some' ? option.value : NONE

/** Mapping an empty collection with this gives one of any element type, with the same options. */
export function noElement(): never {
  throw new Error('An empty collection has no element')
}

/** Prints a collection as its `toString` does, but whole. */
export const showAll = (collection: unknown, elements: unknown[]): string =>
  `${kindOf(collection)}{${elements.join(', ')}}`

/** `empty` gives way to the other side, so that a fold keeps the options of what it joins. */
export const withEmpty = <C>({ concat }: Magma<C>, empty: C): Monoid<C> => ({
  concat: (first, second) => (first === empty ? second : concat(first, second)),
  empty,
})
