import { createNextState, isDraft, isFluxStandardAction, type EntityId } from '@reduxjs/toolkit'
import { checkFunction, checkOptions, refuse } from '../core/checks.js'
import { Table, type IndexDefinitions, type IndexKeys } from '../state/index.js'
import type { TableAdapter, TableAdapterOptions, TableSelectorOptions } from './adapter-types.js'
import { tableOf, type Row as AnyRow, type Rows } from './rows.js'
import { createSelectors } from './selectors.js'
import { Writes } from './writes.js'

/** Edits a draft in place, and gives a new version of any other state. */
function withTable(state: object, write: (table: Rows) => Rows): object {
  const table = write(tableOf(state))
  const assign = (draft: { table?: Rows }): void => {
    draft.table = table
  }
  if (!isDraft(state)) return createNextState(state, assign)
  assign(state)
  return state
}

function reducer<Payload>(write: (table: Rows, payload: Payload) => Rows) {
  return (state: object, given: unknown) => {
    const payload = isFluxStandardAction(given) ? given.payload : given
    return withTable(state, (table) => write(table, payload as Payload))
  }
}

function indexesOf({ sortComparer, indexes = {} }: TableAdapterOptions<AnyRow, EntityId>) {
  if (!sortComparer) return indexes
  if ('sorted' in Object(indexes)) {
    refuse('an index beside a sortComparer', 'named otherwise', 'sorted')
  }
  const compare = checkFunction('sortComparer', sortComparer)
  return { ...indexes, sorted: { key: (row: AnyRow) => row, compare } }
}

/**
 * The compiler infers the type of row from both branches of the condition, so an index's key can tell
 * it. Once it is known, the condition adds nothing that would hide it from keys without annotations.
 */
type Options<Row, Id extends EntityId, Indexes> = TableAdapterOptions<Row, Id, Indexes> & {
  readonly indexes?: [Row] extends [never] ? IndexDefinitions<Row> : unknown
}

/**
 * Makes the reducers and selectors of Redux Toolkit's `createEntityAdapter`, over a `Table`. An edit
 * costs O(log n) for each index, and shares all the rest with the state before it.
 */
export function createTableAdapter<
  Row,
  Id extends EntityId,
  const Indexes extends IndexDefinitions<Row> = IndexDefinitions<Row>,
>(
  options: Options<Row, Id, Indexes> & {
    readonly selectId: (row: Row) => Id
    readonly sortComparer: (a: Row, b: Row) => number
  },
): TableAdapter<Row, Id, IndexKeys<Indexes> & { sorted: Row }>
export function createTableAdapter<
  Row,
  Id extends EntityId,
  const Indexes extends IndexDefinitions<Row> = IndexDefinitions<Row>,
>(
  options: Options<Row, Id, Indexes> & { readonly selectId: (row: Row) => Id },
): TableAdapter<Row, Id, IndexKeys<Indexes>>
export function createTableAdapter<
  Row extends { id: EntityId },
  Id extends Row['id'] = Row['id'],
  const Indexes extends IndexDefinitions<Row> = IndexDefinitions<Row>,
>(
  options: Options<Row, Id, Indexes> & {
    readonly sortComparer: (a: Row, b: Row) => number
  },
): TableAdapter<Row, Id, IndexKeys<Indexes> & { sorted: Row }>
export function createTableAdapter<
  Row extends { id: EntityId },
  Id extends Row['id'] = Row['id'],
  const Indexes extends IndexDefinitions<Row> = IndexDefinitions<Row>,
>(options?: Options<Row, Id, Indexes>): TableAdapter<Row, Id, IndexKeys<Indexes>>
export function createTableAdapter(given?: TableAdapterOptions<AnyRow, EntityId>): unknown {
  const options = checkOptions(given)
  const { selectId = (row: AnyRow) => row.id as EntityId, sortComparer = false } = options
  const definition = { id: checkFunction('selectId', selectId), indexes: indexesOf(options) }
  const empty = Table.empty(definition) as Rows
  const writes = new Writes(selectId)
  type Many = Parameters<Writes['setAll']>[1]
  return {
    selectId,
    sortComparer,
    definition,
    getInitialState: (fields?: object, rows?: Many) => {
      const state = { table: empty, ...fields }
      return rows ? withTable(state, (table) => writes.setAll(table, rows)) : state
    },
    getSelectors: (selectState?: (state: unknown) => unknown, memoizer?: TableSelectorOptions) =>
      createSelectors({ selectId, sorted: Boolean(sortComparer) }, selectState, memoizer),
    addOne: reducer((table, row: AnyRow) => writes.addMany(table, [row])),
    addMany: reducer(writes.addMany.bind(writes)),
    setOne: reducer((table, row: AnyRow) => writes.setMany(table, [row])),
    setMany: reducer(writes.setMany.bind(writes)),
    setAll: reducer(writes.setAll.bind(writes)),
    upsertOne: reducer((table, row: AnyRow) => writes.upsertMany(table, [row])),
    upsertMany: reducer(writes.upsertMany.bind(writes)),
    updateOne: reducer(writes.updateOne.bind(writes)),
    updateMany: reducer(writes.updateMany.bind(writes)),
    moveOne: reducer(writes.moveOne.bind(writes)),
    removeOne: reducer((table, id: EntityId) => writes.removeMany(table, [id])),
    removeMany: reducer(writes.removeMany.bind(writes)),
    removeAll: reducer((table) => table.clear()),
    editOne: (state: object, id: EntityId, recipe: (row: AnyRow) => void) =>
      withTable(state, (table) => writes.editOne(table, id, recipe)),
  }
}
