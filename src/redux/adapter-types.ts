import type { Draft, EntityAdapter, EntityId, PayloadAction, Update } from '@reduxjs/toolkit'
import type { IndexDefinitions, MoveTarget, Table, TableDefinition } from '../state/index.js'

/** The state of a table adapter. `Keys` gives the key type of each index, as for a `Table`. */
export interface TableState<Row, Id extends EntityId, Keys = unknown> {
  table: Table<Row, Id, Keys>
}

/** The options of `createTableAdapter`. */
export interface TableAdapterOptions<Row, Id extends EntityId, Indexes = IndexDefinitions<Row>> {
  /** A row's id. The default is its `id` field. */
  readonly selectId?: (row: Row) => Id
  /** The order of `selectIds`, `selectAll` and the index `'sorted'`. Ties are in insertion order. */
  readonly sortComparer?: false | ((a: Row, b: Row) => number)
  /** More indexes, as for a `Table`. */
  readonly indexes?: Indexes
}

/** An adapter's state, or an Immer draft of it. */
export type DraftableTableState<Row, Id extends EntityId> =
  TableState<Row, Id> | Draft<TableState<Row, Id>>

/** A reducer that takes a payload or an action. It edits a draft, and copies any other state. */
export interface TableReducer<Row, Id extends EntityId, Payload> {
  <State extends DraftableTableState<Row, Id>>(state: State, payload: Payload): State
  // `createSlice` takes the type of the payload from the last signature.
  <State extends DraftableTableState<Row, Id>>(state: State, action: PayloadAction<Payload>): State
}

/** The selectors of the toolkit's entity adapter, and `selectTable`. */
export interface TableSelectors<Root, Row, Id extends EntityId, Keys = unknown> {
  /** The table, for its indexes and for derived views. O(1). */
  readonly selectTable: (state: Root) => Table<Row, Id, Keys>
  /** The ids in order. O(n) when they or their order change, and otherwise the same array. */
  readonly selectIds: (state: Root) => Id[]
  /** The rows in order. O(n) when the table changes. */
  readonly selectAll: (state: Root) => Row[]
  /** An object of the rows by id. O(n) when the table changes. */
  readonly selectEntities: (state: Root) => Record<Id, Row>
  /** The number of rows. O(1). */
  readonly selectTotal: (state: Root) => number
  /** The row with an id, or `undefined`. O(log n). */
  readonly selectById: (state: Root, id: Id) => Row | undefined
  /** The rows that exist, in the order of `ids`. O(log n) for each. */
  readonly selectByIds: (state: Root, ids: readonly Id[]) => Row[]
}

/** The toolkit's options for `getSelectors`: a `createSelector` to memoize with. */
export type TableSelectorOptions = Parameters<EntityAdapter<unknown, EntityId>['getSelectors']>[1]

/**
 * The reducers and selectors of a table in a slice. A reducer costs O(log n) for each row and index.
 * It applies its whole payload or throws, and gives the same state if no value changes.
 */
export interface TableAdapter<Row, Id extends EntityId, Keys = unknown> {
  readonly selectId: (row: Row) => Id
  readonly sortComparer: false | ((a: Row, b: Row) => number)
  /** The definition of this adapter's tables, for the codec to name. */
  readonly definition: TableDefinition<Row, Id>

  /** A state with these rows, or none. O(n log n). */
  getInitialState(
    fields?: undefined,
    rows?: readonly Row[] | Record<Id, Row>,
  ): TableState<Row, Id, Keys>
  /** A state with fields of your own beside the table. */
  getInitialState<Fields extends object>(
    fields: Fields,
    rows?: readonly Row[] | Record<Id, Row>,
  ): TableState<Row, Id, Keys> & Fields

  /** Selectors that take the slice's state. */
  getSelectors(
    selectState?: undefined,
    options?: TableSelectorOptions,
  ): TableSelectors<TableState<Row, Id>, Row, Id, Keys>
  /** Selectors that take the state that `selectState` takes. */
  getSelectors<Root>(
    selectState: (state: Root) => TableState<Row, Id>,
    options?: TableSelectorOptions,
  ): TableSelectors<Root, Row, Id, Keys>

  /** Adds a row, unless its id is taken. */
  readonly addOne: TableReducer<Row, Id, Row>
  /** Adds the first row given for each new id. */
  readonly addMany: TableReducer<Row, Id, readonly Row[] | Record<Id, Row>>
  /** Adds a row, or replaces the one with its id. */
  readonly setOne: TableReducer<Row, Id, Row>
  /** Adds or replaces rows. The last one given for an id wins. */
  readonly setMany: TableReducer<Row, Id, readonly Row[] | Record<Id, Row>>
  /** Leaves exactly these rows, in O(n log n). The new table shares the rows that stay the same. */
  readonly setAll: TableReducer<Row, Id, readonly Row[] | Record<Id, Row>>
  /** Adds a row, or merges its fields into the one with its id. */
  readonly upsertOne: TableReducer<Row, Id, Row>
  /** Adds or merges rows, in order. */
  readonly upsertMany: TableReducer<Row, Id, readonly Row[] | Record<Id, Row>>
  /** Merges fields into a row, if it exists. With a new id, it replaces the row that has that id. */
  readonly updateOne: TableReducer<Row, Id, Update<Row, Id>>
  /** Merges fields into the rows that exist, all at once. Rows may swap ids, in O(n log n). */
  readonly updateMany: TableReducer<Row, Id, readonly Update<Row, Id>[]>
  /**
   * Puts a row just before or after another, if both exist: `{ id, before }` or `{ id, after }`.
   * Under a `sortComparer`, that orders only the rows that tie.
   */
  readonly moveOne: TableReducer<Row, Id, { readonly id: Id } & MoveTarget<Id>>
  /** Removes a row, if it exists. */
  readonly removeOne: TableReducer<Row, Id, Id>
  /** Removes rows by id, or in O(n) those that have all the fields of `where`. */
  readonly removeMany: TableReducer<Row, Id, { readonly where: Partial<Row> }> &
    TableReducer<Row, Id, readonly Id[]>
  /** Removes every row. O(1). */
  removeAll<State extends DraftableTableState<Row, Id>>(state: State): State
  /** Runs an Immer recipe on a row, if it exists. */
  editOne<State extends DraftableTableState<Row, Id>>(
    state: State,
    id: Id,
    recipe: (row: Draft<Row>) => Row | void,
  ): State
}
