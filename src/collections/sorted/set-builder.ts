import type { CollectionIterator, Yield } from '../../core/iterator.js'
import type { Comparator } from '../../core/order.js'
import type { PersistentSet, SetBuilder } from '../../core/set.js'
import type { SetAccess } from '../keyed/set-access.js'
import { BaseSetBuilder } from '../keyed/set-builder.js'
import { cursorAt } from './cursor.js'
import { LiveScan } from './live-scan.js'
import { deleteAt, withoutRange } from './parts.js'
import { countWithin, fromEitherEnd, keyAt, locate, rank } from './positions.js'
import { checkKey, type SortedState } from './rules.js'
import type { Bounds, Cursor, ScanOptions, SortedReads, SortedRemovals } from './types.js'

/** `Version` is a parameter so that this file need not import set.ts, which imports it. */
export class SortedSetDraft<T, Version extends SetAccess<T> & PersistentSet<T> & SortedState>
  extends BaseSetBuilder<T, Version>
  implements SetBuilder<T>, SortedReads<T, T, T>, SortedRemovals<T, T>
{
  get [Symbol.toStringTag](): string {
    return 'SortedSetBuilder'
  }

  protected override checkKey(key: T): void {
    checkKey(key, this.rules, this.size)
  }

  protected iterate<Yielded>(yields: Yield, options?: ScanOptions<T>): CollectionIterator<Yielded> {
    return new LiveScan(this, yields, options)
  }

  override some(test: (value: T, key: T) => unknown): boolean {
    for (const value of this) if (test(value, value)) return true
    return false
  }

  override add(value: T): this {
    const { root, rules, size } = this
    checkKey(value, rules, size)
    return this.withRoot(rules.engine.put(root, value, value, rules, this.owner))
  }

  entries(options?: ScanOptions<T>): CollectionIterator<T> {
    return this.keys(options)
  }

  override min(compare?: Comparator<T>): T | undefined {
    return compare === undefined ? this.first() : super.min(compare)
  }

  override max(compare?: Comparator<T>): T | undefined {
    return compare === undefined ? this.last() : super.max(compare)
  }

  override toSorted(compare?: Comparator<T>): T[] {
    return compare === undefined ? this.toArray() : super.toSorted(compare)
  }

  first(): T | undefined {
    return keyAt(this, 0)
  }

  last(): T | undefined {
    return keyAt(this, this.size - 1)
  }

  floor(key: T): T | undefined {
    return keyAt(this, rank(this, key, true) - 1)
  }

  ceiling(key: T): T | undefined {
    return keyAt(this, rank(this, key))
  }

  lower(key: T): T | undefined {
    return keyAt(this, rank(this, key) - 1)
  }

  higher(key: T): T | undefined {
    return keyAt(this, rank(this, key, true))
  }

  at(index: number): T | undefined {
    return keyAt(this, fromEitherEnd(this, index))
  }

  indexOf(key: T): number {
    return Math.max(locate(this, key), -1)
  }

  rank(key: T): number {
    return rank(this, key)
  }

  count(bounds?: Bounds<T>): number {
    return countWithin(this, bounds)
  }

  cursor(key: T): Cursor<T, T> | undefined {
    return cursorAt(this.persistent(), rank(this, key))
  }

  cursorAt(index: number): Cursor<T, T> | undefined {
    return cursorAt(this.persistent(), fromEitherEnd(this, index))
  }

  deleteFirst(): T | undefined {
    const element = this.first()
    deleteAt(this, 0)
    return element
  }

  deleteLast(): T | undefined {
    const element = this.last()
    deleteAt(this, this.size - 1)
    return element
  }

  deleteRange(bounds: Bounds<T>): this {
    return this.withRoot(withoutRange(this.persistent(), bounds))
  }
}
