// The kinds of this folder keep their contents in hash maps, and use only their public API.

import type { Show } from '../../core/base-collection.js'
import { refuse } from '../../core/checks.js'
import type { Equality } from '../../core/equality.js'
import type { MapWrites, ReadableMap } from '../../core/map.js'
import { HashMap, type HashOptions } from '../hashed/index.js'

/**
 * A hash map in a version, or its builder in a builder. Both answer a write with the map to go on
 * with, so each write of ours is written once for the two.
 */
export interface InnerMap<K, V> extends ReadableMap<K, V>, MapWrites<K, V> {}

/** Without options, all the inner maps share one empty map and its rules. */
export function emptyInnerMap<K, V>({ equality, copy }: HashOptions<K>): HashMap<K, V> {
  return equality === undefined && copy === undefined
    ? HashMap.empty()
    : HashMap.empty({ equality, copy })
}

export function checkValueEquality<V>(equality: Equality<V> | undefined): Equality<V> | undefined {
  if (equality === undefined) return undefined
  const isEquality = typeof equality?.hash === 'function' && typeof equality.equals === 'function'
  return isEquality ? equality : refuse('valueEquality', 'a { hash, equals }', equality)
}

/** Prints a `[key, value]` pair as maps do. */
export function showEntry(showValue: Show): Show {
  return (entry) => (entry as unknown[]).map((side) => showValue(side)).join(' => ')
}

/** Whether a key in one inner map is the very value in another. A hash map stores the key -0 as 0. */
export function isSameItem(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b)
}
