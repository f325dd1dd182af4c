// The functions that Vector, Queue and Stack share as lists. `SequenceFunctions` gives their types.

import { checkIterable } from '../../core/checks.js'
import { identity, ignoreKey, none, some, type Indexed, type Unary } from './basics.js'
import type { Source, Stage } from './folds.js'
import type { Magma, Monoid, Option, Ord } from './fp-ts.js'
import { join, refill } from './rebuild.js'
import { map } from './transforms.js'

export const chainWithIndex =
  (f: Indexed) =>
  (source: Source): Source => {
    const values: unknown[] = []
    source.forEach((value, index) => {
      const results = checkIterable('the result of f', f(index, value) as Iterable<unknown>)
      for (const result of results) values.push(result)
    })
    return refill(source, values)
  }

export const chain = (f: Unary): Stage => chainWithIndex(ignoreKey(f))

type Expand = (value: unknown, index: unknown) => unknown

export const flatMap = (first: Expand | Source, second?: Expand): unknown => {
  const expand = chainWithIndex((index, value) => (second ?? (first as Expand))(value, index))
  return second ? expand(first as Source) : expand
}

export const flatten = (source: Source): Source => chain(identity)(source)

export const chainFirst = (f: Unary): Stage =>
  chain((value) => map(() => value)(f(value) as Source))

export const ap = (source: Source): Stage => chain((f) => map(f as Unary)(source))

export const apFirst = (second: Source): Stage => chainFirst(() => second)

export const apSecond = (second: Source): Stage => chain(() => second)

export const concat =
  (second: Source) =>
  (first: Source): Source =>
    join(first, second)

export const alt =
  (second: () => Source) =>
  (first: Source): Source =>
    join(first, second())

export const getSemigroup = (): Magma<Source> => ({ concat: join })

export const getMonoid = (empty: Source) => (): Monoid<Source> => ({ concat: join, empty })

export const getOrd = (O: Ord<unknown>): Ord<Source> => {
  const compare: Ord<Source>['compare'] = (a, b) => {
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

export const bindTo = (name: string): Stage => map((value) => ({ [name]: value }))

export const bindValue = (name: string, f: Unary): Stage =>
  map((scope) => ({ ...(scope as object), [name]: f(scope) }))

export const bind = (name: string, f: Unary): Stage =>
  chain((scope) => map((value) => ({ ...(scope as object), [name]: value }))(f(scope) as Source))

export const apS = (name: string, source: Source): Stage => bind(name, () => source)

/** The next element to leave a queue or a stack. Even `undefined` is `some`. */
export const peek = <A>(source: { readonly size: number; peek(): A | undefined }): Option<A> =>
  source.size === 0 ? none : some(source.peek() as A)
