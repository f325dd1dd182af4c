// A Queue as a list, front first. `SequenceFunctions` gives meanings and costs.

import { Queue as Collection } from '../collections/sequence/index.js'
import { none, some as just, type Within } from './shared/basics.js'
import * as folds from './shared/folds.js'
import type * as fp from './shared/fp-ts.js'
import * as instances from './shared/instances.js'
import type { SequenceFunctions } from './shared/sequence-types.js'
import * as sequences from './shared/sequences.js'
import * as transforms from './shared/transforms.js'
import * as traversals from './shared/traversals.js'

/** The collection, as `perdure` exports it. */
export type Queue<A> = Collection<A>

export const URI = 'perdure/Queue'
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly 'perdure/Queue': Collection<A>
  }
}

type Functions = SequenceFunctions<URI>

export const empty: Queue<never> = /* @__PURE__ */ Collection.empty()
export const zero: Functions['zero'] = () => empty
export const of: Functions['of'] = (a) => Collection.of(a)
export const guard: Functions['guard'] = (condition) => (condition ? of(undefined) : empty)
export const fromReadonlyArray: Functions['fromReadonlyArray'] = (as) => Collection.from(as)

/** Adds an element at the back. O(log n). */
export const enqueue =
  <A = never, B extends Within<A> = A>(a: B) =>
  (as: Queue<A | B>): Queue<A | B> =>
    as.enqueue(a)

/** The element at the front. O(1). */
export const peek: <A>(as: Queue<A>) => fp.Option<A> = sequences.peek

/** The element at the front, and the rest. O(log n). */
export const dequeue = <A>(as: Queue<A>): fp.Option<readonly [A, Queue<A>]> =>
  as.size === 0 ? none : just([as.peek() as A, as.dequeue()])

export const size: Functions['size'] = folds.size as never
export const isEmpty: Functions['isEmpty'] = folds.isEmpty as never
export const toReadonlyArray: Functions['toReadonlyArray'] = folds.toArray as never
export const some: Functions['some'] = folds.some as never
export const every: Functions['every'] = folds.every as never
export const findFirst: Functions['findFirst'] = folds.findFirst as never
export const elem: Functions['elem'] = folds.elem as never
export const reduce: Functions['reduce'] = folds.reduce as never
export const reduceWithIndex: Functions['reduceWithIndex'] = folds.reduceWithIndex as never
export const reduceRight: Functions['reduceRight'] = folds.reduceRight as never
export const reduceRightWithIndex: Functions['reduceRightWithIndex'] =
  folds.reduceRightWithIndex as never
export const foldMap: Functions['foldMap'] = folds.foldMap as never
export const foldMapWithIndex: Functions['foldMapWithIndex'] = folds.foldMapWithIndex as never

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

/** Runs an effect for each value, in order, and gathers the results. O(n), on a stack of O(log n). */
export const traverse: fp.PipeableTraverse1<URI> = traversals.traverse as never
/** `traverse`, with the index. */
export const traverseWithIndex: fp.PipeableTraverseWithIndex1<URI, number> =
  traversals.traverseWithIndex as never
/** `traverse`, where the values are the effects. */
export const sequence: fp.Sequence1<URI> = traversals.sequence as never
/** `filterMap` with an effect. Costs as `traverse`. */
export const wither: fp.PipeableWither1<URI> = traversals.wither as never
/** `partitionMap` with an effect. Costs as `traverse`. */
export const wilt: fp.PipeableWilt1<URI> = traversals.wilt as never

export const flatMap: Functions['flatMap'] = sequences.flatMap as never
export const chain: Functions['chain'] = sequences.chain as never
export const chainWithIndex: Functions['chainWithIndex'] = sequences.chainWithIndex as never
export const chainFirst: Functions['chainFirst'] = sequences.chainFirst as never
export const flatten: Functions['flatten'] = sequences.flatten as never
export const ap: Functions['ap'] = sequences.ap as never
export const apFirst: Functions['apFirst'] = sequences.apFirst as never
export const apSecond: Functions['apSecond'] = sequences.apSecond as never
export const concat: Functions['concat'] = sequences.concat as never
export const concatW: Functions['concatW'] = sequences.concat as never
export const alt: Functions['alt'] = sequences.alt as never
export const altW: Functions['altW'] = sequences.alt as never

/** Starts do-notation, with an empty scope. */
export const Do: Queue<Record<never, never>> = /* @__PURE__ */ of({})
export const bindTo: Functions['bindTo'] = sequences.bindTo as never
export const bind: Functions['bind'] = sequences.bind as never
export const apS: Functions['apS'] = sequences.apS as never
const bindValue: Functions['let'] = sequences.bindValue as never
export { bindValue as let }

export const getEq: Functions['getEq'] = folds.getEq as never
export const getShow: Functions['getShow'] = folds.getShow as never
export const getOrd: Functions['getOrd'] = sequences.getOrd as never
export const getSemigroup: Functions['getSemigroup'] = sequences.getSemigroup as never
export const getMonoid: Functions['getMonoid'] = /* @__PURE__ */ sequences.getMonoid(empty) as never

export const Pointed: fp.Pointed1<URI> = { URI, of }
export const Zero: fp.Zero1<URI> = { URI, zero }
export const Functor = /* @__PURE__ */ instances.functor(URI) as fp.Functor1<URI>
export const FunctorWithIndex = /* @__PURE__ */ instances.functorWithIndex(
  URI,
) as fp.FunctorWithIndex1<URI, number>
export const Apply = /* @__PURE__ */ instances.apply(URI) as fp.Apply1<URI>
export const Applicative = /* @__PURE__ */ instances.applicative(URI, of) as fp.Applicative1<URI>
export const Chain = /* @__PURE__ */ instances.chain(URI) as fp.Chain1<URI>
export const Monad = /* @__PURE__ */ instances.monad(URI, of) as fp.Monad1<URI>
export const Alt = /* @__PURE__ */ instances.alt(URI) as fp.Alt1<URI>
export const Alternative = /* @__PURE__ */ instances.alternative(
  URI,
  of,
  zero,
) as fp.Alternative1<URI>
export const Compactable = /* @__PURE__ */ instances.compactable(URI) as fp.Compactable1<URI>
export const Filterable = /* @__PURE__ */ instances.filterable(URI) as fp.Filterable1<URI>
export const FilterableWithIndex = /* @__PURE__ */ instances.filterableWithIndex(
  URI,
) as fp.FilterableWithIndex1<URI, number>
export const Foldable = /* @__PURE__ */ instances.foldable(URI) as fp.Foldable1<URI>
export const FoldableWithIndex = /* @__PURE__ */ instances.foldableWithIndex(
  URI,
) as fp.FoldableWithIndex1<URI, number>
export const Traversable = /* @__PURE__ */ instances.traversable(URI) as fp.Traversable1<URI>
export const TraversableWithIndex = /* @__PURE__ */ instances.traversableWithIndex(
  URI,
) as fp.TraversableWithIndex1<URI, number>
export const Witherable = /* @__PURE__ */ instances.witherable(URI) as fp.Witherable1<URI>
