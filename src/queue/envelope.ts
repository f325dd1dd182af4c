// The stored forms of a message and of a dead letter. docs/queue-formats.md specifies them.

import { DecodeError } from '../core/errors.js'
import { show } from '../core/print.js'
import { splitMembers } from './json-members.js'
import {
  isExpired,
  isMessage,
  isRecord,
  messageFault,
  type DeadLetter,
  type Message,
} from './message.js'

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
  if (!isMessage<T>(parsed)) throw new DecodeError('the envelope', messageFault(parsed)!)
  const { id, data, metadata, attempts, deliverAt, expiresAt } = parsed
  return {
    id,
    data,
    metadata,
    attempts,
    ...(deliverAt !== undefined && { deliverAt }),
    ...(expiresAt !== undefined && { expiresAt }),
  }
}

/**
 * Sets fields of a readable envelope, or with `undefined` removes them. The rest keeps its text:
 * parsing and writing it again would round large numbers, and drop the fields that we do not know.
 */
export function amendEnvelope(
  text: string,
  changes: Partial<Pick<Message<unknown>, 'attempts' | 'deliverAt' | 'expiresAt'>>,
): string {
  const members = splitMembers(text)
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) members.delete(key)
    else members.set(key, `"${key}":${value}`)
  }
  return `{${[...members.values()].join(',')}}`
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

/** A dead letter as a transport lists it. */
export function listDeadLetter<T>(text: string, cursor: string): DeadLetter<T> {
  const letter = decodeDeadLetter<T>(text)
  if (!letter.message) return { ...letter, cursor }
  return { ...letter, envelope: text.slice(text.indexOf('\n') + 1), cursor }
}

/** What is sent for a listed letter's new start: all its attempts, and no expiry that has passed. */
export function revivedEnvelope({ message, envelope, text = '' }: DeadLetter<unknown>): string {
  if (!message || !envelope) return text
  const expiresAt = isExpired(message, Date.now()) ? undefined : message.expiresAt
  return amendEnvelope(envelope, { attempts: 0, deliverAt: undefined, expiresAt })
}

/** The most bytes of UTF-8 that one code unit of a string can take. */
export const MAX_BYTES_PER_UNIT = 3

export function exceedsBytes(text: string, limit: number): boolean {
  return text.length * MAX_BYTES_PER_UNIT > limit && new TextEncoder().encode(text).length > limit
}
