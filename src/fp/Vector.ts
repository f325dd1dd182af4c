// `fp-ts/ReadonlyArray` for Vector. `SequenceFunctions` gives meanings and costs.

import { Vector as Collection } from '../collections/sequence/index.js'
import * as doNotation from './shared/do-notation.js'
import * as folds from './shared/folds.js'
import type * as fp from './shared/fp-ts.js'
import * as instances from './shared/instances.js'
import type { SequenceKind } from './shared/kinds.js'
import { rebuildableSequence } from './shared/rebuild.js'
import type { SequenceFunctions } from './shared/sequence-types.js'
import * as sequences from './shared/sequences.js'
import * as transforms from './shared/transforms.js'
import * as traversals from './shared/traversals.js'
import { unfold } from './vector/make.js'

/** The collection, as `perdure` exports it. */
export type Vector<A> = Collection<A>

export const URI = 'perdure/Vector'
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly 'perdure/Vector': Collection<A>
  }
}

type Functions = SequenceFunctions<URI>

const kind: SequenceKind<URI> = {
  URI,
  map: (fa, f) => fa.map(f),
  clear: (fa) => fa.clear(),
  join: (first, second) => first.pushAll(second),
}
const rebuildable = /* @__PURE__ */ rebuildableSequence(kind)

export const empty: Vector<never> = /* @__PURE__ */ Collection.empty()
export const zero: Functions['zero'] = () => empty
export const of: Functions['of'] = (a) => Collection.of(a)
export const guard: Functions['guard'] = (condition) => (condition ? of(undefined) : empty)
export const fromReadonlyArray: Functions['fromReadonlyArray'] = (as) => Collection.from(as)
export const fromArray: Functions['fromReadonlyArray'] = fromReadonlyArray
/** The elements in order, in a new array. O(n). */
export const toArray: <A>(as: Vector<A>) => A[] = folds.toArray

export * from './vector/make.js'
export * from './vector/positions.js'
export * from './vector/reshape.js'
export * from './vector/searches.js'
export * from './vector/slices.js'

export const size: Functions['size'] = folds.size
export const isEmpty: Functions['isEmpty'] = folds.isEmpty
export const toReadonlyArray: Functions['toReadonlyArray'] = folds.toArray
export const some: Functions['some'] = folds.some
export const every: Functions['every'] = folds.every
export const findFirst: Functions['findFirst'] = folds.findFirst
export const exists: Functions['some'] = folds.some
export const elem: Functions['elem'] = folds.elem
export const reduce: Functions['reduce'] = folds.reduce
export const reduceWithIndex: Functions['reduceWithIndex'] = folds.reduceWithIndex
export const reduceRight: Functions['reduceRight'] = folds.reduceRight
export const reduceRightWithIndex: Functions['reduceRightWithIndex'] = folds.reduceRightWithIndex
export const foldMap: Functions['foldMap'] = folds.foldMap
export const foldMapWithIndex: Functions['foldMapWithIndex'] = folds.foldMapWithIndex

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

/** Runs an effect for each value, in order, and gathers the results. O(n), on a stack of O(log n). */
export const traverse: fp.PipeableTraverse1<URI> = /* @__PURE__ */ traversals.traverse(rebuildable)
/** `traverse`, with the index. */
export const traverseWithIndex: fp.PipeableTraverseWithIndex1<URI, number> =
  /* @__PURE__ */ traversals.traverseWithIndex(rebuildable)
/** `traverse`, where the values are the effects. */
export const sequence: fp.Sequence1<URI> = /* @__PURE__ */ traversals.sequence(rebuildable)
/** `filterMap` with an effect. Costs as `traverse`. */
export const wither: fp.PipeableWither1<URI> = /* @__PURE__ */ traversals.wither(rebuildable)
/** `partitionMap` with an effect. Costs as `traverse`. */
export const wilt: fp.PipeableWilt1<URI> = /* @__PURE__ */ traversals.wilt(rebuildable)

export const flatMap: Functions['flatMap'] = /* @__PURE__ */ sequences.flatMap(kind)
export const chain: Functions['chain'] = /* @__PURE__ */ sequences.chain(kind)
export const chainWithIndex: Functions['chainWithIndex'] =
  /* @__PURE__ */ sequences.chainWithIndex(kind)
