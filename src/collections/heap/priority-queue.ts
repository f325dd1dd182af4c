import { BaseIndexed, cachedHash, mutate } from '../../core/base-collection.js'
import { checkIterable, checkOptions } from '../../core/checks.js'
import type { Builder, Persistent, Readable } from '../../core/collection.js'
import { combineHashes, defaultEquals, defaultHash } from '../../core/hash.js'
import type { CollectionIterator } from '../../core/iterator.js'
import { equalsKeyed } from '../../core/keyed.js'
import type { Comparator } from '../../core/order.js'
import { kindOf } from '../../core/protocol.js'
import { adopt, checkValue, createRules, PopOrder, type HeapRules, type HeapState } from './heap.js'
import { EMPTY, merge, peek, pop, push, type Tournament } from './tournament.js'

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

abstract class HeapAccess<T> extends BaseIndexed<T> implements HeapState {
  declare root: Tournament
  declare readonly rules: HeapRules
  declare size: number

  constructor(root: Tournament, rules: HeapRules) {
    super()
    this.root = root
    this.rules = rules
    this.size = root.size
  }

  /** The result of a write: a version for a version, and a builder itself. */
  protected abstract withRoot(root: Tournament): this

  [Symbol.iterator](): CollectionIterator<T> {
    return new PopOrder(this.root, this.rules.compare)
  }

  peek(): T | undefined {
    return peek(this.root) as T | undefined
  }

  push(value: T): this {
    checkValue(value, this.rules, this.size)
    return this.withRoot(push(this.root, value, this.rules.compare))
  }

  pushAll(values: Iterable<T>): this {
    const added = adopt(values, this.rules)
    return this.withRoot(merge(this.root, added, this.rules.compare))
  }

  merge(other: Iterable<T>): this {
    return this.pushAll(checkIterable('other', other))
  }

  clear(): this {
    return this.size === 0 ? this : this.withRoot(EMPTY)
  }
}

class Heap<T> extends HeapAccess<T> implements PriorityQueue<T> {
  get [Symbol.toStringTag](): string {
    return 'PriorityQueue'
  }

  withRoot(root: Tournament): this {
    return root === this.root ? this : (new Heap(root, this.rules) as this)
  }

  pop(): this {
    return this.withRoot(pop(this.root, this.rules.compare))
  }

  transient(): PriorityQueueBuilder<T> {
    return new HeapBuilder(this)
  }

  withMutations(edit: (builder: PriorityQueueBuilder<T>) => void): this {
    return mutate<this, PriorityQueueBuilder<T>>(this, edit)
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => {
      const theirs = new PopOrder(adopt(other as this, this.rules), this.rules.compare)
      return this.some((value) => !defaultEquals(value, theirs.next().value))
    })
  }

  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((hash, value) => combineHashes(hash, defaultHash(value)), 3),
    )
  }
}

/** It copies paths as a version does, so a comparator that throws cannot leave it half written. */
class HeapBuilder<T> extends HeapAccess<T> implements PriorityQueueBuilder<T> {
  constructor(private version: Heap<T>) {
    super(version.root, version.rules)
  }

  get [Symbol.toStringTag](): string {
    return 'PriorityQueueBuilder'
  }

  protected withRoot(root: Tournament): this {
    this.root = root
    this.size = root.size
    return this
  }

  pop(): T | undefined {
    const least = this.peek()
    this.withRoot(pop(this.root, this.rules.compare))
    return least
  }

  persistent(): Heap<T> {
    this.version = this.version.withRoot(this.root)
    return this.version
  }
}

function createHeap<T>(values: Iterable<T>, order?: Comparator<T>): PriorityQueue<T> {
  const rules = createRules(order)
  return new Heap(adopt(values, rules), rules)
}

/** Makes priority queues: least first, and ties first in, first out. */
export const PriorityQueue: PriorityQueueFactory = {
  empty: (options) => PriorityQueue.from([], options),
  from: (values, options) => createHeap(values, checkOptions(options).compare),
  of: (...values) => createHeap(values),
  is: (value): value is PriorityQueue<unknown> => kindOf(value) === 'PriorityQueue',
} satisfies PriorityQueueFactory
