import { BaseReadable, cachedHash, mutate } from '../../core/base-collection.js'
import { checkFunction, checkIterable, refuse } from '../../core/checks.js'
import { KeyExistsError, KeyNotFoundError } from '../../core/errors.js'
import { defaultEquals, defaultHash, mix } from '../../core/hash.js'
import { Yield } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import type { MapChange } from '../../core/map.js'
import { show } from '../../core/print.js'
import { familyOf, NONE } from '../../core/protocol.js'
import { fromEitherEnd, placeAt, scanSpan } from '../../collections/sorted/positions.js'
import { diffRows } from './changes.js'
import { MappedIterator, rowAt, rowTree, scanRows, sliceSpan } from './contents.js'
import type { Contents, TableState } from './contents.js'
import { Edit } from './edit.js'
import { createContents, type IndexView } from './index-view.js'
import { load } from './load.js'
import { checkedId, engine, rowRules, sameIds, type Entry, type TableRules } from './rules.js'

type Test = (row: unknown, id: unknown) => unknown
type Change = MapChange<unknown, unknown>

abstract class TableAccess extends BaseReadable<unknown, unknown, unknown> implements TableState {
  declare size: number
  declare root: Contents
  declare readonly rules: TableRules

  constructor(contents: Contents, rules: TableRules) {
    super()
    this.size = contents.places.size
    this.root = contents
    this.rules = rules
  }

  /** The result of a write: a version for a version, and a builder itself. */
  abstract withContents(contents: Contents): this

  get(id: unknown, fallback?: unknown): unknown {
    const { places, rows } = this.root
    const row = rowAt(rows, places.get(id))
    return row === NONE ? fallback : row
  }

  getOrThrow(id: unknown): unknown {
    const row = this.get(id, NONE)
    if (row === NONE) throw new KeyNotFoundError(id)
    return row
  }

  has(id: unknown): boolean {
    return this.root.places.has(id)
  }

  [Symbol.iterator](): IterableIterator<unknown> {
    return this.values()
  }

  values(): IterableIterator<unknown> {
    return scanRows(this.root)
  }

  ids(): IterableIterator<unknown> {
    return new MappedIterator(this.values(), this.rules.idOf)
  }

  entries(): IterableIterator<[unknown, unknown]> {
    const { idOf } = this.rules
    return new MappedIterator(this.values(), (row) => [idOf(row), row])
  }

  override some(test: Test): boolean {
    const { idOf } = this.rules
    return engine.some(this.root.rows, (row) => test(row, idOf(row)), rowRules)
  }

  at(index: number): unknown {
    const tree = rowTree(this.root)
    return placeAt(tree, fromEitherEnd(tree, index))?.value
  }

  slice(start?: number, end?: number): unknown[] {
    const span = sliceSpan(this.size, start, end)
    return [...scanSpan(rowTree(this.root), ...span, false, Yield.Values)]
  }

  indexOf(id: unknown): number {
    const { places, rows } = this.root
    const place = places.get(id)
    return place === undefined ? -1 : engine.locate(rows, place, rowRules)
  }

  by(name: string | number): IndexView {
    const { indexes } = this.root
    for (const index of indexes) if (index.rules.name === String(name)) return index
    const names = indexes.map((index) => index.rules.name).join(', ')
    return refuse('name', `one of the table's indexes (${names || 'none'})`, name, RangeError)
  }

  /**
   * Runs one write. `steps` may run a user's code, and that may write to this builder. Starting
   * again would run it twice, and going on would drop its write, so that is refused.
   */
  protected commit(steps: (contents: Contents, rules: TableRules) => Contents): this {
    const start = this.root
    const contents = steps(start, this.rules)
    if (this.root !== start) throw new TypeError('A builder was written to during another write')
    return this.withContents(contents)
  }

  protected edit(steps: (edit: Edit) => unknown): this {
    return this.commit((contents, rules) => {
      const edit = new Edit(contents, rules)
      steps(edit)
      return edit.finish()
    })
  }

  set(row: unknown): this {
    return this.edit((edit) => edit.set(row))
  }

  setAll(rows: Iterable<unknown>): this {
    // An iterator may write to this builder, so it runs first.
    const all = [...checkIterable('rows', rows)]
    if (this.size > 0 || all.length === 0) {
      return this.edit((edit) => all.forEach((row) => edit.set(row)))
    }
    return this.commit((_, rules) => load(all, 'replace', rules))
  }

  insertOrThrow(row: unknown): this {
    const id = checkedId(row, this.rules)
    if (this.has(id)) throw new KeyExistsError(id)
    return this.set(row)
  }

