import { tagOf } from '../../core/built-ins.js'
import { checkInteger, refuse } from '../../core/checks.js'
import type { CollectionIterator, Yield } from '../../core/iterator.js'
import { hasPrefix } from '../../core/order.js'
import type { Place } from '../../nodes/engine.js'
import { checkKey, type SortedState } from './rules.js'
import type { Bounds, ScanOptions } from './types.js'

/** The index of a key, or `~rank` if it is absent. */
export function locate(state: SortedState, key: unknown): number {
  const rules = state.rules
  return rules.engine.locate(state.root, checkKey(key, rules, state.size), rules)
}

/** How many keys are below `key`. With `through`, the key itself counts too. */
export function rank(state: SortedState, key: unknown, through?: boolean): number {
  const index = locate(state, key)
  return index < 0 ? ~index : through ? index + 1 : index
}

/** Counts a negative index from the end. */
export function fromEitherEnd(state: SortedState, index: number): number {
  return checkInteger('index', index) < 0 ? index + state.size : index + 0
}

/** A map's entry at an index, if there is one. */
export function entryAt<K, V>(state: SortedState, index: number): [K, V] | undefined {
  const place = placeAt(state, index)
  return place && [place.key as K, place.value as V]
}

/** The key at an index, if there is one. */
export function keyAt<K>(state: SortedState, index: number): K | undefined {
  return placeAt(state, index)?.key as K | undefined
}

/** The place of the entry at an index, if there is one. */
export function placeAt(state: SortedState, index: number): Place | undefined {
  const rules = state.rules
  return index >= 0 && index < state.size ? rules.engine.seek(state.root, index, rules) : undefined
}

type Span = [start: number, end: number]

const BOUND_NAMES = 'gt, gte, lt, lte, eq or prefix'

/** The keys that start with `prefix`. In natural order they lie together, from `prefix` itself on. */
function spanOfPrefix(state: SortedState, prefix: unknown): Span {
  if (typeof prefix !== 'string' && !Array.isArray(prefix)) {
    return refuse('prefix', 'a string or an array', prefix)
  }
  const { rules } = state
  if (!rules.natural) refuse('a prefix', 'used on keys in natural order only', prefix)
  const start = rank(state, prefix)
  // No key is the last with a prefix, so the search is for a place just after them all.
  const compare = (stored: unknown): number =>
    hasPrefix(stored, prefix) ? -1 : rules.compare(stored, prefix)
  return [start, ~rules.engine.locate(state.root, prefix, { ...rules, natural: false, compare })]
}

function spanOfBound(state: SortedState, name: string, key: unknown): Span {
  const { size } = state
  const isOpen = key === undefined
  switch (name) {
    case 'gt':
    case 'gte':
      return [isOpen ? 0 : rank(state, key, name === 'gt'), size]
    case 'lt':
    case 'lte':
      return [0, isOpen ? size : rank(state, key, name === 'lte')]
    case 'eq':
      return [rank(state, key), rank(state, key, true)]
    case 'prefix':
      return isOpen ? [0, size] : spanOfPrefix(state, key)
    default:
      return refuse('a bound', BOUND_NAMES, name)
  }
}

/** The half-open range of indices within all the bounds. */
export function spanOf(state: SortedState, bounds?: ScanOptions<unknown>): Span {
  let start = 0
  let end = state.size
  if (bounds === undefined) return [start, end]
  // A misspelt bound, or a date in the place of the bounds, would silently widen the range, and
  // `deleteRange` would empty the collection.
  if (tagOf(bounds) !== 'Object') refuse('bounds', `an object of ${BOUND_NAMES}`, bounds)
  let name: keyof typeof bounds
  for (name in bounds) {
    if (name === 'reverse') continue
    const span = spanOfBound(state, name, bounds[name])
    start = Math.max(start, span[0])
    end = Math.min(end, span[1])
  }
  return [start, Math.max(start, end)]
}

/** Scans the entries from index `start` up to `end`. */
export function scanSpan<T = unknown>(
  state: SortedState,
  start: number,
  end: number,
  reverse: boolean | undefined,
  yields: Yield,
): CollectionIterator<T> {
  if (start >= end) return [].values()
  const rules = state.rules
  const first = reverse ? end - 1 : start
  const scan = rules.engine.scan(state.root, first, end - start, reverse ? -1 : 1, yields, rules)
  return scan as CollectionIterator<T>
}

/** Scans the entries within the bounds. */
export function scanWithin<T>(
  state: SortedState,
  yields: Yield,
  options?: ScanOptions<unknown>,
): CollectionIterator<T> {
  if (options === undefined) return scanSpan(state, 0, state.size, false, yields)
  const [start, end] = spanOf(state, options)
  return scanSpan(state, start, end, options.reverse, yields)
}

/** How many keys are within the bounds. */
export function countWithin(state: SortedState, bounds: Bounds<unknown> | undefined): number {
  const [start, end] = spanOf(state, bounds)
  return end - start
}
