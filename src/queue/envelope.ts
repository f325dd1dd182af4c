// The stored forms of a message and of a dead letter. docs/queue-brokers.md specifies them.

import { DecodeError } from '../core/errors.js'
import { show } from '../core/print.js'
import { isRecord, messageFault, type DeadLetter, type Message } from './message.js'

const VERSION = 1

/** A message in its stored form, with the one field that a transport must know. */
export interface Envelope {
  readonly text: string
  readonly deliverAt?: number
}

export function encodeMessage(message: Message<unknown>): Envelope {
  const { id, data, metadata, attempts, deliverAt, expiresAt } = message
  const text = JSON.stringify({ v: VERSION, id, data, metadata, attempts, deliverAt, expiresAt })
  return { text, deliverAt }
}

function parseVersioned(what: string, text: string): Record<string, unknown> {
  let parsed: unknown
  try {
    parsed = JSON.parse(text)
  } catch (cause) {
    throw new DecodeError(what, 'it is not JSON', { cause })
  }
  if (!isRecord(parsed)) throw new DecodeError(what, 'it is not an object')
  if (parsed.v === VERSION) return parsed
  throw new DecodeError(what, `its version is ${show(parsed.v)}, and only ${VERSION} is known`)
}

export function decodeMessage<T>(text: string): Message<T> {
  const parsed = parseVersioned('the envelope', text)
  const fault = messageFault(parsed)
  if (fault) throw new DecodeError('the envelope', fault)
  const { id, data, metadata, attempts, deliverAt, expiresAt } = parsed
  const message: Record<string, unknown> = { id, data, metadata, attempts }
  if (deliverAt !== undefined) message.deliverAt = deliverAt
  if (expiresAt !== undefined) message.expiresAt = expiresAt
  return message as unknown as Message<T>
}

/** One line of JSON, then the envelope as it is: escaping it could double its size. */
export function encodeDeadLetter(letter: DeadLetter<unknown>, envelope: string): string {
  const { reason, error, stack, at, group } = letter
  return `${JSON.stringify({ v: VERSION, reason, error, stack, at, group })}\n${envelope}`
}

/** Never throws, so that one damaged letter cannot hide the others. */
export function decodeDeadLetter<T>(text: string): DeadLetter<T> {
  const [line] = text.split('\n', 1)
  let head = { reason: 'unreadable', error: 'The dead letter is damaged', at: 0 } as DeadLetter<T>
  try {
    const parsed = parseVersioned('the dead letter', line)
    delete parsed.v
    head = { ...head, ...parsed }
    text = text.slice(line.length + 1)
    return { ...head, message: decodeMessage<T>(text) }
  } catch {
    return { ...head, text }
  }
}

/** The most bytes of UTF-8 that one code unit of a string can take. */
export const MAX_BYTES_PER_UNIT = 3

export function exceedsBytes(text: string, limit: number): boolean {
  return text.length * MAX_BYTES_PER_UNIT > limit && new TextEncoder().encode(text).length > limit
}
