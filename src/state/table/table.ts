import { checkOnDuplicate, type DuplicateOptions } from '../../core/checks.js'
import type { Builder, Persistent } from '../../core/collection.js'
import type { MapChange } from '../../core/map.js'
import { kindOf } from '../../core/protocol.js'
import type { IndexDefinitions, IndexKeys, TableDefinition } from './definition.js'
import { RowTable } from './faces.js'
import { load } from './load.js'
import { createTableRules, type AnyDefinition } from './rules.js'
import type { ReadableTable, TableWrites } from './types.js'

/**
 * Rows by id, in insertion order, with indexes that every write keeps up to date. `Keys` gives the
 * key type of each index, as in `Table<City, number, { country: string }>`.
 */
export interface Table<Row, Id, Keys = unknown>
  extends
    ReadableTable<Row, Id, Keys>,
    TableWrites<Row, Id>,
    Persistent<TableBuilder<Row, Id, Keys>> {
  /** Removes a row. O(log n) for each index. */
  delete(id: Id): this
  /** Keeps the rows that pass the test. O(n) for each index. */
  filter(test: (row: Row, id: Id) => unknown): this
  /**
   * The changes that lead to `newer`, by id, with new rows in their order. As in a map, a row that
   * only moved is no change. Between versions of one table, d changes cost O(d log n).
   */
  diff(newer: ReadableTable<Row, Id, unknown>): IterableIterator<MapChange<Id, Row>>
  /** Applies d changes as one write, without checking their `before`. O(d log n) for each index. */
  patch(changes: Iterable<MapChange<Id, Row>>): this
}

/** A mutable table. Its iterators and indexes read the rows as they were when asked for. */
export interface TableBuilder<Row, Id, Keys = unknown>
  extends ReadableTable<Row, Id, Keys>, TableWrites<Row, Id>, Builder<Table<Row, Id, Keys>> {
  /** Removes a row, and tells whether it was present. O(log n) for each index. */
  delete(id: Id): boolean
}

/** Makes tables. */
export interface TableFactory {
  /** An empty table. O(1). */
  empty<Row, Id, Indexes extends IndexDefinitions<Row>>(
    definition: TableDefinition<Row, Id, Indexes>,
  ): Table<Row, Id, IndexKeys<Indexes>>
  /** A table of the rows. By default, the last row with an id takes the first's place. O(n log n). */
  from<Row, Id, Indexes extends IndexDefinitions<Row>>(
    rows: Iterable<Row>,
    definition: TableDefinition<Row, Id, Indexes> & DuplicateOptions,
  ): Table<Row, Id, IndexKeys<Indexes>>
  /** A table of rows that have an `id` field, without indexes. O(n log n). */
  of<Row extends { readonly id: unknown }>(...rows: Row[]): Table<Row, Row['id']>
  /** Whether a value is a table. O(1). */
  is(value: unknown): value is Table<unknown, unknown>
}

/** The definition of every table that `Table.of` makes. */
export const byIdField: AnyDefinition = { id: (row) => (row as { id: unknown }).id }

function from(rows: Iterable<unknown>, definition: AnyDefinition & DuplicateOptions): unknown {
  const rules = createTableRules(definition)
  return new RowTable(load(rows, checkOnDuplicate(definition, 'replace'), rules), rules)
}

/** Makes tables. */
export const Table = {
  empty: (definition: AnyDefinition) => from([], definition),
  from,
  of: (...rows: unknown[]) => from(rows, byIdField),
  is: (value: unknown) => kindOf(value) === 'Table',
} as TableFactory
