import { checkCount, checkFunction, checkOptionalFunction, refuse } from '../../core/checks.js'
import { checkedComparator, type Comparator } from '../../core/order.js'
import { NONE } from '../../core/protocol.js'
import { HashSet, OrderedMap, type HashOptions } from '../hashed/index.js'
import { Vector } from '../sequence/index.js'
import { Run } from './run.js'
import { checkSource, Op, type Step } from './step.js'
import type { Seq } from './types.js'

type Callback<T, Result = unknown> = (value: T, index: number) => Result
type Reducer<T> = (total: unknown, value: T, index: number) => unknown

/** A longer array takes fresh pages of memory each time it grows, so `toArray` joins short ones. */
const PIECE_LENGTH = 8192

class Pipeline<T> {
  declare readonly root: Step

  constructor(before: Step | undefined, op: Op, callback: unknown, count = 0, operand?: unknown) {
    this.root = { before, op, callback, count, operand }
  }

  get [Symbol.toStringTag](): string {
    return 'Seq'
  }

  [Symbol.iterator](): IterableIterator<T> {
    return new Run(this)
  }

  map(transform: Callback<T>): unknown {
    return new Pipeline(this.root, Op.Map, checkFunction('transform', transform))
  }

  filter(test: Callback<T>): unknown {
    return new Pipeline(this.root, Op.Filter, checkFunction('test', test))
  }

  flatMap(transform: Callback<T>): unknown {
    return new Pipeline(this.root, Op.FlatMap, checkFunction('transform', transform))
  }

  take(count: number): unknown {
    return new Pipeline(this.root, Op.Take, undefined, checkCount('count', count))
  }

  drop(count: number): unknown {
    return new Pipeline(this.root, Op.Drop, undefined, checkCount('count', count))
  }

  takeWhile(test: Callback<T>): unknown {
    return new Pipeline(this.root, Op.TakeWhile, checkFunction('test', test))
  }

  dropWhile(test: Callback<T>): unknown {
    checkFunction('test', test)
    return this.sift(() => {
      let started = false
      return (value, index) => (started ||= !test(value, index))
    })
  }

  distinct(first?: ((value: T) => unknown) | HashOptions<unknown>, second?: object): unknown {
    const keyOf = typeof first === 'function' ? first : undefined
    const empty = HashSet.empty<unknown>(keyOf ? second : ((first ?? second) as object))
    return this.sift(() => {
      const seen = empty.transient()
      return (value) => seen.size < seen.add(keyOf ? keyOf(value) : value).size
    })
  }

  private sift(createTest: () => Callback<T>): unknown {
    return new Pipeline(this.root, Op.Sift, undefined, 0, createTest)
  }

  zip(other: Iterable<unknown>): unknown {
    return new Pipeline(this.root, Op.Zip, undefined, 0, checkSource('other', other))
  }

  chunk(size: number): unknown {
    return new Pipeline(this.root, Op.Chunk, undefined, checkCount('size', size, 1))
  }

  scan(step: Reducer<T>, ...initial: [unknown?]): unknown {
    if (initial.length === 0) refuse('initial', 'given', undefined)
    return new Pipeline(this.root, Op.Scan, checkFunction('step', step), 0, initial[0])
  }

  concat(...others: Iterable<T>[]): unknown {
    return others.reduce<Pipeline<T>>(
      (joined, other) =>
        new Pipeline(joined.root, Op.Source, undefined, 0, checkSource('other', other)),
      this,
    )
  }

  toArray(): T[] {
    const full: T[][] = []
    let values: T[] = []
    new Run(this).feed((value) => {
      if (values.push(value) < PIECE_LENGTH) return
      full.push(values)
      values = []
    })
    return full.length === 0 ? values : ([] as T[]).concat(...full, values)
  }

  some(test: Callback<T>): boolean {
    checkFunction('test', test)
    const run = new Run(this)
    let index = 0
    const stopped = run.feed((value) => test(value, index++))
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
    return this.some((value, index) => test((latest = value), index)) ? latest : undefined
  }

  first(): T | undefined {
    return this.find(() => true)
  }

  reduce(step: Reducer<T>, ...initial: [unknown?]): unknown {
    const total = this.fold(checkFunction('step', step), initial.length ? initial[0] : NONE)
    return total === NONE ? refuse('initial', 'given when empty', undefined) : total
  }

  /** A total of `NONE` gives way to the first value. */
  private fold(step: Reducer<T>, total: unknown): unknown {
    let index = 0
    new Run(this).feed((value) => {
      total = total === NONE ? value : step(total, value, index)
      index++
    })
    return total
  }

  count(test?: Callback<T>): number {
    checkOptionalFunction('test', test)
    let count = 0
    this.some((value, index) => {
      if (!test || test(value, index)) count++
    })
    return count
  }

  min(compare?: Comparator<T>): unknown {
    return this.extreme(checkedComparator(compare), -1)
  }

  max(compare?: Comparator<T>): unknown {
    return this.extreme(checkedComparator(compare), 1)
  }

  private extreme(compare: Comparator<T>, sign: number): unknown {
    const found = this.fold(
      (best, value) => (sign * compare(value, best as T) > 0 ? value : best),
      NONE,
    )
    return found === NONE ? undefined : found
  }

  groupBy(keyOf: Callback<T>, options?: HashOptions<unknown>): unknown {
    checkFunction('keyOf', keyOf)
    const groups = OrderedMap.empty<unknown, T[]>(options).transient()
    this.some((value, index) => {
      const key = keyOf(value, index)
      const group = groups.get(key)
      if (group) group.push(value)
      else groups.set(key, [value])
    })
    return groups.persistent().map((group) => Vector.from(group))
  }

  into(
    factory: { from(values: Iterable<T>, options: unknown): unknown },
    options?: unknown,
  ): unknown {
    if (typeof factory?.from !== 'function') refuse('factory', 'an object with from', factory)
    return factory.from(this, options)
  }
}

/**
 * A lazy pipeline over an iterable, or over a function that makes one for each run, such as a
 * generator function. A bare iterator can feed one run only: a second gets a `TypeError`. O(1).
 */
export function seq<T>(source: Iterable<T> | (() => Iterable<T>)): Seq<T> {
  const checked = checkSource('source', source)
  const pipeline: Record<keyof Seq<T>, unknown> = new Pipeline<T>(
    undefined,
    Op.Source,
    undefined,
    0,
    checked,
  )
  return pipeline as Seq<T>
}
