import type { Within } from './basics.js'
import type { ContainerFunctions } from './container-types.js'
import type { OptionsOf } from './options.js'
import type {
  Either,
  Eq,
  Kind,
  Magma,
  Monoid,
  Option,
  Semigroup,
  Separated,
  URIS,
} from './fp-ts.js'

/**
 * The functions of HashSet and SortedSet. Where `fp-ts/ReadonlySet` takes an `Eq` for new elements,
 * these take optional `options`, last. The algebra costs O(m log(n/m + 1)) under equal options.
 */
export interface SetFunctions<F extends URIS> extends ContainerFunctions<F> {
  /** The set of one element. O(1). */
  singleton<A>(a: A, options?: OptionsOf<F, NoInfer<A>>): Kind<F, A>
  /** The set of an array's elements. O(n log n). */
  fromReadonlyArray<A>(as: ReadonlyArray<A>, options?: OptionsOf<F, A>): Kind<F, A>
  /** The set of a native set's elements. O(n log n). */
  fromSet<A>(set: ReadonlySet<A>, options?: OptionsOf<F, A>): Kind<F, A>
  /** The elements, in a new native set. O(n). */
  toSet<A>(set: Kind<F, A>): Set<A>
  /** Whether an equal element is present. O(log n). */
  elem<A = never, B extends Within<A> = A>(a: B): (set: Kind<F, A | B>) => boolean
  elem<A>(a: A, set: Kind<F, A>): boolean
  /** Adds an element. An equal that is already stored stays. O(log n). */
  insert<A = never, B extends Within<A> = A>(a: B): (set: Kind<F, A | B>) => Kind<F, A | B>
  /** Removes an element. O(log n). */
  remove<A = never, B extends Within<A> = A>(a: B): (set: Kind<F, A | B>) => Kind<F, A | B>
  /** Removes an element that is present, and adds one that is not. O(log n). */
  toggle<A = never, B extends Within<A> = A>(a: B): (set: Kind<F, A | B>) => Kind<F, A | B>
  /** The set of `f` of each element, under `options` or else the set's own. O(n log n). */
  map<A, B>(f: (a: A) => B, options?: OptionsOf<F, B>): (set: Kind<F, A>) => Kind<F, B>
  /** The union of `f` of each element, under `options` or else the set's own. O(n log n). */
  chain<A, B>(f: (a: A) => Kind<F, B>, options?: OptionsOf<F, B>): (set: Kind<F, A>) => Kind<F, B>
  /** The `some` results of `f`, under `options` or else the set's own. O(n log n). */
  filterMap<A, B>(
    f: (a: A) => Option<B>,
    options?: OptionsOf<F, B>,
  ): (set: Kind<F, A>) => Kind<F, B>
  /** The `left` results of `f` and the `right` ones, with options as in `map`. O(n log n). */
  partitionMap<A, B, C>(
    f: (a: A) => Either<B, C>,
    leftOptions?: OptionsOf<F, B>,
    rightOptions?: OptionsOf<F, C>,
  ): (set: Kind<F, A>) => Separated<Kind<F, B>, Kind<F, C>>
  /** The values of the `some` elements, under the default options. O(n log n). */
  compact<A>(set: Kind<F, Option<A>>): Kind<F, A>
  /** The values of the `left` and of the `right` elements, under the default options. O(n log n). */
  separate<E, A>(set: Kind<F, Either<E, A>>): Separated<Kind<F, E>, Kind<F, A>>
  /** The elements of either set. */
  union<A>(second: Kind<F, A>): (first: Kind<F, A>) => Kind<F, A>
  union<A>(first: Kind<F, A>, second: Kind<F, A>): Kind<F, A>
  /** The elements of `first` that `second` has too. */
  intersection<A>(second: Kind<F, A>): (first: Kind<F, A>) => Kind<F, A>
  intersection<A>(first: Kind<F, A>, second: Kind<F, A>): Kind<F, A>
  /** The elements of `first` that `second` lacks. */
  difference<A>(second: Kind<F, A>): (first: Kind<F, A>) => Kind<F, A>
  difference<A>(first: Kind<F, A>, second: Kind<F, A>): Kind<F, A>
  /** Whether `whole` has every element of `part`. */
  isSubset<A>(whole: Kind<F, A>): (part: Kind<F, A>) => boolean
  isSubset<A>(part: Kind<F, A>, whole: Kind<F, A>): boolean
  /** Equality of the elements, by the sets' own rules. O(n). */
  getEq<A = never>(): Eq<Kind<F, A>>
  /** Joins by `union`. */
  getUnionSemigroup<A = never>(): Semigroup<Kind<F, A>>
  /** Joins by `union`, from an `empty` that takes on the options of the other side. */
  getUnionMonoid<A = never>(): Monoid<Kind<F, A>>
  /** Joins by `intersection`. */
  getIntersectionSemigroup<A = never>(): Semigroup<Kind<F, A>>
  /** Joins by `difference`. */
  getDifferenceMagma<A = never>(): Magma<Kind<F, A>>
}
