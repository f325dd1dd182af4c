import { checkInteger, refuse } from '../../core/checks.js'
import type { Yield } from '../../core/iterator.js'
import type { Place } from '../../nodes/engine.js'
import { checkKey, type SortedState } from './rules.js'
import type { ScanOptions } from './types.js'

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

/** The entry at an index, if there is one. */
export function placeAt(state: SortedState, index: number): Place | undefined {
  const rules = state.rules
  return index >= 0 && index < state.size ? rules.engine.seek(state.root, index, rules) : undefined
}

/** The half-open range of indices within the bounds. */
export function spanOf(
  state: SortedState,
  bounds: ScanOptions<unknown> = {},
): [start: number, end: number] {
  let start = 0
  let end = state.size
  // A misspelt bound, or a date in the place of the bounds, would silently widen the range, and
  // `deleteRange` would empty the collection.
  if ({}.toString.call(bounds) !== '[object Object]') {
    refuse('bounds', 'an object of gt, gte, lt or lte', bounds)
  }
  for (const name in bounds) {
    const key = bounds[name as 'gt']
    if (name === 'reverse') continue
    if (!/^[gl]te?$/.test(name)) refuse('a bound', 'gt, gte, lt or lte', name)
    if (key === undefined) continue
    const index = rank(state, key, name === 'gt' || name === 'lte')
    if (name[0] === 'g') start = Math.max(start, index)
    else end = Math.min(end, index)
  }
  return [start, Math.max(start, end)]
}

/** Scans the entries from index `start` up to `end`. */
export function scanSpan(
  state: SortedState,
  start: number,
  end: number,
  reverse: boolean | undefined,
  yields: Yield,
): IterableIterator<unknown> {
  if (start >= end) return [].values()
  const rules = state.rules
  const first = reverse ? end - 1 : start
  return rules.engine.scan(state.root, first, end - start, reverse ? -1 : 1, yields, rules)
}
