import { ConfigError } from '../../core/errors.js'
import type { BatchOptions, RetryOptions } from '../consumer-options.js'
import {
  findConflict,
  isBrokerList,
  KAFKA_COUNTS,
  MAX_KAFKA_COUNT,
  MECHANISMS,
  type KafkaOptions,
} from '../kafka/options.js'
import { isRecord } from '../message.js'
import { parseRedisUrl, REDIS_URL_FORM } from '../redis/url.js'

/** Checked options, in camel case. Spread them into `createProducer` and `createConsumer`. */
export interface QueueConfig {
  /** Chooses Redis. With neither this nor `kafka`, messages stay in memory. */
  readonly url?: string
  readonly keyPrefix?: string
  readonly claimIdleMs?: number
  /** Chooses Kafka. */
  readonly kafka?: Omit<KafkaOptions, 'maxMessageBytes'>
  readonly maxMessageBytes?: number
  readonly topic?: string
  readonly group?: string
  readonly workers?: number
  readonly batch?: BatchOptions
  readonly retry?: RetryOptions
}

/** What a value must be, and how to read it: `undefined` for a bad one. */
type Rule = readonly [expected: string, read: (value: unknown) => unknown]

interface Section {
  readonly [key: string]: Rule | Section
}

const accept = (expected: string, test: (value: unknown) => unknown): Rule => [
  expected,
  (value) => (test(value) ? value : undefined),
]

const whole = (least: number, most = Number.MAX_SAFE_INTEGER): Rule =>
  accept(
    `a whole number from ${least} ${most < Number.MAX_SAFE_INTEGER ? `to ${most}` : 'up'}, without quotes`,
    (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  )

function readBrokers(value: unknown): string[] | undefined {
  const list = typeof value === 'string' ? value.split(',').map((one) => one.trim()) : value
  return isBrokerList(list) ? list : undefined
}

function createSchema(): Section {
  const text = accept(
    'text, in quotes if it looks like a number',
    (value) => typeof value === 'string' && value,
  )
  const name = accept(
    'text with no space around it, in quotes if it looks like a number',
    (value) => typeof value === 'string' && value && value === value.trim(),
  )
  const flag = accept('true or false, without quotes', (value) => typeof value === 'boolean')
  return {
    url: accept(REDIS_URL_FORM, parseRedisUrl),
    topic: name,
    group: name,
    workers: whole(1),
    keyPrefix: name,
    claimIdleMs: whole(1),
    maxMessageBytes: whole(1),
    batch: { size: whole(1), timeoutMs: whole(0) },
    retry: { attempts: whole(1), backoffMs: whole(0), maxBackoffMs: whole(0) },
    kafka: {
      brokers: ['a list of host:port addresses', readBrokers],
      group: name,
      autoCreateTopic: flag,
      ...Object.fromEntries(KAFKA_COUNTS.map((key) => [key, whole(1, MAX_KAFKA_COUNT)])),
      tls: flag,
      caFile: text,
      username: name,
      password: text,
      mechanism: accept(MECHANISMS.join(' or '), (value) => MECHANISMS.includes(value as never)),
    },
  }
}

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`)

/** A missing space or colon can make a password part of a key, so only its first word is shown. */
const firstWord = (key: string): string => key.replace(/(?<=password).+|[^\w-].*/is, '…')

/** No error shows a value: any of them might be a password in the wrong place. */
function readSection(
  given: unknown,
  section: Section,
  file: string | undefined,
  path?: string,
): object {
  if (!isRecord(given)) throw new ConfigError(file, path, 'must hold keys with values')
  const pathTo = (key: string): string => (path ? `${path}.${key}` : key)
  const known = Object.keys(section)
  const result: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(given)) {
    const name = known.find((one) => one === key || snakeCase(one) === key)
    if (name === undefined) {
      const reason = `unknown key; the keys are ${known.map(snakeCase).join(', ')}`
      throw new ConfigError(file, pathTo(firstWord(key)), reason)
    }
    if (name in result) throw new ConfigError(file, pathTo(key), 'is given in two spellings')
    if (value === undefined) continue
    const rule = section[name]
    if (!Array.isArray(rule)) result[name] = readSection(value, rule as Section, file, pathTo(key))
    else if ((result[name] = rule[1](value)) === undefined) {
      throw new ConfigError(file, pathTo(key), `must be ${rule[0]}`)
    }
  }
  return result
}

function findKeyConflict(config: QueueConfig): [key: string, reason: string] | undefined {
  const { kafka, url, group } = config
  if (url !== undefined && kafka) return ['url', 'chooses Redis, so it cannot go with kafka']
  if (!kafka) return undefined
  if (!kafka.brokers) return ['kafka.brokers', 'is missing']
  if (group && kafka.group && group !== kafka.group) return ['kafka.group', 'differs from group']
  const conflict = findConflict(kafka)
  return conflict && [`kafka.${snakeCase(conflict[0])}`, conflict[1]]
}

export function checkConfig(given: unknown, file?: string): QueueConfig {
  const config: QueueConfig = readSection(given, createSchema(), file)
  const conflict = findKeyConflict(config)
  if (conflict) throw new ConfigError(file, ...conflict)
  return config
}
