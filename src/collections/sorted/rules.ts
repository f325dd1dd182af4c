import { checkOptionalFunction, checkOptions } from '../../core/checks.js'
import { combineHashes, defaultHash, hashNumber } from '../../core/hash.js'
import { checkedComparator, checkNaturalKey, compareNatural } from '../../core/order.js'
import type { Engine, SortedRules } from '../../nodes/engine.js'
import type { SortedOptions } from './types.js'

/** What a sorted version or builder holds. */
export interface SortedState {
  readonly root: unknown
  readonly rules: SortedRules
  readonly size: number
}

export function createRules(
  engine: Engine,
  keysOnly: boolean,
  options: SortedOptions<unknown> | undefined,
): SortedRules {
  const { compare: order = compareNatural, copy } = checkOptions(options)
  return {
    engine,
    order,
    compare: checkedComparator(order),
    natural: order === compareNatural,
    copy: checkOptionalFunction('copy', copy),
    keysOnly,
  }
}

/** Refuses a key that the order cannot place. A first key meets no other, so it meets itself. */
export function checkKey(key: unknown, rules: SortedRules, size: number): unknown {
  if (!rules.natural) {
    if (!size) rules.compare(key, key)
  } else if (typeof key !== 'number' && typeof key !== 'string') checkNaturalKey(key)
  return key
}

/** A hash that is the same for keys that tie. Nothing is known of the ties under a user's order. */
export function hashSortedKey(key: unknown, rules: SortedRules): number {
  if (!rules.natural) return 0
  if (Object(key) !== key) return defaultHash(key)
  if (key instanceof Date) return hashNumber(key.getTime())
  if (!Array.isArray(key)) return 0
  return [...key].reduce((hash, part) => combineHashes(hash, hashSortedKey(part, rules)), 1)
}
