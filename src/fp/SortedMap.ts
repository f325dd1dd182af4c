// `fp-ts/ReadonlyMap` for SortedMap. `MapFunctions` gives each function's meaning and cost.

import { SortedMap as Collection } from '../collections/sorted/index.js'
import type { Within } from './shared/basics.js'
import * as folds from './shared/folds.js'
import type * as fp from './shared/fp-ts.js'
import * as instances from './shared/instances.js'
import type { MapKind } from './shared/kinds.js'
import type { MapFunctions } from './shared/map-types.js'
import * as maps from './shared/maps.js'
import type { OptionsOf } from './shared/options.js'
import { rebuildableMap } from './shared/rebuild.js'
import * as transforms from './shared/transforms.js'
import * as traversals from './shared/traversals.js'

/** The collection, as `perdure` exports it. */
export type SortedMap<K, A> = Collection<K, A>

export const URI = 'perdure/SortedMap'
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind2<E, A> {
    readonly 'perdure/SortedMap': Collection<E, A>
  }
}

type Functions = MapFunctions<URI>

const kind: MapKind<URI> = {
  URI,
  map: (fa, f) => fa.map(f),
  clear: (fa) => fa.clear(),
  setAll: (fa, entries) => fa.setAll(entries),
}
const rebuildable = /* @__PURE__ */ rebuildableMap(kind)

export const empty: SortedMap<never, never> = /* @__PURE__ */ Collection.empty()
export const singleton: Functions['singleton'] = (key, a, options) =>
  Collection.from([[key, a]], options)
export const fromMap: Functions['fromMap'] = (map, options) => Collection.from(map, options)
export const fromRecord: Functions['fromRecord'] = (record, options) =>
  Collection.fromObject(record, options)
export const fromReadonlyArray: Functions['fromReadonlyArray'] = (entries, options) =>
  Collection.from(entries, options)
export const fromFoldable: Functions['fromFoldable'] =
  <G, A, K>(M: fp.Magma<A>, G: fp.Foldable<G>, options?: OptionsOf<URI, K>) =>
  (entries: fp.HKT<G, readonly [K, A]>) =>
    maps.addEntries(Collection.empty<K, A>(options), M, G, entries)

export const size: Functions['size'] = folds.size
export const isEmpty: Functions['isEmpty'] = folds.isEmpty
export const elem: Functions['elem'] = folds.elem
export const collect: Functions['collect'] = folds.collect
export const toReadonlyArray: Functions['toReadonlyArray'] = folds.toArray
export const member: Functions['member'] = maps.member
export const lookup: Functions['lookup'] = maps.lookup
export const lookupWithKey: Functions['lookupWithKey'] = maps.lookupWithKey
export const upsertAt: Functions['upsertAt'] = maps.upsertAt
export const updateAt: Functions['updateAt'] = <K, A, L extends Within<K>, B extends Within<A>>(
  key: L,
  a: B,
) => maps.modifyAt<L, A | B>(key, () => a)
export const modifyAt: Functions['modifyAt'] = maps.modifyAt
export const deleteAt: Functions['deleteAt'] = maps.deleteAt
export const pop: Functions['pop'] = maps.pop
export const keys: Functions['keys'] = maps.keys
export const values: Functions['values'] = maps.values
export const toMap: Functions['toMap'] = maps.toMap
export const toRecord: Functions['toRecord'] = maps.toRecord
export const toUnfoldable: Functions['toUnfoldable'] = maps.toUnfoldable

export const map: Functions['map'] = /* @__PURE__ */ transforms.map(kind)
export const mapWithIndex: Functions['mapWithIndex'] = /* @__PURE__ */ transforms.mapWithIndex(kind)
export const flap: Functions['flap'] = /* @__PURE__ */ transforms.flap(kind)
export const filter: Functions['filter'] = /* @__PURE__ */ transforms.filter(rebuildable)
export const filterWithIndex: Functions['filterWithIndex'] =
  /* @__PURE__ */ transforms.filterWithIndex(rebuildable)
export const filterMap: Functions['filterMap'] = /* @__PURE__ */ transforms.filterMap(rebuildable)
export const filterMapWithIndex: Functions['filterMapWithIndex'] =
  /* @__PURE__ */ transforms.filterMapWithIndex(rebuildable)
export const partition: Functions['partition'] = /* @__PURE__ */ transforms.partition(rebuildable)
export const partitionWithIndex: Functions['partitionWithIndex'] =
  /* @__PURE__ */ transforms.partitionWithIndex(rebuildable)
