// The functions that Vector, Queue and Stack share as lists. Most first take the kind.

import { checkIterable } from '../../core/checks.js'
import { identity, none, some } from './basics.js'
import type { Elements } from './folds.js'
import type { Magma, Monoid, Option, Ord } from './fp-ts.js'
import type { SequenceKind, SequenceName, SequenceOf } from './kinds.js'
import { refill } from './rebuild.js'
import { map } from './transforms.js'

/** What a pipeable function gives before it has its sequence. */
export type Stage<F extends SequenceName, A, B> = (fa: SequenceOf<F, A>) => SequenceOf<F, B>

type Expand<A, B> = (a: A, index: number) => Iterable<B>

function expand<F extends SequenceName, A, B>(
  kind: SequenceKind<F>,
  fa: SequenceOf<F, A>,
  f: Expand<A, B>,
): SequenceOf<F, B> {
  const values: B[] = []
  fa.forEach((a, index) => {
    for (const b of checkIterable('the result of f', f(a, index))) values.push(b)
  })
  return refill<F, unknown, A, B>(kind, fa, values)
}

export const chainWithIndex =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A, B>(f: (index: number, a: A) => Iterable<B>): Stage<F, A, B> =>
  (fa) =>
    expand<F, A, B>(kind, fa, (a, index) => f(index, a))

export const chain =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A, B>(f: (a: A) => Iterable<B>): Stage<F, A, B> =>
  (fa) =>
    expand<F, A, B>(kind, fa, (a) => f(a))

interface FlatMap<F extends SequenceName> {
  <A, B>(f: Expand<A, B>): Stage<F, A, B>
  <A, B>(fa: SequenceOf<F, A>, f: Expand<A, B>): SequenceOf<F, B>
}

export function flatMap<F extends SequenceName>(kind: SequenceKind<F>): FlatMap<F> {
  function eitherWay<A, B>(f: Expand<A, B>): Stage<F, A, B>
  function eitherWay<A, B>(fa: SequenceOf<F, A>, f: Expand<A, B>): SequenceOf<F, B>
  function eitherWay<A, B>(...args: [Expand<A, B>] | [SequenceOf<F, A>, Expand<A, B>]) {
    const isDataFirst = (given: typeof args): given is [SequenceOf<F, A>, Expand<A, B>] =>
      typeof given[0] !== 'function'
    if (isDataFirst(args)) return expand<F, A, B>(kind, args[0], args[1])
    return (fa: SequenceOf<F, A>) => expand<F, A, B>(kind, fa, args[0])
  }
  return eitherWay
}

export const flatten =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A>(ffa: SequenceOf<F, SequenceOf<F, A>>): SequenceOf<F, A> =>
    expand<F, SequenceOf<F, A>, A>(kind, ffa, identity)

export const chainFirst =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A, B>(f: (a: A) => SequenceOf<F, B>): Stage<F, A, A> =>
    chain(kind)<A, A>((a) => kind.map<unknown, B, A>(f(a), () => a))

export const ap =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A>(fa: SequenceOf<F, A>) =>
  <B>(fab: SequenceOf<F, (a: A) => B>): SequenceOf<F, B> =>
    expand<F, (a: A) => B, B>(kind, fab, (f) => map(kind)(f)<unknown>(fa))

export const apFirst =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <B>(second: SequenceOf<F, B>) =>
  <A>(first: SequenceOf<F, A>): SequenceOf<F, A> =>
    chainFirst(kind)<A, B>(() => second)(first)

export const apSecond =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <B>(second: SequenceOf<F, B>) =>
  <A>(first: SequenceOf<F, A>): SequenceOf<F, B> =>
    expand<F, A, B>(kind, first, () => second)

export const concat =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A>(second: SequenceOf<F, A>): Stage<F, A, A> =>
  (first) =>
    kind.join<unknown, A>(first, second)

export const alt =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A>(second: () => SequenceOf<F, A>): Stage<F, A, A> =>
  (first) =>
    kind.join<unknown, A>(first, second())

export const getSemigroup =
  <F extends SequenceName>(kind: SequenceKind<F>) =>
  <A>(): Magma<SequenceOf<F, A>> => ({ concat: kind.join<unknown, A> })

export const getMonoid =
  <F extends SequenceName>(kind: SequenceKind<F>, zero: <A>() => SequenceOf<F, A>) =>
  <A>(): Monoid<SequenceOf<F, A>> => ({ concat: kind.join<unknown, A>, empty: zero<A>() })

export const getOrd = <A>(O: Ord<A>): Ord<Elements<A>> => {
  const compare: Ord<Elements<A>>['compare'] = (a, b) => {
    const theirs = b[Symbol.iterator]()
    for (const value of a) {
      const next = theirs.next()
      const order = next.done ? 1 : O.compare(value, next.value)
      if (order !== 0) return order
    }
    return a.size < b.size ? -1 : 0
  }
  return { compare, equals: (a, b) => compare(a, b) === 0 }
}

/** The next element to leave a queue or a stack. Even `undefined` is `some`. */
export const peek = <A>(source: { readonly size: number; peek(): A | undefined }): Option<A> =>
  source.size === 0 ? none : some(source.peek() as A)
