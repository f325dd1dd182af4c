import type { Readable } from '../../core/collection.js'
import type { CollectionIterator } from '../../core/iterator.js'
import type { Bounds, ScanOptions } from '../../collections/sorted/types.js'
import type { MoveTarget } from '../../nodes/placed/move.js'

/** Rows in an order: a table's, an index's or a builder's. */
export interface RowPositions<Row, Id> {
  /** The row at a position, counted from the end if negative. O(log n). */
  at(index: number): Row | undefined
  /** The k rows from position `start` up to `end`, in a new array. O(log n + k). */
  slice(start?: number, end?: number): Row[]
  /** The position of a row (its first, in a multi index), or -1. O(log n). */
  indexOf(id: Id): number
}

/**
 * The rows of one version of a table in the order of a key. Rows that tie are in insertion order.
 * In a multi index a row comes once for each of its keys.
 */
export interface TableIndex<Row, Id, Key> extends Readable<Row>, RowPositions<Row, Id> {
  /** The first row with a key, or `undefined`: the only one, in a unique index. O(log n). */
  get(key: Key): Row | undefined
  /** Whether a row has the key. O(log n). */
  has(key: Key): boolean
  /** The k rows with a key, in a new array. O(log n + k). */
  getAll(key: Key): Row[]
  /** How many rows have keys within the bounds. O(log n). */
  count(bounds?: Bounds<Key>): number
  /** Scans rows. O(log n) to start, then O(1) a step. */
  values(options?: ScanOptions<Key>): CollectionIterator<Row>
  /** The part with keys within the bounds. Its positions count from its own first row. O(log n). */
  range(bounds: Bounds<Key>): TableIndex<Row, Id, Key>
}

/** The reads of a table and of its builder. Callbacks take `(row, id)`. */
export interface ReadableTable<Row, Id, Keys>
  extends Readable<Row, Row, Id>, RowPositions<Row, Id> {
  /** The row with an id, or `undefined`. O(log n). */
  get(id: Id): Row | undefined
  /** The row with an id, or `fallback`. O(log n). */
  get<Fallback>(id: Id, fallback: Fallback): Row | Fallback
  /** The row with an id, or a `KeyNotFoundError`. O(log n). */
  getOrThrow(id: Id): Row
  /** Whether a row has the id. O(log n). */
  has(id: Id): boolean
  /** Iterates over the ids, in insertion order. O(1) a step. */
  ids(): CollectionIterator<Id>
  /** Iterates over the rows, in insertion order. O(1) a step. */
  values(): CollectionIterator<Row>
  /** Iterates over new `[id, row]` pairs, in insertion order. O(1) a step. */
  entries(): CollectionIterator<[Id, Row]>
  /** An index of the definition: the same object until the next write. O(1). */
  by<Name extends keyof Keys>(name: Name): TableIndex<Row, Id, Keys[Name]>
}

/** The options of `replaceAll`. */
export interface ReplaceOptions<Row> {
  /** Where this holds for a stored row and the given one with its id, the stored object stays. */
  readonly equals?: (stored: Row, given: Row) => boolean
}

/**
 * The writes that a table and its builder share. Each costs O(log n) for each row and index, and
 * happens whole or not at all. A unique index is checked when the write is complete, so one
 * `setAll` can swap two keys.
 */
export interface TableWrites<Row, Id> {
  /** Stores a row in the place of the one with its id, or else last. */
  set(row: Row): this
  /** Stores rows, in order. */
  setAll(rows: Iterable<Row>): this
  /**
   * Leaves exactly these rows, in their order. Of two with one id, the last takes the first's place.
   * It looks at every row, in O(n log n), but shares all that did not change with this version.
   */
  replaceAll(rows: Iterable<Row>, options?: ReplaceOptions<Row>): this
  /** Stores a row with a new id, or throws a `KeyExistsError`. */
  insertOrThrow(row: Row): this
  /**
   * Replaces a present row with `change` of it. The row keeps its place even if its id changes; an
   * id that another row has is a `KeyExistsError`.
   */
  update(id: Id, change: (row: Row) => Row): this
  /**
   * Puts a present row just before or after another, which also orders its ties in every index. An
   * absent target is a `KeyNotFoundError`. Its bound is amortised.
   */
  move(id: Id, target: MoveTarget<Id>): this
  /** Removes rows, and passes over the absent ids. */
  deleteAll(ids: Iterable<Id>): this
  /** Removes a row, or throws a `KeyNotFoundError`. */
  deleteOrThrow(id: Id): this
}
