import type { Builder } from '../../core/collection.js'
import type { CollectionIterator } from '../../core/iterator.js'
import type { Comparator } from '../../core/order.js'
import type { Splice } from '../../nodes/rrb/align.js'
import type { HashOptions, OrderedMap } from '../hashed/index.js'
import type { PersistentSequence, ReadableSequence } from './types.js'

/**
 * What a vector and its builder share. An index that is no integer is an error, and so is a write
 * to an index that the vector does not have.
 */
export interface VectorAccess<T> extends ReadableSequence<T> {
  /** The element at an index from 0, or else `fallback`. O(log n). */
  get(index: number): T | undefined
  get<Fallback>(index: number, fallback: Fallback): T | Fallback
  /** The element at an index, which counts from the end if it is negative. O(log n). */
  at(index: number): T | undefined
  /** The first element, or `undefined`. O(log n). */
  first(): T | undefined
  /** The last element, or `undefined`. O(log n). */
  last(): T | undefined
  /** Iterates over the indices. O(1) a step. */
  keys(): CollectionIterator<number>
  /** Iterates over the elements. O(1) a step. */
  values(): CollectionIterator<T>
  /** Iterates over new `[index, element]` pairs. O(1) a step. */
  entries(): CollectionIterator<[number, T]>
  /** The last element that passes the test, or `undefined`. O(log n) for each that it tests. */
  findLast<Found extends T>(test: (value: T, index: number) => value is Found): Found | undefined
  findLast(test: (value: T, index: number) => unknown): T | undefined
  /** The index of the last element that passes the test, or -1. O(log n) for each that it tests. */
  findLastIndex(test: (value: T, index: number) => unknown): number
  /** The index of the last element that equals `value` by the default equality, or -1. O(n log n). */
  lastIndexOf(value: T): number
  /** The elements as text, as an array joins them. The default separator is a comma. O(n). */
  join(separator?: string): string
  /** Replaces the element at an index. O(log n). */
  set(index: number, value: T): this
  /** Replaces the element at an index with what `change` makes of it. O(log n). */
  update(index: number, change: (value: T) => T): this
  /** Adds an element at the end. O(1), and O(log n) when a buffer fills. */
  push(value: T): this
  /** Adds m elements at the end, in order. O(m + log n). */
  pushAll(values: Iterable<T>): this
  /** Adds an element at the start. O(1), and O(log n) when a buffer fills. */
  unshift(value: T): this
  /** Adds an element before the one at `index`, or at the end if that is the size. O(log n). */
  insert(index: number, value: T): this
  /** Removes the element at an index. An empty vector stays as it is. O(log n). */
  remove(index: number): this
  /**
   * Puts m `items` in place of `count` elements. As with an array, a negative `start` counts from
   * the end, and the range is cut to fit. O(m + log n), or O(log n) if `items` is a vector.
   */
  splice(start: number, count: number, items?: Iterable<T>): this
}

/** A persistent array, which can also be cut, joined and edited anywhere in O(log n). */
export interface Vector<T> extends VectorAccess<T>, PersistentSequence<T, VectorBuilder<T>> {
  /** Removes the last element. O(1), and O(log n) when a buffer runs out. */
  pop(): this
  /** Removes the first element. O(1), and O(log n) when a buffer runs out. */
  shift(): this
  /** The elements from `start` up to `end`, which count from the end if negative. O(log n). */
  slice(start?: number, end?: number): this
  /** The first `count` elements. O(log n). */
  take(count: number): this
  /** The last `count` elements. O(log n). */
  takeLast(count: number): this
  /** All but the first `count` elements. O(log n). */
  drop(count: number): this
  /** Adds the elements of the others at the end. O(log n) for each vector among them. */
  concat(...others: Iterable<T>[]): this
  /** Transforms each element, and shares the nodes in which none changed. O(n). */
  map<U>(transform: (value: T, index: number) => U): Vector<U>
  /** Replaces each element with any number of others. O(n + m) for m results. */
  flatMap<U>(transform: (value: T, index: number) => Iterable<U>): Vector<U>
  /** Keeps the elements that pass the test. O(n). */
  filter<Kept extends T>(test: (value: T, index: number) => value is Kept): Vector<Kept>
  filter(test: (value: T, index: number) => unknown): this
  /** The elements, last first. O(n). */
  reverse(): this
  /** The elements in order, by default the natural one. Ties keep their order. O(n log n). */
  sort(compare?: Comparator<T>): this
  /** The elements in the order of their keys, each made once. Ties keep their order. O(n log n). */
  sortBy<K>(keyOf: (value: T, index: number) => K, compare?: Comparator<K>): this
  /** The elements of each key, in order, with the keys in the order they first came. O(n log n). */
  groupBy<K>(
    keyOf: (value: T, index: number) => K,
    options?: HashOptions<K>,
  ): OrderedMap<K, Vector<T>>
  /**
   * The splices that turn this vector into `newer`, from left to right. It skips the nodes that
   * they share, even shifted ones, so between related versions the cost follows the changes. The
   * splices are not always the fewest possible.
   */
  diff(newer: Vector<T>): CollectionIterator<Splice<T>>
  /** Applies splices in order. One that does not fit is a `RangeError`. O(m + log n) for each. */
  patch(changes: Iterable<Splice<T>>): this
}

/** A mutable vector. An iterator sees the contents as they were when it was made. */
export interface VectorBuilder<T> extends VectorAccess<T>, Builder<Vector<T>> {
  /** Removes and gives the last element, or `undefined`. O(1), and O(log n) at worst. */
  pop(): T | undefined
  /** Removes and gives the first element, or `undefined`. O(1), and O(log n) at worst. */
  shift(): T | undefined
}

/** Makes vectors. */
export interface VectorFactory {
  /** An empty vector. O(1). */
  empty<T>(): Vector<T>
  /** A vector of the values. O(n), or O(1) from a vector, deque or queue. */
  from<T>(values: Iterable<T>): Vector<T>
  /** A vector of the values. O(n). */
  of<T>(...values: T[]): Vector<T>
  /** Whether a value is a vector. O(1). */
  is(value: unknown): value is Vector<unknown>
}
