import { BaseReadable } from '../../core/base-collection.js'
import {
  checkFunction,
  checkIterable,
  checkKnownOptions,
  checkOptionalFunction,
} from '../../core/checks.js'
import { refuse, sliceBound } from '../../core/checks.js'
import { KeyExistsError, KeyNotFoundError } from '../../core/errors.js'
import { Yield, type CollectionIterator } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { MappedIterator } from '../../nodes/placed/mapped-iterator.js'
import { moveItem, type MoveTarget } from '../../nodes/placed/move.js'
import {
  itemFromEitherEnd,
  itemIn,
  itemsBetween,
  scanOrder,
  someItem,
} from '../../nodes/placed/order-tree.js'
import { indexOfKey, itemOf, placeOf } from '../../nodes/placed/placed.js'
import type { Contents, WritableTable } from './contents.js'
import { Edit } from './edit.js'
import { load } from './load.js'
import { replaceRows } from './replace.js'
import { checkedId, type TableRules } from './rules.js'
import type { ReadableTable, ReplaceOptions, TableIndex, TableWrites } from './types.js'

/**
 * The reads and writes that a table shares with its builder. A write works on an `Edit`, and takes
 * effect only in `commit`: a table then gives a new table, and a builder alters itself.
 */
export abstract class TableAccess<Row, Id, Keys>
  extends BaseReadable<Row, Row, Id>
  implements ReadableTable<Row, Id, Keys>, TableWrites<Row, Id>, WritableTable<Row, Id>
{
  abstract readonly root: Contents<Row, Id>
  abstract readonly rules: TableRules<Row, Id>
  abstract withContents(contents: Contents<Row, Id>): this

  get(id: Id): Row | undefined
  get<Fallback>(id: Id, fallback: Fallback): Row | Fallback
  get<Fallback>(id: Id, fallback?: Fallback): Row | Fallback | undefined {
    const row = itemOf(this.root, id, this.rules)
    return row === NONE ? fallback : row
  }

  getOrThrow(id: Id): Row {
    const row = itemOf(this.root, id, this.rules)
    if (row === NONE) throw new KeyNotFoundError(id)
    return row
  }

  has(id: Id): boolean {
    return placeOf(this.root, id, this.rules) !== undefined
  }

  [Symbol.iterator](): CollectionIterator<Row> {
    return this.values()
  }

  values(): CollectionIterator<Row> {
    return scanOrder(this.root.order, Yield.Values)
  }

  ids(): CollectionIterator<Id> {
    return new MappedIterator(this.values(), this.rules.idOf)
  }

  entries(): CollectionIterator<[Id, Row]> {
    const { idOf } = this.rules
    return new MappedIterator(this.values(), (row): [Id, Row] => [idOf(row), row])
  }

  some(test: (row: Row, id: Id) => unknown): boolean {
    const { idOf } = this.rules
    return someItem(this.root.order, (row) => test(row, idOf(row)))
  }

  at(index: number): Row | undefined {
    return itemFromEitherEnd(this.root.order, index)
  }

  slice(start = 0, end = this.size): Row[] {
    const from = sliceBound('start', start, this.size)
    const to = sliceBound('end', end, this.size)
    return itemsBetween(this.root.order, from, to)
  }

  indexOf(id: Id): number {
    return indexOfKey(this.root, id, this.rules)
  }

  by<Name extends keyof Keys>(name: Name): TableIndex<Row, Id, Keys[Name]> {
    const { indexes } = this.root
    for (const index of indexes) if (index.rules.name === String(name)) return index
    const names = indexes.map((index) => index.rules.name).join(', ')
    return refuse('name', `one of the table's indexes (${names || 'none'})`, name, RangeError)
  }

  /** The comment at the top of edit.ts follows this call, step by step. */
  set(row: Row): this {
    const edit = this.editOneRow()
    edit.set(row)
    return this.commit(edit)
  }

  setAll(rows: Iterable<Row>): this {
    // An iterator may write to this builder, so it runs first.
    const all = [...checkIterable('rows', rows)]
    const { root, rules } = this
    if (this.size === 0 && all.length > 0)
      return this.commitContents(root, load(all, 'replace', rules))
    const edit = this.editRows()
    for (const row of all) edit.set(row)
    return this.commit(edit)
  }

  replaceAll(rows: Iterable<Row>, options?: ReplaceOptions<Row>): this {
    const equals = checkOptionalFunction('equals', checkKnownOptions(options, ['equals']).equals)
    const all = [...checkIterable('rows', rows)]
    const { root, rules } = this
    return this.commitContents(root, replaceRows(root, all, equals, rules))
  }

  insertOrThrow(row: Row): this {
    const id = checkedId(row, this.rules)
    if (this.has(id)) throw new KeyExistsError(id)
    return this.set(row)
  }

  update(id: Id, change: (row: Row) => Row): this {
    checkFunction('change', change)
    const start = this.root
    let place = placeOf(start, id, this.rules)
    if (place === undefined) return this
    const row = change(itemIn(start.order, place))
    // As in a map's builder, `change` may write to this one, and its answer is stored afterwards.
    if (this.root !== start) place = placeOf(this.root, id, this.rules)
    if (place === undefined) return this.set(row)
    const edit = this.editOneRow()
    edit.setInPlace(id, place, row)
    return this.commit(edit)
  }

  move(id: Id, target: MoveTarget<Id>): this {
    const edit = this.editRows()
    moveItem(edit, id, target)
    return this.commit(edit)
  }

  deleteAll(ids: Iterable<Id>): this {
    const all = [...checkIterable('ids', ids)]
    const edit = this.editRows()
    for (const id of all) edit.delete(id)
    return this.commit(edit)
  }

  deleteOrThrow(id: Id): this {
    if (!this.has(id)) throw new KeyNotFoundError(id)
    return this.without(id)
  }

  clear(): this {
    return this.size === 0 ? this : this.withContents(load([], 'replace', this.rules))
  }

  protected without(id: Id): this {
    const edit = this.editOneRow()
    edit.delete(id)
    return this.commit(edit)
  }

  /** With no owner, each step copies its path. For one row that is the cheapest way. */
  private editOneRow(): Edit<Row, Id> {
    return new Edit(this.root, this.rules, null)
  }

  /** The nodes that this edit makes belong to a new owner, so its later steps alter them in place. */
  protected editRows(): Edit<Row, Id> {
    return new Edit(this.root, this.rules, {})
  }

  protected commit(edit: Edit<Row, Id>): this {
    return this.commitContents(edit.start, edit.finish())
  }

  /**
   * Ends a write that began at `start`. A user's function may have written to this builder since.
   * Starting again would run it twice, and going on would drop its write, so that is refused.
   */
  private commitContents(start: Contents<Row, Id>, contents: Contents<Row, Id>): this {
    if (this.root !== start) throw new TypeError('A builder was written to during another write')
    return this.withContents(contents)
  }
}
