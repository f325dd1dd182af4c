import type { Within } from './basics.js'
import type {
  Eq,
  FilterableWithIndex2C,
  Foldable,
  Foldable1,
  Foldable2,
  Foldable2C,
  Foldable3,
  FoldableWithIndex2C,
  FunctorWithIndex2C,
  HKT,
  Kind,
  Kind2,
  Kind3,
  Magma,
  Monoid,
  Option,
  Ord,
  Semigroup,
  Show,
  Traversable2C,
  TraversableWithIndex2C,
  Unfoldable,
  Unfoldable1,
  URIS,
  URIS2,
  URIS3,
  Witherable2C,
} from './fp-ts.js'
import type { MapWalks } from './map-walk-types.js'
import type { OptionsOf } from './options.js'

/** The functions of HashMap and SortedMap that make a map. */
interface MapConstructors<T extends URIS2> {
  /** The map of one entry. O(1). */
  singleton<K, A>(key: K, a: A, options?: OptionsOf<T, NoInfer<K>>): Kind2<T, K, A>
  /** The map of a native map's entries. O(n log n). */
  fromMap<K, A>(map: ReadonlyMap<K, A>, options?: OptionsOf<T, K>): Kind2<T, K, A>
  /** The map of a record's own properties. O(n log n). */
  fromRecord<A>(
    record: Readonly<Record<string, A>>,
    options?: OptionsOf<T, string>,
  ): Kind2<T, string, A>
  /** The map of an array's entries. Of equal keys, the last value stays. O(n log n). */
  fromReadonlyArray<K, A>(
    entries: ReadonlyArray<readonly [K, A]>,
    options?: OptionsOf<T, K>,
  ): Kind2<T, K, A>
  /** The map of any foldable's entries, with the values of equal keys joined by `M`. O(n log n). */
  fromFoldable<F extends URIS3, A, K = unknown>(
    M: Magma<A>,
    F: Foldable3<F>,
    options?: OptionsOf<T, K>,
  ): <R, E, L extends K>(entries: Kind3<F, R, E, readonly [L, A]>) => Kind2<T, L, A>
  fromFoldable<F extends URIS2, A, K = unknown>(
    M: Magma<A>,
    F: Foldable2<F>,
    options?: OptionsOf<T, K>,
  ): <E, L extends K>(entries: Kind2<F, E, readonly [L, A]>) => Kind2<T, L, A>
  fromFoldable<F extends URIS, A, K = unknown>(
    M: Magma<A>,
    F: Foldable1<F>,
    options?: OptionsOf<T, K>,
  ): <L extends K>(entries: Kind<F, readonly [L, A]>) => Kind2<T, L, A>
  fromFoldable<F, A, K = unknown>(
    M: Magma<A>,
    F: Foldable<F>,
    options?: OptionsOf<T, K>,
  ): <L extends K>(entries: HKT<F, readonly [L, A]>) => Kind2<T, L, A>
}

/** The functions of HashMap and SortedMap that read a map, or write one key. */
interface MapAccess<T extends URIS2> {
  /** The number of entries. O(1). */
  size<K, A>(map: Kind2<T, K, A>): number
  /** Whether there are no entries. O(1). */
  isEmpty<K, A>(map: Kind2<T, K, A>): boolean
  /** Whether the key is present. O(log n). */
  member<K = never, L extends Within<K> = K>(key: L): <A>(map: Kind2<T, K | L, A>) => boolean
  member<K, A>(key: K, map: Kind2<T, K, A>): boolean
  /** The value of a key. O(log n). */
  lookup<K = never, L extends Within<K> = K>(key: L): <A>(map: Kind2<T, K | L, A>) => Option<A>
  lookup<K, A>(key: K, map: Kind2<T, K, A>): Option<A>
  /** The key as it is stored, and its value. O(log n). */
  lookupWithKey<K = never, L extends Within<K> = K>(
    key: L,
  ): <A>(map: Kind2<T, K | L, A>) => Option<readonly [K | L, A]>
  lookupWithKey<K, A>(key: K, map: Kind2<T, K, A>): Option<readonly [K, A]>
  /** Whether a value equals `a`. O(n). */
  elem<A>(E: Eq<A>): {
    (a: A): <K>(map: Kind2<T, K, A>) => boolean
    <K>(a: A, map: Kind2<T, K, A>): boolean
  }
  /** Stores a value, whether or not the key is present. O(log n). */
  upsertAt<K = never, A = never, L extends Within<K> = K, B extends Within<A> = A>(
    key: L,
    a: B,
  ): (map: Kind2<T, K | L, A | B>) => Kind2<T, K | L, A | B>
  /** Replaces the value of a key, or gives `none` if it is absent. O(log n). */
  updateAt<K = never, A = never, L extends Within<K> = K, B extends Within<A> = A>(
    key: L,
    a: B,
  ): (map: Kind2<T, K | L, A | B>) => Option<Kind2<T, K | L, A | B>>
  /** Replaces the value of a key with `f` of it, or gives `none` if it is absent. O(log n). */
  modifyAt<K = never, A = unknown, L extends Within<K> = K>(
    key: L,
    f: (a: A) => A,
  ): (map: Kind2<T, K | L, A>) => Option<Kind2<T, K | L, A>>
  /** Removes a key. O(log n). */
  deleteAt<K = never, L extends Within<K> = K>(
    key: L,
  ): <A>(map: Kind2<T, K | L, A>) => Kind2<T, K | L, A>
  /** The value of a key and the map without it, or `none` if it is absent. O(log n). */
  pop<K = never, L extends Within<K> = K>(
    key: L,
  ): <A>(map: Kind2<T, K | L, A>) => Option<readonly [A, Kind2<T, K | L, A>]>
  /** The keys, in the map's order. O(n). */
  keys<K, A>(map: Kind2<T, K, A>): ReadonlyArray<K>
  /** The values, sorted by `O`. O(n log n). */
  values<A>(O: Ord<A>): <K>(map: Kind2<T, K, A>) => ReadonlyArray<A>
  /** `f` of each entry, in the map's order. O(n). */
  collect<K, A, B>(f: (key: K, a: A) => B): (map: Kind2<T, K, A>) => ReadonlyArray<B>
  /** The entries, in the map's order. O(n). */
  toReadonlyArray<K, A>(map: Kind2<T, K, A>): ReadonlyArray<readonly [K, A]>
  /** The entries, in a new native map. O(n). */
  toMap<K, A>(map: Kind2<T, K, A>): Map<K, A>
  /** The entries, as the properties of a new record. O(n). */
  toRecord<A>(map: Kind2<T, string, A>): Record<string, A>
  /** The entries, in any unfoldable. O(n). */
  toUnfoldable<F extends URIS>(
    U: Unfoldable1<F>,
  ): <K, A>(map: Kind2<T, K, A>) => Kind<F, readonly [K, A]>
  toUnfoldable<F>(U: Unfoldable<F>): <K, A>(map: Kind2<T, K, A>) => HKT<F, readonly [K, A]>
}

