import { BaseReadable, type Show } from '../../core/base-collection.js'
import { checkCount, checkIterable, refuse } from '../../core/checks.js'
import type { Readable } from '../../core/collection.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { showElements } from '../../core/print.js'
import { kindOf } from '../../core/protocol.js'
import type { HashMap, HashOptions } from '../hashed/index.js'
import type { InnerMap } from './inner.js'

/** What a multiset and its builder share. It iterates over each value as often as it occurs. */
export interface MultiSetAccess<T> extends Readable<T, T, T> {
  /** The number of different values. `size` counts every occurrence. O(1). */
  readonly distinctCount: number
  /** How often a value occurs: 0 if it does not. O(log n). */
  count(value: T): number
  /** Whether a value occurs. O(log n). */
  has(value: T): boolean
  /** Iterates over each different value once. O(1) a step. */
  distinctValues(): CollectionIterator<T>
  /** Each different value with its count, which is never 0. O(1). */
  counts(): HashMap<T, number>
  /** The `n` most frequent values, or all of them, most frequent first. O(d log d) for d values. */
  mostCommon(n?: number): [value: T, count: number][]
  /** Adds `n` occurrences, by default one. An equal value that is already stored stays. O(log n). */
  add(value: T, n?: number): this
  /** Adds one occurrence for each of m values. O(m log n). */
  addAll(values: Iterable<T>): this
  /** Removes one occurrence for each of m values, and passes over the absent ones. O(m log n). */
  deleteAll(values: Iterable<T>): this
  /** Makes a value occur `n` times. O(log n). */
  setCount(value: T, n: number): this
}

/** Beyond this, adding 1 to a number may leave it as it is. */
const MAX_SIZE = Number.MAX_SAFE_INTEGER

export function hasCounts<T>(values: Iterable<T>): values is MultiSetAccess<T> {
  const kind = kindOf(values)
  return kind === 'MultiSet' || kind === 'MultiSetBuilder'
}

export abstract class BaseMultiSet<T, Counts extends InnerMap<T, number>>
  extends BaseReadable<T, T, T>
  implements MultiSetAccess<T>
{
  constructor(
    public size: number,
    readonly root: Counts,
    readonly rules: HashOptions<T>,
  ) {
    super()
  }

  abstract counts(): HashMap<T, number>
  abstract addAll(values: Iterable<T>): this
  abstract deleteAll(values: Iterable<T>): this
  /** The outcome of a write that gave `root`: a new version, or the builder itself. */
  protected abstract written(size: number, root: Counts): this

  get distinctCount(): number {
    return this.root.size
  }

  count(value: T): number {
    return this.root.get(value, 0)
  }

  has(value: T): boolean {
    return this.root.has(value)
  }

  distinctValues(): CollectionIterator<T> {
    return this.root.keys()
  }

  mostCommon(n = Infinity): [T, number][] {
    checkCount('n', n)
    return this.root
      .toArray()
      .sort((a, b) => b[1] - a[1])
      .slice(0, n)
  }

  [Symbol.iterator](): CollectionIterator<T> {
    return occurrences(this.root.entries())
  }

  some(test: (value: T, key: T) => unknown): boolean {
    return this.root.some((count, value) => {
      for (let i = 0; i < count; i++) if (test(value, value)) return true
      return false
    })
  }

  add(value: T, n = 1): this {
    checkCount('n', n)
    const count = this.count(value)
    return this.recount(value, count, count + n)
  }

  setCount(value: T, n: number): this {
    return this.recount(value, this.count(value), checkCount('n', n))
  }

  protected remove(value: T, n: number): this {
    checkCount('n', n)
    const count = this.count(value)
    return this.recount(value, count, Math.max(count - n, 0))
  }

  private recount(value: T, before: number, after: number): this {
    if (after === before) return this
    const size = this.size - before + after
    if (size > MAX_SIZE) refuse('the size of a MultiSet', `at most ${MAX_SIZE}`, size, RangeError)
    return this.written(
      size,
      after > 0 ? this.root.set(value, after) : this.root.deleteOrThrow(value),
    )
  }

  protected override print(showValue: Show): string {
    const showCount = ([value, count]: [T, number]): string => `${showValue(value)} => ${count}`
    return `${this[Symbol.toStringTag]}{${showElements(this, this.root, this.root.size, showCount)}}`
  }
}

function* occurrences<T>(counts: Iterable<[T, number]>): CollectionIterator<T> {
  for (const [value, count] of counts) {
    for (let i = 0; i < count; i++) yield value
  }
}

/** Calls `visit` for all the occurrences of the values: at once for each value of a multiset. */
export function eachCounted<T>(values: Iterable<T>, visit: (value: T, n: number) => void): void {
  if (hasCounts(values)) values.counts().forEach((count, value) => visit(value, count))
  else for (const value of checkIterable('values', values)) visit(value, 1)
}
