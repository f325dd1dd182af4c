import { checkCount, checkIterable, checkOptions, refuse } from '../../core/checks.js'
import type { Builder } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { slice } from '../../nodes/rrb/edits.js'
import { popFront, pushBack } from '../../nodes/rrb/ends.js'
import { NO_BUFFER, type EndBuffer } from '../../nodes/rrb/buffer.js'
import { EMPTY_ROOT, type Branch } from '../../nodes/rrb/node.js'
import { type Rope } from '../../nodes/rrb/rope.js'
import type { QueueAccess } from './queue.js'
import { append, RopeBuilder, ropeOf, RopeVersion } from './rope-base.js'
import type { PersistentSequence } from './types.js'

/** The options of a ring buffer. */
export interface RingBufferOptions {
  /** The most elements that it holds: a whole number from 1. */
  readonly capacity: number
  /** Whether a full buffer ignores a new element (the default), or drops its oldest for it. */
  readonly whenFull?: 'reject' | 'overwrite'
}

/** What a ring buffer and its builder share. */
export interface RingBufferAccess<T> extends QueueAccess<T> {
  /** The most elements that it holds. */
  readonly capacity: number
  /** What `enqueue` does to a full buffer. A rejected write gives the same buffer. */
  readonly whenFull: 'reject' | 'overwrite'
  /** Whether the size has reached the capacity. O(1). */
  isFull(): boolean
}

/** A persistent queue with a limit on its size. */
export interface RingBuffer<T>
  extends RingBufferAccess<T>, PersistentSequence<T, RingBufferBuilder<T>> {
  /** Removes the oldest element. O(1), and O(log n) at worst. */
  dequeue(): this
  /** Transforms each element. O(n). */
  map<U>(transform: (value: T, index: number) => U): RingBuffer<U>
}

/** A mutable ring buffer. An iterator sees the contents as they were when it was made. */
export interface RingBufferBuilder<T> extends RingBufferAccess<T>, Builder<RingBuffer<T>> {
  /** Removes and gives the oldest element, or `undefined`. O(1), and O(log n) at worst. */
  dequeue(): T | undefined
}

/** Makes ring buffers. */
export interface RingBufferFactory {
  /** An empty buffer. It takes memory for its elements, not for its capacity. O(1). */
  empty<T>(options: RingBufferOptions): RingBuffer<T>
  /** A buffer of the values, as if enqueued in order: the first that fit, or the last. O(n). */
  from<T>(values: Iterable<T>, options: RingBufferOptions): RingBuffer<T>
  /** A buffer of the values, whose capacity is their number, or 1 for none. O(n). */
  of<T>(...values: T[]): RingBuffer<T>
  /** Whether a value is a ring buffer. O(1). */
  is(value: unknown): value is RingBuffer<unknown>
}

type RingRules = Required<RingBufferOptions>

export interface Ring extends Rope {
  readonly rules: RingRules
}

function checkRules(options: RingBufferOptions): RingRules {
  const { capacity, whenFull = 'reject' } = checkOptions(options) as RingBufferOptions
  if (checkCount('capacity', capacity, 1) === Infinity) {
    refuse('capacity', 'finite', capacity, RangeError)
  }
  if (whenFull !== 'reject' && whenFull !== 'overwrite') {
    refuse('whenFull', '"reject" or "overwrite"', whenFull, RangeError)
  }
  return { capacity, whenFull }
}

function offer<R extends Ring>(ring: R, value: unknown): R {
  const { capacity, whenFull } = ring.rules
  if (ring.size < capacity) return pushBack(ring, value)
  return whenFull === 'reject' ? ring : pushBack(popFront(ring), value)
}

/** Reads no further than a rejecting ring has room, and holds at most twice the capacity. */
function readFor(ring: Ring, values: Iterable<unknown>): unknown[] {
  const { capacity, whenFull } = ring.rules
  const room = whenFull === 'reject' ? capacity - ring.size : Infinity
  const read: unknown[] = []
  if (room === 0) return read
  for (const value of values) {
    read.push(value)
    if (read.length === room) break
    if (read.length === 2 * capacity) read.splice(0, capacity)
  }
  return read
}

