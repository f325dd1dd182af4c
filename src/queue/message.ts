import { show } from '../core/print.js'

/** Facts about a message, such as a trace id, that travel beside its data. */
export type Metadata = Readonly<Record<string, unknown>>

/** One task. Times are milliseconds since 1970, as from `Date.now()`. */
export interface Message<T> {
  readonly id: string
  readonly data: T
  readonly metadata: Metadata
  /** How many times handling it has failed: 0 on the first delivery. */
  readonly attempts: number
  /** It is not delivered before this time. */
  readonly deliverAt?: number
  /** From this time on, it becomes a dead letter instead of being handled. */
  readonly expiresAt?: number
}

/** Why a message was given up: its handler kept failing, a stage threw, or as named. */
export type DeadReason = 'handler' | 'stage' | 'unreadable' | 'expired' | 'crashed'

/** A message that was given up, and why. */
export interface DeadLetter<T> {
  readonly reason: DeadReason
  /** The last error, as in `"TypeError: no such mailbox"`. */
  readonly error: string
  readonly stack?: string
  /** When it was given up. */
  readonly at: number
  /** The consumer group that gave it up. */
  readonly group?: string
  /** The message, unless it was unreadable. */
  readonly message?: Message<T>
  /** What the broker held, if it was unreadable. */
  readonly text?: string
  /** From a transport: the text behind `message`, exact even where a JavaScript number is not. */
  readonly envelope?: string
  /** From a transport: its place in the list, for the `after` of `deadLetters`. */
  readonly cursor?: string
}

export const EXPIRED = 'The message expired before it was handled'

/** Keeps a dead letter within what a broker takes. */
const MAX_ERROR_LENGTH = 4_000

export function isExpired({ expiresAt }: Message<unknown>, now: number): boolean {
  return expiresAt !== undefined && expiresAt <= now
}

/** Any thrown value as text. It never throws itself. */
export function describeError(thrown: unknown): Pick<DeadLetter<never>, 'error' | 'stack'> {
  try {
    const error = (typeof thrown === 'string' ? thrown : show(thrown)).slice(0, MAX_ERROR_LENGTH)
    const { stack } = Object(thrown)
    return typeof stack === 'string'
      ? { error, stack: stack.slice(0, MAX_ERROR_LENGTH) }
      : { error }
  } catch {
    return { error: 'A value that cannot be printed was thrown' }
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** What keeps a value from being a message, or `undefined` if it is one. */
export function messageFault(value: unknown): string | undefined {
  if (!isRecord(value)) return 'it is not an object'
  const { id, metadata, attempts, deliverAt = 0, expiresAt = 0 } = value
  if (typeof id !== 'string') return 'id is not a string'
  if (!('data' in value)) return 'data is missing'
  if (!isRecord(metadata)) return 'metadata is not an object'
  if (!Number.isInteger(attempts) || (attempts as number) < 0) return 'attempts is not a count'
  if (!Number.isFinite(deliverAt)) return 'deliverAt is not a time'
  if (!Number.isFinite(expiresAt)) return 'expiresAt is not a time'
  return undefined
}

export function isMessage<T>(value: unknown): value is Message<T> {
  return messageFault(value) === undefined
}

export function checkMessage<T>(message: Message<T>): Message<T> {
  const fault = messageFault(message)
  if (fault) throw new TypeError(`Not a message: ${fault}`)
  return message
}
