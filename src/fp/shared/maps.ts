// The functions that only the maps have. `MapFunctions` gives their meanings.

import { refuse } from '../../core/checks.js'
import type { PersistentMap } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import { isPresent, none, showAll, some, toOption, withEmpty } from './basics.js'
import { collect, type Source } from './folds.js'
import type { Eq, Foldable, HKT, Magma, Monoid, Option, Ord, Show, Unfoldable } from './fp-ts.js'

export function member<K>(key: K): (map: PersistentMap<K, unknown>) => boolean
export function member<K>(key: K, map: PersistentMap<K, unknown>): boolean
export function member<K>(key: K, map?: PersistentMap<K, unknown>): unknown {
  return map === undefined ? (later: PersistentMap<K, unknown>) => later.has(key) : map.has(key)
}

const valueOf = <K, A>(key: K, map: PersistentMap<K, A>): Option<A> => toOption(map.get(key, NONE))

export function lookup<K>(key: K): <A>(map: PersistentMap<K, A>) => Option<A>
export function lookup<K, A>(key: K, map: PersistentMap<K, A>): Option<A>
export function lookup<K, A>(key: K, map?: PersistentMap<K, A>): unknown {
  return map === undefined ? (later: PersistentMap<K, A>) => valueOf(key, later) : valueOf(key, map)
}

function entryOf<K, A>(key: K, map: PersistentMap<K, A>): Option<readonly [K, A]> {
  // A removal reports the key as it is stored, and its diff walks one path.
  const [change] = map.diff(map.delete(key))
  return change?.type === 'removed' ? some([change.key, change.before]) : none
}

export function lookupWithKey<K>(key: K): <A>(map: PersistentMap<K, A>) => Option<readonly [K, A]>
export function lookupWithKey<K, A>(key: K, map: PersistentMap<K, A>): Option<readonly [K, A]>
export function lookupWithKey<K, A>(key: K, map?: PersistentMap<K, A>): unknown {
  return map === undefined ? (later: PersistentMap<K, A>) => entryOf(key, later) : entryOf(key, map)
}

export const keys = <K, A>(map: PersistentMap<K, A>): K[] => [...map.keys()]

export const values = <A>(O: Ord<A>): ((map: Source<A>) => A[]) => {
  if (typeof O?.compare !== 'function') refuse('the argument of values', 'an Ord', O)
  return (map) => collect((_key, a: A) => a)(map).sort(O.compare)
}

export const upsertAt =
  <K, A>(key: K, a: A) =>
  <M extends { set(key: K, a: A): M }>(map: M): M =>
    map.set(key, a)

export const deleteAt =
  <K>(key: K) =>
  <M extends { delete(key: K): M }>(map: M): M =>
    map.delete(key)

export const modifyAt =
  <K, A>(key: K, f: (a: A) => A) =>
  <M extends { update(key: K, f: (a: A) => A): M }>(map: M): Option<M> => {
    let present = false
    const next = map.update(key, (a) => {
      present = true
      return f(a)
    })
    return present ? some(next) : none
  }

interface Removable<K, A, M> {
  get<Fallback>(key: K, fallback: Fallback): A | Fallback
  delete(key: K): M
}

export const pop =
  <K>(key: K) =>
  <A, M>(map: Source<A> & Removable<K, A, M>): Option<readonly [A, M]> => {
    const a = map.get(key, NONE)
    return isPresent(a) ? some([a, map.delete(key)]) : none
  }

export const toMap = <K, A>(map: PersistentMap<K, A>): Map<K, A> => new Map(map)

export const toRecord = <A>(map: PersistentMap<string, A>): Record<string, A> => map.toObject()

export const toUnfoldable =
  <G>(U: Unfoldable<G>) =>
  <K, A>(map: PersistentMap<K, A>): HKT<G, readonly [K, A]> => {
    const entries = map.toArray()
    return U.unfold(0, (i) =>
      i < entries.length ? some<[[K, A], number]>([entries[i], i + 1]) : none,
    )
  }

/** `start`, with a foldable's entries added, and the values of equal keys joined by `M`. */
export const addEntries = <G, K, A, Result extends PersistentMap<K, A>>(
  start: Result,
  M: Magma<A>,
  G: Foldable<G>,
  entries: HKT<G, readonly [K, A]>,
): Result =>
  start.withMutations((builder) =>
    G.reduce(entries, builder, (_builder, [key, a]) =>
      builder.alter(key, (stored, present) => (present ? M.concat(stored as A, a) : a)),
    ),
  )

const within = <K, A>(E: Eq<A>, part: PersistentMap<K, A>, whole: PersistentMap<K, A>): boolean =>
  part.every((a, key) => {
    const theirs = whole.get(key, NONE)
    return isPresent(theirs) && E.equals(a, theirs)
  })

interface IsSubmap<A> {
  <K>(whole: PersistentMap<K, A>): (part: PersistentMap<K, A>) => boolean
  <K>(part: PersistentMap<K, A>, whole: PersistentMap<K, A>): boolean
}

export function isSubmap<A>(E: Eq<A>): IsSubmap<A> {
  function test<K>(whole: PersistentMap<K, A>): (part: PersistentMap<K, A>) => boolean
  function test<K>(part: PersistentMap<K, A>, whole: PersistentMap<K, A>): boolean
  function test<K>(given: PersistentMap<K, A>, whole?: PersistentMap<K, A>) {
    if (whole === undefined) return (part: PersistentMap<K, A>) => within(E, part, given)
    return within(E, given, whole)
  }
  return test
}

export const getEq = <K, A>(E: Eq<A>): Eq<PersistentMap<K, A>> => ({
  equals: (a, b) => a === b || (a.size === b.size && within(E, a, b)),
})

export const getShow = <K, A>(SK: Show<K>, SA: Show<A>): Show<PersistentMap<K, A>> => ({
  show: (map) => showAll(map, collect((key: K, a: A) => `${SK.show(key)} => ${SA.show(a)}`)(map)),
})

/** A map of any keys, whose algebra gives an `M`. */
interface Joinable<A, M> {
  union(other: M, combine: (mine: A, theirs: A) => A): M
  intersection(other: M, combine: (mine: A, theirs: A) => A): M
}

export const union =
  <A>(M: Magma<A>) =>
  <C extends Joinable<A, C>>(second: C) =>
  (first: C): C =>
    first.union(second, (a, b) => M.concat(a, b))

export const intersection =
  <A>(M: Magma<A>) =>
  <C extends Joinable<A, C>>(second: C) =>
  (first: C): C =>
    first.intersection(second, (a, b) => M.concat(a, b))

export const difference =
  <Second>(second: Second) =>
  <C extends { difference(other: Second): C }>(first: C): C =>
    first.difference(second)

export const getUnionSemigroup = <A, C extends Joinable<A, C>>(M: Magma<A>): Magma<C> => ({
  concat: (first, second) => union(M)(second)(first),
})

export const getIntersectionSemigroup = <A, C extends Joinable<A, C>>(M: Magma<A>): Magma<C> => ({
  concat: (first, second) => intersection(M)(second)(first),
})

export const getDifferenceMagma = <C extends { difference(other: C): C }>(): Magma<C> => ({
  concat: (first, second) => first.difference(second),
})

export const getUnionMonoid = <A, C extends Joinable<A, C>>(M: Magma<A>, empty: C): Monoid<C> =>
  withEmpty(getUnionSemigroup<A, C>(M), empty)
