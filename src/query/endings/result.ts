import { BaseReadable } from '../../core/base-collection.js'
import { checkInteger, refuse, sliceBound } from '../../core/checks.js'
import type { Readable } from '../../core/collection.js'
import { BaseIterator, type CollectionIterator } from '../../core/iterator.js'
import type { MapChange } from '../../core/map.js'
import { kindOf } from '../../core/protocol.js'
import { step } from '../operators/operator.js'
import { haveSameRows, someChange } from '../rows/changes.js'
import type { Entry, Rows } from '../rows/rows.js'

/** The rows of a query for one state, in order. It never changes. */
export interface QueryResult<Row, Id> extends Readable<Row, Row, Id> {
  /** The row with an id, or `undefined`. O(log n). */
  get(id: Id): Row | undefined
  /** Whether a row has the id. O(log n). */
  has(id: Id): boolean
  /** The row at an index, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): Row | undefined
  /** The index of the row with an id, or -1. O(log n). */
  indexOf(id: Id): number
  /** The rows from `start` up to `end`, as an array's `slice` gives them. O(log n) and O(1) a row. */
  slice(start?: number, end?: number): Row[]
  /** Iterates over the rows. O(1) a step. */
  [Symbol.iterator](): CollectionIterator<Row>
  /** Iterates over the rows. O(1) a step. */
  values(): CollectionIterator<Row>
  /** Iterates over the ids. O(1) a step. */
  ids(): CollectionIterator<Id>
  /** Iterates over new `[id, row]` pairs. O(1) a step. */
  entries(): CollectionIterator<[Id, Row]>
  /**
   * The rows that were added, removed or changed on the way to another result. A row that only moved
   * is no change. O(d log n) between results of one query, and else O(n log n).
   */
  diff(newer: QueryResult<Row, Id>): CollectionIterator<MapChange<Id, Row>>
}

const LONGEST_READ = 512

/** Reads ever longer slices, so that a loop that ends early has combined few rows in vain. */
class RowIterator<Row, Id, T> extends BaseIterator<T> {
  private entries: Entry<Row, Id>[] = []
  private index = 0
  private read = 0

  constructor(
    private readonly rows: Rows<Row, Id>,
    private readonly pick: (entry: Entry<Row, Id>) => T,
  ) {
    super()
  }

  next(): IteratorResult<T, undefined> {
    if (this.index === this.entries.length) {
      const { rows, read } = this
      if (read === rows.size) return { value: undefined, done: true }
      const end = Math.min(read + Math.min(read + 1, LONGEST_READ), rows.size)
      this.entries = rows.slice(read, end)
      this.read = end
      this.index = 0
    }
    const entry = this.entries[this.index]
    this.index++
    return { value: this.pick(entry), done: false }
  }
}

const rowOf = <Row>(entry: Entry<Row>): Row => entry.row

export class Result<Row, Id> extends BaseReadable<Row, Row, Id> implements QueryResult<Row, Id> {
  readonly size: number

  constructor(readonly root: Rows<Row, Id>) {
    super()
    this.size = root.size
  }

  get [Symbol.toStringTag](): string {
    return 'QueryResult'
  }

  get(id: Id): Row | undefined {
    return this.root.find(id)?.row
  }

  has(id: Id): boolean {
    return this.root.find(id) !== undefined
  }

  at(index: number): Row | undefined {
    const position = checkInteger('index', index) < 0 ? index + this.size : index
    if (position < 0 || position >= this.size) return undefined
    return this.root.slice(position, position + 1)[0].row
  }

  indexOf(id: Id): number {
    const entry = this.root.find(id)
    return entry ? this.root.indexOf(entry) : -1
  }

  slice(start = 0, end: number = this.size): Row[] {
    const from = sliceBound('start', start, this.size)
    const to = sliceBound('end', end, this.size)
    return from < to ? this.root.slice(from, to).map(rowOf) : []
  }

  override toArray(): Row[] {
    return this.slice()
  }

  [Symbol.iterator](): CollectionIterator<Row> {
    return this.values()
  }

  values(): CollectionIterator<Row> {
    return new RowIterator(this.root, rowOf)
  }

  ids(): CollectionIterator<Id> {
    return new RowIterator(this.root, ({ id }) => id)
  }

  entries(): CollectionIterator<[Id, Row]> {
    return new RowIterator(this.root, ({ id, row }): [Id, Row] => [id, row])
  }

  some(test: (row: Row, id: Id) => unknown): boolean {
    for (const [id, row] of this.entries()) if (test(row, id)) return true
    return false
  }

  diff(newer: QueryResult<Row, Id>): CollectionIterator<MapChange<Id, Row>> {
    if (!isResult(newer)) return refuse('newer', 'the result of a query', newer)
    const changes: MapChange<Id, Row>[] = []
    someChange(this.root, newer.root, (before, after) => {
      if (before) {
        const { id: key, row } = before
        const now = after ?? newer.root.find(key)
        if (!now) changes.push({ type: 'removed', key, before: row })
        else if (!Object.is(row, now.row)) {
          changes.push({ type: 'changed', key, before: row, after: now.row })
        }
      } else if (after && !this.has(after.id)) {
        changes.push({ type: 'added', key: after.id, after: after.row })
      }
    })
    return changes.values()
  }
}

function isResult<Row, Id>(value: QueryResult<Row, Id>): value is Result<Row, Id> {
  return kindOf(value) === 'QueryResult'
}

export function results<Row, Id>(): (rows: Rows<Row, Id>) => QueryResult<Row, Id> {
  return step<Rows<Row, Id>, Result<Row, Id>>((rows, _, last) => {
    rows.track()
    return last && haveSameRows(last.input, rows) ? last.output : new Result(rows)
  })
}
