import type { Builder, Persistent, Readable } from '../core/collection.js'
import type { DeadLetter, Message } from './message.js'

/** A message in flight. Ids may repeat, so the `receipt` names it until it is settled. */
export interface Lease<T> {
  readonly receipt: number
  readonly message: Message<T>
  readonly takenAt: number
}

/** A message and its state. A queue iterates as these, in this order of states. */
export type MessageQueueEntry<T> =
  | { readonly state: 'ready' | 'delayed'; readonly message: Message<T> }
  | ({ readonly state: 'inFlight' } & Lease<T>)
  | ({ readonly state: 'dead' } & DeadLetter<T>)

/**
 * What a message queue and its builder share. Neither reads a clock: time is an argument.
 * A write with a receipt that is not in flight changes nothing.
 */
export interface MessageQueueAccess<T> extends Readable<MessageQueueEntry<T>> {
  /** How many messages are in each state. O(1). */
  counts(): { ready: number; delayed: number; inFlight: number; dead: number }
  /** The messages that can be taken, next first. O(their number). */
  ready(): Message<T>[]
  /** The messages that wait for their `deliverAt`, earliest first. O(log n) each. */
  delayed(): Message<T>[]
  /** The messages that were taken and are not settled, in the order taken. O(their number). */
  inFlight(): Lease<T>[]
  /** The dead letters from index `start` on, oldest first. O(their number). */
  dead(start?: number): DeadLetter<T>[]
  /** The earliest `deliverAt` of the delayed messages, or `undefined`. O(1). */
  nextDueAt(): number | undefined
  /** Adds a message: delayed if it has a `deliverAt`, else ready. O(log n). */
  enqueue(message: Message<T>): this
  /** Adds m messages, in order. O(m log n). */
  enqueueAll(messages: Iterable<Message<T>>): this
  /** Makes ready the delayed messages that are due at `now`. O(log n) each. */
  advance(now: number): this
  /** Removes a message in flight, as handled. O(log n). */
  ack(receipt: number): this
  /** Counts a failed attempt of a message in flight, and delays it until `deliverAt`. O(log n). */
  retry(receipt: number, deliverAt: number): this
  /** Puts a message in flight back at the front, with no attempt counted. O(log n). */
  release(receipt: number): this
  /** Makes a message in flight a dead letter. The letter's `message` defaults to it. O(log n). */
  bury(receipt: number, letter: DeadLetter<T>): this
}

/** The persistent state of a queue: its ready, delayed, in-flight and dead messages. */
export interface MessageQueue<T> extends MessageQueueAccess<T>, Persistent<MessageQueueBuilder<T>> {
  /**
   * Advances to `now`, and puts up to `count` ready messages in flight. Expired ones that it
   * meets become dead letters. O(log n) a message.
   */
  take(count: number, now: number): [taken: Lease<T>[], rest: this]
}

/** A mutable message queue. An iterator sees the contents as they were when it was made. */
export interface MessageQueueBuilder<T> extends MessageQueueAccess<T>, Builder<MessageQueue<T>> {
  /** As a version's `take`, in place. */
  take(count: number, now: number): Lease<T>[]
}
