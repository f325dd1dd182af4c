// Makes a map or a sequence of the same kind and options as another. It goes through the
// collection's own methods, so that a function brings no kind into a bundle.

import { familyOf, kindOf, NONE } from '../../core/protocol.js'
import type { Indexed } from './basics.js'
import { collect, type Source } from './folds.js'

interface AnyMap extends Source {
  transform(change: (value: unknown, key: unknown) => unknown): Source
  clear(): { setAll(entries: Iterable<unknown>): Source }
}

const isMap = (source: Source): source is AnyMap => familyOf(source) === 'map'

/** A vector, a queue, a stack or a priority queue. */
interface AnySequence extends Source {
  clear(): AnySequence
  enqueueAll?(values: Iterable<unknown>): Source
  pushAll(values: Iterable<unknown>): Source
}

const isStack = (source: Source): boolean => kindOf(source)!.endsWith('Stack')

/** The elements of `first`, then those of `second`, in a sequence of the first's kind. */
export function join(first: Source, second: Source | unknown[]): Source {
  const target = first as AnySequence
  if (target.enqueueAll) return target.enqueueAll(second)
  if (!isStack(first)) return target.pushAll(second)
  const values = [...first, ...second]
  return values.length === first.size ? first : target.clear().pushAll(values.reverse())
}

/** A sequence of this kind that iterates as `values`. */
export const refill = (source: Source, values: unknown[]): Source =>
  join((source as AnySequence).clear(), values)

/** Puts `values` in the places of the collection's own, in order. `NONE` drops an element. */
export function replaceValues(source: Source, values: unknown[]): Source {
  let index = 0
  if (source.every((value) => Object.is(value, values[index++]))) return source
  if (!isMap(source))
    return refill(
      source,
      values.filter((value) => value !== NONE),
    )
  const entries: unknown[] = []
  index = 0
  source.forEach((_value, key) => {
    const value = values[index++]
    if (value !== NONE) entries.push([key, value])
  })
  return source.clear().setAll(entries)
}

/** Replaces each value with `change` of it, or drops it for `NONE`. */
export function transform(source: Source, change: Indexed): Source {
  return isMap(source)
    ? source.transform((value, key) => change(key, value))
    : replaceValues(source, collect(change)(source))
}
