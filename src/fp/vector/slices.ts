// Parts of a vector, which share its nodes. Negative counts mean what they do in `fp-ts/ReadonlyArray`.

import { checkInteger, refuse } from '../../core/checks.js'
import type { Vector } from '../../collections/sequence/index.js'
import type { Predicate, Refinement } from '../shared/fp-ts.js'
import { makeBy } from './make.js'
import { findIndex } from './searches.js'

/** Drops a fraction, and refuses `NaN`. */
const whole = (count: number, name = 'count'): number => checkInteger(name, Math.trunc(count))

/** The first `count` elements, or all for a negative count. O(log n). */
export const takeLeft =
  (count: number) =>
  <A>(as: Vector<A>): Vector<A> =>
    count < 0 ? as : as.slice(0, whole(count))

/** The last `count` elements, or all for a negative count. O(log n). */
export const takeRight =
  (count: number) =>
  <A>(as: Vector<A>): Vector<A> =>
    count < 0 ? as : dropLeft(as.size - whole(count))(as)

/** All but the first `count` elements. O(log n). */
export const dropLeft =
  (count: number) =>
  <A>(as: Vector<A>): Vector<A> =>
    count <= 0 ? as : as.slice(whole(count))

/** All but the last `count` elements. O(log n). */
export const dropRight =
  (count: number) =>
  <A>(as: Vector<A>): Vector<A> =>
    takeLeft(Math.max(as.size - count, 0))(as)

/** The first `count` elements, and the rest. O(log n). */
export const splitAt =
  (count: number) =>
  <A>(as: Vector<A>): readonly [Vector<A>, Vector<A>] => [
    takeLeft(Math.max(count, 0))(as),
    dropLeft(count)(as),
  ]

/** The result of `spanLeft`. */
export interface Spanned<I, R> {
  readonly init: Vector<I>
  readonly rest: Vector<R>
}

/** The elements before the first that fails the test, and the rest. Linear in the first part. */
export function spanLeft<A, B extends A>(
  refinement: Refinement<A, B>,
): (as: Vector<A>) => Spanned<B, A>
export function spanLeft<A>(predicate: Predicate<A>): <B extends A>(bs: Vector<B>) => Spanned<B, B>
export function spanLeft<A>(predicate: Predicate<A>): (as: Vector<A>) => Spanned<A, A> {
  return (as) => {
    const failed = findIndex((a: A) => !predicate(a))(as)
    const [init, rest] = splitAt(failed._tag === 'Some' ? failed.value : as.size)(as)
    return { init, rest }
  }
}

/** The `init` of `spanLeft`. */
export function takeLeftWhile<A, B extends A>(
  refinement: Refinement<A, B>,
): (as: Vector<A>) => Vector<B>
export function takeLeftWhile<A>(predicate: Predicate<A>): <B extends A>(bs: Vector<B>) => Vector<B>
export function takeLeftWhile<A>(predicate: Predicate<A>): (as: Vector<A>) => Vector<A> {
  return (as) => spanLeft(predicate)(as).init
}

/** The `rest` of `spanLeft`. */
export const dropLeftWhile =
  <A>(predicate: Predicate<A>) =>
  <B extends A>(bs: Vector<B>): Vector<B> =>
    spanLeft(predicate)(bs).rest

/** Vectors of `size` elements in a row, and of at least one. The last may be shorter. O(n). */
export const chunksOf =
  (size: number) =>
  <A>(as: Vector<A>): Vector<Vector<A>> => {
    const width = Math.max(Math.min(whole(size, 'size'), as.size), 1)
    return makeBy(Math.ceil(as.size / width), (i) => as.slice(i * width, (i + 1) * width))
  }

/** Moves the last `count` elements to the front, or the first to the back if negative. O(log n). */
export const rotate =
  (count: number) =>
  <A>(as: Vector<A>): Vector<A> => {
    if (!Number.isFinite(count)) refuse('count', 'finite', count, RangeError)
    if (as.size === 0) return as
    const cut = -(Math.round(count) % as.size)
    return cut === 0 ? as : as.slice(cut).concat(as.slice(0, cut))
  }
