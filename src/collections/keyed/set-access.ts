import { checkIterable } from '../../core/checks.js'
import { Yield, type CollectionIterator } from '../../core/iterator.js'
import { keepStored, refuseStored, type Decide } from '../../core/keyed.js'
import { checkedComparator, type Comparator } from '../../core/order.js'
import { NONE } from '../../core/protocol.js'
import type { ReadableSet } from '../../core/set.js'
import { BaseKeyed } from './base.js'

const flip: Decide = (stored, value) => (stored === NONE ? value : NONE)

/** The reads and single writes that a set shares with its builder. */
export abstract class SetAccess<T> extends BaseKeyed<T, T, T> implements ReadableSet<T> {
  hasAll(values: Iterable<T>): boolean {
    for (const value of checkIterable('values', values)) if (!this.has(value)) return false
    return true
  }

  keys(options?: object): CollectionIterator<T> {
    return this.iterate(Yield.Keys, options)
  }

  values(options?: object): CollectionIterator<T> {
    return this.iterate(Yield.Keys, options)
  }

  [Symbol.iterator](): CollectionIterator<T> {
    return this.iterate(Yield.Keys)
  }

  min(compare?: Comparator<T>): T | undefined {
    return this.extreme(checkedComparator(compare), -1)
  }

  max(compare?: Comparator<T>): T | undefined {
    return this.extreme(checkedComparator(compare), 1)
  }

  private extreme(compare: Comparator<T>, sign: number): T | undefined {
    if (this.isEmpty()) return undefined
    return this.reduce<T>((best, value) => (sign * compare(value, best) > 0 ? value : best))
  }

  toSorted(compare?: Comparator<T>): T[] {
    const order = checkedComparator(compare)
    // `sort` puts `undefined` last without asking, so the elements go in boxes.
    return Array.from(this, (value) => [value])
      .sort((a, b) => order(a[0], b[0]))
      .map((box) => box[0])
  }

  add(value: T): this {
    return this.write(value, value, keepStored)
  }

  addOrThrow(value: T): this {
    return this.write(value, value, refuseStored)
  }

  replace(value: T): this {
    return this.write(value, value)
  }

  toggle(value: T): this {
    return this.write(value, value, flip)
  }
}
