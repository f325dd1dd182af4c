import { PerdureError } from '../../core/errors.js'
import { brokerError, FATAL_CODES } from '../broker.js'
import type { KafkaOptions } from './options.js'

/** A broker that answers so would give the same answer however often it was asked. */
const REFUSALS = [
  'GROUP_AUTHORIZATION_FAILED',
  'TOPIC_AUTHORIZATION_FAILED',
  'INVALID_GROUP_ID',
  'INVALID_SESSION_TIMEOUT',
  'INCONSISTENT_GROUP_PROTOCOL',
]

/** An error and all that it wraps, which the client keeps in three ways. */
function causesOf(error: unknown): unknown[] {
  if (!error) return []
  const { cause, errors = [], groups = [] } = Object(error)
  const wrapped = [cause, ...errors, ...groups.map((group: { error: unknown }) => group.error)]
  return [error, ...wrapped.flatMap(causesOf)]
}

/** Whether one of these types of the protocol's errors, or of the client's, is behind an error. */
export function isCausedBy(error: unknown, types: readonly string[]): boolean {
  return causesOf(error).some((cause) => types.includes(Object(cause).type ?? Object(cause).name))
}

export function isUnsupported(error: unknown): boolean {
  return isCausedBy(error, ['KafkaJSServerDoesNotSupportApiKey'])
}

/** The client's outer errors often say only that something inside them failed. */
export function reasonOf(error: unknown): string {
  const innermost = causesOf(error).at(-1)
  return String(Object(innermost).message || innermost)
}

export function kafkaError({ brokers, password }: KafkaOptions, error: unknown): Error {
  const where = `Kafka at ${brokers.join(', ')}`
  const [, codec] = /^(\w+) compression not implemented/.exec(reasonOf(error)) ?? []
  if (codec) {
    const advice = 'Register a codec in the CompressionCodecs of kafkajs, or compress with gzip'
    return new PerdureError(
      FATAL_CODES.codec,
      `${where}: a record is compressed with ${codec}. ${advice}`,
    )
  }
  const code = isCausedBy(error, REFUSALS) ? FATAL_CODES.refused : undefined
  return brokerError(where, error, [password], code)
}
