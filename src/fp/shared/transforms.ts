// Mapping and filtering, for the maps and the sequences alike. Each function first takes the kind.

import { NONE } from '../../core/protocol.js'
import { fromOption, identity, type Maybe } from './basics.js'
import type { Either, Option, Predicate, Separated } from './fp-ts.js'
import type { KeyOf, Mappable, Name, Of, Rebuildable } from './kinds.js'

export type Sides<F extends Name, K, L, R> = Separated<Of<F, K, L>, Of<F, K, R>>

export const mapWithIndex =
  <F extends Name>(kind: Mappable<F>) =>
  <K, A, B>(f: (key: KeyOf<F, K>, a: A) => B) =>
  (fa: Of<F, K, A>): Of<F, K, B> =>
    kind.map<K, A, B>(fa, (a, key) => f(key, a))

export const map =
  <F extends Name>(kind: Mappable<F>) =>
  <A, B>(f: (a: A) => B) =>
  <K>(fa: Of<F, K, A>): Of<F, K, B> =>
    kind.map<K, A, B>(fa, (a) => f(a))

export const flap =
  <F extends Name>(kind: Mappable<F>) =>
  <A>(a: A) =>
  <K, B>(fab: Of<F, K, (a: A) => B>): Of<F, K, B> =>
    kind.map<K, (a: A) => B, B>(fab, (f) => f(a))

export const filterWithIndex =
  <F extends Name>(kind: Rebuildable<F>) =>
  <K, A>(test: (key: KeyOf<F, K>, a: A) => boolean) =>
  (fa: Of<F, K, A>): Of<F, K, A> =>
    kind.transform<K, A, A>(fa, (key, a) => (test(key, a) ? a : NONE))

export const filter =
  <F extends Name>(kind: Rebuildable<F>) =>
  <A>(test: Predicate<A>) =>
  <K>(fa: Of<F, K, A>): Of<F, K, A> =>
    kind.transform<K, A, A>(fa, (_key, a) => (test(a) ? a : NONE))

export const filterMapWithIndex =
  <F extends Name>(kind: Rebuildable<F>) =>
  <K, A, B>(f: (key: KeyOf<F, K>, a: A) => Option<B>) =>
  (fa: Of<F, K, A>): Of<F, K, B> =>
    kind.transform<K, A, B>(fa, (key, a) => fromOption(f(key, a)))

export const filterMap =
  <F extends Name>(kind: Rebuildable<F>) =>
  <A, B>(f: (a: A) => Option<B>) =>
  <K>(fa: Of<F, K, A>): Of<F, K, B> =>
    kind.transform<K, A, B>(fa, (_key, a) => fromOption(f(a)))

export const compact =
  <F extends Name>(kind: Rebuildable<F>) =>
  <K, A>(fa: Of<F, K, Option<A>>): Of<F, K, A> =>
    filterMap(kind)<Option<A>, A>(identity)<K>(fa)

const leftOf = <L>(either: Either<L, unknown>): Maybe<L> =>
  either._tag === 'Left' ? either.left : NONE

const rightOf = <R>(either: Either<unknown, R>): Maybe<R> =>
  either._tag === 'Right' ? either.right : NONE

/** The two sides of `fa`, given an `Either` for each of its values. */
export const split = <F extends Name, K, A, L, R>(
  kind: Rebuildable<F>,
  fa: Of<F, K, A>,
  eithers: Either<L, R>[],
): Sides<F, K, L, R> => ({
  left: kind.replaceValues<K, A, L>(fa, eithers.map(leftOf)),
  right: kind.replaceValues<K, A, R>(fa, eithers.map(rightOf)),
})

export const partitionMapWithIndex =
  <F extends Name>(kind: Rebuildable<F>) =>
  <K, A, L, R>(f: (key: KeyOf<F, K>, a: A) => Either<L, R>) =>
  (fa: Of<F, K, A>): Sides<F, K, L, R> =>
    split<F, K, A, L, R>(kind, fa, kind.collect<K, A, Either<L, R>>(fa, f))

export const partitionMap =
  <F extends Name>(kind: Rebuildable<F>) =>
  <A, L, R>(f: (a: A) => Either<L, R>) =>
  <K>(fa: Of<F, K, A>): Sides<F, K, L, R> =>
    partitionMapWithIndex(kind)<K, A, L, R>((_key, a) => f(a))(fa)

export const separate =
  <F extends Name>(kind: Rebuildable<F>) =>
  <K, L, R>(fa: Of<F, K, Either<L, R>>): Sides<F, K, L, R> =>
    partitionMap(kind)<Either<L, R>, L, R>(identity)<K>(fa)

export const partitionWithIndex =
  <F extends Name>(kind: Rebuildable<F>) =>
  <K, A>(test: (key: KeyOf<F, K>, a: A) => boolean): ((fa: Of<F, K, A>) => Sides<F, K, A, A>) =>
    partitionMapWithIndex(kind)<K, A, A, A>((key, a) =>
      test(key, a) ? { _tag: 'Right', right: a } : { _tag: 'Left', left: a },
    )

export const partition =
  <F extends Name>(kind: Rebuildable<F>) =>
  <A>(test: Predicate<A>) =>
  <K>(fa: Of<F, K, A>): Sides<F, K, A, A> =>
    partitionWithIndex(kind)<K, A>((_key, a) => test(a))(fa)
