// The functions that only the maps have. `MapFunctions` gives their types and meanings.

import { refuse } from '../../core/checks.js'
import type { PersistentMap } from '../../core/map.js'
import { NONE } from '../../core/protocol.js'
import {
  eitherOrder,
  eitherWay,
  none,
  showAll,
  some,
  toOption,
  withEmpty,
  type EitherWay,
  type Unary,
} from './basics.js'
import { collect } from './folds.js'
import type { Eq, Foldable, HKT, Magma, Monoid, Option, Ord, Show, Unfoldable } from './fp-ts.js'

type AnyMap = PersistentMap<unknown, unknown>
type Entry = readonly [unknown, unknown]

export const member = /* @__PURE__ */ eitherWay((key, map: AnyMap) => map.has(key))

export const lookup = /* @__PURE__ */ eitherWay((key, map: AnyMap) => toOption(map.get(key, NONE)))

export const lookupWithKey = /* @__PURE__ */ eitherWay((key, map: AnyMap) => {
  // A removal reports the key as it is stored, and its diff walks one path.
  const [removal] = map.diff(map.delete(key))
  return removal ? some([removal.key, removal.before]) : none
})

export const keys = (map: AnyMap): unknown[] => [...map.keys()]

export const values = (O: Ord<unknown>): ((map: AnyMap) => unknown[]) => {
  if (typeof O?.compare !== 'function') refuse('the argument of values', 'an Ord', O)
  return (map: AnyMap) => collect((_key, value) => value)(map).sort(O.compare)
}

export const upsertAt =
  (key: unknown, value: unknown) =>
  (map: AnyMap): AnyMap =>
    map.set(key, value)

export const deleteAt =
  (key: unknown) =>
  (map: AnyMap): AnyMap =>
    map.delete(key)

export const modifyAt =
  (key: unknown, f: Unary) =>
  (map: AnyMap): Option<unknown> => {
    let present = false
    const next = map.update(key, (value) => ((present = true), f(value)))
    return present ? some(next) : none
  }

export const updateAt = (key: unknown, value: unknown): ((map: AnyMap) => Option<unknown>) =>
  modifyAt(key, () => value)

export const pop =
  (key: unknown) =>
  (map: AnyMap): Option<unknown> => {
    const value = map.get(key, NONE)
    return value === NONE ? none : some([value, map.delete(key)])
  }

export const toMap = (map: AnyMap): Map<unknown, unknown> => new Map(map)

export const toRecord = (map: AnyMap): Record<string, unknown> => map.toObject()

export const toUnfoldable =
  (U: Unfoldable<unknown>) =>
  (map: AnyMap): HKT<unknown, Entry> => {
    const entries = map.toArray()
    return U.unfold(0, (i) =>
      i < entries.length ? some<[Entry, number]>([entries[i], i + 1]) : none,
    )
  }

export const fromFoldable =
  (factory: { empty(options?: never): AnyMap }) =>
  (M: Magma<unknown>, F: Foldable<unknown>, options?: never) =>
  (source: HKT<unknown, Entry>): AnyMap =>
    F.reduce(source, factory.empty(options).transient(), (builder, [key, value]) =>
      builder.alter(key, (stored, present) => (present ? M.concat(stored, value) : value)),
    ).persistent()

const within = (E: Eq<unknown>, part: AnyMap, whole: AnyMap): boolean =>
  part.every((value, key) => {
    const theirs = whole.get(key, NONE)
    return theirs !== NONE && E.equals(value, theirs)
  })

export const isSubmap = (E: Eq<unknown>): EitherWay<AnyMap, AnyMap> =>
  eitherOrder((part: AnyMap, whole: AnyMap) => within(E, part, whole))

export const getEq = (E: Eq<unknown>): Eq<AnyMap> => ({
  equals: (a, b) => a === b || (a.size === b.size && within(E, a, b)),
})

export const getShow = (SK: Show<unknown>, SA: Show<unknown>): Show<AnyMap> => ({
  show: (map) => showAll(map, collect((key, value) => `${SK.show(key)} => ${SA.show(value)}`)(map)),
})

export const getUnionSemigroup = (M: Magma<unknown>): Magma<AnyMap> => ({
  concat: (first, second) => first.union(second, (a, b) => M.concat(a, b)),
})

export const getIntersectionSemigroup = (M: Magma<unknown>): Magma<AnyMap> => ({
  concat: (first, second) => first.intersection(second, (a, b) => M.concat(a, b)),
})

export const getDifferenceMagma = (): Magma<AnyMap> => ({
  concat: (first, second) => first.difference(second),
})

export const getUnionMonoid =
  (empty: AnyMap) =>
  (M: Magma<unknown>): Monoid<AnyMap> =>
    withEmpty(getUnionSemigroup(M), empty)

export const union =
  (M: Magma<unknown>) =>
  (second: AnyMap) =>
  (first: AnyMap): AnyMap =>
    getUnionSemigroup(M).concat(first, second)

export const intersection =
  (M: Magma<unknown>) =>
  (second: AnyMap) =>
  (first: AnyMap): AnyMap =>
    getIntersectionSemigroup(M).concat(first, second)

export const difference =
  (second: AnyMap) =>
  (first: AnyMap): AnyMap =>
    first.difference(second)
