// An index is a sorted set of entries, one for each key of each row.

import { checkFunction, checkIterable, refuse } from '../../core/checks.js'
import { InvalidKeyError, KeyExistsError } from '../../core/errors.js'
import { checkNaturalKey, compareNatural } from '../../core/order.js'
import { show } from '../../core/print.js'
import type { SortedRules } from '../../nodes/engine.js'
import { narrowEngine } from '../../nodes/placed/order-tree.js'
import type { PlacedRules } from '../../nodes/placed/placed.js'
import { keyOrderOf, type KeyOrder } from './key-order.js'

/** An element of an index's tree. It holds its key, so that no comparison has to compute one. */
export interface Entry<Row = unknown> {
  readonly key: unknown
  readonly place: number
  readonly row: Row
}

/** An element as the tree's engine gives it. */
export const asEntry = <Row>(element: unknown): Entry<Row> => element as Entry<Row>

/** An index's checked options. As tree rules, they order entries by key and then by place. */
export interface IndexRules<Row = unknown> extends SortedRules, PlacedRules<Row> {
  readonly name: string
  readonly keyOf: (row: Row) => unknown
  readonly compareKeys: KeyOrder
  readonly hasNaturalKeys: boolean
  readonly unique: boolean
  readonly multi: boolean
  /**
   * Never read. While it lives, V8 lets an entry's place be any value. Otherwise the first place
   * that is no small integer, such as a probe's, makes V8 rebuild every entry as it is next read.
   */
  readonly entryShape: Record<keyof Entry, null>
}

export function checkRecord<T>(name: string, value: T): T {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isRecord ? value : refuse(name, 'an object', value)
}

function checkFlag(name: string, value: unknown = false): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'a boolean', value)
}

/** An error about a key, made to name the index and the rows. Any other error stays as it is. */
function located<Row>(error: unknown, index: IndexRules<Row>, rows: (Row | undefined)[]): unknown {
  const { code, key, message }: Partial<InvalidKeyError> = Object(error)
  if (code !== 'INVALID_KEY') return error
  const { idOf } = index
  const reason = message?.replace(`Invalid key ${show(key)}: `, '')
  const ids = rows.flatMap((row) => (row === undefined ? [] : [`the row ${show(idOf(row))}`]))
  const where = ids.length > 0 ? `, for ${ids.join(' and ')}` : ''
  return new InvalidKeyError(key, `${reason} (in the index ${index.name}${where})`)
}

export function createIndexRules<Row>(
  name: string,
  given: unknown,
  { idOf, keys }: PlacedRules<Row>,
): IndexRules<Row> {
  const path = `indexes.${name}`
  const options = typeof given === 'function' ? { key: given } : checkRecord(path, given)
  const { key, compare: order = compareNatural, unique, multi, ...others } = Object(options)
  // A misspelt `unique` would silently check nothing.
  for (const other in others) refuse(`an option of ${path}`, 'key, compare, unique or multi', other)
  const compareKeys = keyOrderOf(checkFunction(`${path}.compare`, order))

  function compareAny(left: unknown, right: unknown): number {
    const a = asEntry<Row>(left)
    const b = asEntry<Row>(right)
    if (a.key === b.key) return a.place - b.place
    try {
      return compareKeys(a.key, b.key, a.place - b.place)
    } catch (error) {
      throw located(error, index, [a.row, b.row])
    }
  }

  /** Strings and numbers spare two calls, which the benchmark's indexed store shows to pay. */
  function compareNaturalKeys(left: unknown, right: unknown): number {
    const { key: a, place } = asEntry(left)
    const { key: b, place: otherPlace } = asEntry(right)
    if (typeof a === 'string' && typeof b === 'string') {
      if (a === b) return place - otherPlace
      return a < b ? -1 : 1
    }
    if (typeof a === 'number' && typeof b === 'number') {
      if (a < b) return -1
      if (a > b) return 1
    }
    return compareAny(left, right)
  }

  const compare = order === compareNatural ? compareNaturalKeys : compareAny
  const index: IndexRules<Row> = {
    engine: narrowEngine,
    order: compare,
    compare,
    natural: false,
    copy: undefined,
    keysOnly: true,
    name,
    idOf,
    keys,
    keyOf: checkFunction(`${path}.key`, key),
    compareKeys,
    hasNaturalKeys: order === compareNatural,
    unique: checkFlag(`${path}.unique`, unique),
    multi: checkFlag(`${path}.multi`, multi),
    entryShape: { key: null, place: null, row: null },
  }
  return index
}

/** Refuses a key that the index cannot place. In an empty index, a key meets only itself. */
export function checkIndexKey<Row>(
  key: unknown,
  index: IndexRules<Row>,
  size: number,
  row?: Row,
): void {
  try {
    if (!index.hasNaturalKeys) {
      if (size === 0) index.compareKeys(key, key, 0)
    } else if (typeof key !== 'number' && typeof key !== 'string') checkNaturalKey(key)
  } catch (error) {
    throw located(error, index, [row])
  }
}

/** A row's entries in an index of `size` entries: ascending, and one for each distinct key. */
export function entriesOf<Row>(
  row: Row,
  place: number,
  index: IndexRules<Row>,
  size: number,
): Entry<Row>[] {
  const { keyOf } = index
  const key = keyOf(row)
  if (index.multi) return entriesOfList(key, row, place, index, size)
  checkIndexKey(key, index, size, row)
  return [{ key, place, row }]
}

function entriesOfList<Row>(
  keys: unknown,
  row: Row,
  place: number,
  index: IndexRules<Row>,
  size: number,
): Entry<Row>[] {
  const { compare, idOf } = index
  if (keys === null || keys === undefined) return []
  if (typeof keys === 'string' || !(Symbol.iterator in Object(keys))) {
    const name = `for the row ${show(idOf(row))}, the keys of the multi index ${index.name}`
    refuse(name, 'a list', keys)
  }
  const entries = Array.from(checkIterable('keys', keys as Iterable<unknown>), (key) => {
    checkIndexKey(key, index, size, row)
    return { key, place, row }
  })
  entries.sort(compare)
  return entries.filter((entry, i) => i === 0 || compare(entries[i - 1], entry) !== 0)
}

export function haveOneKey<Row>(a: Entry<Row>, b: Entry<Row>, index: IndexRules<Row>): boolean {
  return index.compare(a, { ...b, place: a.place }) === 0
}

export function uniqueClash(key: unknown, { name }: { name: string }): KeyExistsError {
  return new KeyExistsError(key, `Key ${show(key)} already exists in the unique index ${name}`)
}

/** The error for an entry that is not where its key says. */
export function outOfStep<Row>({ key, row }: Entry<Row>, index: IndexRules<Row>): InvalidKeyError {
  const { idOf, name } = index
  const causes = 'a stored row was mutated, or its key or compare function is not consistent'
  const fault = `the index ${name} is out of step at the row ${show(idOf(row))}`
  return new InvalidKeyError(key, `${fault}: ${causes}`)
}
