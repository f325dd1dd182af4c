import { BaseIndexed } from '../../core/base-collection.js'
import { refuse, sliceBound } from '../../core/checks.js'
import { Yield, type CollectionIterator } from '../../core/iterator.js'
import { fromEitherEnd, placeAt, scanSpan } from '../../collections/sorted/positions.js'
import type { Bounds, ScanOptions } from '../../collections/sorted/types.js'
import type { TrieNode } from '../../nodes/champ/node.js'
import { MappedIterator } from '../../nodes/placed/mapped-iterator.js'
import { itemIn, type OrderTree } from '../../nodes/placed/order-tree.js'
import { placeOf } from '../../nodes/placed/placed.js'
import { spanOfKey, spanWithin, type Span } from './index-bounds.js'
import { asEntry, entriesOf, type IndexRules } from './index-rules.js'
import type { TableIndex } from './types.js'

const rowOf = <Row>(entry: unknown): Row => asEntry<Row>(entry).row

/** One index of one version of a table, or a range of it. */
export class IndexView<Row = unknown, Id = unknown, Key = unknown>
  extends BaseIndexed<Row>
  implements TableIndex<Row, Id, Key>
{
  readonly size: number

  /** `places` and `order` are the table's, and lead from an id to its row. */
  constructor(
    readonly root: unknown,
    readonly rules: IndexRules<Row>,
    readonly places: TrieNode,
    readonly order: OrderTree<Row>,
  ) {
    super()
    this.size = rules.engine.size(root)
  }

  get [Symbol.toStringTag](): string {
    return 'TableIndex'
  }

  [Symbol.iterator](): CollectionIterator<Row> {
    return this.values()
  }

  values(options?: ScanOptions<Key>): CollectionIterator<Row> {
    const [start, end] = spanWithin(this, options)
    return new MappedIterator(scanSpan(this, start, end, options?.reverse, Yield.Keys), rowOf<Row>)
  }

  at(index: number): Row | undefined {
    const found = placeAt(this, fromEitherEnd(this, index))
    return found && rowOf<Row>(found.key)
  }

  slice(start = 0, end = this.size): Row[] {
    return this.collect([sliceBound('start', start, this.size), sliceBound('end', end, this.size)])
  }

  get(key: Key): Row | undefined {
    const [start, end] = spanOfKey(this, key)
    return start < end ? this.at(start) : undefined
  }

  has(key: Key): boolean {
    const [start, end] = spanOfKey(this, key)
    return start < end
  }

  getAll(key: Key): Row[] {
    return this.collect(spanOfKey(this, key))
  }

  count(bounds?: Bounds<Key>): number {
    const [start, end] = spanWithin(this, bounds)
    return end - start
  }

  range(bounds: Bounds<Key>): TableIndex<Row, Id, Key> {
    if (bounds === undefined) refuse('bounds', 'an object', bounds)
    const { root, rules } = this
    const [start, end] = spanWithin(this, bounds)
    if (end - start === this.size) return this
    const part = start < end ? rules.engine.slice(root, start, end, rules) : rules.engine.empty
    return new IndexView(part, rules, this.places, this.order)
  }

  indexOf(id: Id): number {
    const { root, rules, order } = this
    const place = placeOf(this, id, rules)
    if (place === undefined) return -1
    // A range of a multi index may hold only a later entry of the row.
    for (const entry of entriesOf(itemIn(order, place), place, rules, this.size)) {
      const index = rules.engine.locate(root, entry, rules)
      if (index >= 0) return index
    }
    return -1
  }

  private collect([start, end]: Span): Row[] {
    const rows: Row[] = []
    for (const entry of scanSpan(this, start, end, false, Yield.Keys)) rows.push(rowOf(entry))
    return rows
  }
}
