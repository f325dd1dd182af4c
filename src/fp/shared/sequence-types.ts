import type { OrderedFunctions } from './container-types.js'
import type { Either, Kind, Monoid, Option, Ord, Semigroup, Separated, URIS } from './fp-ts.js'

/** The scope of do-notation, with one more name. */
export type Scope<A, N extends string, B> = {
  readonly [K in keyof A | N]: K extends keyof A ? A[K] : B
}

/** The functions of Vector, Queue and Stack. Each is a list of its elements in iteration order. */
export interface SequenceFunctions<F extends URIS> extends OrderedFunctions<F> {
  /** The collection of one element. O(1). */
  of<A>(a: A): Kind<F, A>
  /** The empty collection. O(1). */
  zero<A>(): Kind<F, A>
  /** The collection that iterates as the array does. O(n). */
  fromReadonlyArray<A>(as: ReadonlyArray<A>): Kind<F, A>
  /** Replaces each element with `f` of it. O(n). */
  map<A, B>(f: (a: A) => B): (fa: Kind<F, A>) => Kind<F, B>
  /** `map`, with the index. O(n). */
  mapWithIndex<A, B>(f: (i: number, a: A) => B): (fa: Kind<F, A>) => Kind<F, B>
  /** Applies each function to `a`. O(n). */
  flap<A>(a: A): <B>(fab: Kind<F, (a: A) => B>) => Kind<F, B>
  /** `filter`, with the index. O(n). */
  filterWithIndex<A, B extends A>(
    refinement: (i: number, a: A) => a is B,
  ): (fa: Kind<F, A>) => Kind<F, B>
  filterWithIndex<A>(
    predicate: (i: number, a: A) => boolean,
  ): <B extends A>(fb: Kind<F, B>) => Kind<F, B>
  filterWithIndex<A>(predicate: (i: number, a: A) => boolean): (fa: Kind<F, A>) => Kind<F, A>
  /** Keeps the `some` results of `f`. O(n). */
  filterMap<A, B>(f: (a: A) => Option<B>): (fa: Kind<F, A>) => Kind<F, B>
  /** `filterMap`, with the index. O(n). */
  filterMapWithIndex<A, B>(f: (i: number, a: A) => Option<B>): (fa: Kind<F, A>) => Kind<F, B>
  /** `partition`, with the index. O(n). */
  partitionWithIndex<A, B extends A>(
    refinement: (i: number, a: A) => a is B,
  ): (fa: Kind<F, A>) => Separated<Kind<F, A>, Kind<F, B>>
  partitionWithIndex<A>(
    predicate: (i: number, a: A) => boolean,
  ): <B extends A>(fb: Kind<F, B>) => Separated<Kind<F, B>, Kind<F, B>>
  partitionWithIndex<A>(
    predicate: (i: number, a: A) => boolean,
  ): (fa: Kind<F, A>) => Separated<Kind<F, A>, Kind<F, A>>
  /** The `left` results of `f` and the `right` ones. O(n). */
  partitionMap<A, B, C>(
    f: (a: A) => Either<B, C>,
  ): (fa: Kind<F, A>) => Separated<Kind<F, B>, Kind<F, C>>
  /** `partitionMap`, with the index. O(n). */
  partitionMapWithIndex<A, B, C>(
    f: (i: number, a: A) => Either<B, C>,
  ): (fa: Kind<F, A>) => Separated<Kind<F, B>, Kind<F, C>>
  /** The values of the `some` elements. O(n). */
  compact<A>(fa: Kind<F, Option<A>>): Kind<F, A>
  /** The values of the `left` elements and of the `right` ones. O(n). */
  separate<A, B>(fa: Kind<F, Either<A, B>>): Separated<Kind<F, A>, Kind<F, B>>
  /** `reduce`, with the index. O(n). */
  reduceWithIndex<A, B>(b: B, f: (i: number, b: B, a: A) => B): (fa: Kind<F, A>) => B
  /** `reduceRight`, with the index. O(n). */
  reduceRightWithIndex<A, B>(b: B, f: (i: number, a: A, b: B) => B): (fa: Kind<F, A>) => B
  /** `foldMap`, with the index. O(n). */
  foldMapWithIndex<M>(M: Monoid<M>): <A>(f: (i: number, a: A) => M) => (fa: Kind<F, A>) => M

