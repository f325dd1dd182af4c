import { checkFunction, refuse } from '../../core/checks.js'
import { InvalidKeyError } from '../../core/errors.js'
import { show } from '../../core/print.js'
import { keyRulesFor, type PlacedRules } from '../../nodes/placed/placed.js'
import type { TableDefinition } from './definition.js'
import { checkRecord, createIndexRules, type IndexRules } from './index-rules.js'

export type AnyDefinition = TableDefinition<unknown, unknown>

/** A table's checked definition. All its versions and builders share one. */
export interface TableRules<Row = unknown, Id = unknown> extends PlacedRules<Row, Id> {
  /** The user's own object. */
  readonly definition: TableDefinition<Row, Id>
  readonly equality: TableDefinition<Row, Id>['equality']
  readonly indexes: readonly IndexRules<Row>[]
}

export function createTableRules<Row, Id>(
  definition: TableDefinition<Row, Id>,
): TableRules<Row, Id> {
  const { id, equality, indexes = {} } = checkRecord('definition', definition)
  const idOf = checkFunction('id', id)
  const keys = keyRulesFor(equality)
  const named = Object.entries(checkRecord('indexes', indexes))
  return {
    definition,
    idOf,
    equality,
    keys,
    indexes: named.map(([name, given]) => createIndexRules(name, given, { idOf, keys })),
  }
}

/** Whether two tables give a row the same id. */
export function sameIds<Row, Id>(a: TableRules<Row, Id>, b: TableRules<Row, Id>): boolean {
  return a.idOf === b.idOf && a.equality === b.equality
}

/** The id of a row that is about to be stored. */
export function checkedId<Row, Id>(row: Row, { idOf }: TableRules<Row, Id>): Id {
  const id = idOf(row ?? refuse('a row', 'a value', row))
  if (id === undefined) throw new InvalidKeyError(id, `the row ${show(row)} has no id`)
  return id
}