export const chainFirst: Functions['chainFirst'] = /* @__PURE__ */ sequences.chainFirst(kind)
export const flatten: Functions['flatten'] = /* @__PURE__ */ sequences.flatten(kind)
export const ap: Functions['ap'] = /* @__PURE__ */ sequences.ap(kind)
export const apFirst: Functions['apFirst'] = /* @__PURE__ */ sequences.apFirst(kind)
export const apSecond: Functions['apSecond'] = /* @__PURE__ */ sequences.apSecond(kind)
export const concat: Functions['concat'] = /* @__PURE__ */ sequences.concat(kind)
export const concatW: Functions['concatW'] =
  <B>(second: Vector<B>) =>
  <A>(first: Vector<A>) =>
    concat<A | B>(second)(first)
export const alt: Functions['alt'] = /* @__PURE__ */ sequences.alt(kind)
export const altW: Functions['altW'] =
  <B>(second: () => Vector<B>) =>
  <A>(first: Vector<A>) =>
    alt<A | B>(second)(first)

/** Starts do-notation, with an empty scope. */
export const Do: Vector<Record<never, never>> = /* @__PURE__ */ of({})
export const bindTo: Functions['bindTo'] = /* @__PURE__ */ doNotation.bindTo(kind)
export const bind: Functions['bind'] = /* @__PURE__ */ doNotation.bind(kind)
export const apS: Functions['apS'] = /* @__PURE__ */ doNotation.apS(kind)
const bindValue: Functions['let'] = /* @__PURE__ */ doNotation.bindValue(kind)
export { bindValue as let }

export const getEq: Functions['getEq'] = folds.getEq
export const getShow: Functions['getShow'] = folds.getShow
export const getOrd: Functions['getOrd'] = sequences.getOrd
export const getSemigroup: Functions['getSemigroup'] = /* @__PURE__ */ sequences.getSemigroup(kind)
export const getMonoid: Functions['getMonoid'] = /* @__PURE__ */ sequences.getMonoid(kind, zero)

export const Pointed: fp.Pointed1<URI> = { URI, of }
export const Zero: fp.Zero1<URI> = { URI, zero }
export const Unfoldable: fp.Unfoldable1<URI> = { URI, unfold }
export const Functor: fp.Functor1<URI> = /* @__PURE__ */ instances.functor(kind)
export const FunctorWithIndex: fp.FunctorWithIndex1<URI, number> =
  /* @__PURE__ */ instances.functorWithIndex(kind)
export const Apply: fp.Apply1<URI> = /* @__PURE__ */ instances.apply(kind)
export const Applicative: fp.Applicative1<URI> = /* @__PURE__ */ instances.applicative(kind, of)
export const Chain: fp.Chain1<URI> = /* @__PURE__ */ instances.chain(kind)
export const Monad: fp.Monad1<URI> = /* @__PURE__ */ instances.monad(kind, of)
export const Alt: fp.Alt1<URI> = /* @__PURE__ */ instances.alt(kind)
export const Alternative: fp.Alternative1<URI> = /* @__PURE__ */ instances.alternative(
  kind,
  of,
  zero,
)
export const Compactable: fp.Compactable1<URI> = /* @__PURE__ */ instances.compactable(rebuildable)
export const Filterable: fp.Filterable1<URI> = /* @__PURE__ */ instances.filterable(rebuildable)
export const FilterableWithIndex: fp.FilterableWithIndex1<URI, number> =
  /* @__PURE__ */ instances.filterableWithIndex(rebuildable)
export const Foldable: fp.Foldable1<URI> = /* @__PURE__ */ instances.foldable(URI)
export const FoldableWithIndex: fp.FoldableWithIndex1<URI, number> =
  /* @__PURE__ */ instances.foldableWithIndex(URI)
export const Traversable: fp.Traversable1<URI> = /* @__PURE__ */ instances.traversable(rebuildable)
export const TraversableWithIndex: fp.TraversableWithIndex1<URI, number> =
  /* @__PURE__ */ instances.traversableWithIndex(rebuildable)
export const Witherable: fp.Witherable1<URI> = /* @__PURE__ */ instances.witherable(rebuildable)
