import { ConfigError } from '../../core/errors.js'
import type { BatchOptions, RetryOptions } from '../consumer/options.js'
import {
  findConflict,
  isBrokerList,
  KAFKA_COUNTS,
  MAX_KAFKA_COUNT,
  MECHANISMS,
  type KafkaOptions,
} from '../kafka/options.js'
import { isRecord } from '../message.js'
import {
  findRedisConflict,
  MAX_TIMEOUT_MS,
  REDIS_SERVERS,
  REDIS_SETTINGS,
  type RedisClusterOptions,
  type RedisCommonOptions,
  type RedisSentinelOptions,
} from '../redis/options.js'
import { isUrlList, parseRedisUrl, REDIS_URL_FORM } from '../redis/url.js'

/** Checked options, in camel case. Spread them into `createProducer` and `createConsumer`. */
export interface QueueConfig extends RedisCommonOptions {
  /** Chooses Redis, as `cluster` and `sentinel` do. With no broker, messages stay in memory. */
  readonly url?: string
  readonly cluster?: RedisClusterOptions['cluster']
  readonly sentinel?: RedisSentinelOptions['sentinel']
  /** Chooses Kafka. */
  readonly kafka?: Omit<KafkaOptions, 'maxMessageBytes'>
  readonly topic?: string
  readonly workers?: number
  readonly batch?: BatchOptions
  readonly retry?: RetryOptions
  readonly handlerTimeoutMs?: number
  readonly stopTimeoutMs?: number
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
    (value) =>
      typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most,
  )

/** A list may also be one text with commas. */
const list = (expected: string, test: (value: unknown) => boolean): Rule => [
  expected,
  (value) => {
    const items = typeof value === 'string' ? value.split(',').map((one) => one.trim()) : value
    return test(items) ? items : undefined
  },
]

const isRule = (entry: Rule | Section): entry is Rule => Array.isArray(entry)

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
  const urls = list(`a list, each item ${REDIS_URL_FORM}`, isUrlList)
  return {
    url: accept(REDIS_URL_FORM, parseRedisUrl),
    topic: name,
    group: name,
    workers: whole(1),
    handlerTimeoutMs: whole(1),
    stopTimeoutMs: whole(0),
    cluster: urls,
    sentinel: { name, urls, username: name, password: text, db: whole(0) },
    keyPrefix: name,
    claimIdleMs: whole(1),
    timeoutMs: whole(1, MAX_TIMEOUT_MS),
    waitForReplicas: whole(0),
    tls: flag,
    caFile: text,
    certFile: text,
    keyFile: text,
    serverName: name,
    maxDeadLetters: whole(0),
    maxMessageBytes: whole(1),
    batch: { size: whole(1), timeoutMs: whole(0) },
    retry: {
      attempts: whole(1),
      backoffMs: whole(0),
      maxBackoffMs: whole(0),
      maxCrashes: whole(1),
    },
    kafka: {
      brokers: list('a list of host:port addresses', isBrokerList),
      group: name,
      autoCreateTopic: flag,
      ...Object.fromEntries(KAFKA_COUNTS.map((key) => [key, whole(1, MAX_KAFKA_COUNT)])),
      tls: flag,
      caFile: text,
      username: name,
      password: text,
      mechanism: accept(MECHANISMS.join(' or '), (value) =>
        MECHANISMS.some((known) => known === value),
      ),
    },
  }
}

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`)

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
    if (isRule(rule)) {
      result[name] = rule[1](value)
      if (result[name] === undefined) throw new ConfigError(file, pathTo(key), `must be ${rule[0]}`)
    } else result[name] = readSection(value, rule, file, pathTo(key))
  }
  return result
}

/** A file that serves both brokers may keep these. */
const IGNORED_BY_KAFKA = ['keyPrefix', 'claimIdleMs']

function findKeyConflict(config: QueueConfig): [key: string, reason: string] | undefined {
  const { kafka, group } = config
  if (!kafka) {
    const conflict = findRedisConflict(config)
    return conflict && [snakeCase(conflict[0]), conflict[1]]
  }
  const server = REDIS_SERVERS.find((key) => config[key] !== undefined)
  if (server) return [server, 'chooses Redis, so it cannot go with kafka']
  const stray = [...REDIS_SETTINGS, 'maxDeadLetters' as const].find(
    (key) => config[key] !== undefined && !IGNORED_BY_KAFKA.includes(key),
  )
  if (stray) return [snakeCase(stray), 'is not for Kafka, whose options go under kafka']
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
