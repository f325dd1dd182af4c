// `fp-ts/ReadonlySet` for SortedSet. `SetFunctions` gives each function's meaning and cost.

import { SortedSet as Collection } from '../collections/sorted/index.js'
import * as folds from './shared/folds.js'
import type * as fp from './shared/fp-ts.js'
import * as instances from './shared/instances.js'
import type { SetKind } from './shared/kinds.js'
import type { SetFunctions } from './shared/set-types.js'
import * as sets from './shared/sets.js'

/** The collection, as `perdure` exports it. */
export type SortedSet<A> = Collection<A>

export const URI = 'perdure/SortedSet'
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly 'perdure/SortedSet': Collection<A>
  }
}

type Functions = SetFunctions<URI>

const kind: SetKind<URI> = {
  map: (set, f, options) => set.map(f, options),
  clear: (set) => set.clear(),
  addAll: (set, values) => set.addAll(values),
}

export const empty: SortedSet<never> = /* @__PURE__ */ Collection.empty()
export const singleton: Functions['singleton'] = (a, options) => Collection.from([a], options)
export const fromSet: Functions['fromSet'] = (set, options) => Collection.from(set, options)
export const fromReadonlyArray: Functions['fromReadonlyArray'] = (as, options) =>
  Collection.from(as, options)

export const size: Functions['size'] = folds.size
export const isEmpty: Functions['isEmpty'] = folds.isEmpty
export const toReadonlyArray: Functions['toReadonlyArray'] = folds.toArray
export const some: Functions['some'] = folds.some
export const every: Functions['every'] = folds.every
export const findFirst: Functions['findFirst'] = folds.findFirst
export const reduce: Functions['reduce'] = folds.reduce
export const reduceRight: Functions['reduceRight'] = folds.reduceRight
export const foldMap: Functions['foldMap'] = folds.foldMap
export const getShow: Functions['getShow'] = folds.getShow

export const toSet: Functions['toSet'] = sets.toSet
export const elem: Functions['elem'] = sets.elem
export const insert: Functions['insert'] = sets.insert
export const remove: Functions['remove'] = sets.remove
export const toggle: Functions['toggle'] = sets.toggle
export const map: Functions['map'] = /* @__PURE__ */ sets.map(kind)
export const chain: Functions['chain'] = /* @__PURE__ */ sets.chain(kind)
export const filter: Functions['filter'] = sets.filter
export const filterMap: Functions['filterMap'] = /* @__PURE__ */ sets.filterMap(kind)
export const partition: Functions['partition'] = sets.partition
export const partitionMap: Functions['partitionMap'] = /* @__PURE__ */ sets.partitionMap(kind)
export const compact: Functions['compact'] = /* @__PURE__ */ sets.compact(kind)
export const separate: Functions['separate'] = /* @__PURE__ */ sets.separate(kind)

export const union: Functions['union'] = sets.union
export const intersection: Functions['intersection'] = sets.intersection
export const difference: Functions['difference'] = sets.difference
export const isSubset: Functions['isSubset'] = sets.isSubset
export const getEq: Functions['getEq'] = sets.getEq
export const getUnionSemigroup: Functions['getUnionSemigroup'] = sets.getUnionSemigroup
export const getIntersectionSemigroup: Functions['getIntersectionSemigroup'] =
  sets.getIntersectionSemigroup
export const getDifferenceMagma: Functions['getDifferenceMagma'] = sets.getDifferenceMagma
export const getUnionMonoid: Functions['getUnionMonoid'] = <A>() =>
  sets.getUnionMonoid<SortedSet<A>>(empty)

export const Foldable: fp.Foldable1<URI> = /* @__PURE__ */ instances.foldable(URI)
