import type { Builder } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { popFront, pushBack } from '../../nodes/rrb/ends.js'
import { NO_BUFFER, type EndBuffer } from '../../nodes/rrb/buffer.js'
import { EMPTY_ROOT, type Branch } from '../../nodes/rrb/node.js'
import { append, RopeBuilder, RopeVersion } from './rope-base.js'
import type { PersistentSequence, ReadableSequence } from './types.js'

/** What queues, ring buffers and their builders share. They iterate from oldest to newest. */
export interface QueueAccess<T> extends ReadableSequence<T> {
  /** The oldest element, or `undefined`. O(log n). */
  peek(): T | undefined
  /** The element at an index, which counts from the newest if it is negative. O(log n). */
  at(index: number): T | undefined
  /** Adds an element behind the others. O(1), and O(log n) when a buffer fills. */
  enqueue(value: T): this
  /** Enqueues m elements, in order. O(m + log n). */
  enqueueAll(values: Iterable<T>): this
  /** `enqueueAll`, by the name that every sequence has. */
  pushAll(values: Iterable<T>): this
}

/** A persistent queue: first in, first out. */
export interface Queue<T> extends QueueAccess<T>, PersistentSequence<T, QueueBuilder<T>> {
  /** Removes the oldest element. O(1), and O(log n) when a buffer runs out. */
  dequeue(): this
  /** Transforms each element. O(n). */
  map<U>(transform: (value: T, index: number) => U): Queue<U>
}

/** A mutable queue. An iterator sees the contents as they were when it was made. */
export interface QueueBuilder<T> extends QueueAccess<T>, Builder<Queue<T>> {
  /** Removes and gives the oldest element, or `undefined`. O(1), and O(log n) at worst. */
  dequeue(): T | undefined
}

/** Makes queues. */
export interface QueueFactory {
  /** An empty queue. O(1). */
  empty<T>(): Queue<T>
  /** A queue of the values, as if enqueued in order. O(n), or O(1) from a vector or deque. */
  from<T>(values: Iterable<T>): Queue<T>
  /** A queue of the values, as if enqueued in order. O(n). */
  of<T>(...values: T[]): Queue<T>
  /** Whether a value is a queue. O(1). */
  is(value: unknown): value is Queue<unknown>
}

class QueueVersion<T> extends RopeVersion<T, QueueBuilder<T>> implements Queue<T> {
  get [Symbol.toStringTag](): string {
    return 'Queue'
  }

  withParts(
    head: EndBuffer,
    headSize: number,
    root: Branch,
    tail: EndBuffer,
    tailSize: number,
  ): this {
    return new QueueVersion<T>(head, headSize, root, tail, tailSize) as this
  }

  transient(): QueueBuilder<T> {
    return new QueueEditor<T>(this)
  }

  map<U>(transform: (value: T, index: number) => U): Queue<U> {
    return this.mapped(transform) as QueueVersion<U>
  }

  peek(): T | undefined {
    return this.first()
  }

  enqueue(value: T): this {
    return pushBack(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return append(this, values)
  }

  enqueueAll(values: Iterable<T>): this {
    return append(this, values)
  }

  dequeue(): this {
    return popFront(this)
  }
}

class QueueEditor<T> extends RopeBuilder<T, QueueVersion<T>> implements QueueBuilder<T> {
  get [Symbol.toStringTag](): string {
    return 'QueueBuilder'
  }

  peek(): T | undefined {
    return this.first()
  }

  enqueue(value: T): this {
    return pushBack(this, value)
  }

  pushAll(values: Iterable<T>): this {
    return append(this, values)
  }

  enqueueAll(values: Iterable<T>): this {
    return append(this, values)
  }

  dequeue(): T | undefined {
    return this.removeFront()
  }
}

function blank<T>(): QueueVersion<T> {
  return new QueueVersion(NO_BUFFER, 0, EMPTY_ROOT, NO_BUFFER, 0)
}

/** Makes queues: first in, first out. */
export const Queue: QueueFactory = {
  empty: blank,
  from: <T>(values: Iterable<T>) => append(blank<T>(), values),
  of: (...values) => Queue.from(values),
  is: (value): value is Queue<unknown> => kindOf(value) === 'Queue',
} satisfies QueueFactory
