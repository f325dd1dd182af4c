import { checkOptionalFunction, checkOptions } from '../../core/checks.js'
import { hashAnyKey } from '../../core/key-hash.js'
import { checkedComparator, checkNaturalKey, compareNatural } from '../../core/order.js'
import type { Engine, SortedRules } from '../../nodes/engine.js'
import type { SortedOptions } from './types.js'

/** What a sorted version or builder holds. */
export interface SortedState {
  readonly root: unknown
  readonly rules: SortedRules
  readonly size: number
}

/** Gives a tree's engine for a collection's options. */
export type EngineOf = (options: object | undefined) => Engine

/** Holds the `EngineOf` of a tree's factory. */
export const ENGINE_OF: unique symbol = /* @__PURE__ */ Symbol.for('perdure.engineOf')

export function createRules(
  engine: Engine,
  keysOnly: boolean,
  options: object | undefined,
): SortedRules {
  const { compare: order = compareNatural, copy } = checkOptions<SortedOptions<unknown>>(options)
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
  if (rules.natural) {
    if (typeof key !== 'number' && typeof key !== 'string') checkNaturalKey(key)
  } else if (size === 0) rules.compare(key, key)
  return key
}

/** A hash that is the same for keys that tie. Nothing is known of the ties under a user's order. */
export function hashSortedKey(key: unknown, rules: SortedRules): number {
  return rules.natural ? hashAnyKey(key) : 0
}

/** Whether two trees can trade nodes. */
export function sameRules(a: SortedRules, b: SortedRules): boolean {
  return a.engine.shape === b.engine.shape && a.order === b.order && a.copy === b.copy
}
