// TypeScript cannot abstract over `Vector` or `HashMap` as such, so a shared function takes a name
// `F` and looks its types up in these tables. Each module supplies the few operations that the
// compiler can only check for a known kind, such as that `map` keeps the kind.

import type { HashMap, HashOptions, HashSet } from '../../collections/hashed/index.js'
import type { Queue, Stack, Vector } from '../../collections/sequence/index.js'
import type { SortedMap, SortedOptions, SortedSet } from '../../collections/sorted/index.js'
import type { Maybe } from './basics.js'

interface Maps<K, A> {
  'perdure/HashMap': HashMap<K, A>
  'perdure/SortedMap': SortedMap<K, A>
}

interface Sequences<A> {
  'perdure/Vector': Vector<A>
  'perdure/Queue': Queue<A>
  'perdure/Stack': Stack<A>
}

interface Sets<A> {
  'perdure/HashSet': HashSet<A>
  'perdure/SortedSet': SortedSet<A>
}

interface SetOptions<A> {
  'perdure/HashSet': HashOptions<A>
  'perdure/SortedSet': SortedOptions<A>
}

interface Containers<K, A> extends Maps<K, A>, Sequences<A> {}

interface Keys<K> extends Record<MapName, K>, Record<SequenceName, number> {}

export type MapName = keyof Maps<unknown, unknown>
export type SequenceName = keyof Sequences<unknown>
export type SetName = keyof Sets<unknown>
export type Name = MapName | SequenceName

/** The map or sequence named `F`, with values of type `A`. A sequence ignores `K`. */
export type Of<F extends Name, K, A> = Containers<K, A>[F]
/** What its callbacks get beside a value: a key or an index. */
export type KeyOf<F extends Name, K> = Keys<K>[F]
export type SequenceOf<F extends SequenceName, A> = Of<F, unknown, A>
export type SetOf<F extends SetName, A> = Sets<A>[F]
export type SetOptionsOf<F extends SetName, A> = SetOptions<A>[F]

/** A kind whose values can be replaced one for one. */
export interface Mappable<F extends Name> {
  readonly URI: F
  readonly map: <K, A, B>(fa: Of<F, K, A>, f: (a: A, key: KeyOf<F, K>) => B) => Of<F, K, B>
}

export interface Clearable<F extends Name> extends Mappable<F> {
  readonly clear: <K, A>(fa: Of<F, K, A>) => Of<F, K, A>
}

export interface MapKind<F extends MapName> extends Clearable<F> {
  readonly setAll: <K, A>(map: Of<F, K, A>, entries: [K, A][]) => Of<F, K, A>
}

export interface SequenceKind<F extends SequenceName> extends Clearable<F> {
  /** The elements of `first`, then those of `second`. */
  readonly join: <K, A>(first: Of<F, K, A>, second: Iterable<A>) => Of<F, K, A>
}

/** A kind whose values can be dropped too. Apart from `Mappable`, so that `map` alone stays small. */
export interface Rebuildable<F extends Name> extends Mappable<F> {
  /** `f` of each key and value, in order. */
  readonly collect: <K, A, B>(fa: Of<F, K, A>, f: (key: KeyOf<F, K>, a: A) => B) => B[]
  /** Replaces each value with `change` of it, or drops it for `NONE`. */
  readonly transform: <K, A, B>(
    fa: Of<F, K, A>,
    change: (key: KeyOf<F, K>, a: A) => Maybe<B>,
  ) => Of<F, K, B>
  /** Puts `values` in the places of the collection's own, in order. `NONE` drops an element. */
  readonly replaceValues: <K, A, B>(fa: Of<F, K, A>, values: Maybe<B>[]) => Of<F, K, B>
}

export interface SetKind<F extends SetName> {
  readonly map: <A, B>(
    set: SetOf<F, A>,
    f: (a: A) => B,
    options: SetOptionsOf<F, B> | undefined,
  ) => SetOf<F, B>
  readonly clear: <A>(set: SetOf<F, A>) => SetOf<F, A>
  readonly addAll: <A>(set: SetOf<F, A>, values: A[]) => SetOf<F, A>
}
