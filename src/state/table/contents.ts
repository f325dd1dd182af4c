import { refuse } from '../../core/checks.js'
import { kindOf } from '../../core/protocol.js'
import type { Placed } from '../../nodes/placed/placed.js'
import { IndexView } from './index-view.js'
import type { TableRules } from './rules.js'

/** One version of a table: its rows by id and in order, and its indexes. */
export interface Contents<Row = unknown, Id = unknown> extends Placed<Row> {
  /** In the order of the definition. */
  readonly indexes: readonly IndexView<Row, Id>[]
}

/** What a table or its builder holds. */
export interface TableState<Row = unknown, Id = unknown> {
  readonly root: Contents<Row, Id>
  readonly rules: TableRules<Row, Id>
  readonly size: number
}

/** A table or builder, as the code that derives one from another sees it. */
export interface WritableTable<Row, Id> extends TableState<Row, Id> {
  /** The result of a write: a version for a version, and a builder itself. */
  withContents(contents: Contents<Row, Id>): this
}

/** Whether a value is a table or a table's builder, of this copy of the library or another. */
export function holdsRows<Row, Id>(value: unknown): value is WritableTable<Row, Id> {
  const kind = kindOf(value)
  return kind === 'Table' || kind === 'TableBuilder'
}

/** A table with its inner members, which its public type leaves out. */
export function opened<Row, Id, Face extends object>(table: Face): Face & WritableTable<Row, Id> {
  return holdsRows<Row, Id>(table) ? table : refuse('table', 'a Table', table)
}

const NO_INDEXES: readonly never[] = []

/** Puts a version together. `roots` has a tree for each index. */
export function createContents<Row, Id>(
  { places, order, nextPlace }: Placed<Row>,
  roots: readonly unknown[],
  rules: TableRules<Row, Id>,
): Contents<Row, Id> {
  if (roots.length === 0) return { places, order, nextPlace, indexes: NO_INDEXES }
  const indexes = roots.map(
    (root, i) => new IndexView<Row, Id>(root, rules.indexes[i], places, order),
  )
  return { places, order, nextPlace, indexes }
}
