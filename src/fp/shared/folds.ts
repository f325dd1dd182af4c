// The reads of every module. They need nothing but a collection's `(value, key)` callbacks.

import type { Readable } from '../../core/collection.js'
import { NONE } from '../../core/protocol.js'
import {
  eitherWay,
  ignoreKey,
  showAll,
  toOption,
  type EitherWay,
  type Indexed,
  type Unary,
} from './basics.js'
import type { Eq, Monoid, Option, Show } from './fp-ts.js'

export type Source = Readable<unknown, unknown, unknown>
/** What a pipeable function gives before it has its collection. */
export type Stage<Result = Source> = (source: Source) => Result
type Step = (a: unknown, b: unknown) => unknown
type IndexedStep = (key: unknown, a: unknown, b: unknown) => unknown

export const size = (source: Source): number => source.size

export const isEmpty = (source: Source): boolean => source.size === 0

export const toArray = (source: Source): unknown[] => source.toArray()

export const some =
  (test: Unary) =>
  (source: Source): boolean =>
    source.some((value) => test(value))

export const every =
  (test: Unary) =>
  (source: Source): boolean =>
    source.every((value) => test(value))

export const elem = (E: Eq<unknown>): EitherWay<unknown, Source> =>
  eitherWay((sought, source: Source) => source.some((value) => E.equals(sought, value)))

export const findFirst =
  (test: Unary) =>
  (source: Source): Option<unknown> => {
    let latest: unknown
    return toOption(source.some((value) => test((latest = value))) ? latest : NONE)
  }

export const collect =
  (f: Indexed) =>
  (source: Source): unknown[] => {
    const results: unknown[] = []
    source.forEach((value, key) => results.push(f(key, value)))
    return results
  }

export const reduceWithIndex =
  (initial: unknown, f: IndexedStep) =>
  (source: Source): unknown =>
    source.reduce((total, value, key) => f(key, total, value), initial)

export const reduce =
  (initial: unknown, f: Step) =>
  (source: Source): unknown =>
    source.reduce((total, value) => f(total, value), initial)

export const reduceRightWithIndex =
  (initial: unknown, f: IndexedStep) =>
  (source: Source): unknown => {
    const keys: unknown[] = []
    const values = collect((key, value) => (keys.push(key), value))(source)
    return values.reduceRight((total, value, i) => f(keys[i], value, total), initial)
  }

export const reduceRight = (initial: unknown, f: Step): Stage<unknown> =>
  reduceRightWithIndex(initial, (_key, value, total) => f(value, total))

export const foldMapWithIndex =
  (M: Monoid<unknown>) =>
  (f: Indexed): Stage<unknown> =>
    reduceWithIndex(M.empty, (key, total, value) => M.concat(total, f(key, value)))

export const foldMap =
  (M: Monoid<unknown>) =>
  (f: Unary): Stage<unknown> =>
    foldMapWithIndex(M)(ignoreKey(f))

export const getShow = (S: Show<unknown>): Show<Source> => ({
  show: (source) => showAll(source, collect((_key, value) => S.show(value))(source)),
})

/** Equality of the elements in order. */
export const getEq = (E: Eq<unknown>): Eq<Source> => ({
  equals(a, b) {
    const theirs = b[Symbol.iterator]()
    return (
      a === b || (a.size === b.size && a.every((value) => E.equals(value, theirs.next().value)))
    )
  },
})
