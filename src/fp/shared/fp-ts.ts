// Only types come from fp-ts: its short paths crash in native ESM, and its long ones bloat a bundle.

export type { HKT, Kind, Kind2, Kind3, Kind4, URIS, URIS2, URIS3, URIS4 } from 'fp-ts/HKT.js'
export type { Alt1 } from 'fp-ts/lib/Alt.js'
export type { Alternative1 } from 'fp-ts/lib/Alternative.js'
export type {
  Applicative,
  Applicative1,
  Applicative2,
  Applicative2C,
  Applicative3,
  Applicative3C,
  Applicative4,
} from 'fp-ts/lib/Applicative.js'
export type { Apply1 } from 'fp-ts/lib/Apply.js'
export type { Chain1 } from 'fp-ts/lib/Chain.js'
export type { Compactable1, Compactable2 } from 'fp-ts/lib/Compactable.js'
export type { Either } from 'fp-ts/lib/Either.js'
export type { Eq } from 'fp-ts/lib/Eq.js'
export type { Filterable1, Filterable2 } from 'fp-ts/lib/Filterable.js'
export type { FilterableWithIndex1, FilterableWithIndex2C } from 'fp-ts/lib/FilterableWithIndex.js'
export type { Foldable, Foldable1, Foldable2, Foldable2C, Foldable3 } from 'fp-ts/lib/Foldable.js'
export type { FoldableWithIndex1, FoldableWithIndex2C } from 'fp-ts/lib/FoldableWithIndex.js'
export type { Functor1, Functor2 } from 'fp-ts/lib/Functor.js'
export type { FunctorWithIndex1, FunctorWithIndex2C } from 'fp-ts/lib/FunctorWithIndex.js'
export type { Magma } from 'fp-ts/lib/Magma.js'
export type { Monad1 } from 'fp-ts/lib/Monad.js'
export type { Monoid } from 'fp-ts/lib/Monoid.js'
export type { Option } from 'fp-ts/lib/Option.js'
export type { Ord } from 'fp-ts/lib/Ord.js'
export type { Pointed1 } from 'fp-ts/lib/Pointed.js'
export type { Predicate } from 'fp-ts/lib/Predicate.js'
export type { Refinement } from 'fp-ts/lib/Refinement.js'
export type { Semigroup } from 'fp-ts/lib/Semigroup.js'
export type { Separated } from 'fp-ts/lib/Separated.js'
export type { Show } from 'fp-ts/lib/Show.js'
export type {
  PipeableTraverse1,
  PipeableTraverse2,
  Sequence1,
  Sequence2,
  Traversable1,
  Traversable2,
  Traversable2C,
} from 'fp-ts/lib/Traversable.js'
export type {
  PipeableTraverseWithIndex1,
  TraversableWithIndex1,
  TraversableWithIndex2C,
} from 'fp-ts/lib/TraversableWithIndex.js'
export type { Unfoldable, Unfoldable1 } from 'fp-ts/lib/Unfoldable.js'
export type {
  PipeableWilt1,
  PipeableWilt2,
  PipeableWither1,
  PipeableWither2,
  Witherable1,
  Witherable2,
  Witherable2C,
} from 'fp-ts/lib/Witherable.js'
export type { Zero1 } from 'fp-ts/lib/Zero.js'