function offerAll<R extends Ring>(ring: R, values: Iterable<unknown>): R {
  const { capacity, whenFull } = ring.rules
  const inMemory = Array.isArray(values) || ropeOf(values)
  const source = inMemory ? values : readFor(ring, checkIterable('values', values))
  const offered = append(blank(ring.rules), source)
  if (whenFull === 'reject') {
    return append(ring, slice(offered, 0, Math.min(capacity - ring.size, offered.size)))
  }
  const all = append(ring, offered)
  return slice(all, Math.max(all.size - capacity, 0), all.size)
}

class RingVersion<T> extends RopeVersion<T, RingBufferBuilder<T>> implements RingBuffer<T>, Ring {
  declare readonly rules: RingRules

  constructor(
    head: EndBuffer,
    headSize: number,
    root: Branch,
    tail: EndBuffer,
    tailSize: number,
    rules: RingRules,
  ) {
    super(head, headSize, root, tail, tailSize)
    this.rules = rules
  }

  get [Symbol.toStringTag](): string {
    return 'RingBuffer'
  }

  withParts(
    head: EndBuffer,
    headSize: number,
    root: Branch,
    tail: EndBuffer,
    tailSize: number,
  ): this {
    return new RingVersion<T>(head, headSize, root, tail, tailSize, this.rules) as this
  }

  transient(): RingBufferBuilder<T> {
    return new RingEditor<T>(this)
  }

  map<U>(transform: (value: T, index: number) => U): RingBuffer<U> {
    return this.mapped(transform) as RingVersion<U>
  }

  get capacity(): number {
    return this.rules.capacity
  }

  get whenFull(): RingRules['whenFull'] {
    return this.rules.whenFull
  }

  isFull(): boolean {
    return this.size === this.capacity
  }

  peek(): T | undefined {
    return this.first()
  }

  enqueue(value: T): this {
    return offer(this, value)
  }

  enqueueAll(values: Iterable<T>): this {
    return offerAll(this, values)
  }

  pushAll(values: Iterable<T>): this {
    return offerAll(this, values)
  }

  dequeue(): this {
    return popFront(this)
  }
}

class RingEditor<T> extends RopeBuilder<T, RingVersion<T>> implements RingBufferBuilder<T>, Ring {
  declare readonly rules: RingRules

  constructor(version: RingVersion<T>) {
    super(version)
    this.rules = version.rules
  }

  get [Symbol.toStringTag](): string {
    return 'RingBufferBuilder'
  }

  get capacity(): number {
    return this.rules.capacity
  }

  get whenFull(): RingRules['whenFull'] {
    return this.rules.whenFull
  }

  isFull(): boolean {
    return this.size === this.capacity
  }

  peek(): T | undefined {
    return this.first()
  }

  enqueue(value: T): this {
    return offer(this, value)
  }

  enqueueAll(values: Iterable<T>): this {
    return offerAll(this, values)
  }

  pushAll(values: Iterable<T>): this {
    return offerAll(this, values)
  }

  dequeue(): T | undefined {
    return this.removeFront()
  }
}

function blank<T>(rules: RingRules): RingVersion<T> {
  return new RingVersion(NO_BUFFER, 0, EMPTY_ROOT, NO_BUFFER, 0, rules)
}

/** Makes ring buffers: queues with a limit on their size. */
export const RingBuffer: RingBufferFactory = {
  empty: (options) => blank(checkRules(options)),
  from: <T>(values: Iterable<T>, options: RingBufferOptions) =>
    RingBuffer.empty<T>(options).enqueueAll(values),
  of: (...values) => RingBuffer.from(values, { capacity: values.length || 1 }),
  is: (value): value is RingBuffer<unknown> => kindOf(value) === 'RingBuffer',
} satisfies RingBufferFactory
