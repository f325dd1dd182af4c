import type { CollectionIterator, Yield } from '../../core/iterator.js'
import type { MapBuilder, PersistentMap } from '../../core/map.js'
import type { MapAccess } from '../keyed/map-access.js'
import { BaseMapBuilder } from '../keyed/map-builder.js'
import { cursorAt } from './cursor.js'
import { LiveScan } from './live-scan.js'
import { deleteAt, withoutRange } from './parts.js'
import { countWithin, entryAt, fromEitherEnd, locate, rank } from './positions.js'
import { checkKey, type SortedState } from './rules.js'
import type { Bounds, Cursor, ScanOptions, SortedReads, SortedRemovals } from './types.js'

/** `Version` is a parameter so that this file need not import map.ts, which imports it. */
export class SortedMapDraft<
  K,
  V,
  Version extends MapAccess<K, V> & PersistentMap<K, V> & SortedState,
>
  extends BaseMapBuilder<K, V, Version>
  implements MapBuilder<K, V>, SortedReads<K, V, [K, V]>, SortedRemovals<K, [K, V]>
{
  get [Symbol.toStringTag](): string {
    return 'SortedMapBuilder'
  }

  protected override checkKey(key: K): void {
    checkKey(key, this.rules, this.size)
  }

  protected iterate<Yielded>(yields: Yield, options?: ScanOptions<K>): CollectionIterator<Yielded> {
    return new LiveScan(this, yields, options)
  }

  override some(test: (value: V, key: K) => unknown): boolean {
    for (const [key, value] of this) if (test(value, key)) return true
    return false
  }

  override set(key: K, value: V): this {
    const { root, rules, size } = this
    checkKey(key, rules, size)
    return this.withRoot(rules.engine.put(root, key, value, rules, this.owner))
  }

  first(): [K, V] | undefined {
    return entryAt(this, 0)
  }

  last(): [K, V] | undefined {
    return entryAt(this, this.size - 1)
  }

  floor(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key, true) - 1)
  }

  ceiling(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key))
  }

  lower(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key) - 1)
  }

  higher(key: K): [K, V] | undefined {
    return entryAt(this, rank(this, key, true))
  }

  at(index: number): [K, V] | undefined {
    return entryAt(this, fromEitherEnd(this, index))
  }

  indexOf(key: K): number {
    return Math.max(locate(this, key), -1)
  }

  rank(key: K): number {
    return rank(this, key)
  }

  count(bounds?: Bounds<K>): number {
    return countWithin(this, bounds)
  }

  cursor(key: K): Cursor<K, V> | undefined {
    return cursorAt(this.persistent(), rank(this, key))
  }

  cursorAt(index: number): Cursor<K, V> | undefined {
    return cursorAt(this.persistent(), fromEitherEnd(this, index))
  }

  deleteFirst(): [K, V] | undefined {
    const element = this.first()
    deleteAt(this, 0)
    return element
  }

  deleteLast(): [K, V] | undefined {
    const element = this.last()
    deleteAt(this, this.size - 1)
    return element
  }

  deleteRange(bounds: Bounds<K>): this {
    return this.withRoot(withoutRange(this.persistent(), bounds))
  }
}
