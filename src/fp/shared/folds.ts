// The reads of every module. They need nothing but a collection's `(value, key)` callbacks.

import type { Readable } from '../../core/collection.js'
import { none, showAll, some as just } from './basics.js'
import type { Eq, Monoid, Option, Predicate, Refinement, Show } from './fp-ts.js'

/** Any collection with values of type `A`. */
export type Source<A, K = unknown> = Readable<unknown, A, K>
/** One that iterates over its values, as all but the maps do. */
export type Elements<A> = Readable<A, A, unknown>

export const size = (source: Source<unknown>): number => source.size

export const isEmpty = (source: Source<unknown>): boolean => source.size === 0

export const toArray = <Element>(source: { toArray(): Element[] }): Element[] => source.toArray()

export const some =
  <A>(test: Predicate<A>) =>
  (source: Source<A>): boolean =>
    source.some((value) => test(value))

export function every<A, B extends A>(
  test: Refinement<A, B>,
): <S extends Source<A>>(source: S) => source is S & Source<B>
export function every<A>(test: Predicate<A>): Predicate<Source<A>>
export function every<A>(test: Predicate<A>): Predicate<Source<A>> {
  return (source) => source.every((value) => test(value))
}

interface Search<A> {
  (sought: A): (source: Source<A>) => boolean
  (sought: A, source: Source<A>): boolean
}

export function elem<A>(E: Eq<A>): Search<A> {
  function search(sought: A): (source: Source<A>) => boolean
  function search(sought: A, source: Source<A>): boolean
  function search(sought: A, source?: Source<A>) {
    if (source === undefined) return (later: Source<A>) => search(sought, later)
    return source.some((value) => E.equals(sought, value))
  }
  return search
}

export const findFirst =
  <A>(test: Predicate<A>) =>
  (source: Source<A>): Option<A> => {
    let found: Option<A> = none
    source.some((value) => {
      if (!test(value)) return false
      found = just(value)
      return true
    })
    return found
  }

export const collect =
  <K, A, B>(f: (key: K, a: A) => B) =>
  (source: Source<A, K>): B[] => {
    const results: B[] = []
    source.forEach((value, key) => results.push(f(key, value)))
    return results
  }

export const reduceWithIndex =
  <K, A, B>(initial: B, f: (key: K, b: B, a: A) => B) =>
  (source: Source<A, K>): B =>
    source.reduce((total, value, key) => f(key, total, value), initial)

export const reduce =
  <A, B>(initial: B, f: (b: B, a: A) => B) =>
  (source: Source<A>): B =>
    source.reduce((total, value) => f(total, value), initial)

export const reduceRightWithIndex =
  <K, A, B>(initial: B, f: (key: K, a: A, b: B) => B) =>
  (source: Source<A, K>): B => {
    const keys: K[] = []
    const values: A[] = []
    source.forEach((value, key) => {
      keys.push(key)
      values.push(value)
    })
    return values.reduceRight((total, value, i) => f(keys[i], value, total), initial)
  }

export const reduceRight = <A, B>(initial: B, f: (a: A, b: B) => B): ((source: Source<A>) => B) =>
  reduceRightWithIndex(initial, (_key, value: A, total) => f(value, total))

export const foldMapWithIndex =
  <M>(M: Monoid<M>) =>
  <K, A>(f: (key: K, a: A) => M): ((source: Source<A, K>) => M) =>
    reduceWithIndex(M.empty, (key: K, total, value: A) => M.concat(total, f(key, value)))

export const foldMap =
  <M>(M: Monoid<M>) =>
  <A>(f: (a: A) => M): ((source: Source<A>) => M) =>
    reduce(M.empty, (total, value: A) => M.concat(total, f(value)))

export const getShow = <A>(S: Show<A>): Show<Source<A>> => ({
  show: (source) => showAll(source, collect((_key, value: A) => S.show(value))(source)),
})

/** Equality of the elements in order. */
export const getEq = <A>(E: Eq<A>): Eq<Elements<A>> => ({
  equals(a, b) {
    const theirs = b[Symbol.iterator]()
    return (
      a === b || (a.size === b.size && a.every((value) => E.equals(value, theirs.next().value)))
    )
  },
})
