import type {
  Eq,
  Kind,
  Monoid,
  Option,
  Predicate,
  Refinement,
  Separated,
  Show,
  URIS,
} from './fp-ts.js'

/** The functions of every module whose collection has one type parameter. */
export interface ContainerFunctions<F extends URIS> {
  /** The number of elements. O(1). */
  size<A>(fa: Kind<F, A>): number
  /** Whether there are no elements. O(1). */
  isEmpty<A>(fa: Kind<F, A>): boolean
  /** The elements in order, in a new array. O(n). */
  toReadonlyArray<A>(fa: Kind<F, A>): ReadonlyArray<A>
  /** Whether an element passes the test. O(n). */
  some<A>(predicate: Predicate<A>): (fa: Kind<F, A>) => boolean
  /** Whether all elements pass the test. O(n). */
  every<A, B extends A>(
    refinement: Refinement<A, B>,
  ): (fa: Kind<F, A>) => fa is Kind<F, A> & Kind<F, B>
  every<A>(predicate: Predicate<A>): Predicate<Kind<F, A>>
  /** The first element that passes the test. O(n). */
  findFirst<A, B extends A>(refinement: Refinement<A, B>): (fa: Kind<F, A>) => Option<B>
  findFirst<A>(predicate: Predicate<A>): <B extends A>(fb: Kind<F, B>) => Option<B>
  findFirst<A>(predicate: Predicate<A>): (fa: Kind<F, A>) => Option<A>
  /** Keeps the elements that pass the test. O(n). */
  filter<A, B extends A>(refinement: Refinement<A, B>): (fa: Kind<F, A>) => Kind<F, B>
  filter<A>(predicate: Predicate<A>): <B extends A>(fb: Kind<F, B>) => Kind<F, B>
  filter<A>(predicate: Predicate<A>): (fa: Kind<F, A>) => Kind<F, A>
  /** The elements that fail the test on the left, and those that pass on the right. O(n). */
  partition<A, B extends A>(
    refinement: Refinement<A, B>,
  ): (fa: Kind<F, A>) => Separated<Kind<F, A>, Kind<F, B>>
  partition<A>(
    predicate: Predicate<A>,
  ): <B extends A>(fb: Kind<F, B>) => Separated<Kind<F, B>, Kind<F, B>>
  partition<A>(predicate: Predicate<A>): (fa: Kind<F, A>) => Separated<Kind<F, A>, Kind<F, A>>
  /** Folds from the first element. O(n). */
  reduce<A, B>(b: B, f: (b: B, a: A) => B): (fa: Kind<F, A>) => B
  /** Folds from the last element. O(n). */
  reduceRight<A, B>(b: B, f: (a: A, b: B) => B): (fa: Kind<F, A>) => B
  /** Joins `f` of each element, in order. O(n). */
  foldMap<M>(M: Monoid<M>): <A>(f: (a: A) => M) => (fa: Kind<F, A>) => M
  /** Prints the kind and every element, as in `Vector{1, 2}`. O(n). */
  getShow<A>(S: Show<A>): Show<Kind<F, A>>
}

/** The same for the collections whose order is part of their value. */
export interface OrderedFunctions<F extends URIS> extends ContainerFunctions<F> {
  /** Whether an element equals `a`. O(n). */
  elem<A>(E: Eq<A>): { (a: A): (fa: Kind<F, A>) => boolean; (a: A, fa: Kind<F, A>): boolean }
  /** Equality of the elements, in order. O(n). */
  getEq<A>(E: Eq<A>): Eq<Kind<F, A>>
}
