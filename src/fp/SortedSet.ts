// `fp-ts/ReadonlySet` for SortedSet. `SetFunctions` gives each function's meaning and cost.

import { SortedSet as Collection } from '../collections/sorted/index.js'
import * as folds from './shared/folds.js'
import type * as fp from './shared/fp-ts.js'
import * as instances from './shared/instances.js'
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

export const empty: SortedSet<never> = /* @__PURE__ */ Collection.empty()
export const singleton: Functions['singleton'] = (a, options) => Collection.from([a], options)
export const fromSet: Functions['fromSet'] = (set, options) => Collection.from(set, options)
export const fromReadonlyArray: Functions['fromReadonlyArray'] = (as, options) =>
  Collection.from(as, options)

export const size: Functions['size'] = folds.size as never
export const isEmpty: Functions['isEmpty'] = folds.isEmpty as never
export const toReadonlyArray: Functions['toReadonlyArray'] = folds.toArray as never
export const some: Functions['some'] = folds.some as never
export const every: Functions['every'] = folds.every as never
export const findFirst: Functions['findFirst'] = folds.findFirst as never
export const reduce: Functions['reduce'] = folds.reduce as never
export const reduceRight: Functions['reduceRight'] = folds.reduceRight as never
export const foldMap: Functions['foldMap'] = folds.foldMap as never
export const getShow: Functions['getShow'] = folds.getShow as never

export const toSet: Functions['toSet'] = sets.toSet as never
export const elem: Functions['elem'] = sets.elem as never
export const insert: Functions['insert'] = sets.insert as never
export const remove: Functions['remove'] = sets.remove as never
export const toggle: Functions['toggle'] = sets.toggle as never
export const map: Functions['map'] = sets.map as never
export const chain: Functions['chain'] = sets.chain as never
export const filter: Functions['filter'] = sets.filter as never
export const filterMap: Functions['filterMap'] = sets.filterMap as never
export const partition: Functions['partition'] = sets.partition as never
export const partitionMap: Functions['partitionMap'] = sets.partitionMap as never
export const compact: Functions['compact'] = sets.compact as never
export const separate: Functions['separate'] = sets.separate as never

export const union: Functions['union'] = sets.union as never
export const intersection: Functions['intersection'] = sets.intersection as never
export const difference: Functions['difference'] = sets.difference as never
export const isSubset: Functions['isSubset'] = sets.isSubset as never
export const getEq: Functions['getEq'] = sets.getEq as never
export const getUnionSemigroup: Functions['getUnionSemigroup'] = sets.getUnionSemigroup as never
export const getIntersectionSemigroup: Functions['getIntersectionSemigroup'] =
  sets.getIntersectionSemigroup as never
export const getDifferenceMagma: Functions['getDifferenceMagma'] = sets.getDifferenceMagma as never
export const getUnionMonoid: Functions['getUnionMonoid'] = /* @__PURE__ */ sets.getUnionMonoid(
  empty,
) as never

export const Foldable = /* @__PURE__ */ instances.foldable(URI) as fp.Foldable1<URI>