  /** Replaces each element with all those of `f` of it. Linear in the input and the result. */
  flatMap<A, B>(f: (a: A, i: number) => Kind<F, B>): (fa: Kind<F, A>) => Kind<F, B>
  flatMap<A, B>(fa: Kind<F, A>, f: (a: A, i: number) => Kind<F, B>): Kind<F, B>
  /** `flatMap`, by its older name. */
  chain<A, B>(f: (a: A) => Kind<F, B>): (fa: Kind<F, A>) => Kind<F, B>
  /** `chain`, with the index. */
  chainWithIndex<A, B>(f: (i: number, a: A) => Kind<F, B>): (fa: Kind<F, A>) => Kind<F, B>
  /** Repeats each element once for each element of `f` of it. Costs as `flatMap`. */
  chainFirst<A, B>(f: (a: A) => Kind<F, B>): (fa: Kind<F, A>) => Kind<F, A>
  /** The elements of the elements. Costs as `flatMap`. */
  flatten<A>(ffa: Kind<F, Kind<F, A>>): Kind<F, A>
  /** Applies each function to each element. O(m n). */
  ap<A>(fa: Kind<F, A>): <B>(fab: Kind<F, (a: A) => B>) => Kind<F, B>
  /** The first of every pair. O(m n). */
  apFirst<B>(second: Kind<F, B>): <A>(first: Kind<F, A>) => Kind<F, A>
  /** The second of every pair. O(m n). */
  apSecond<B>(second: Kind<F, B>): <A>(first: Kind<F, A>) => Kind<F, B>
  /** The elements of `first`, then those of `second`. O(log n), or O(n) for a stack. */
  concat<A>(second: Kind<F, A>): (first: Kind<F, A>) => Kind<F, A>
  /** `concat`, widening the type of the elements. */
  concatW<B>(second: Kind<F, B>): <A>(first: Kind<F, A>) => Kind<F, A | B>
  /** `concat`, with a lazy argument. */
  alt<A>(second: () => Kind<F, A>): (first: Kind<F, A>) => Kind<F, A>
  /** `alt`, widening the type of the elements. */
  altW<B>(second: () => Kind<F, B>): <A>(first: Kind<F, A>) => Kind<F, A | B>

  /** Starts do-notation, with each element under a name. O(n). */
  bindTo<N extends string>(name: N): <A>(fa: Kind<F, A>) => Kind<F, { readonly [K in N]: A }>
  /** Binds a name to each element of `f` of the scope. Costs as `flatMap`. */
  bind<N extends string, A, B>(
    name: Exclude<N, keyof A>,
    f: (a: A) => Kind<F, B>,
  ): (fa: Kind<F, A>) => Kind<F, Scope<A, N, B>>
  /** Binds a name to `f` of the scope. O(n). */
  let<N extends string, A, B>(
    name: Exclude<N, keyof A>,
    f: (a: A) => B,
  ): (fa: Kind<F, A>) => Kind<F, Scope<A, N, B>>
  /** Binds a name to each element of `fb`. O(m n). */
  apS<N extends string, A, B>(
    name: Exclude<N, keyof A>,
    fb: Kind<F, B>,
  ): (fa: Kind<F, A>) => Kind<F, Scope<A, N, B>>
  /** One element if the condition holds, else none: a filter for do-notation. O(1). */
  guard(condition: boolean): Kind<F, void>

  /** Dictionary order of the elements. O(n). */
  getOrd<A>(O: Ord<A>): Ord<Kind<F, A>>
  /** Joins by `concat`. */
  getSemigroup<A = never>(): Semigroup<Kind<F, A>>
  /** Joins by `concat`, from `empty`. */
  getMonoid<A = never>(): Monoid<Kind<F, A>>
}
