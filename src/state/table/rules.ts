import { checkFunction, checkIterable, refuse } from '../../core/checks.js'
import { InvalidKeyError, KeyExistsError } from '../../core/errors.js'
import { checkedComparator, compareNatural, type Comparator } from '../../core/order.js'
import { show } from '../../core/print.js'
import { HashMap } from '../../collections/hashed/index.js'
import { checkKey, createRules } from '../../collections/sorted/rules.js'
import { createBTreeEngine } from '../../nodes/btree/engine.js'
import type { BTreeRules } from '../../nodes/btree/node.js'
import type { SortedRules } from '../../nodes/engine.js'
import type { IndexOptions, TableDefinition } from './definition.js'

/** Half a `SortedMap`'s width: an undo step keeps a path of each tree, and these paths are smaller. */
export const engine = /* @__PURE__ */ createBTreeEngine(16)

/** The rules of the tree from places to rows. */
export const rowRules = /* @__PURE__ */ createRules(engine, false, undefined) as BTreeRules

/** An element of an index's tree. It holds its key, so that no comparison has to compute one. */
export interface Entry {
  readonly key: unknown
  readonly place: number
  readonly row: unknown
}

/** An index's checked options. As tree rules, they order entries by key and then by place. */
export interface IndexRules extends BTreeRules {
  readonly name: string
  readonly keyOf: (row: unknown) => unknown
  readonly keyRules: Pick<SortedRules, 'order' | 'compare' | 'natural'>
  readonly unique: boolean
  readonly multi: boolean
}

export type AnyDefinition = TableDefinition<unknown, unknown>

/** A table's checked definition. All its versions and builders share one. */
export interface TableRules {
  /** The user's own object. */
  readonly definition: AnyDefinition
  readonly idOf: (row: unknown) => unknown
  readonly equality: AnyDefinition['equality']
  /** An empty map that compares ids as the definition says. */
  readonly noIds: HashMap<unknown, number>
  readonly indexes: readonly IndexRules[]
}

function checkObject<T>(name: string, value: T): T {
  return typeof value === 'object' && value && !Array.isArray(value)
    ? value
    : refuse(name, 'an object', value)
}

function checkFlag(name: string, value: unknown = false): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'a boolean', value)
}

function createIndexRules([name, given]: [string, unknown]): IndexRules {
  const path = `indexes.${name}`
  const options = typeof given === 'function' ? { key: given } : checkObject(path, given)
  const {
    key,
    compare: order = compareNatural,
    unique,
    multi,
    ...others
  } = options as IndexOptions<unknown, unknown>
  // A misspelt `unique` would silently check nothing.
  for (const other in others) refuse(`an option of ${path}`, 'key, compare, unique or multi', other)
  const compareKeys = checkedComparator(checkFunction(`${path}.compare`, order))
  const compare = ((a: Entry, b: Entry) =>
    compareKeys(a.key, b.key) || a.place - b.place) as Comparator<unknown>
  return {
    engine,
    order: compare,
    compare,
    natural: false,
    copy: undefined,
    keysOnly: true,
    name,
    keyOf: checkFunction(`${path}.key`, key),
    keyRules: { order, compare: compareKeys, natural: order === compareNatural },
    unique: checkFlag(`${path}.unique`, unique),
    multi: checkFlag(`${path}.multi`, multi),
  }
}

export function createTableRules(definition: AnyDefinition): TableRules {
  const { id, equality, indexes = {} } = checkObject('definition', definition)
  return {
    definition,
    idOf: checkFunction('id', id),
    equality,
    noIds: HashMap.empty({ equality }),
    indexes: Object.entries(checkObject('indexes', indexes)).map(createIndexRules),
  }
}

/** Whether two tables give a row the same id. */
export function sameIds(a: TableRules, b: TableRules): boolean {
  return a.idOf === b.idOf && a.equality === b.equality
}

/** The id of a row that is about to be stored. */
export function checkedId(row: unknown, { idOf }: TableRules): unknown {
  const id = idOf(row ?? refuse('a row', 'a value', row))
  if (id === undefined) throw new InvalidKeyError(id, `the row ${show(row)} has no id`)
  return id
}

/** Refuses a key that the index cannot place. In an empty index, a key meets only itself. */
export function checkIndexKey(key: unknown, index: IndexRules, size: number): unknown {
  return checkKey(key, index.keyRules as SortedRules, size)
}

/** A row's entries in an index of `size` entries: ascending, and one for each distinct key. */
export function entriesOf(row: unknown, place: number, index: IndexRules, size: number): Entry[] {
  const { keyOf, compare } = index
  const given = keyOf(row)
  if (!index.multi) return [{ key: checkIndexKey(given, index, size), place, row }]
  const name = `the keys of the multi index ${index.name}`
  if (typeof given === 'string') refuse(name, 'a list', given)
  const keys = checkIterable(name, (given ?? []) as Iterable<unknown>)
  return Array.from(keys, (key) => ({ key: checkIndexKey(key, index, size), place, row }))
    .sort(compare)
    .filter((entry, i, sorted) => i === 0 || compare(sorted[i - 1], entry) !== 0)
}

export function uniqueClash(key: unknown, index: IndexRules): KeyExistsError {
  return new KeyExistsError(
    key,
    `Key ${show(key)} already exists in the unique index ${index.name}`,
  )
}
