import { checkCount, checkFunction, checkOptionalFunction, refuse } from '../../core/checks.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { checkedComparator, type Comparator } from '../../core/order.js'
import { NONE } from '../../core/protocol.js'
import type { HashOptions, OrderedMap } from '../hashed/index.js'
import { groupValues } from '../sequence/groups.js'
import { Vector } from '../sequence/index.js'
import { Run } from './run.js'
import { checkSource, Op, type Operation } from './operation.js'
import { firstSightings } from './seen.js'
import type { Seq } from './types.js'

type Callback<T, Result = unknown> = (value: T, index: number) => Result
type Reducer<T, Total> = (total: Total, value: T, index: number) => Total
type Source<T> = Iterable<T> | (() => Iterable<T>)

/** A longer array takes fresh pages of memory each time it grows, so `toArray` joins short ones. */
const PIECE_LENGTH = 8192

class Pipeline<T> implements Seq<T> {
  declare readonly root: Operation
  /** `structuredClone` refuses a function. Without one it would give steps that nothing can run. */
  declare readonly uncloneable: unknown

  constructor(
    before: Operation | undefined,
    op: Op,
    callback: unknown,
    count = 0,
    operand?: unknown,
  ) {
    this.root = { before, op, callback, count, operand }
    this.uncloneable = Pipeline
  }

  get [Symbol.toStringTag](): string {
    return 'Seq'
  }

  [Symbol.iterator](): CollectionIterator<T> {
    return new Run(this)
  }

  map<U>(transform: Callback<T, U>): Seq<U> {
    return new Pipeline(this.root, Op.Map, checkFunction('transform', transform))
  }

  filter(test: Callback<T>): Seq<T> {
    return new Pipeline(this.root, Op.Filter, checkFunction('test', test))
  }

  flatMap<U>(transform: Callback<T, Iterable<U>>): Seq<U> {
    return new Pipeline(this.root, Op.FlatMap, checkFunction('transform', transform))
  }

  take(count: number): Seq<T> {
    return new Pipeline(this.root, Op.Take, undefined, checkCount('count', count))
  }

  drop(count: number): Seq<T> {
    return new Pipeline(this.root, Op.Drop, undefined, checkCount('count', count))
  }

  takeWhile(test: Callback<T>): Seq<T> {
    return new Pipeline(this.root, Op.TakeWhile, checkFunction('test', test))
  }

  dropWhile(test: Callback<T>): Seq<T> {
    checkFunction('test', test)
    return this.sift(() => {
      let started = false
      return (value, index) => {
        started ||= !test(value, index)
        return started
      }
    })
  }

  distinct<K>(first?: ((value: T) => K) | HashOptions<T>, second?: HashOptions<K>): Seq<T> {
    if (typeof first !== 'function')
      return this.sift(firstSightings(first ?? (second as HashOptions<T> | undefined)))
    const createTest = firstSightings(second)
    return this.sift(() => {
      const isNew = createTest()
      return (value) => isNew(first(value))
    })
  }

  private sift(createTest: () => Callback<T>): Seq<T> {
    return new Pipeline(this.root, Op.Sift, undefined, 0, createTest)
  }

  zip<U>(other: Source<U>): Seq<[T, U]> {
    return new Pipeline(this.root, Op.Zip, undefined, 0, checkSource('other', other))
  }

  chunk(size: number): Seq<T[]> {
    return new Pipeline(this.root, Op.Chunk, undefined, checkCount('size', size, 1))
  }

  scan<Total>(step: Reducer<T, Total>, ...initial: [Total?]): Seq<Total> {
    if (initial.length === 0) refuse('initial', 'given', undefined)
    return new Pipeline(this.root, Op.Scan, checkFunction('step', step), 0, initial[0])
  }

  concat<U = T>(...others: Source<U>[]): Seq<T | U> {
    let joined = this as Pipeline<T | U>
    for (const other of others) {
      joined = new Pipeline(joined.root, Op.Source, undefined, 0, checkSource('other', other))
    }
    return joined
  }

  toArray(): T[] {
    const full: T[][] = []
    let values: T[] = []
    new Run(this).feed((value) => {
      values.push(value)
      if (values.length < PIECE_LENGTH) return
      full.push(values)
      values = []
    })
    return full.length === 0 ? values : ([] as T[]).concat(...full, values)
  }

  some(test: Callback<T>): boolean {
    checkFunction('test', test)
    const run = new Run(this)
    let index = 0
    const stopped = run.feed((value) => {
      index++
      return test(value, index - 1)
    })
    run.return()
    return stopped
  }

  every(test: Callback<T>): boolean {
    checkFunction('test', test)
    return !this.some((value, index) => !test(value, index))
  }

  forEach(visit: Callback<T>): void {
    checkFunction('visit', visit)
    this.some((value, index) => void visit(value, index))
  }

  find(test: Callback<T>): T | undefined {
    checkFunction('test', test)
    let latest: T | undefined
    const found = this.some((value, index) => {
      latest = value
      return test(value, index)
    })
    return found ? latest : undefined
  }

  first(): T | undefined {
    return this.find(() => true)
  }

  reduce<Total>(step: Reducer<T, Total>, ...initial: [Total?]): Total {
    const total = this.fold(
      checkFunction('step', step),
      initial.length ? (initial[0] as Total) : NONE,
    )
    return total === NONE ? refuse('initial', 'given when empty', undefined) : total
  }

  /** A total of `NONE` gives way to the first value. */
  private fold<Total>(step: Reducer<T, Total>, initial: Total | typeof NONE): Total | typeof NONE {
    let total: unknown = initial
    let index = 0
    new Run(this).feed((value) => {
      total = total === NONE ? value : step(total as Total, value, index)
      index++
    })
    return total as Total | typeof NONE
  }

  count(test?: Callback<T>): number {
    checkOptionalFunction('test', test)
    let count = 0
    this.some((value, index) => {
      if (!test || test(value, index)) count++
    })
    return count
  }

  min(compare?: Comparator<T>): T | undefined {
    return this.extreme(checkedComparator(compare), -1)
  }

  max(compare?: Comparator<T>): T | undefined {
    return this.extreme(checkedComparator(compare), 1)
  }

  private extreme(compare: Comparator<T>, sign: number): T | undefined {
    const found = this.fold<T>(
      (best, value) => (sign * compare(value, best) > 0 ? value : best),
      NONE,
    )
    return found === NONE ? undefined : found
  }

  groupBy<K>(keyOf: Callback<T, K>, options?: HashOptions<K>): OrderedMap<K, Vector<T>> {
    return groupValues(this, keyOf, options).map((group) => Vector.from(group))
  }

  into<Options, Collection>(
    factory: { from(values: Iterable<unknown>, options?: Options): Collection },
    options?: Options,
  ): Collection {
    if (typeof factory?.from !== 'function') refuse('factory', 'an object with from', factory)
    return factory.from(this, options)
  }
}

/**
 * A lazy pipeline over an iterable, or over a function that makes one for each run, such as a
 * generator function. A bare iterator can feed one run only: a second gets a `TypeError`. O(1).
 */
export function seq<T>(source: Iterable<T> | (() => Iterable<T>)): Seq<T> {
  return new Pipeline<T>(undefined, Op.Source, undefined, 0, checkSource('source', source))
}