/** The functions of two maps, and the instances. The algebra costs O(m log(n/m + 1)), plus `M`. */
interface MapAlgebra<T extends URIS2> {
  /** The keys of either map. Where both have one, `M` joins the first's value and the second's. */
  union<A>(M: Magma<A>): <K>(second: Kind2<T, K, A>) => (first: Kind2<T, K, A>) => Kind2<T, K, A>
  /** The keys of both maps, with their values joined by `M`. */
  intersection<A>(
    M: Magma<A>,
  ): <K>(second: Kind2<T, K, A>) => (first: Kind2<T, K, A>) => Kind2<T, K, A>
  /** The entries of `first` whose keys `second` lacks. That of `fp-ts/ReadonlyMap` is symmetric. */
  difference<K>(second: Kind2<T, K, unknown>): <A>(first: Kind2<T, K, A>) => Kind2<T, K, A>
  /** Whether `whole` has every entry of `part`. O(m log n). */
  isSubmap<A>(E: Eq<A>): {
    <K>(whole: Kind2<T, K, A>): (part: Kind2<T, K, A>) => boolean
    <K>(part: Kind2<T, K, A>, whole: Kind2<T, K, A>): boolean
  }
  /** Equality of the entries: keys by the maps' own rules, and values by `E`. O(n log n). */
  getEq<K, A>(E: Eq<A>): Eq<Kind2<T, K, A>>
  /** Prints the kind and every entry, as in `SortedMap{1 => "a"}`. O(n). */
  getShow<K, A>(SK: Show<K>, SA: Show<A>): Show<Kind2<T, K, A>>
  /** Joins by `union`. */
  getUnionSemigroup<K, A>(S: Semigroup<A>): Semigroup<Kind2<T, K, A>>
  /** Joins by `union`, from an `empty` that takes on the options of the other side. */
  getUnionMonoid<K, A>(S: Semigroup<A>): Monoid<Kind2<T, K, A>>
  /** Joins by `intersection`. */
  getIntersectionSemigroup<K, A>(S: Semigroup<A>): Semigroup<Kind2<T, K, A>>
  /** Joins by `difference`. */
  getDifferenceMagma<K, A>(): Magma<Kind2<T, K, A>>
  /** The instance for keys of type `K`. So are those below. */
  getFunctorWithIndex<K = never>(): FunctorWithIndex2C<T, K, K>
  getFilterableWithIndex<K = never>(): FilterableWithIndex2C<T, K, K>
  getFoldable<K = never>(): Foldable2C<T, K>
  getFoldableWithIndex<K = never>(): FoldableWithIndex2C<T, K, K>
  getTraversable<K = never>(): Traversable2C<T, K>
  getTraversableWithIndex<K = never>(): TraversableWithIndex2C<T, K, K>
  getWitherable<K = never>(): Witherable2C<T, K> & TraversableWithIndex2C<T, K, K>
}

/** The functions of HashMap and SortedMap. */
export interface MapFunctions<T extends URIS2>
  extends MapConstructors<T>, MapAccess<T>, MapWalks<T>, MapAlgebra<T> {}
