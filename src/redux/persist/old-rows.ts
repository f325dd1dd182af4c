// redux-persist runs `migrate` after the transform has loaded the state, and calls nothing between
// `migrate` and the store. Rows of an older shape must therefore load into tables that take them,
// and those tables must be right once the rows are migrated, in whatever way.

import { decode, type CodecOptions } from '../../codec/index.js'
import { attempt, indexesOf, lenientDefinition, mapDefinitions } from '../../codec/lenient.js'
import { STANDS_FOR } from '../../codec/names.js'
import { isPlainObject } from '../../core/built-ins.js'
import { Table, UndoHistory } from '../../state/index.js'
import type { TableState } from '../../state/table/contents.js'

const isTable = (value: unknown): value is Table<unknown, unknown> & TableState => Table.is(value)

/** The same names, with a lenient definition for each table definition or adapter. */
function lenientNames(named: CodecOptions['named'] = {}, keepsUnique: boolean) {
  return mapDefinitions(named, (definition) => ({
    ...lenientDefinition(definition, keepsUnique),
    [STANDS_FOR]: definition,
  }))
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
