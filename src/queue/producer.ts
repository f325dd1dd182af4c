import { checkFunction, checkIterable, checkOptions, refuse } from '../core/checks.js'
import { PerdureError } from '../core/errors.js'
import { encodeMessage, exceedsBytes, type Envelope } from './envelope.js'
import { randomId } from './ids.js'
import { checkJson } from './json-check.js'
import type { Message, Metadata } from './message.js'
import { notify } from './notify.js'
import {
  checkFields,
  checkListeners,
  checkMilliseconds,
  checkName,
  checkRecord,
} from './options.js'
import { checkTransport, type Transport } from './transport.js'

/** Observers of a producer. They are not awaited, and one that throws stops nothing. */
export interface ProducerListeners<T> {
  beforeSend?(message: Message<T>): unknown
  /** The transport has stored the message. */
  afterSend?(message: Message<T>): unknown
  /** The message was refused, or the transport failed. `send` rejects with the same error. */
  onSendError?(error: unknown, message: Message<T>): unknown
}

/** The options of `createProducer`. */
export interface ProducerOptions<T> {
  readonly transport: Transport
  readonly topic: string
  /** Names each message. The default is `randomId`. Messages with one id are all delivered. */
  readonly createId?: (data: T) => string
  /** The metadata of every message, or a function that gives it for each. */
  readonly metadata?: Metadata | ((data: T) => Metadata)
  readonly listeners?: ProducerListeners<T>
}

/** The options of one `send` or `sendAll`. Times are milliseconds since 1970. */
export interface SendOptions {
  /** Delivers no sooner than this long from now. */
  readonly delayMs?: number
  /** Delivers no sooner than this time. Give it or `delayMs`. */
  readonly deliverAt?: number
  /** Gives the message up if it is still unhandled this long from now. */
  readonly ttlMs?: number
  /** Gives the message up if it is still unhandled at this time. Give it or `ttlMs`. */
  readonly expiresAt?: number
  /** Is laid over the producer's metadata. */
  readonly metadata?: Metadata
}

/** Sends messages to one topic. Their data travels as JSON. */
export interface Producer<T> {
  /** Resolves to the message's id, once the transport has stored it. */
  send(data: T, options?: SendOptions): Promise<string>
  /** Sends many in few round trips, and gives their ids. If one is refused, none is sent. */
  sendAll(items: Iterable<T>, options?: SendOptions): Promise<string[]>
}

const SEND_OPTIONS = ['delayMs', 'deliverAt', 'ttlMs', 'expiresAt', 'metadata'] as const

/** The time that one of two options gives: a span from now, or the time itself. */
function timeFrom(
  options: SendOptions,
  spanName: 'delayMs' | 'ttlMs',
  timeName: 'deliverAt' | 'expiresAt',
): number | undefined {
  const { [spanName]: span, [timeName]: time } = options
  if (span === undefined) return time === undefined ? time : checkMilliseconds(timeName, time)
  if (time !== undefined) throw new TypeError(`Give ${spanName} or ${timeName}, not both`)
  return Date.now() + checkMilliseconds(spanName, span)
}

/** Its own fields are copied, so a `Map` would arrive empty; and `toJSON` could make it no object. */
function checkMetadata(given: Metadata | undefined): Metadata {
  const metadata = checkRecord('metadata', given)
  const isOrdinary = Object.prototype.toString.call(metadata) === '[object Object]'
  return isOrdinary && typeof metadata.toJSON !== 'function'
    ? metadata
    : refuse('metadata', 'an object of fields', given)
}

function seal(message: Message<unknown>, maxBytes: number): Envelope {
  checkJson('data', message.data)
  checkJson('metadata', message.metadata)
  const envelope = encodeMessage(message)
  if (!exceedsBytes(envelope.text, maxBytes)) return envelope
  throw new PerdureError(
    'MESSAGE_TOO_LARGE',
    `Message ${message.id} is larger than the transport's maxMessageBytes, ${maxBytes}`,
  )
}

/** Makes a producer. It holds no connection of its own, so it needs no closing. */
export function createProducer<T>(options: ProducerOptions<T>): Producer<T> {
  const { createId = randomId, metadata } = checkOptions(options)
  const transport = checkTransport(options?.transport)
  const topic = checkName('topic', options.topic)
  const listeners = checkListeners(options.listeners, ['beforeSend', 'afterSend', 'onSendError'])
  checkFunction('createId', createId)
  if (typeof metadata !== 'function') checkMetadata(metadata)
  const metadataOf = (data: T): Metadata | undefined =>
    typeof metadata === 'function' ? checkMetadata(metadata(data)) : metadata

  function createMessages(items: Iterable<T>, given: SendOptions | undefined): Message<T>[] {
    const sending = checkFields('options', given, SEND_OPTIONS)
    const deliverAt = timeFrom(sending, 'delayMs', 'deliverAt')
    const expiresAt = timeFrom(sending, 'ttlMs', 'expiresAt')
    const extra = checkMetadata(sending.metadata)
    return Array.from(checkIterable('items', items), (data) => ({
      id: checkName('The result of createId', createId(data)),
      data,
      metadata: { ...metadataOf(data), ...extra },
      attempts: 0,
      ...(deliverAt !== undefined && { deliverAt }),
      ...(expiresAt !== undefined && { expiresAt }),
    }))
  }

  async function sendAll(items: Iterable<T>, sending?: SendOptions): Promise<string[]> {
    const messages = createMessages(items, sending)
    for (const message of messages) notify(listeners.beforeSend, message)
    try {
      const envelopes = messages.map((message) => seal(message, transport.maxMessageBytes))
      if (envelopes.length > 0) await transport.send(topic, envelopes)
    } catch (error) {
      for (const message of messages) notify(listeners.onSendError, error, message)
      throw error
    }
    for (const message of messages) notify(listeners.afterSend, message)
    return messages.map(({ id }) => id)
  }

  return { sendAll, send: async (data, sending) => (await sendAll([data], sending))[0] }
}
