// Type class instances, made from the pipeable functions.

import * as folds from './folds.js'
import type * as classes from './instance-types.js'
import type {
  Mappable,
  Name,
  Rebuildable,
  SequenceKind,
  SequenceName,
  SequenceOf,
} from './kinds.js'
import * as sequences from './sequences.js'
import * as transforms from './transforms.js'
import * as traversals from './traversals.js'

/** fp-ts marks an instance for one type of key with the field `_E`, which exists only in types. */
export const forKeys =
  <K>() =>
  <Instance>(instance: Instance): Instance & { readonly _E: K } =>
    instance as Instance & { readonly _E: K }

export const functor = <F extends Name>(kind: Mappable<F>): classes.Functor<F> => ({
  URI: kind.URI,
  map: (fa, f) => transforms.map(kind)(f)(fa),
})

export const functorWithIndex = <F extends Name, K>(
  kind: Mappable<F>,
): classes.FunctorWithIndex<F, K> => ({
  ...functor(kind),
  mapWithIndex: (fa, f) => transforms.mapWithIndex(kind)(f)(fa),
})

export const compactable = <F extends Name>(kind: Rebuildable<F>): classes.Compactable<F> => ({
  URI: kind.URI,
  compact: transforms.compact(kind),
  separate: transforms.separate(kind),
})

export const filterable = <F extends Name>(kind: Rebuildable<F>): classes.Filterable<F> => ({
  ...functor(kind),
  ...compactable(kind),
  filter: (fa, test) => transforms.filter(kind)(test)(fa),
  filterMap: (fa, f) => transforms.filterMap(kind)(f)(fa),
  partition: (fa, test) => transforms.partition(kind)(test)(fa),
  partitionMap: (fa, f) => transforms.partitionMap(kind)(f)(fa),
})

export const filterableWithIndex = <F extends Name, K>(
  kind: Rebuildable<F>,
): classes.FilterableWithIndex<F, K> => ({
  ...filterable(kind),
  ...functorWithIndex<F, K>(kind),
  filterWithIndex: (fa, test) => transforms.filterWithIndex(kind)(test)(fa),
  filterMapWithIndex: (fa, f) => transforms.filterMapWithIndex(kind)(f)(fa),
  partitionWithIndex: (fa, test) => transforms.partitionWithIndex(kind)(test)(fa),
  partitionMapWithIndex: (fa, f) => transforms.partitionMapWithIndex(kind)(f)(fa),
})

export const foldable = <F>(URI: F): classes.Foldable<F> => ({
  URI,
  reduce: (fa, b, f) => folds.reduce(b, f)(fa),
  reduceRight: (fa, b, f) => folds.reduceRight(b, f)(fa),
  foldMap: (M) => (fa, f) => folds.foldMap(M)(f)(fa),
})

export const foldableWithIndex = <F>(URI: F): classes.FoldableWithIndex<F> => ({
  ...foldable(URI),
  reduceWithIndex: (fa, b, f) => folds.reduceWithIndex(b, f)(fa),
  reduceRightWithIndex: (fa, b, f) => folds.reduceRightWithIndex(b, f)(fa),
  foldMapWithIndex: (M) => (fa, f) => folds.foldMapWithIndex(M)(f)(fa),
})

export const traversable = <F extends Name>(kind: Rebuildable<F>): classes.Traversable<F> => ({
  ...functor(kind),
  ...foldable(kind.URI),
  traverse: (G) => (fa, f) => traversals.traverse(kind)(G)(f)(fa),
  sequence: traversals.sequence(kind),
})

export const traversableWithIndex = <F extends Name, K>(
  kind: Rebuildable<F>,
): classes.TraversableWithIndex<F, K> => ({
  ...traversable(kind),
  ...functorWithIndex<F, K>(kind),
  ...foldableWithIndex(kind.URI),
  traverseWithIndex: (G) => (fa, f) => traversals.traverseWithIndex(kind)(G)(f)(fa),
})

export const witherable = <F extends Name, K>(kind: Rebuildable<F>): classes.Witherable<F, K> => ({
  ...traversableWithIndex<F, K>(kind),
  ...filterable(kind),
  wither: (G) => (fa, f) => traversals.wither(kind)(G)(f)(fa),
  wilt: (G) => (fa, f) => traversals.wilt(kind)(G)(f)(fa),
})

export const apply = <F extends SequenceName>(kind: SequenceKind<F>): classes.Apply<F> => ({
  ...functor(kind),
  ap: (fab, fa) => sequences.ap(kind)(fa)(fab),
})

export const applicative = <F extends SequenceName, Of>(
  kind: SequenceKind<F>,
  of: Of,
): classes.Apply<F> & { of: Of } => ({ ...apply(kind), of })

export const chain = <F extends SequenceName>(kind: SequenceKind<F>): classes.Chain<F> => ({
  ...apply(kind),
  chain: <A, B>(fa: SequenceOf<F, A>, f: (a: A) => SequenceOf<F, B>) =>
    sequences.chain(kind)<A, B>(f)(fa),
})

export const monad = <F extends SequenceName, Of>(
  kind: SequenceKind<F>,
  of: Of,
): classes.Chain<F> & { of: Of } => ({ ...chain(kind), of })

export const alt = <F extends SequenceName>(kind: SequenceKind<F>): classes.Alt<F> => ({
  ...functor(kind),
  alt: (first, second) => sequences.alt(kind)(second)(first),
})

export const alternative = <F extends SequenceName, Of, Zero>(
  kind: SequenceKind<F>,
  of: Of,
  zero: Zero,
): classes.Apply<F> & classes.Alt<F> & { of: Of; zero: Zero } => ({
  ...applicative(kind, of),
  ...alt(kind),
  zero,
})
