// What an operator can ask of a transport, and the checks that the three transports share.

import { isPlainObject } from '../core/built-ins.js'
import { checkCount, refuse } from '../core/checks.js'
import type { DeadLetter, DeadReason } from './message.js'
import { checkFields, checkMilliseconds, checkName, ignoreIndex } from './options.js'

/** How many messages a group has in each state. */
export interface GroupStats {
  /** Ready for a consumer. */
  readonly waiting: number
  /** Not yet due, retries included. */
  readonly delayed: number
  /** Held by a consumer. */
  readonly inFlight: number
  readonly dead: number
}

/** A topic's counts by group name. Before any group exists, it has the transport's default one. */
export type TopicStats = Readonly<Record<string, GroupStats>>

/** Chooses a page of dead letters. */
export interface DeadLetterOptions {
  /** Only this group's letters. */
  readonly group?: string
  /** The most letters to give. By default there is no limit. */
  readonly limit?: number
  /** The last letter of the page before, or its `cursor`. */
  readonly after?: string | DeadLetter<unknown>
}

/** Chooses dead letters: by a synchronous test, or by fields that must all match. */
export type DeadLetterFilter<T = unknown> =
  | ((letter: DeadLetter<T>) => unknown)
  | {
      readonly group?: string
      readonly reason?: DeadReason
      /** The message's id. */
      readonly id?: string
      /** Only letters whose `at` is earlier. */
      readonly before?: number
    }

export interface Operations {
  /** Counts the topic's messages. On a broker it is O(their number), in short steps. */
  stats(topic: string): Promise<TopicStats>
  /** The topic's dead letters, oldest first: all of them, or a page. O(the letters passed). */
  deadLetters<T = unknown>(topic: string, options?: DeadLetterOptions): Promise<DeadLetter<T>[]>
  /**
   * Sends dead letters again, each to the group that gave it up, with no attempts counted. It gives
   * their number. O(the topic's letters).
   */
  retryDeadLetters<T = unknown>(topic: string, filter?: DeadLetterFilter<T>): Promise<number>
  /** Deletes dead letters, and gives their number. O(the topic's letters). */
  purgeDeadLetters<T = unknown>(topic: string, filter?: DeadLetterFilter<T>): Promise<number>
  /** Keeps messages for a group from now on, before it has a consumer. It may exist already. */
  createGroup(topic: string, group: string): Promise<void>
  /** Forgets a group, with its messages, retries and dead letters. Stop its consumers first. */
  deleteGroup(topic: string, group: string): Promise<void>
}

export interface LetterPage {
  readonly group: string | undefined
  readonly limit: number
  readonly after: string | undefined
}

export type LetterTest<T> = (letter: DeadLetter<T>) => boolean

const REASONS: readonly DeadReason[] = ['handler', 'stage', 'unreadable', 'expired', 'crashed']

export function refuseCursor(after: unknown): never {
  return refuse('after', 'a dead letter from this transport, or its cursor', after)
}

/** The whole numbers that a cursor is made of. */
export function readCursor(cursor: string, length: number): number[] {
  const parts = cursor.split('.')
  const isValid = parts.length === length && parts.every((part) => /^\d+$/.test(part))
  return isValid ? parts.map(Number) : refuseCursor(cursor)
}

export function checkLetterPage(options: DeadLetterOptions | undefined): LetterPage {
  const fields = checkFields('options', ignoreIndex(options), ['group', 'limit', 'after'])
  const { group, limit = Infinity, after } = fields
  if (group !== undefined) checkName('group', group)
  const cursor = typeof after === 'object' ? after?.cursor : after
  if (after !== undefined && typeof cursor !== 'string') refuseCursor(after)
  return { group, limit: checkCount('limit', limit), after: cursor }
}

export function checkLetterFilter<T>(filter: DeadLetterFilter<T> | undefined): LetterTest<T> {
  if (typeof filter === 'function') {
    return (letter) => {
      const verdict = filter(letter)
      // A promise is truthy, so every letter would go.
      if (typeof Object(verdict).then === 'function') refuse('filter', 'synchronous', verdict)
      return Boolean(verdict)
    }
  }
  const fields = checkFields('filter', filter, ['group', 'reason', 'id', 'before'])
  const { group, reason, id, before } = fields
  // A date or a set has no wrong key, and would choose every letter.
  if (!isPlainObject(fields)) refuse('filter', 'a function or a plain object', filter)
  // So would a field that was meant to hold something, as in `{ id: letter.message?.id }`.
  for (const [key, value] of Object.entries(fields)) {
    if (value === undefined) refuse(`filter.${key}`, 'given a value or left out', value)
  }
  if (group !== undefined) checkName('filter.group', group)
  if (id !== undefined) checkName('filter.id', id)
  if (before !== undefined) checkMilliseconds('filter.before', before)
  if (reason !== undefined && !REASONS.includes(reason)) {
    refuse('filter.reason', REASONS.join(' or '), reason, RangeError)
  }
  return (letter) =>
    (group === undefined || letter.group === group) &&
    (reason === undefined || letter.reason === reason) &&
    (id === undefined || letter.message?.id === id) &&
    (before === undefined || letter.at < before)
}

export function checkMaxDeadLetters(limit = Infinity): number {
  return checkCount('maxDeadLetters', limit)
}
