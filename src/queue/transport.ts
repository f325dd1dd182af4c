import { checkCount } from '../core/checks.js'
import { PerdureError } from '../core/errors.js'
import {
  checkLetterFilter,
  checkLetterPage,
  type LetterPage,
  type LetterTest,
  type Operations,
} from './operations.js'
import { CUSTODY, type Custody } from './custody.js'
import type { Envelope } from './envelope.js'
import type { DeadLetter } from './message.js'
import { checkName } from './options.js'

export const TRANSPORT_OPTIONS = ['maxMessageBytes', 'group'] as const

/** The options that every transport takes. */
export interface TransportOptions {
  /** `send` refuses a message whose envelope has more bytes than this. The default is 512 KiB. */
  readonly maxMessageBytes?: number
  /** The group of the consumers that name none. The default is `'default'`. */
  readonly group?: string
}

/** A stored message that one consumer holds. Only the transport understands its `receipt`. */
export interface Delivery<Receipt = unknown> {
  readonly receipt: Receipt
  readonly text: string
}

/** The end of a delivery. What replaces the message is stored before the message is let go. */
export interface Settlement<Receipt = unknown> {
  readonly receipt: Receipt
  /** To be delivered later, to this group only. */
  readonly retry?: Envelope
  /** A dead letter, in its stored form. */
  readonly dead?: string
}

/** One consumer's share of a group's messages. */
export interface Subscription<Receipt = unknown> {
  /** Up to `count` due messages. It waits at most about `waitMs` for one, and may give none sooner. */
  receive(count: number, waitMs: number, signal: AbortSignal): Promise<Delivery<Receipt>[]>
  /** Finishes deliveries. After a failure it is called again with the same ones. */
  settle(settlements: readonly Settlement<Receipt>[]): Promise<void>
  /** Gives every unsettled delivery back to the group. */
  close(): Promise<void>
}

/** Where messages are kept. Programs call `deadLetters` and `close`; producers and consumers, the rest. */
export interface Transport extends Required<TransportOptions> {
  /** The dead letters of all the topic's groups, oldest first. O(their number). */
  deadLetters<T = unknown>(topic: string): Promise<DeadLetter<T>[]>
  /** Stops the consumers gracefully, waits for calls under way, and disconnects. */
  close(): Promise<void>
  /** Stores envelopes for every group of the topic. */
  send(topic: string, envelopes: readonly Envelope[]): Promise<void>
  /** Joins a group. `onError` hears of failures in work that the subscription does by itself. */
  subscribe(topic: string, group: string, onError: (error: unknown) => void): Promise<Subscription>
  /** Has `close` call `stop` first, and wait for it. Gives a function that withdraws it. */
  onClose(stop: () => Promise<unknown>): () => void
}

/** A transport that can also be watched and mended, as the three built-in ones can. */
export interface ManagedTransport extends Omit<Transport, 'deadLetters'>, Operations {}

export function checkTransport(transport: Transport): Transport {
  // The value is not shown: a configuration passed by mistake may hold a password.
  if (typeof transport?.subscribe === 'function') return transport
  throw new TypeError('transport must be a transport, such as memoryTransport()')
}

/**
 * `undefined` for a subscription that a user wrote. That includes a copy or a proxy of a built-in
 * one: it shows the original's custody, but may give out receipts of its own.
 */
export function custodyOf(
  subscription: Subscription & { readonly [CUSTODY]?: Custody },
): Custody | undefined {
  const custody = subscription[CUSTODY]
  return Object.is(custody, subscription) ? custody : undefined
}

/** What differs between transports. Its arguments have been checked. */
export interface Driver
  extends
    Pick<Transport, 'send' | 'subscribe' | 'close'>,
    Pick<Operations, 'stats' | 'createGroup' | 'deleteGroup'> {
  deadLetters<T>(topic: string, page: LetterPage): Promise<DeadLetter<T>[]>
  /** Removes the letters that pass the test, and counts them. With `retry`, each is sent again first. */
  removeLetters<T>(topic: string, test: LetterTest<T>, retry: boolean): Promise<number>
}

/** Adds to a driver the options, the checks, and the order of closing. */
export function createTransport(driver: Driver, options: TransportOptions): ManagedTransport {
  const { maxMessageBytes = 512 * 1024, group = 'default' } = options
  const stops = new Set<() => Promise<unknown>>()
  const calls = new Set<Promise<unknown>>()
  let closing: Promise<void> | undefined
  let closed = false

  const closedError = (): Error => new PerdureError('TRANSPORT_CLOSED', 'The transport is closed')

  async function call<R>(topic: string, start: () => Promise<R>): Promise<R> {
    checkName('topic', topic)
    if (closed) throw closedError()
    const result = start()
    calls.add(result)
    try {
      return await result
    } finally {
      calls.delete(result)
    }
  }

  async function close(): Promise<void> {
    // Handlers that are finishing may still send.
    await Promise.allSettled([...stops].map((stop) => stop()))
    closed = true
    await Promise.allSettled(calls)
    await driver.close()
  }

  return {
    maxMessageBytes: checkCount('maxMessageBytes', maxMessageBytes, 1),
    group: checkName('group', group),
    send: (topic, envelopes) => call(topic, () => driver.send(topic, envelopes)),
    subscribe: (topic, name, onError) => call(topic, () => driver.subscribe(topic, name, onError)),
    stats: (topic) => call(topic, () => driver.stats(topic)),
    deadLetters: (topic, page) =>
      call(topic, () => driver.deadLetters(topic, checkLetterPage(page))),
    retryDeadLetters: (topic, filter) =>
      call(topic, () => driver.removeLetters(topic, checkLetterFilter(filter), true)),
    purgeDeadLetters: (topic, filter) =>
      call(topic, () => driver.removeLetters(topic, checkLetterFilter(filter), false)),
    createGroup: (topic, name) =>
      call(topic, () => driver.createGroup(topic, checkName('group', name))),
    deleteGroup: (topic, name) =>
      call(topic, () => driver.deleteGroup(topic, checkName('group', name))),
    close() {
      closing ??= close()
      return closing
    },
    onClose(stop) {
      if (closing) throw closedError()
      stops.add(stop)
      return () => void stops.delete(stop)
    },
  }
}
