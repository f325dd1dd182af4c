import type { Vector } from '../../collections/sequence/index.js'
import type { Either, Eq, Monoid, Ord } from '../shared/fp-ts.js'

/** The elements, last first. O(n). */
export const reverse = <A>(as: Vector<A>): Vector<A> => as.reverse()

/** Sorts by the first order, then its ties by the next. Ties in all keep their order. O(n log n). */
export const sortBy =
  <B>(orders: ReadonlyArray<Ord<B>>) =>
  <A extends B>(as: Vector<A>): Vector<A> =>
    as.sort((x, y) => {
      for (const O of orders) {
        const order = O.compare(x, y)
        if (order !== 0) return order
      }
      return 0
    })

/** Sorts by an order. Ties keep their order. O(n log n). */
export const sort = <B>(O: Ord<B>): (<A extends B>(as: Vector<A>) => Vector<A>) => sortBy([O])

/** The first of the elements that are equal. O(n²), as an `Eq` cannot hash: see `seq`'s `distinct`. */
export const uniq =
  <A>(E: Eq<A>) =>
  (as: Vector<A>): Vector<A> => {
    const kept: A[] = []
    return as.filter((a) => !kept.some((earlier) => E.equals(earlier, a)) && kept.push(a))
  }

/** `f` of the elements at each index that both vectors have. O(n). */
export function zipWith<A, B, C>(as: Vector<A>, bs: Vector<B>, f: (a: A, b: B) => C): Vector<C> {
  const partners = bs[Symbol.iterator]()
  return as.slice(0, bs.size).map((a) => f(a, partners.next().value))
}

/** Pairs the elements at each index that both vectors have. O(n). */
export function zip<B>(bs: Vector<B>): <A>(as: Vector<A>) => Vector<readonly [A, B]>
export function zip<A, B>(as: Vector<A>, bs: Vector<B>): Vector<readonly [A, B]>
export function zip(given: Vector<unknown>, bs?: Vector<unknown>): unknown {
  return bs ? zipWith(given, bs, (a, b) => [a, b]) : (as: Vector<unknown>) => zip(as, given)
}

/** Undoes `zip`. O(n). */
export const unzip = <A, B>(pairs: Vector<readonly [A, B]>): readonly [Vector<A>, Vector<B>] => [
  pairs.map((pair) => pair[0]),
  pairs.map((pair) => pair[1]),
]

/** `b`, then the total after each element. O(n). */
export const scanLeft =
  <A, B>(b: B, f: (b: B, a: A) => B) =>
  (as: Vector<A>): Vector<B> => {
    let total = b
    const totals = as.map((a) => {
      total = f(total, a)
      return total
    })
    return totals.unshift(b)
  }

/** The total from each element to the last, then `b`. O(n). */
export const scanRight =
  <A, B>(b: B, f: (a: A, b: B) => B) =>
  (as: Vector<A>): Vector<B> =>
    scanLeft(b, (total, a: A) => f(a, total))(as.reverse()).reverse()

/** Puts `middle` before each element. O(n). */
export const prependAll =
  <A>(middle: A) =>
  (as: Vector<A>): Vector<A> =>
    as.flatMap((a) => [middle, a])

/** Puts `middle` between the elements. O(n). */
export const intersperse =
  <A>(middle: A) =>
  (as: Vector<A>): Vector<A> =>
    as.size < 2 ? as : prependAll(middle)(as).shift()

/** Joins the elements, with `middle` between them. O(n). */
export const intercalate =
  <A>(M: Monoid<A>) =>
  (middle: A) =>
  (as: Vector<A>): A =>
    as.size === 0 ? M.empty : as.reduce((total, a) => M.concat(total, M.concat(middle, a)))

/** The values of the `left` elements. O(n). */
export const lefts = <E, A>(as: Vector<Either<E, A>>): Vector<E> =>
  as.flatMap((either) => (either._tag === 'Left' ? [either.left] : []))

/** The values of the `right` elements. O(n). */
export const rights = <E, A>(as: Vector<Either<E, A>>): Vector<A> =>
  as.flatMap((either) => (either._tag === 'Right' ? [either.right] : []))
