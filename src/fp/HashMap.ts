// `fp-ts/ReadonlyMap` for HashMap. `MapFunctions` gives each function's meaning and cost.

import { HashMap as Collection } from '../collections/hashed/index.js'
import * as folds from './shared/folds.js'
import type * as fp from './shared/fp-ts.js'
import * as instances from './shared/instances.js'
import type { MapFunctions } from './shared/map-types.js'
import * as maps from './shared/maps.js'
import * as transforms from './shared/transforms.js'
import * as traversals from './shared/traversals.js'

/** The collection, as `perdure` exports it. */
export type HashMap<K, A> = Collection<K, A>

export const URI = 'perdure/HashMap'
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind2<E, A> {
    readonly 'perdure/HashMap': Collection<E, A>
  }
}

type Functions = MapFunctions<URI>

export const empty: HashMap<never, never> = /* @__PURE__ */ Collection.empty()
export const singleton: Functions['singleton'] = (key, a, options) =>
  Collection.from([[key, a]], options)
export const fromMap: Functions['fromMap'] = (map, options) => Collection.from(map, options)
export const fromRecord: Functions['fromRecord'] = (record, options) =>
  Collection.fromObject(record, options)
export const fromReadonlyArray: Functions['fromReadonlyArray'] = (entries, options) =>
  Collection.from(entries, options)
export const fromFoldable: Functions['fromFoldable'] = /* @__PURE__ */ maps.fromFoldable(
  Collection,
) as never

export const size: Functions['size'] = folds.size as never
export const isEmpty: Functions['isEmpty'] = folds.isEmpty as never
export const elem: Functions['elem'] = folds.elem as never
export const collect: Functions['collect'] = folds.collect as never
export const toReadonlyArray: Functions['toReadonlyArray'] = folds.toArray as never
export const member: Functions['member'] = maps.member as never
export const lookup: Functions['lookup'] = maps.lookup as never
export const lookupWithKey: Functions['lookupWithKey'] = maps.lookupWithKey as never
export const upsertAt: Functions['upsertAt'] = maps.upsertAt as never
export const updateAt: Functions['updateAt'] = maps.updateAt as never
export const modifyAt: Functions['modifyAt'] = maps.modifyAt as never
export const deleteAt: Functions['deleteAt'] = maps.deleteAt as never
export const pop: Functions['pop'] = maps.pop as never
export const keys: Functions['keys'] = maps.keys as never
export const values: Functions['values'] = maps.values as never
export const toMap: Functions['toMap'] = maps.toMap as never
export const toRecord: Functions['toRecord'] = maps.toRecord as never
export const toUnfoldable: Functions['toUnfoldable'] = maps.toUnfoldable as never

export const map: Functions['map'] = transforms.map as never
export const mapWithIndex: Functions['mapWithIndex'] = transforms.mapWithIndex as never
export const flap: Functions['flap'] = transforms.flap as never
export const filter: Functions['filter'] = transforms.filter as never
export const filterWithIndex: Functions['filterWithIndex'] = transforms.filterWithIndex as never
export const filterMap: Functions['filterMap'] = transforms.filterMap as never
export const filterMapWithIndex: Functions['filterMapWithIndex'] =
  transforms.filterMapWithIndex as never
export const partition: Functions['partition'] = transforms.partition as never
export const partitionWithIndex: Functions['partitionWithIndex'] =
  transforms.partitionWithIndex as never
export const partitionMap: Functions['partitionMap'] = transforms.partitionMap as never
export const partitionMapWithIndex: Functions['partitionMapWithIndex'] =
  transforms.partitionMapWithIndex as never
export const compact: Functions['compact'] = transforms.compact as never
export const separate: Functions['separate'] = transforms.separate as never

export const reduce: Functions['reduce'] = folds.reduce as never
export const reduceWithIndex: Functions['reduceWithIndex'] = folds.reduceWithIndex as never
export const reduceRight: Functions['reduceRight'] = folds.reduceRight as never
export const reduceRightWithIndex: Functions['reduceRightWithIndex'] =
  folds.reduceRightWithIndex as never
export const foldMap: Functions['foldMap'] = folds.foldMap as never
export const foldMapWithIndex: Functions['foldMapWithIndex'] = folds.foldMapWithIndex as never

/** Runs an effect for each value, in order, and gathers the results. O(n), on a stack of O(log n). */
export const traverse: fp.PipeableTraverse2<URI> = traversals.traverse as never
export const traverseWithIndex: Functions['traverseWithIndex'] =
  traversals.traverseWithIndex as never
/** `traverse`, where the values are the effects. */
export const sequence: fp.Sequence2<URI> = traversals.sequence as never
/** `filterMap` with an effect. Costs as `traverse`. */
export const wither: fp.PipeableWither2<URI> = traversals.wither as never
/** `partitionMap` with an effect. Costs as `traverse`. */
export const wilt: fp.PipeableWilt2<URI> = traversals.wilt as never

export const union: Functions['union'] = maps.union as never
export const intersection: Functions['intersection'] = maps.intersection as never
export const difference: Functions['difference'] = maps.difference as never
export const isSubmap: Functions['isSubmap'] = maps.isSubmap as never
export const getEq: Functions['getEq'] = maps.getEq as never
export const getShow: Functions['getShow'] = maps.getShow as never
export const getUnionSemigroup: Functions['getUnionSemigroup'] = maps.getUnionSemigroup as never
export const getIntersectionSemigroup: Functions['getIntersectionSemigroup'] =
  maps.getIntersectionSemigroup as never
export const getDifferenceMagma: Functions['getDifferenceMagma'] = maps.getDifferenceMagma as never
export const getUnionMonoid: Functions['getUnionMonoid'] = /* @__PURE__ */ maps.getUnionMonoid(
  empty,
) as never
export const getMonoid: Functions['getUnionMonoid'] = getUnionMonoid

export const Functor = /* @__PURE__ */ instances.functor(URI) as fp.Functor2<URI>
export const Compactable = /* @__PURE__ */ instances.compactable(URI) as fp.Compactable2<URI>
export const Filterable = /* @__PURE__ */ instances.filterable(URI) as fp.Filterable2<URI>
export const Foldable = /* @__PURE__ */ instances.foldable(URI) as fp.Foldable2<URI>
export const Traversable = /* @__PURE__ */ instances.traversable(URI) as fp.Traversable2<URI>
export const Witherable = /* @__PURE__ */ instances.witherable(URI) as fp.Witherable2<URI>
export const getFunctorWithIndex: Functions['getFunctorWithIndex'] = () =>
  instances.functorWithIndex(URI) as never
export const getFilterableWithIndex: Functions['getFilterableWithIndex'] = () =>
  instances.filterableWithIndex(URI) as never
export const getFoldable: Functions['getFoldable'] = () => instances.foldable(URI) as never
export const getFoldableWithIndex: Functions['getFoldableWithIndex'] = () =>
  instances.foldableWithIndex(URI) as never
export const getTraversable: Functions['getTraversable'] = () => instances.traversable(URI) as never
export const getTraversableWithIndex: Functions['getTraversableWithIndex'] = () =>
  instances.traversableWithIndex(URI) as never
export const getWitherable: Functions['getWitherable'] = () => instances.witherable(URI) as never
