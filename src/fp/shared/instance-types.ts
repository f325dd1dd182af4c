// The members of fp-ts's type classes, for a map or a sequence. They take the collection first.

import type { Source } from './folds.js'
import type { Applicative, Either, HKT, Monoid, Option, Predicate } from './fp-ts.js'
import type { KeyOf, Name, Of, SequenceName, SequenceOf } from './kinds.js'
import type { Sides } from './transforms.js'

export interface Functor<F extends Name> {
  URI: F
  map: <K, A, B>(fa: Of<F, K, A>, f: (a: A) => B) => Of<F, K, B>
}

export interface FunctorWithIndex<F extends Name, K> extends Functor<F> {
  mapWithIndex: <A, B>(fa: Of<F, K, A>, f: (key: KeyOf<F, K>, a: A) => B) => Of<F, K, B>
}

export interface Compactable<F extends Name> {
  URI: F
  compact: <K, A>(fa: Of<F, K, Option<A>>) => Of<F, K, A>
  separate: <K, L, R>(fa: Of<F, K, Either<L, R>>) => Sides<F, K, L, R>
}

export interface Filterable<F extends Name> extends Functor<F>, Compactable<F> {
  filter: <K, A>(fa: Of<F, K, A>, test: Predicate<A>) => Of<F, K, A>
  filterMap: <K, A, B>(fa: Of<F, K, A>, f: (a: A) => Option<B>) => Of<F, K, B>
  partition: <K, A>(fa: Of<F, K, A>, test: Predicate<A>) => Sides<F, K, A, A>
  partitionMap: <K, A, L, R>(fa: Of<F, K, A>, f: (a: A) => Either<L, R>) => Sides<F, K, L, R>
}

type Indexed<F extends Name, K, A, Result> = (key: KeyOf<F, K>, a: A) => Result

export interface FilterableWithIndex<F extends Name, K>
  extends Filterable<F>, FunctorWithIndex<F, K> {
  filterWithIndex: <A>(fa: Of<F, K, A>, test: Indexed<F, K, A, boolean>) => Of<F, K, A>
  filterMapWithIndex: <A, B>(fa: Of<F, K, A>, f: Indexed<F, K, A, Option<B>>) => Of<F, K, B>
  partitionWithIndex: <A>(fa: Of<F, K, A>, test: Indexed<F, K, A, boolean>) => Sides<F, K, A, A>
  partitionMapWithIndex: <A, L, R>(
    fa: Of<F, K, A>,
    f: Indexed<F, K, A, Either<L, R>>,
  ) => Sides<F, K, L, R>
}

/** Folds make no collection, so they serve the sets and the priority queue too. */
export interface Foldable<F> {
  URI: F
  reduce: <A, B>(fa: Source<A>, b: B, f: (b: B, a: A) => B) => B
  reduceRight: <A, B>(fa: Source<A>, b: B, f: (a: A, b: B) => B) => B
  foldMap: <M>(M: Monoid<M>) => <A>(fa: Source<A>, f: (a: A) => M) => M
}

export interface FoldableWithIndex<F> extends Foldable<F> {
  reduceWithIndex: <K, A, B>(fa: Source<A, K>, b: B, f: (key: K, b: B, a: A) => B) => B
  reduceRightWithIndex: <K, A, B>(fa: Source<A, K>, b: B, f: (key: K, a: A, b: B) => B) => B
  foldMapWithIndex: <M>(M: Monoid<M>) => <K, A>(fa: Source<A, K>, f: (key: K, a: A) => M) => M
}

export interface Traversable<F extends Name> extends Functor<F>, Foldable<F> {
  traverse: <G>(
    G: Applicative<G>,
  ) => <K, A, B>(fa: Of<F, K, A>, f: (a: A) => HKT<G, B>) => HKT<G, Of<F, K, B>>
  sequence: <G>(G: Applicative<G>) => <K, A>(fa: Of<F, K, HKT<G, A>>) => HKT<G, Of<F, K, A>>
}

export interface TraversableWithIndex<F extends Name, K>
  extends Traversable<F>, FunctorWithIndex<F, K>, FoldableWithIndex<F> {
  traverseWithIndex: <G>(
    G: Applicative<G>,
  ) => <A, B>(fa: Of<F, K, A>, f: Indexed<F, K, A, HKT<G, B>>) => HKT<G, Of<F, K, B>>
}

export interface Witherable<F extends Name, Key>
  extends TraversableWithIndex<F, Key>, Filterable<F> {
  wither: <G>(
    G: Applicative<G>,
  ) => <K, A, B>(fa: Of<F, K, A>, f: (a: A) => HKT<G, Option<B>>) => HKT<G, Of<F, K, B>>
  wilt: <G>(
    G: Applicative<G>,
  ) => <K, A, L, R>(fa: Of<F, K, A>, f: (a: A) => HKT<G, Either<L, R>>) => HKT<G, Sides<F, K, L, R>>
}

export interface Apply<F extends SequenceName> extends Functor<F> {
  ap: <A, B>(fab: SequenceOf<F, (a: A) => B>, fa: SequenceOf<F, A>) => SequenceOf<F, B>
}

export interface Chain<F extends SequenceName> extends Apply<F> {
  chain: <A, B>(fa: SequenceOf<F, A>, f: (a: A) => SequenceOf<F, B>) => SequenceOf<F, B>
}

export interface Alt<F extends SequenceName> extends Functor<F> {
  alt: <A>(first: SequenceOf<F, A>, second: () => SequenceOf<F, A>) => SequenceOf<F, A>
}
