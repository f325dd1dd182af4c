// The functions that only the sets have. `SetFunctions` gives their types and meanings.

import type { PersistentSet } from '../../core/set.js'
import { eitherOrder, eitherWay, identity, withEmpty, type Unary } from './basics.js'
import type { Either, Eq, Magma, Monoid, Option, Separated } from './fp-ts.js'

interface AnySet extends PersistentSet<unknown> {
  map<U>(transform: (value: unknown) => U, options?: object): PersistentSet<U>
}

/** The options for elements that were wrapped: those of the wrappers cannot suit them. */
const DEFAULTS = {}

/** A set of this kind that holds `values`, under `options` or else the set's own. */
const refill = (set: AnySet, values: unknown[], options: object | undefined) =>
  set.clear().map(identity, options).addAll(values)

export const elem = /* @__PURE__ */ eitherWay((value, set: AnySet) => set.has(value))

export const insert =
  (value: unknown) =>
  (set: AnySet): AnySet =>
    set.add(value)

export const remove =
  (value: unknown) =>
  (set: AnySet): AnySet =>
    set.delete(value)

export const toggle =
  (value: unknown) =>
  (set: AnySet): AnySet =>
    set.toggle(value)

export const toSet = (set: AnySet): Set<unknown> => new Set(set)

export const map =
  (f: Unary, options?: object) =>
  (set: AnySet): AnySet =>
    set.map((value) => f(value), options)

export const chain =
  (f: Unary<Iterable<unknown>>, options?: object) =>
  (set: AnySet): AnySet =>
    refill(
      set,
      set.toArray().flatMap((value) => [...f(value)]),
      options,
    )

export const filter =
  (test: Unary) =>
  (set: AnySet): AnySet =>
    set.filter((value) => test(value))

export const partition =
  (test: Unary) =>
  (set: AnySet): Separated<AnySet, AnySet> => {
    const [right, left] = set.partition((value) => test(value))
    return { left, right }
  }

export const filterMap = (f: Unary<Option<unknown>>, options?: object): ((set: AnySet) => AnySet) =>
  chain((value) => {
    const option = f(value)
    return option._tag === 'Some' ? [option.value] : []
  }, options)

export const partitionMap =
  (f: Unary, leftOptions?: object, rightOptions?: object) =>
  (set: AnySet): Separated<AnySet, AnySet> => {
    const lefts: unknown[] = []
    const rights: unknown[] = []
    for (const value of set) {
      const sorting = f(value) as Either<unknown, unknown>
      if (sorting._tag === 'Left') lefts.push(sorting.left)
      else rights.push(sorting.right)
    }
    return { left: refill(set, lefts, leftOptions), right: refill(set, rights, rightOptions) }
  }

export const compact = (set: AnySet): AnySet =>
  filterMap(identity as Unary<Option<unknown>>, DEFAULTS)(set)

export const separate = (set: AnySet): Separated<AnySet, AnySet> =>
  partitionMap(identity, DEFAULTS, DEFAULTS)(set)

const unite = (first: AnySet, second: AnySet) => first.union(second)
const intersect = (first: AnySet, second: AnySet) => first.intersection(second)
const subtract = (first: AnySet, second: AnySet) => first.difference(second)

export const union = /* @__PURE__ */ eitherOrder(unite)

export const intersection = /* @__PURE__ */ eitherOrder(intersect)

export const difference = /* @__PURE__ */ eitherOrder(subtract)

export const isSubset = /* @__PURE__ */ eitherOrder((part: AnySet, whole) => part.isSubsetOf(whole))

export const getEq = (): Eq<AnySet> => ({ equals: (a, b) => a.equals(b) })

export const getUnionSemigroup = (): Magma<AnySet> => ({ concat: unite })

export const getUnionMonoid = (empty: AnySet) => (): Monoid<AnySet> =>
  withEmpty(getUnionSemigroup(), empty)

export const getIntersectionSemigroup = (): Magma<AnySet> => ({ concat: intersect })

export const getDifferenceMagma = (): Magma<AnySet> => ({ concat: subtract })
