// A PriorityQueue in pop order, so a walk costs O(log n) a step. It is no Functor: `map` reorders.

import {
  PriorityQueue as Collection,
  type PriorityQueueOptions,
} from '../collections/heap/index.js'
import { none, some as just, withEmpty, type Within } from './shared/basics.js'
import type { OrderedFunctions } from './shared/container-types.js'
import * as folds from './shared/folds.js'
import type * as fp from './shared/fp-ts.js'
import * as instances from './shared/instances.js'
import * as sequences from './shared/sequences.js'

/** The collection, as `perdure` exports it. */
export type PriorityQueue<A> = Collection<A>

export const URI = 'perdure/PriorityQueue'
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly 'perdure/PriorityQueue': Collection<A>
  }
}

type Functions = OrderedFunctions<URI>

export const empty: PriorityQueue<never> = /* @__PURE__ */ Collection.empty()

/** The queue of one element. An `Ord` is a valid `options`. O(1). */
export const singleton = <A>(a: A, options?: PriorityQueueOptions<NoInfer<A>>): PriorityQueue<A> =>
  Collection.from([a], options)

/** The queue of an array's elements. An `Ord` is a valid `options`. O(n). */
export const fromReadonlyArray = <A>(
  as: ReadonlyArray<A>,
  options?: PriorityQueueOptions<A>,
): PriorityQueue<A> => Collection.from(as, options)

/** Adds an element, behind those that it ties with. O(log n). */
export const push =
  <A = never, B extends Within<A> = A>(a: B) =>
  (as: PriorityQueue<A | B>): PriorityQueue<A | B> =>
    as.push(a)

/** The least element. O(1). */
export const peek: <A>(as: PriorityQueue<A>) => fp.Option<A> = sequences.peek

/** The least element, and the rest. O(log n). */
export const pop = <A>(as: PriorityQueue<A>): fp.Option<readonly [A, PriorityQueue<A>]> =>
  as.size === 0 ? none : just([as.peek() as A, as.pop()])

/** The elements of both queues. Of two that tie, that of `first` leaves first. O(log n). */
export const merge =
  <A>(second: PriorityQueue<A>) =>
  (first: PriorityQueue<A>): PriorityQueue<A> =>
    first.merge(second)

/** The queue of `f` of each element, under `options` or else the queue's own. O(n log n). */
export const map =
  <A, B>(f: (a: A) => B, options?: PriorityQueueOptions<B>) =>
  (as: PriorityQueue<A>): PriorityQueue<B> => {
    const start = options ? Collection.empty(options) : (as.clear() as PriorityQueue<unknown>)
    return start.pushAll(as.toArray().map((a) => f(a))) as PriorityQueue<B>
  }

export const size: Functions['size'] = folds.size
export const isEmpty: Functions['isEmpty'] = folds.isEmpty
export const toReadonlyArray: Functions['toReadonlyArray'] = folds.toArray
export const some: Functions['some'] = folds.some
export const every: Functions['every'] = folds.every
export const findFirst: Functions['findFirst'] = folds.findFirst
export const elem: Functions['elem'] = folds.elem
export const reduce: Functions['reduce'] = folds.reduce
export const reduceRight: Functions['reduceRight'] = folds.reduceRight
export const foldMap: Functions['foldMap'] = folds.foldMap
export const getEq: Functions['getEq'] = folds.getEq
export const getShow: Functions['getShow'] = folds.getShow

/** The queue of `kept`, which are elements of `as` in pop order. */
const keep = <A>(as: PriorityQueue<A>, kept: A[]): PriorityQueue<A> =>
  kept.length === as.size ? as : as.clear().pushAll(kept)

export const filter: Functions['filter'] =
  <A>(test: fp.Predicate<A>) =>
  (as: PriorityQueue<A>) =>
    keep(
      as,
      as.toArray().filter((a) => test(a)),
    )

export const partition: Functions['partition'] =
  <A>(test: fp.Predicate<A>) =>
  (as: PriorityQueue<A>) => {
    const failed: A[] = []
    const passed: A[] = []
    as.forEach((a) => (test(a) ? passed : failed).push(a))
    return { left: keep(as, failed), right: keep(as, passed) }
  }

/** Joins by `merge`. */
export const getSemigroup = <A = never>(): fp.Semigroup<PriorityQueue<A>> => ({
  concat: (first, second) => first.merge(second),
})

/** Joins by `merge`, from an `empty` that takes on the order of the other side. */
export const getMonoid = <A = never>(): fp.Monoid<PriorityQueue<A>> =>
  withEmpty(getSemigroup<A>(), empty)

export const Foldable: fp.Foldable1<URI> = /* @__PURE__ */ instances.foldable(URI)
