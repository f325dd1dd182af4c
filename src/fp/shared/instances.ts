// Type class instances, made from the pipeable functions. Their members take the collection first.

import * as folds from './folds.js'
import type { Source } from './folds.js'
import * as sequences from './sequences.js'
import * as transforms from './transforms.js'
import * as traversals from './traversals.js'

type Pipeable = (...args: never[]) => (source: Source) => unknown

const dataFirst =
  (f: Pipeable) =>
  (source: Source, ...args: never[]) =>
    f(...args)(source)

/** For the members that take another instance before the collection. */
const dataSecond = (f: (instance: never) => Pipeable) => (instance: never) => dataFirst(f(instance))

export const functor = (URI: string): object => ({ URI, map: dataFirst(transforms.map) })

export const functorWithIndex = (URI: string): object => ({
  ...functor(URI),
  mapWithIndex: dataFirst(transforms.mapWithIndex),
})

export const compactable = (URI: string): object => ({
  URI,
  compact: transforms.compact,
  separate: transforms.separate,
})

export const filterable = (URI: string): object => ({
  ...functor(URI),
  ...compactable(URI),
  filter: dataFirst(transforms.filter),
  filterMap: dataFirst(transforms.filterMap),
  partition: dataFirst(transforms.partition),
  partitionMap: dataFirst(transforms.partitionMap),
})

export const filterableWithIndex = (URI: string): object => ({
  ...filterable(URI),
  ...functorWithIndex(URI),
  filterWithIndex: dataFirst(transforms.filterWithIndex),
  filterMapWithIndex: dataFirst(transforms.filterMapWithIndex),
  partitionWithIndex: dataFirst(transforms.partitionWithIndex),
  partitionMapWithIndex: dataFirst(transforms.partitionMapWithIndex),
})

export const foldable = (URI: string): object => ({
  URI,
  reduce: dataFirst(folds.reduce),
  reduceRight: dataFirst(folds.reduceRight),
  foldMap: dataSecond(folds.foldMap),
})

export const foldableWithIndex = (URI: string): object => ({
  ...foldable(URI),
  reduceWithIndex: dataFirst(folds.reduceWithIndex),
  reduceRightWithIndex: dataFirst(folds.reduceRightWithIndex),
  foldMapWithIndex: dataSecond(folds.foldMapWithIndex),
})

export const traversable = (URI: string): object => ({
  ...functor(URI),
  ...foldable(URI),
  traverse: dataSecond(traversals.traverse),
  sequence: traversals.sequence,
})

export const traversableWithIndex = (URI: string): object => ({
  ...traversable(URI),
  ...functorWithIndex(URI),
  ...foldableWithIndex(URI),
  traverseWithIndex: dataSecond(traversals.traverseWithIndex),
})

export const witherable = (URI: string): object => ({
  ...traversableWithIndex(URI),
  ...filterable(URI),
  wither: dataSecond(traversals.wither),
  wilt: dataSecond(traversals.wilt),
})

export const apply = (URI: string): object => ({ ...functor(URI), ap: dataFirst(sequences.ap) })

export const applicative = (URI: string, of: unknown): object => ({ ...apply(URI), of })

export const chain = (URI: string): object => ({
  ...apply(URI),
  chain: dataFirst(sequences.chain),
})

export const monad = (URI: string, of: unknown): object => ({ ...chain(URI), of })

export const alt = (URI: string): object => ({ ...functor(URI), alt: dataFirst(sequences.alt) })

export const alternative = (URI: string, of: unknown, zero: unknown): object => ({
  ...applicative(URI, of),
  ...alt(URI),
  zero,
})