export const partitionMap: Functions['partitionMap'] =
  /* @__PURE__ */ transforms.partitionMap(rebuildable)
export const partitionMapWithIndex: Functions['partitionMapWithIndex'] =
  /* @__PURE__ */ transforms.partitionMapWithIndex(rebuildable)
export const compact: Functions['compact'] = /* @__PURE__ */ transforms.compact(rebuildable)
export const separate: Functions['separate'] = /* @__PURE__ */ transforms.separate(rebuildable)

export const reduce: Functions['reduce'] = folds.reduce
export const reduceWithIndex: Functions['reduceWithIndex'] = folds.reduceWithIndex
export const reduceRight: Functions['reduceRight'] = folds.reduceRight
export const reduceRightWithIndex: Functions['reduceRightWithIndex'] = folds.reduceRightWithIndex
export const foldMap: Functions['foldMap'] = folds.foldMap
export const foldMapWithIndex: Functions['foldMapWithIndex'] = folds.foldMapWithIndex

/** Runs an effect for each value, in order, and gathers the results. O(n), on a stack of O(log n). */
export const traverse: fp.PipeableTraverse2<URI> = /* @__PURE__ */ traversals.traverse(rebuildable)
export const traverseWithIndex: Functions['traverseWithIndex'] =
  /* @__PURE__ */ traversals.traverseWithIndex(rebuildable)
/** `traverse`, where the values are the effects. */
export const sequence: fp.Sequence2<URI> = /* @__PURE__ */ traversals.sequence(rebuildable)
/** `filterMap` with an effect. Costs as `traverse`. */
export const wither: fp.PipeableWither2<URI> = /* @__PURE__ */ traversals.wither(rebuildable)
/** `partitionMap` with an effect. Costs as `traverse`. */
export const wilt: fp.PipeableWilt2<URI> = /* @__PURE__ */ traversals.wilt(rebuildable)

export const union: Functions['union'] = maps.union
export const intersection: Functions['intersection'] = maps.intersection
export const difference: Functions['difference'] = maps.difference
export const isSubmap: Functions['isSubmap'] = maps.isSubmap
export const getEq: Functions['getEq'] = maps.getEq
export const getShow: Functions['getShow'] = maps.getShow
export const getUnionSemigroup: Functions['getUnionSemigroup'] = maps.getUnionSemigroup
export const getIntersectionSemigroup: Functions['getIntersectionSemigroup'] =
  maps.getIntersectionSemigroup
export const getDifferenceMagma: Functions['getDifferenceMagma'] = maps.getDifferenceMagma
export const getUnionMonoid: Functions['getUnionMonoid'] = <K, A>(S: fp.Semigroup<A>) =>
  maps.getUnionMonoid<A, SortedMap<K, A>>(S, empty)
export const getMonoid: Functions['getUnionMonoid'] = getUnionMonoid

export const Functor: fp.Functor2<URI> = /* @__PURE__ */ instances.functor(kind)
export const Compactable: fp.Compactable2<URI> = /* @__PURE__ */ instances.compactable(rebuildable)
export const Filterable: fp.Filterable2<URI> = /* @__PURE__ */ instances.filterable(rebuildable)
export const Foldable: fp.Foldable2<URI> = /* @__PURE__ */ instances.foldable(URI)
export const Traversable: fp.Traversable2<URI> = /* @__PURE__ */ instances.traversable(rebuildable)
export const Witherable: fp.Witherable2<URI> = /* @__PURE__ */ instances.witherable(rebuildable)
export const getFunctorWithIndex: Functions['getFunctorWithIndex'] = <K>() =>
  instances.forKeys<K>()(instances.functorWithIndex<URI, K>(kind))
export const getFilterableWithIndex: Functions['getFilterableWithIndex'] = <K>() =>
  instances.forKeys<K>()(instances.filterableWithIndex<URI, K>(rebuildable))
export const getFoldable: Functions['getFoldable'] = <K>() =>
  instances.forKeys<K>()(instances.foldable(URI))
export const getFoldableWithIndex: Functions['getFoldableWithIndex'] = <K>() =>
  instances.forKeys<K>()(instances.foldableWithIndex(URI))
export const getTraversable: Functions['getTraversable'] = <K>() =>
  instances.forKeys<K>()(instances.traversable(rebuildable))
export const getTraversableWithIndex: Functions['getTraversableWithIndex'] = <K>() =>
  instances.forKeys<K>()(instances.traversableWithIndex<URI, K>(rebuildable))
export const getWitherable: Functions['getWitherable'] = <K>() =>
  instances.forKeys<K>()(instances.witherable<URI, K>(rebuildable))
