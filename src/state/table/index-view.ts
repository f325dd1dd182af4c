import { BaseIndexed } from '../../core/base-collection.js'
import { Yield } from '../../core/iterator.js'
import type { HashMap } from '../../collections/hashed/index.js'
import { fromEitherEnd, placeAt, scanSpan, spanOf } from '../../collections/sorted/positions.js'
import type { Bounds, ScanOptions } from '../../collections/sorted/types.js'
import type { BNode } from '../../nodes/btree/node.js'
import { MappedIterator, rowAt, sliceSpan, type Contents } from './contents.js'
import { checkIndexKey, engine, entriesOf } from './rules.js'
import type { Entry, IndexRules, TableRules } from './rules.js'
import type { TableIndex } from './types.js'

const TABLE: unique symbol = /* @__PURE__ */ Symbol.for('perdure.table')

const rowOf = (entry: unknown): unknown => (entry as Entry).row

/** One index of one version of a table. */
export class IndexView
  extends BaseIndexed<unknown>
  implements TableIndex<unknown, unknown, unknown>
{
  declare readonly size: number
  declare readonly root: BNode
  declare readonly rules: IndexRules
  declare private readonly [TABLE]: Contents

  constructor(root: BNode, rules: IndexRules, table: Contents) {
    super()
    this.size = engine.size(root)
    this.root = root
    this.rules = rules
    this[TABLE] = table
  }

  get [Symbol.toStringTag](): string {
    return 'TableIndex'
  }

  [Symbol.iterator](): IterableIterator<unknown> {
    return this.values()
  }

  values(options?: ScanOptions<unknown>): IterableIterator<unknown> {
    const entries = scanSpan(this, ...this.within(options), options?.reverse, Yield.Keys)
    return new MappedIterator(entries, rowOf)
  }

  at(index: number): unknown {
    return (placeAt(this, fromEitherEnd(this, index))?.key as Entry | undefined)?.row
  }

  slice(start?: number, end?: number): unknown[] {
    return this.collect(sliceSpan(this.size, start, end))
  }

  get(key: unknown): unknown {
    const [start, end] = this.withKey(key)
    return start < end ? this.at(start) : undefined
  }

  has(key: unknown): boolean {
    const [start, end] = this.withKey(key)
    return start < end
  }

  getAll(key: unknown): unknown[] {
    return this.collect(this.withKey(key))
  }

  count(bounds?: Bounds<unknown>): number {
    const [start, end] = this.within(bounds)
    return end - start
  }

  indexOf(id: unknown): number {
    const { places, rows } = this[TABLE]
    const place = places.get(id)
    if (place === undefined) return -1
    const [first] = entriesOf(rowAt(rows, place), place, this.rules, this.size)
    return first ? Math.max(engine.locate(this.root, first, this.rules), -1) : -1
  }

  /** The positions of the rows with a key, which may be `undefined`. */
  withKey(key: unknown): [start: number, end: number] {
    const rank = (above: boolean): number =>
      ~engine.locate(this.root, this.probe(key, above), this.rules)
    return [rank(false), rank(true)]
  }

  private within(bounds: ScanOptions<unknown> | undefined): [start: number, end: number] {
    // Something that has no bounds, such as a date, must reach the check in `spanOf` as it is.
    let probes = bounds
    for (const name of ['gt', 'gte', 'lt', 'lte'] as const) {
      const key = bounds?.[name]
      if (key === undefined) continue
      probes = { ...probes, [name]: this.probe(key, name === 'gt' || name === 'lte') }
    }
    return spanOf(this, probes)
  }

  /** An entry that sorts just below, or just above, all those with a key. */
  private probe(key: unknown, above: boolean): Entry {
    checkIndexKey(key, this.rules, this.size)
    return { key, place: above ? this[TABLE].nextPlace : 0, row: undefined }
  }

  private collect([start, end]: [number, number]): unknown[] {
    const rows: unknown[] = []
    for (const entry of scanSpan(this, start, end, false, Yield.Keys)) rows.push(rowOf(entry))
    return rows
  }
}

/** Puts a version together from its trees. `roots` has one for each index. */
export function createContents(
  places: HashMap<unknown, number>,
  rows: BNode,
  nextPlace: number,
  roots: readonly BNode[],
  rules: TableRules,
): Contents {
  const indexes = new Array<IndexView>(roots.length)
  const contents = { places, rows, nextPlace, indexes }
  for (let i = 0; i < roots.length; i++) {
    indexes[i] = new IndexView(roots[i], rules.indexes[i], contents)
  }
  return contents
}
