import { cachedHash, mutate } from '../../core/base-collection.js'
import { checkFunction, checkIterable, checkOnDuplicate, refuse } from '../../core/checks.js'
import type { DuplicateOptions } from '../../core/checks.js'
import type { Builder, Persistent } from '../../core/collection.js'
import { defaultHash, mix } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import type { MapChange } from '../../core/map.js'
import { show } from '../../core/print.js'
import { kindOf, markBuiltIn, NONE } from '../../core/protocol.js'
import { sizeOf } from '../../nodes/placed/order-tree.js'
import { transformPlaced } from '../../nodes/placed/placed.js'
import { TableAccess } from './access.js'
import { diffRows, rowsDiffer } from './changes.js'
import { createContents, holdsRows, type Contents } from './contents.js'
import type { IndexDefinitions, IndexKeys, TableDefinition } from './definition.js'
import { asEntry } from './index-rules.js'
import { load } from './load.js'
import { checkedId, createTableRules, sameIds, type TableRules } from './rules.js'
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
  diff(newer: ReadableTable<Row, Id, unknown>): CollectionIterator<MapChange<Id, Row>>
  /** Applies d changes as one write, without checking their `before`. O(d log n) for each index. */
  patch(changes: Iterable<MapChange<Id, Row>>): this
}

/** A mutable table. Its iterators and indexes read the rows as they were when asked for. */
export interface TableBuilder<Row, Id, Keys = unknown>
  extends ReadableTable<Row, Id, Keys>, TableWrites<Row, Id>, Builder<Table<Row, Id, Keys>> {
  /** Removes a row, and tells whether it was present. O(log n) for each index. */
  delete(id: Id): boolean
}

/** The type of id where only the type of row is given: that of its `id` field, if it has one. */
type IdOf<Row> = Row extends { readonly id: infer Id } ? Id : unknown

/** Makes tables. */
export interface TableFactory {
  /** An empty table. O(1). */
  empty<Row, Id = IdOf<Row>, Indexes extends IndexDefinitions<Row> = IndexDefinitions<Row>>(
    definition: TableDefinition<Row, Id, Indexes>,
  ): Table<Row, Id, IndexKeys<Indexes>>
  /** A table of the rows. By default, the last row with an id takes the first's place. O(n log n). */
  from<Row, Id = IdOf<Row>, Indexes extends IndexDefinitions<Row> = IndexDefinitions<Row>>(
    rows: Iterable<Row>,
    definition: TableDefinition<Row, Id, Indexes> & DuplicateOptions,
  ): Table<Row, Id, IndexKeys<Indexes>>
  /** A table of rows that have an `id` field, without indexes. O(n log n). */
  of<Row extends { readonly id: unknown }>(...rows: Row[]): Table<Row, Row['id']>
  /** Whether a value is a table. O(1). */
  is(value: unknown): value is Table<unknown, unknown>
}

