import type { Vector } from '../../collections/sequence/index.js'
import { none, some } from '../shared/basics.js'
import type { Option, Predicate, Refinement } from '../shared/fp-ts.js'

/** The index of the first element that passes the test. O(n). */
export const findIndex =
  <A>(predicate: Predicate<A>) =>
  (as: Vector<A>): Option<number> => {
    const index = as.findIndex((a) => predicate(a))
    return index < 0 ? none : some(index)
  }

/** The index of the last element that passes the test. O(n log n). */
export const findLastIndex =
  <A>(predicate: Predicate<A>) =>
  (as: Vector<A>): Option<number> => {
    for (let i = as.size - 1; i >= 0; i--) if (predicate(as.get(i) as A)) return some(i)
    return none
  }

const firstSome =
  (search: typeof findIndex) =>
  <A, B>(f: (a: A) => Option<B>) =>
  (as: Vector<A>): Option<B> => {
    let found: Option<B> = none
    search((a: A) => {
      found = f(a)
      return found._tag === 'Some'
    })(as)
    return found
  }

/** The first `some` result of `f`. O(n). */
export const findFirstMap = /* @__PURE__ */ firstSome(findIndex)

/** The last `some` result of `f`. O(n log n). */
export const findLastMap = /* @__PURE__ */ firstSome(findLastIndex)

/** The last element that passes the test. O(n log n). */
export function findLast<A, B extends A>(refinement: Refinement<A, B>): (as: Vector<A>) => Option<B>
export function findLast<A>(predicate: Predicate<A>): <B extends A>(bs: Vector<B>) => Option<B>
export function findLast<A>(predicate: Predicate<A>): (as: Vector<A>) => Option<A> {
  return findLastMap((a: A) => (predicate(a) ? some(a) : none))
}
