// Definitions for tables whose rows have an older shape, and have yet to be migrated.

import { checkNaturalKey, compareNatural, type Comparator } from '../core/order.js'
import type { IndexOptions } from '../state/index.js'
import type { Definition } from './names.js'

type Index = IndexOptions<unknown, unknown>

export function attempt<T>(run: () => T, fallback: T): T {
  try {
    return run()
  } catch {
    return fallback
  }
}

/** Agrees with `compare` wherever that has an answer, and puts the keys that it cannot read last. */
function lenientOrder(compare: Comparator<unknown>): Comparator<unknown> {
  const answer = (a: unknown, b: unknown) => attempt(() => compare(a, b), NaN)
  const unreadable = (key: unknown) => Number(Number.isNaN(answer(key, key)))
  return (a, b) => {
    const order = answer(a, b)
    return Number.isNaN(order) ? unreadable(a) - unreadable(b) : order
  }
}

function lenientIndex({ key, compare, multi, unique }: Index, keepsUnique: boolean): Index {
  const isNatural = compare === undefined || compare === compareNatural
  function checkedKey(row: unknown): unknown {
    const found = key(row)
    if (multi && (typeof found === 'string' || !(Symbol.iterator in Object(found)))) return []
    if (isNatural) checkNaturalKey(multi ? Array.from(Object(found)) : found)
    return found
  }
  return {
    key: (row) => attempt(() => checkedKey(row), undefined),
    compare: isNatural ? undefined : lenientOrder(compare),
    multi,
    unique: unique && keepsUnique,
  }
}

export function indexesOf({ indexes = {} }: Definition): [string, Index][] {
  return Object.entries(indexes).map(([name, index]) => [
    name,
    typeof index === 'function' ? { key: index } : (index as Index),
  ])
}

/** Takes any row. One whose id cannot be read is its own id, and one whose key cannot has none. */
export function lenientDefinition(definition: Definition, keepsUnique: boolean): Definition {
  const { id, equality } = definition
  const indexes = indexesOf(definition).map(([name, index]) => [
    name,
    lenientIndex(index, keepsUnique),
  ])
  return {
    id(row: unknown) {
      const found = attempt(() => id(row), undefined)
      return found === undefined ? row : found
    },
    equality,
    indexes: Object.fromEntries(indexes),
  }
}

/** The same names, with `change` of each that is a table's definition or an adapter. */
export function mapDefinitions(
  named: Readonly<Record<string, unknown>>,
  change: (definition: Definition, name: string) => unknown,
): Record<string, unknown> {
  const entries = Object.entries(named).map(([name, entry]) => {
    const definition = Object(entry).definition ?? entry
    return [name, typeof Object(definition).id === 'function' ? change(definition, name) : entry]
  })
  return Object.fromEntries(entries)
}
