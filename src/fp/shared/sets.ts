// The functions that only the sets have. `SetFunctions` gives their meanings.

import type { PersistentSet } from '../../core/set.js'
import { identity, noElement, withEmpty } from './basics.js'
import type { Either, Eq, Magma, Monoid, Option, Predicate, Separated } from './fp-ts.js'
import type { SetKind, SetName, SetOf, SetOptionsOf } from './kinds.js'

/** The options for elements that were wrapped: those of the wrappers cannot suit them. */
const DEFAULTS = {}

/** A set of this kind that holds `values`, under `options` or else the set's own. */
const refill = <F extends SetName, A, B>(
  kind: SetKind<F>,
  set: SetOf<F, A>,
  values: B[],
  options: SetOptionsOf<F, B> | undefined,
): SetOf<F, B> => kind.addAll<B>(kind.map<A, B>(kind.clear<A>(set), noElement, options), values)

export function elem<A>(a: A): (set: PersistentSet<A>) => boolean
export function elem<A>(a: A, set: PersistentSet<A>): boolean
export function elem<A>(a: A, set?: PersistentSet<A>): unknown {
  return set === undefined ? (later: PersistentSet<A>) => later.has(a) : set.has(a)
}

export const insert =
  <A>(a: A) =>
  <S extends { add(a: A): S }>(set: S): S =>
    set.add(a)

export const remove =
  <A>(a: A) =>
  <S extends { delete(a: A): S }>(set: S): S =>
    set.delete(a)

export const toggle =
  <A>(a: A) =>
  <S extends { toggle(a: A): S }>(set: S): S =>
    set.toggle(a)

export const toSet = <A>(set: PersistentSet<A>): Set<A> => new Set(set)

export const map =
  <F extends SetName>(kind: SetKind<F>) =>
  <A, B>(f: (a: A) => B, options?: SetOptionsOf<F, B>) =>
  (set: SetOf<F, A>): SetOf<F, B> =>
    kind.map<A, B>(set, (a) => f(a), options)

export const chain =
  <F extends SetName>(kind: SetKind<F>) =>
  <A, B>(f: (a: A) => Iterable<B>, options?: SetOptionsOf<F, B>) =>
  (set: SetOf<F, A>): SetOf<F, B> => {
    const values = set.toArray().flatMap((a) => [...f(a)])
    return refill<F, A, B>(kind, set, values, options)
  }

export const filter =
  <A>(test: Predicate<A>) =>
  <S extends PersistentSet<A>>(set: S): S =>
    set.filter((a) => test(a))

export const partition =
  <A>(test: Predicate<A>) =>
  <S extends PersistentSet<A>>(set: S): Separated<S, S> => {
    const [right, left] = set.partition((a) => test(a))
    return { left, right }
  }

export const filterMap =
  <F extends SetName>(kind: SetKind<F>) =>
  <A, B>(
    f: (a: A) => Option<B>,
    options?: SetOptionsOf<F, B>,
  ): ((set: SetOf<F, A>) => SetOf<F, B>) =>
    chain(kind)<A, B>((a) => {
      const option = f(a)
      return option._tag === 'Some' ? [option.value] : []
    }, options)

export const partitionMap =
  <F extends SetName>(kind: SetKind<F>) =>
  <A, L, R>(
    f: (a: A) => Either<L, R>,
    leftOptions?: SetOptionsOf<F, L>,
    rightOptions?: SetOptionsOf<F, R>,
  ) =>
  (set: SetOf<F, A>): Separated<SetOf<F, L>, SetOf<F, R>> => {
    const lefts: L[] = []
    const rights: R[] = []
    for (const a of set) {
      const either = f(a)
      if (either._tag === 'Left') lefts.push(either.left)
      else rights.push(either.right)
    }
    return {
      left: refill<F, A, L>(kind, set, lefts, leftOptions),
      right: refill<F, A, R>(kind, set, rights, rightOptions),
    }
  }

export const compact =
  <F extends SetName>(kind: SetKind<F>) =>
  <A>(set: SetOf<F, Option<A>>): SetOf<F, A> =>
    filterMap(kind)<Option<A>, A>(identity, DEFAULTS)(set)

export const separate =
  <F extends SetName>(kind: SetKind<F>) =>
  <L, R>(set: SetOf<F, Either<L, R>>): Separated<SetOf<F, L>, SetOf<F, R>> =>
    partitionMap(kind)<Either<L, R>, L, R>(identity, DEFAULTS, DEFAULTS)(set)

/** A set of any elements, whose algebra takes and gives an `S`. */
interface Joinable<S> {
  union(other: S): S
  intersection(other: S): S
  difference(other: S): S
}

type Join = <S extends Joinable<S>>(first: S, second: S) => S

interface EitherOrder {
  <S extends Joinable<S>>(second: S): (first: S) => S
  <S extends Joinable<S>>(first: S, second: S): S
}

/** Offers `join(first, second)` as `join(second)(first)` too. */
function eitherOrder(join: Join): EitherOrder {
  function offered<S extends Joinable<S>>(second: S): (first: S) => S
  function offered<S extends Joinable<S>>(first: S, second: S): S
  function offered<S extends Joinable<S>>(given: S, second?: S) {
    return second === undefined ? (first: S) => join(first, given) : join(given, second)
  }
  return offered
}

const unite: Join = (first, second) => first.union(second)
const intersect: Join = (first, second) => first.intersection(second)
const subtract: Join = (first, second) => first.difference(second)

export const union = /* @__PURE__ */ eitherOrder(unite)

export const intersection = /* @__PURE__ */ eitherOrder(intersect)

export const difference = /* @__PURE__ */ eitherOrder(subtract)

export function isSubset<A>(whole: PersistentSet<A>): (part: PersistentSet<A>) => boolean
export function isSubset<A>(part: PersistentSet<A>, whole: PersistentSet<A>): boolean
export function isSubset<A>(given: PersistentSet<A>, whole?: PersistentSet<A>): unknown {
  if (whole === undefined) return (part: PersistentSet<A>) => part.isSubsetOf(given)
  return given.isSubsetOf(whole)
}

export const getEq = <A>(): Eq<PersistentSet<A>> => ({ equals: (a, b) => a.equals(b) })

export const getUnionSemigroup = <S extends Joinable<S>>(): Magma<S> => ({ concat: unite })

export const getUnionMonoid = <S extends Joinable<S>>(empty: S): Monoid<S> =>
  withEmpty<S>({ concat: unite }, empty)

export const getIntersectionSemigroup = <S extends Joinable<S>>(): Magma<S> => ({
  concat: intersect,
})

export const getDifferenceMagma = <S extends Joinable<S>>(): Magma<S> => ({ concat: subtract })
