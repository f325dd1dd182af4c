import { checkOptions } from '../../core/checks.js'
import type { Builder, Persistent, Readable } from '../../core/collection.js'
import type { Comparator } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import { createHeap } from './heap.js'

/** The options of a priority queue. An fp-ts `Ord` is a valid one. */
export interface PriorityQueueOptions<T> {
  /** The order of priority, least first. The default is `compareNatural`. */
  readonly compare?: Comparator<T>
}

/** What a priority queue and its builder share. They iterate in pop order, at O(log n) a step. */
export interface PriorityQueueAccess<T> extends Readable<T> {
  /** The least element, the earliest of those that tie, or `undefined`. O(1). */
  peek(): T | undefined
  /** Adds an element, behind those that it ties with. O(log n). */
  push(value: T): this
  /** Adds m elements, in order. O(m + log n). */
  pushAll(values: Iterable<T>): this
  /**
   * Adds the elements of `other`, as if each had been pushed in its pop order: of two that tie,
   * this queue's leaves first. Merging is therefore associative. O(log n) under one comparator.
   */
  merge(other: PriorityQueue<T>): this
}

/** A persistent queue that gives its least element first. Ties leave first in, first out. */
export interface PriorityQueue<T>
  extends PriorityQueueAccess<T>, Persistent<PriorityQueueBuilder<T>> {
  /** Removes the element that `peek` gives. An empty queue gives itself. O(log n). */
  pop(): this
}

/** A mutable priority queue. An iterator sees the contents as they were when it was made. */
export interface PriorityQueueBuilder<T> extends PriorityQueueAccess<T>, Builder<PriorityQueue<T>> {
  /** Removes and gives the least element, or `undefined`. O(log n). */
  pop(): T | undefined
}

/** Makes priority queues. */
export interface PriorityQueueFactory {
  /** An empty queue. O(1). */
  empty<T>(options?: PriorityQueueOptions<T>): PriorityQueue<T>
  /** A queue of the values, as if pushed in order. O(n). */
  from<T>(values: Iterable<T>, options?: PriorityQueueOptions<T>): PriorityQueue<T>
  /** A queue of the values, in natural order. O(n). */
  of<T>(...values: T[]): PriorityQueue<T>
  /** Whether a value is a priority queue. O(1). */
  is(value: unknown): value is PriorityQueue<unknown>
}

/** Makes priority queues: least first, and ties first in, first out. */
export const PriorityQueue: PriorityQueueFactory = {
  empty: (options) => PriorityQueue.from([], options),
  from: (values, options) => createHeap(values, checkOptions(options).compare),
  of: (...values) => createHeap(values),
  is: (value): value is PriorityQueue<unknown> => kindOf(value) === 'PriorityQueue',
}