  update(id: unknown, change: (row: unknown) => unknown): this {
    checkFunction('change', change)
    const start = this.root
    let place = start.places.get(id)
    if (place === undefined) return this
    let before = rowAt(start.rows, place)
    const after = change(before)
    // As in a map's builder, `change` may write to this one, and its answer is stored afterwards.
    if (this.root !== start) before = rowAt(this.root.rows, (place = this.root.places.get(id)))
    if (place === undefined) return this.set(after)
    return this.edit((edit) => edit.replace(id, place, before, after))
  }

  deleteAll(ids: Iterable<unknown>): this {
    const all = [...checkIterable('ids', ids)]
    return this.edit((edit) => all.forEach((id) => edit.delete(id)))
  }

  deleteOrThrow(id: unknown): this {
    this.getOrThrow(id)
    return this.deleteAll([id])
  }

  clear(): this {
    return this.size === 0 ? this : this.withContents(load([], 'replace', this.rules))
  }
}

/** It holds a version and swaps it at each write: a write that fails halfway must leave no trace. */
class RowTableBuilder extends TableAccess {
  declare private version: RowTable

  constructor(version: RowTable) {
    super(version.root, version.rules)
    this.version = version
  }

  get [Symbol.toStringTag](): string {
    return 'TableBuilder'
  }

  withContents(contents: Contents): this {
    this.root = contents
    this.size = contents.places.size
    return this
  }

  delete(id: unknown): boolean {
    const before = this.size
    return this.deleteAll([id]).size < before
  }

  persistent(): RowTable {
    return (this.version = this.version.withContents(this.root))
  }
}

export class RowTable extends TableAccess {
  get [Symbol.toStringTag](): string {
    return 'Table'
  }

  withContents(contents: Contents): this {
    return contents === this.root ? this : (new RowTable(contents, this.rules) as this)
  }

  delete(id: unknown): this {
    return this.edit((edit) => edit.delete(id))
  }

  transient(): RowTableBuilder {
    return new RowTableBuilder(this)
  }

  withMutations(edit: (builder: RowTableBuilder) => void): this {
    return mutate<this, RowTableBuilder>(this, edit)
  }

  filter(test: Test): this {
    checkFunction('test', test)
    const { places, rows, nextPlace, indexes } = this.root
    const { idOf } = this.rules
    const dropped = new Set<unknown>()
    const keepRow = (row: unknown, place: unknown): unknown =>
      test(row, idOf(row)) ? row : (dropped.add(place), NONE)
    const kept = engine.transform(rows, keepRow, rowRules)
    if (kept === rows) return this
    const keepEntry = (entry: unknown): unknown =>
      dropped.has((entry as Entry).place) ? NONE : entry
    const roots = indexes.map((index) => engine.transform(index.root, keepEntry, index.rules))
    const keptPlaces = places.filter((place) => !dropped.has(place))
    return this.withContents(createContents(keptPlaces, kept, nextPlace, roots, this.rules))
  }

  /** The rows of `other` under this table's ids, for reading by id only. */
  adopt(other: Iterable<unknown>): RowTable {
    const rules = this.rules
    const isTable = familyOf(other) === 'Table' || familyOf(other) === 'TableBuilder'
    if (isTable && sameIds(rules, (other as RowTable).rules)) return other as RowTable
    const bare = { ...rules, indexes: [] }
    return new RowTable(load(other, 'replace', bare), bare)
  }

  diff(newer: Iterable<unknown>): IterableIterator<Change> {
    return diffRows(this, this.adopt(newer)).values()
  }

  patch(changes: Iterable<Change>): this {
    return this.edit((edit) => {
      for (const change of checkIterable('changes', changes)) {
        if (change?.type === 'removed') edit.delete(change.key)
        else if (change?.type === 'added' || change?.type === 'changed') {
          const { key, after } = change
          const id = checkedId(after, this.rules)
          if (edit.set(after).placeOf(key) !== edit.placeOf(id)) {
            refuse("a change's key", `its row's id, ${show(id)}`, key)
          }
        } else refuse('a change', 'of type "added", "removed" or "changed"', change)
      }
    })
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () =>
      diffRows(this, this.adopt(other as RowTable)).some(
        ({ before, after }) => !defaultEquals(before, after),
      ),
    )
  }

  hashCode(): number {
    return cachedHash(this, () => this.reduce((sum, row) => (sum + mix(defaultHash(row))) | 0, 2))
  }
}
