import { Vector } from '../../collections/sequence/index.js'
import type { Either, Option, Predicate, Refinement } from '../shared/fp-ts.js'

/** The vector of `f(0)` to `f(count - 1)`. O(n). */
export const makeBy = <A>(count: number, f: (i: number) => A): Vector<A> =>
  Vector.from(Array.from({ length: count }, (_, i) => f(i)))

/** The vector of `a`, `count` times. O(n). */
export const replicate = <A>(count: number, a: A): Vector<A> => makeBy(count, () => a)

/** Grows a vector from a seed, until `f` gives `none`. O(n). */
export function unfold<A, B>(seed: B, f: (b: B) => Option<readonly [A, B]>): Vector<A> {
  const values: A[] = []
  for (let next = f(seed); next._tag === 'Some'; next = f(next.value[1])) values.push(next.value[0])
  return Vector.from(values)
}

/** The value of a `some`, or nothing. O(1). */
export const fromOption = <A>(option: Option<A>): Vector<A> =>
  Vector.from(option._tag === 'Some' ? [option.value] : [])

/** The value of a `right`, or nothing. O(1). */
export const fromEither = <A>(either: Either<unknown, A>): Vector<A> =>
  Vector.from(either._tag === 'Right' ? [either.right] : [])

/** The value if it passes the test, or nothing. O(1). */
export function fromPredicate<A, B extends A>(refinement: Refinement<A, B>): (a: A) => Vector<B>
export function fromPredicate<A>(predicate: Predicate<A>): <B extends A>(b: B) => Vector<B>
export function fromPredicate<A>(predicate: Predicate<A>): (a: A) => Vector<A> {
  return (a) => Vector.from(predicate(a) ? [a] : [])
}
