import { checkCount, checkIterable, checkOptions, refuse } from '../../core/checks.js'
import type { Builder } from '../../core/collection.js'
import { kindOf } from '../../core/protocol.js'
import { slice } from '../../nodes/rrb/edits.js'
import { popFront, pushBack } from '../../nodes/rrb/ends.js'
import { EMPTY_TRUNK, type Rope, type Trunk } from '../../nodes/rrb/rope.js'
import { QueueEditor, QueueVersion, type QueueAccess } from './queue.js'
import { append, ropeOf } from './rope-base.js'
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
    if (read.push(value) === room) break
    if (read.length === 2 * capacity) read.splice(0, capacity)
  }
  return read
}

function offerAll<R extends Ring>(ring: R, values: Iterable<unknown>): R {
  const { capacity, whenFull } = ring.rules
  const inMemory = Array.isArray(values) || ropeOf(values)
  const source = inMemory ? values : readFor(ring, checkIterable('values', values))
  const offered = append(new QueueVersion(EMPTY_TRUNK, 0, 0), source)
  if (whenFull === 'reject') {
    return append(ring, slice(offered, 0, Math.min(capacity - ring.size, offered.size)))
  }
  const all = append(ring, offered)
  return slice(all, Math.max(all.size - capacity, 0), all.size)
}

class RingVersion<T> extends QueueVersion<T> {
  declare readonly rules: RingRules

  constructor(trunk: Trunk, headSize: number, size: number, rules: RingRules) {
    super(trunk, headSize, size)
    this.rules = rules
  }

  override get [Symbol.toStringTag](): string {
    return 'RingBuffer'
  }

  override withTrunk(trunk: Trunk, headSize: number, size: number): this {
    return new RingVersion(trunk, headSize, size, this.rules) as this
  }

  override transient(): RingEditor<T> {
    return new RingEditor(this)
  }

  get capacity(): number {
    return this.rules.capacity
  }

  get whenFull(): string {
    return this.rules.whenFull
  }

  isFull(): boolean {
    return this.size === this.capacity
  }

  override enqueue(value: T): this {
    return offer(this, value)
  }

  override enqueueAll(values: Iterable<T>): this {
    return offerAll(this, values)
  }
}

class RingEditor<T> extends QueueEditor<T> {
  declare readonly rules: RingRules
  readonly capacity: number
  readonly whenFull: string

  constructor(version: RingVersion<T>) {
    super(version)
    this.rules = version.rules
    this.capacity = version.capacity
    this.whenFull = version.whenFull
  }

  isFull(): boolean {
    return this.size === this.capacity
  }

  override enqueue(value: T): this {
    return offer(this, value)
  }

  override enqueueAll(values: Iterable<T>): this {
    return offerAll(this, values)
  }
}

/** Makes ring buffers: queues with a limit on their size. */
export const RingBuffer: RingBufferFactory = {
  empty: (options) => new RingVersion(EMPTY_TRUNK, 0, 0, checkRules(options)) as never,
  from: <T>(values: Iterable<T>, options: RingBufferOptions) =>
    RingBuffer.empty<T>(options).enqueueAll(values),
  of: (...values) => RingBuffer.from(values, { capacity: values.length || 1 }),
  is: (value): value is RingBuffer<unknown> => kindOf(value) === 'RingBuffer',
}
