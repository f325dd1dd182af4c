import type { SortedRules } from './engine.js'

/** The key as a sorted tree stores it. */
export function keyToStore(key: unknown, { copy }: SortedRules): unknown {
  return copy === undefined ? key : copy(key)
}
