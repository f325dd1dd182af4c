// redux-persist runs `migrate` after the transform has loaded the state, and calls nothing between
// `migrate` and the store. Rows of an older shape must therefore load into tables that take them,
// and those tables must be right once the rows are migrated, in whatever way.

import { decode, type CodecOptions } from '../../codec/index.js'
import { STANDS_FOR, type Definition } from '../../codec/names.js'
import { isPlainObject } from '../../core/built-ins.js'
import { checkNaturalKey, compareNatural, type Comparator } from '../../core/order.js'
import { Table, UndoHistory, type IndexOptions } from '../../state/index.js'
import type { TableState } from '../../state/table/contents.js'

type Index = IndexOptions<unknown, unknown>

const isTable = (value: unknown): value is Table<unknown, unknown> & TableState => Table.is(value)

function attempt<T>(run: () => T, fallback: T): T {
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

function indexesOf({ indexes = {} }: Definition): [string, Index][] {
  return Object.entries(indexes).map(([name, index]) => [
    name,
    typeof index === 'function' ? { key: index } : (index as Index),
  ])
}

function lenientDefinition(definition: Definition, keepsUnique: boolean) {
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
    [STANDS_FOR]: definition,
  }
}

/** The same names, with a lenient definition for each table definition or adapter. */
function lenientNames(named: CodecOptions['named'] = {}, keepsUnique: boolean) {
  const entries = Object.entries(named).map(([name, entry]) => {
    const definition = Object(entry).definition ?? entry
    const isDefinition = typeof Object(definition).id === 'function'
    return [name, isDefinition ? lenientDefinition(definition, keepsUnique) : entry]
  })
  return Object.fromEntries(entries)
}

/** Rows that all lack a comparer's field do load, as ties. The first to be migrated would clash. */
function sortsByMissingField(table: Table<unknown, unknown> & TableState): boolean {
  if (table.size === 0) return false
  return indexesOf(table.rules.definition).some(([, { key, compare, multi }]) => {
    if (!compare || multi) return false
    const first = key(table.at(0))
    return Number.isNaN(compare(first, first))
  })
}

function holdsOldRows(state: unknown, seen = new Set<object>()): boolean {
  if (isTable(state)) return sortsByMissingField(state)
  if (UndoHistory.is(state)) return holdsOldRows(state.present, seen)
  if (!(isPlainObject(state) || Array.isArray(state)) || seen.has(state)) return false
  seen.add(state)
  return Object.values(state).some((part) => holdsOldRows(part, seen))
}

function decodeLeniently(saved: unknown, options: CodecOptions): { state: unknown } | undefined {
  for (const keepsUnique of [true, false]) {
    const named = lenientNames(options.named, keepsUnique)
    const loaded = attempt(() => ({ state: decode(saved, { ...options, named }) }), undefined)
    if (loaded) return loaded
  }
  return undefined
}

/** `decode`, but rows that their table's definition refuses load all the same. */
export function decodeOldRows(saved: unknown, options: CodecOptions): unknown {
  let state: unknown
  try {
    state = decode(saved, options)
  } catch (error) {
    const lenient = decodeLeniently(saved, options)
    if (!lenient) throw error
    return lenient.state
  }
  return holdsOldRows(state) ? (decodeLeniently(saved, options)?.state ?? state) : state
}
