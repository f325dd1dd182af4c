// Makes a map or a sequence of the same kind and options as another. It goes through the
// collection's own methods, so that a function brings no kind into a bundle.

import { isPresent, noElement, type Maybe } from './basics.js'
import { collect, type Source } from './folds.js'
import type {
  Clearable,
  KeyOf,
  MapKind,
  MapName,
  Name,
  Of,
  Rebuildable,
  SequenceKind,
  SequenceName,
} from './kinds.js'

/** An empty collection with the kind and options of `fa`, for values of another type. */
const emptied = <F extends Name, K, A, B>(kind: Clearable<F>, fa: Of<F, K, A>): Of<F, K, B> =>
  kind.map<K, A, B>(kind.clear<K, A>(fa), noElement)

/** Whether `values` are the collection's own, in order. It can then stand for the result. */
function holds<F extends Name, K, B>(fa: Source<unknown>, values: Maybe<B>[]): fa is Of<F, K, B> {
  let index = -1
  return fa.every((value) => {
    index++
    return Object.is(value, values[index])
  })
}

/** A sequence of the kind of `fa` that iterates as `values`. */
export const refill = <F extends SequenceName, K, A, B>(
  kind: SequenceKind<F>,
  fa: Of<F, K, A>,
  values: B[],
): Of<F, K, B> => kind.join<K, B>(emptied<F, K, A, B>(kind, fa), values)

export function rebuildableSequence<F extends SequenceName>(kind: SequenceKind<F>): Rebuildable<F> {
  const collectAll = <K, A, B>(fa: Of<F, K, A>, f: (index: KeyOf<F, K>, a: A) => B) =>
    collect((index: number, a: A) => f(index, a))(fa)
  const replaceValues = <K, A, B>(fa: Of<F, K, A>, values: Maybe<B>[]): Of<F, K, B> =>
    holds<F, K, B>(fa, values) ? fa : refill<F, K, A, B>(kind, fa, values.filter(isPresent))
  return {
    ...kind,
    collect: collectAll,
    replaceValues,
    transform: <K, A, B>(fa: Of<F, K, A>, change: (index: KeyOf<F, K>, a: A) => Maybe<B>) =>
      replaceValues<K, A, B>(fa, collectAll<K, A, Maybe<B>>(fa, change)),
  }
}

/** Every map maps and filters in one pass with this method, which its public type leaves out. */
interface OnePass<F extends MapName, K, A> {
  transform<B>(change: (a: A, key: K) => Maybe<B>): Of<F, K, B>
}

export const rebuildableMap = <F extends MapName>(kind: MapKind<F>): Rebuildable<F> => ({
  ...kind,
  collect: <K, A, B>(fa: Of<F, K, A>, f: (key: KeyOf<F, K>, a: A) => B) =>
    collect((key: K, a: A) => f(key, a))(fa),
  transform: <K, A, B>(fa: Of<F, K, A>, change: (key: KeyOf<F, K>, a: A) => Maybe<B>) =>
    (fa as Of<F, K, A> & OnePass<F, K, A>).transform<B>((a, key) => change(key, a)),
  replaceValues<K, A, B>(fa: Of<F, K, A>, values: Maybe<B>[]): Of<F, K, B> {
    if (holds<F, K, B>(fa, values)) return fa
    const entries: [K, B][] = []
    let index = 0
    fa.forEach((_a, key) => {
      const value = values[index]
      index++
      if (isPresent(value)) entries.push([key, value])
    })
    return kind.setAll<K, B>(emptied<F, K, A, B>(kind, fa), entries)
  },
})
