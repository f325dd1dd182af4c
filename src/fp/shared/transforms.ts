// Mapping and filtering, for the maps and the sequences alike.

import { NONE } from '../../core/protocol.js'
import { fromOption, identity, ignoreKey, type Indexed, type Unary } from './basics.js'
import { collect, type Source, type Stage } from './folds.js'
import type { Either, Option, Separated } from './fp-ts.js'
import { replaceValues, transform } from './rebuild.js'

type Mappable = Source & { map(f: (value: unknown, key: unknown) => unknown): Source }
type Sides = Separated<Source, Source>
type Sorting = Either<unknown, unknown>

export const mapWithIndex =
  (f: Indexed) =>
  (source: Source): Source =>
    (source as Mappable).map((value, key) => f(key, value))

export const map = (f: Unary): Stage => mapWithIndex(ignoreKey(f))

export const flap = (argument: unknown): Stage => map((f) => (f as Unary)(argument))

export const filterWithIndex =
  (test: Indexed) =>
  (source: Source): Source =>
    transform(source, (key, value) => (test(key, value) ? value : NONE))

export const filter = (test: Unary): Stage => filterWithIndex(ignoreKey(test))

export const filterMapWithIndex =
  (f: Indexed<Option<unknown>>) =>
  (source: Source): Source =>
    transform(source, (key, value) => fromOption(f(key, value)))

export const filterMap = (f: Unary<Option<unknown>>): Stage => filterMapWithIndex(ignoreKey(f))

export const compact = (source: Source): Source =>
  filterMap(identity as Unary<Option<unknown>>)(source)

/** The two sides of `source`, given an `Either` for each of its values. */
export function split(source: Source, sortings: unknown[]): Sides {
  const side = (pick: (sorting: Sorting) => unknown) =>
    replaceValues(source, (sortings as Sorting[]).map(pick))
  return {
    left: side((sorting) => (sorting._tag === 'Left' ? sorting.left : NONE)),
    right: side((sorting) => (sorting._tag === 'Right' ? sorting.right : NONE)),
  }
}

export const partitionMapWithIndex =
  (f: Indexed) =>
  (source: Source): Sides =>
    split(source, collect(f)(source))

export const partitionMap = (f: Unary): Stage<Sides> => partitionMapWithIndex(ignoreKey(f))

export const separate = (source: Source): Sides => partitionMap(identity)(source)

export const partitionWithIndex = (test: Indexed): Stage<Sides> =>
  partitionMapWithIndex((key, value): Sorting =>
    test(key, value) ? { _tag: 'Right', right: value } : { _tag: 'Left', left: value },
  )

export const partition = (test: Unary): Stage<Sides> => partitionWithIndex(ignoreKey(test))
