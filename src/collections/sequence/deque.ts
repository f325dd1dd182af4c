import type { Builder } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { popBack, popFront, pushBack, pushFront } from '../../nodes/rrb/ends.js'
import { NO_BUFFER, type EndBuffer } from '../../nodes/rrb/buffer.js'
import { EMPTY_ROOT, type Branch } from '../../nodes/rrb/node.js'
import { append, RopeBuilder, RopeVersion } from './rope-base.js'
import type { PersistentSequence, ReadableSequence } from './types.js'

/** What a deque and its builder share. They iterate from front to back. */
export interface DequeAccess<T> extends ReadableSequence<T> {
  /** The element at the front, or `undefined`. O(log n). */
  first(): T | undefined
  /** The element at the back, or `undefined`. O(log n). */
  last(): T | undefined
  /** The element at an index, which counts from the back if it is negative. O(log n). */
  at(index: number): T | undefined
  /** Adds an element at the front. O(1), and O(log n) when a buffer fills. */
  pushFront(value: T): this
  /** Adds an element at the back. O(1), and O(log n) when a buffer fills. */
  pushBack(value: T): this
  /** Adds m elements at the back, in order. O(m + log n). */
  pushAll(values: Iterable<T>): this
}

/** A persistent queue with two ends. */
export interface Deque<T> extends DequeAccess<T>, PersistentSequence<T, DequeBuilder<T>> {
  /** Removes the element at the front. O(1), and O(log n) when a buffer runs out. */
  popFront(): this
  /** Removes the element at the back. O(1), and O(log n) when a buffer runs out. */
  popBack(): this
  /** Transforms each element. O(n). */
  map<U>(transform: (value: T, index: number) => U): Deque<U>
}

/** A mutable deque. An iterator sees the contents as they were when it was made. */
export interface DequeBuilder<T> extends DequeAccess<T>, Builder<Deque<T>> {
  /** Removes and gives the element at the front, or `undefined`. O(1), and O(log n) at worst. */
  popFront(): T | undefined
  /** Removes and gives the element at the back, or `undefined`. O(1), and O(log n) at worst. */
  popBack(): T | undefined
}

/** Makes deques. */
export interface DequeFactory {
  /** An empty deque. O(1). */
  empty<T>(): Deque<T>
  /** A deque of the values, the first at the front. O(n), or O(1) from a vector or queue. */
  from<T>(values: Iterable<T>): Deque<T>
  /** A deque of the values, the first at the front. O(n). */
  of<T>(...values: T[]): Deque<T>
  /** Whether a value is a deque. O(1). */
  is(value: unknown): value is Deque<unknown>
}

class DequeVersion<T> extends RopeVersion<T, DequeBuilder<T>> implements Deque<T> {
  get [Symbol.toStringTag](): string {
    return 'Deque'
  }

  withParts(
    head: EndBuffer,
    headSize: number,
    root: Branch,
    tail: EndBuffer,
    tailSize: number,
  ): this {
    return new DequeVersion<T>(head, headSize, root, tail, tailSize) as this
  }

  transient(): DequeBuilder<T> {
    return new DequeEditor<T>(this)
  }

  map<U>(transform: (value: T, index: number) => U): Deque<U> {
    return this.mapped(transform) as DequeVersion<U>
  }

  pushFront(value: T): this {
    return pushFront(this, value)
  }

  pushBack(value: T): this {
    return pushBack(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return append(this, values)
  }

  popFront(): this {
    return popFront(this)
  }

  popBack(): this {
    return popBack(this)
  }
}

class DequeEditor<T> extends RopeBuilder<T, DequeVersion<T>> implements DequeBuilder<T> {
  get [Symbol.toStringTag](): string {
    return 'DequeBuilder'
  }

  pushFront(value: T): this {
    return pushFront(this, value)
  }

  pushBack(value: T): this {
    return pushBack(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return append(this, values)
  }

  popFront(): T | undefined {
    return this.removeFront()
  }

  popBack(): T | undefined {
    return this.removeBack()
  }
}

function blank<T>(): DequeVersion<T> {
  return new DequeVersion(NO_BUFFER, 0, EMPTY_ROOT, NO_BUFFER, 0)
}

/** Makes deques: queues with two ends. */
export const Deque: DequeFactory = {
  empty: blank,
  from: <T>(values: Iterable<T>) => append(blank<T>(), values),
  of: (...values) => Deque.from(values),
  is: (value): value is Deque<unknown> => kindOf(value) === 'Deque',
} satisfies DequeFactory