export class TableVersion<Row, Id, Keys = unknown>
  extends TableAccess<Row, Id, Keys>
  implements Table<Row, Id, Keys>
{
  readonly size: number

  constructor(
    readonly root: Contents<Row, Id>,
    readonly rules: TableRules<Row, Id>,
  ) {
    super()
    this.size = sizeOf(root.order)
    // Redux Toolkit's check for mutations walks all that it finds, until it meets a frozen object.
    Object.freeze(this)
  }

  get [Symbol.toStringTag](): string {
    return 'Table'
  }

  withContents(contents: Contents<Row, Id>): this {
    if (contents === this.root) return this
    return new TableVersion<Row, Id, Keys>(contents, this.rules) as this
  }

  delete(id: Id): this {
    return this.without(id)
  }

  transient(): TableBuilder<Row, Id, Keys> {
    return new MutableTable(this)
  }

  withMutations(edit: (builder: TableBuilder<Row, Id, Keys>) => void): this {
    return mutate<this, TableBuilder<Row, Id, Keys>>(this, edit)
  }

  filter(test: (row: Row, id: Id) => unknown): this {
    checkFunction('test', test)
    const { root, rules } = this
    const { idOf } = rules
    const vacated = new Set<unknown>()
    const kept = transformPlaced(root, (row) => (test(row, idOf(row)) ? row : NONE), rules, vacated)
    if (kept === root) return this
    const keepEntry = (entry: unknown) => (vacated.has(asEntry(entry).place) ? NONE : entry)
    const roots = root.indexes.map((index) =>
      index.rules.engine.transform(index.root, keepEntry, index.rules),
    )
    return this.withContents(createContents(kept, roots, rules))
  }

  /** Any rows as a table with this one's ids, for reading by id only. */
  adopt(rows: Iterable<Row>): TableVersion<Row, Id> {
    const { rules } = this
    if (holdsRows<Row, Id>(rows) && sameIds(rules, rows.rules)) {
      return new TableVersion(rows.root, rows.rules)
    }
    const bare = { ...rules, indexes: [] }
    return new TableVersion(load(rows, 'replace', bare), bare)
  }

  diff(newer: ReadableTable<Row, Id, unknown>): CollectionIterator<MapChange<Id, Row>> {
    return diffRows(this, this.adopt(newer)).values()
  }

  patch(changes: Iterable<MapChange<Id, Row>>): this {
    const edit = this.editRows()
    for (const change of checkIterable('changes', changes)) {
      if (change?.type === 'removed') edit.delete(change.key)
      else if (change?.type === 'added' || change?.type === 'changed') {
        const { key, after } = change
        const id = checkedId(after, this.rules)
        edit.set(after)
        if (edit.placeOf(key) !== edit.placeOf(id)) {
          refuse("a change's key", `its row's id, ${show(id)}`, key)
        }
      } else refuse('a change', 'of type "added", "removed" or "changed"', change)
    }
    return this.commit(edit)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => !holdsRows<Row, Id>(other) || rowsDiffer(this, other))
  }

  hashCode(): number {
    return cachedHash(this, () => this.reduce((sum, row) => (sum + mix(defaultHash(row))) | 0, 2))
  }
}

/** It swaps its contents at each write: one that fails halfway must leave no trace. */
class MutableTable<Row, Id, Keys>
  extends TableAccess<Row, Id, Keys>
  implements TableBuilder<Row, Id, Keys>
{
  size: number
  root: Contents<Row, Id>
  readonly rules: TableRules<Row, Id>

  /** `version` is the last one given out or started from. */
  constructor(private version: TableVersion<Row, Id, Keys>) {
    super()
    this.size = version.size
    this.root = version.root
    this.rules = version.rules
  }

  get [Symbol.toStringTag](): string {
    return 'TableBuilder'
  }

  withContents(contents: Contents<Row, Id>): this {
    this.root = contents
    this.size = sizeOf(contents.order)
    return this
  }

  delete(id: Id): boolean {
    const before = this.size
    return this.without(id).size < before
  }

  persistent(): Table<Row, Id, Keys> {
    this.version = this.version.withContents(this.root)
    return this.version
  }
}

/** The definition of every table that `Table.of` makes. The mark names it in any copy of the library. */
export const byIdField: TableDefinition<unknown, unknown> = /* @__PURE__ */ markBuiltIn(
  { id: (row: unknown) => (row as { id?: unknown }).id },
  'id',
)

function from<Row, Id, Keys>(
  rows: Iterable<Row>,
  definition: TableDefinition<Row, Id> & DuplicateOptions,
): Table<Row, Id, Keys> {
  const rules = createTableRules(definition)
  return new TableVersion(load(rows, checkOnDuplicate(definition, 'replace'), rules), rules)
}

/** Makes tables. */
export const Table: TableFactory = {
  empty: (definition) => from([], definition),
  from,
  of: <Row extends { readonly id: unknown }>(...rows: Row[]) =>
    from(rows, byIdField as TableDefinition<Row, Row['id']>),
  is: (value): value is Table<unknown, unknown> => kindOf(value) === 'Table',
} satisfies TableFactory
