import type {
  Applicative,
  Applicative1,
  Applicative2,
  Applicative2C,
  Applicative3,
  Applicative3C,
  Applicative4,
  Either,
  HKT,
  Kind,
  Kind2,
  Kind3,
  Kind4,
  Monoid,
  Option,
  Predicate,
  Refinement,
  Separated,
  URIS,
  URIS2,
  URIS3,
  URIS4,
} from './fp-ts.js'

/** The functions of HashMap and SortedMap that visit each entry, in the map's order. */
export interface MapWalks<T extends URIS2> {
  /** Replaces each value with `f` of it. O(n). */
  map<A, B>(f: (a: A) => B): <K>(fa: Kind2<T, K, A>) => Kind2<T, K, B>
  /** `map`, with the key. O(n). */
  mapWithIndex<K, A, B>(f: (key: K, a: A) => B): (fa: Kind2<T, K, A>) => Kind2<T, K, B>
  /** Applies each function to `a`. O(n). */
  flap<A>(a: A): <K, B>(fab: Kind2<T, K, (a: A) => B>) => Kind2<T, K, B>
  /** Keeps the entries whose values pass the test. O(n). */
  filter<A, B extends A>(refinement: Refinement<A, B>): <K>(fa: Kind2<T, K, A>) => Kind2<T, K, B>
  filter<A>(predicate: Predicate<A>): <K, B extends A>(fb: Kind2<T, K, B>) => Kind2<T, K, B>
  filter<A>(predicate: Predicate<A>): <K>(fa: Kind2<T, K, A>) => Kind2<T, K, A>
  /** `filter`, with the key. O(n). */
  filterWithIndex<K, A, B extends A>(
    refinement: (key: K, a: A) => a is B,
  ): (fa: Kind2<T, K, A>) => Kind2<T, K, B>
  filterWithIndex<K, A>(
    predicate: (key: K, a: A) => boolean,
  ): <B extends A>(fb: Kind2<T, K, B>) => Kind2<T, K, B>
  filterWithIndex<K, A>(
    predicate: (key: K, a: A) => boolean,
  ): (fa: Kind2<T, K, A>) => Kind2<T, K, A>
  /** Keeps the `some` results of `f`. O(n). */
  filterMap<A, B>(f: (a: A) => Option<B>): <K>(fa: Kind2<T, K, A>) => Kind2<T, K, B>
  /** `filterMap`, with the key. O(n). */
  filterMapWithIndex<K, A, B>(
    f: (key: K, a: A) => Option<B>,
  ): (fa: Kind2<T, K, A>) => Kind2<T, K, B>
  /** The entries that fail the test on the left, and those that pass on the right. O(n). */
  partition<A, B extends A>(
    refinement: Refinement<A, B>,
  ): <K>(fa: Kind2<T, K, A>) => Separated<Kind2<T, K, A>, Kind2<T, K, B>>
  partition<A>(
    predicate: Predicate<A>,
  ): <K, B extends A>(fb: Kind2<T, K, B>) => Separated<Kind2<T, K, B>, Kind2<T, K, B>>
  partition<A>(
    predicate: Predicate<A>,
  ): <K>(fa: Kind2<T, K, A>) => Separated<Kind2<T, K, A>, Kind2<T, K, A>>
  /** `partition`, with the key. O(n). */
  partitionWithIndex<K, A, B extends A>(
    refinement: (key: K, a: A) => a is B,
  ): (fa: Kind2<T, K, A>) => Separated<Kind2<T, K, A>, Kind2<T, K, B>>
  partitionWithIndex<K, A>(
    predicate: (key: K, a: A) => boolean,
  ): <B extends A>(fb: Kind2<T, K, B>) => Separated<Kind2<T, K, B>, Kind2<T, K, B>>
  partitionWithIndex<K, A>(
    predicate: (key: K, a: A) => boolean,
  ): (fa: Kind2<T, K, A>) => Separated<Kind2<T, K, A>, Kind2<T, K, A>>
  /** The `left` results of `f` and the `right` ones. O(n). */
  partitionMap<A, B, C>(
    f: (a: A) => Either<B, C>,
  ): <K>(fa: Kind2<T, K, A>) => Separated<Kind2<T, K, B>, Kind2<T, K, C>>
  /** `partitionMap`, with the key. O(n). */
  partitionMapWithIndex<K, A, B, C>(
    f: (key: K, a: A) => Either<B, C>,
  ): (fa: Kind2<T, K, A>) => Separated<Kind2<T, K, B>, Kind2<T, K, C>>
  /** The `some` values. O(n). */
  compact<K, A>(fa: Kind2<T, K, Option<A>>): Kind2<T, K, A>
  /** The `left` values and the `right` ones. O(n). */
  separate<K, A, B>(fa: Kind2<T, K, Either<A, B>>): Separated<Kind2<T, K, A>, Kind2<T, K, B>>
  /** Folds from the first value. O(n). */
  reduce<B, A>(b: B, f: (b: B, a: A) => B): <K>(fa: Kind2<T, K, A>) => B
  /** `reduce`, with the key. O(n). */
  reduceWithIndex<K, B, A>(b: B, f: (key: K, b: B, a: A) => B): (fa: Kind2<T, K, A>) => B
  /** Folds from the last value. O(n). */
  reduceRight<B, A>(b: B, f: (a: A, b: B) => B): <K>(fa: Kind2<T, K, A>) => B
  /** `reduceRight`, with the key. O(n). */
  reduceRightWithIndex<K, B, A>(b: B, f: (key: K, a: A, b: B) => B): (fa: Kind2<T, K, A>) => B
  /** Joins `f` of each value. O(n). */
  foldMap<M>(M: Monoid<M>): <A>(f: (a: A) => M) => <K>(fa: Kind2<T, K, A>) => M
  /** `foldMap`, with the key. O(n). */
  foldMapWithIndex<M>(M: Monoid<M>): <K, A>(f: (key: K, a: A) => M) => (fa: Kind2<T, K, A>) => M
  /** `traverse`, with the key. O(n), with a stack of depth O(log n). */
  traverseWithIndex<F extends URIS4>(
    F: Applicative4<F>,
  ): <K, A, S, R, E, B>(
    f: (key: K, a: A) => Kind4<F, S, R, E, B>,
  ) => (ta: Kind2<T, K, A>) => Kind4<F, S, R, E, Kind2<T, K, B>>
  traverseWithIndex<F extends URIS3>(
    F: Applicative3<F>,
  ): <K, A, R, E, B>(
    f: (key: K, a: A) => Kind3<F, R, E, B>,
  ) => (ta: Kind2<T, K, A>) => Kind3<F, R, E, Kind2<T, K, B>>
  traverseWithIndex<F extends URIS3, E>(
    F: Applicative3C<F, E>,
  ): <K, A, R, B>(
    f: (key: K, a: A) => Kind3<F, R, E, B>,
  ) => (ta: Kind2<T, K, A>) => Kind3<F, R, E, Kind2<T, K, B>>
  traverseWithIndex<F extends URIS2>(
    F: Applicative2<F>,
  ): <K, A, E, B>(
    f: (key: K, a: A) => Kind2<F, E, B>,
  ) => (ta: Kind2<T, K, A>) => Kind2<F, E, Kind2<T, K, B>>
  traverseWithIndex<F extends URIS2, E>(
    F: Applicative2C<F, E>,
  ): <K, A, B>(
    f: (key: K, a: A) => Kind2<F, E, B>,
  ) => (ta: Kind2<T, K, A>) => Kind2<F, E, Kind2<T, K, B>>
  traverseWithIndex<F extends URIS>(
    F: Applicative1<F>,
  ): <K, A, B>(f: (key: K, a: A) => Kind<F, B>) => (ta: Kind2<T, K, A>) => Kind<F, Kind2<T, K, B>>
  traverseWithIndex<F>(
    F: Applicative<F>,
  ): <K, A, B>(f: (key: K, a: A) => HKT<F, B>) => (ta: Kind2<T, K, A>) => HKT<F, Kind2<T, K, B>>
}
