import { checkCount, refuse } from '../../core/checks.js'
import { checkFields, checkFlag, checkName, checkSecretRecord } from '../options.js'
import { TRANSPORT_OPTIONS, type TransportOptions } from '../transport.js'

export const MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'] as const

export const DEFAULT_SESSION_MS = 30_000

/** The options of `kafkaTransport`. */
export interface KafkaOptions extends TransportOptions {
  /** Where to find the cluster, each as `host:port`. There is no default. */
  readonly brokers: readonly string[]
  /** Whether to create the topics that are missing. The default is `true`. */
  readonly autoCreateTopic?: boolean
  /** The partitions of a topic that is created. The default is 12. */
  readonly topicPartitions?: number
  /** The replicas of a topic that is created. The default is the broker's. */
  readonly replications?: number
  /** How many bytes a fetch waits for, up to a quarter of a second. The default is 1. */
  readonly minBytes?: number
  /** The most bytes in a fetch from one broker. The default is 10 MiB. */
  readonly maxBytes?: number
  /** Whether to connect with TLS. The default is `true` with a `caFile`, else `false`. */
  readonly tls?: boolean
  /** A PEM file of the authorities to trust. */
  readonly caFile?: string
  /** With `password`, turns SASL on. */
  readonly username?: string
  readonly password?: string
  /** The SASL mechanism. The default is `'plain'`. */
  readonly mechanism?: 'plain' | 'scram-sha-256' | 'scram-sha-512'
  /** How long a consumer may be silent before others take its partitions. The default is 30,000. */
  readonly sessionTimeoutMs?: number
  /** The longest that a delayed message stays in memory before it is written again: 60,000. */
  readonly holdMs?: number
}

const KAFKA_OPTIONS = [
  'brokers',
  'autoCreateTopic',
  'tls',
  'caFile',
  'username',
  'password',
  'mechanism',
] as const

export const KAFKA_COUNTS = [
  'topicPartitions',
  'replications',
  'minBytes',
  'maxBytes',
  'sessionTimeoutMs',
  'holdMs',
] as const

/** Kafka's protocol holds these counts in 32 bits. */
export const MAX_KAFKA_COUNT = 2 ** 31 - 1

export function isBrokerList(value: unknown): value is string[] {
  const isAddress = (address: unknown): boolean => {
    const port = Number(typeof address === 'string' && /^[\w.-]+:(\d+)$/.exec(address)?.[1])
    return port > 0 && port < 65_536
  }
  return Array.isArray(value) && value.length > 0 && value.every(isAddress)
}

/** An option that the others contradict, and how. */
export function findConflict(options: KafkaOptions): [key: string, reason: string] | undefined {
  const { username, password, tls, caFile, minBytes = 1, maxBytes = Infinity } = options
  if (username !== undefined && password === undefined) return ['password', 'must go with username']
  if (password !== undefined && username === undefined) return ['username', 'must go with password']
  if (tls === false && caFile !== undefined) return ['tls', 'must not be false with a CA file']
  if (minBytes > maxBytes) return ['minBytes', 'must not be above the most bytes of a fetch']
  return undefined
}

/** Values that may hold a password are not shown. */
export function checkKafkaOptions(options: KafkaOptions): KafkaOptions {
  checkSecretRecord('options', options, '{ brokers }')
  checkFields('options', options, [...KAFKA_OPTIONS, ...KAFKA_COUNTS, ...TRANSPORT_OPTIONS])
  const { brokers, password, mechanism = 'plain' } = options
  if (!isBrokerList(brokers)) throw new TypeError('brokers must be a list of "host:port" strings')
  if (password !== undefined && typeof password !== 'string') {
    throw new TypeError('password must be a string')
  }
  if (!MECHANISMS.includes(mechanism)) {
    refuse('mechanism', MECHANISMS.join(' or '), mechanism, RangeError)
  }
  for (const name of KAFKA_COUNTS) {
    const { [name]: count = 1 } = options
    if (checkCount(name, count, 1) > MAX_KAFKA_COUNT) refuse(name, 'below 2³¹', count, RangeError)
  }
  for (const name of ['autoCreateTopic', 'tls'] as const) checkFlag(name, options[name])
  for (const name of ['caFile', 'username'] as const) {
    if (options[name] !== undefined) checkName(name, options[name])
  }
  const conflict = findConflict(options)
  if (conflict) throw new TypeError(conflict.join(' '))
  return { ...options, brokers: [...brokers] }
}
