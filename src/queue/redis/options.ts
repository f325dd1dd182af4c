import { checkCount, refuse } from '../../core/checks.js'
import { checkMaxDeadLetters } from '../operations.js'
import {
  checkFields,
  checkFlag,
  checkMilliseconds,
  checkName,
  checkSecretRecord,
} from '../options.js'
import { TRANSPORT_OPTIONS, type TransportOptions } from '../transport.js'
import { isUrlList, parseRedisUrl, REDIS_URL_FORM, type RedisAddress } from './url.js'

/** The options of `redisTransport` that do not depend on how the server is found. */
export interface RedisCommonOptions extends TransportOptions {
  /** Starts every key. The default is `'perdure'`. */
  readonly keyPrefix?: string
  /** How long a consumer may be silent before others take its messages. The default is 30,000. */
  readonly claimIdleMs?: number
  /** How long a command waits for a connection, and then for an answer. The default is 10,000. */
  readonly timeoutMs?: number
  /** How many dead letters a topic keeps, dropping the oldest. By default it keeps all. */
  readonly maxDeadLetters?: number
  /** How many replicas must have a message before its send resolves. Not for a cluster. */
  readonly waitForReplicas?: number
  /** Whether to connect with TLS. A `rediss://` URL or any of the options below also turns it on. */
  readonly tls?: boolean
  /** A PEM file of the authorities to trust. */
  readonly caFile?: string
  /** With `keyFile`, the PEM files of a certificate for a server that demands one. */
  readonly certFile?: string
  readonly keyFile?: string
  /** The name that the servers' certificates must bear. The default is the host's. */
  readonly serverName?: string
}

/** The options of `redisTransport` for one server. */
export interface RedisOptions extends RedisCommonOptions {
  /** As `redis://user:password@host:6379/0`, or `rediss://…` for TLS. There is no default. */
  readonly url: string
}

/** The options of `redisTransport` for Redis Cluster. */
export interface RedisClusterOptions extends RedisCommonOptions {
  /** The URLs of some of its nodes. The first one's user and password serve for all. */
  readonly cluster: readonly string[]
}

/** The options of `redisTransport` for a primary that sentinels watch. */
export interface RedisSentinelOptions extends RedisCommonOptions {
  readonly sentinel: {
    /** The name under which the sentinels know the primary. */
    readonly name: string
    /** The sentinels' URLs. The first one's user and password serve for all sentinels. */
    readonly urls: readonly string[]
    /** These three are for the primary. */
    readonly username?: string
    readonly password?: string
    readonly db?: number
  }
}

export type AnyRedisOptions = Partial<RedisOptions & RedisClusterOptions & RedisSentinelOptions>

/** The options, checked and with every default filled in. */
export interface RedisSettings extends AnyRedisOptions {
  readonly addresses: readonly RedisAddress[]
  readonly keyPrefix: string
  readonly claimIdleMs: number
  readonly timeoutMs: number
  readonly maxDeadLetters: number
  readonly waitForReplicas: number
  readonly tls: boolean
}

export const REDIS_SERVERS = ['url', 'cluster', 'sentinel'] as const
export const TLS_FILES = ['caFile', 'certFile', 'keyFile'] as const
const TLS_NAMES = [...TLS_FILES, 'serverName'] as const
export const REDIS_SETTINGS = [
  'keyPrefix',
  'claimIdleMs',
  'timeoutMs',
  'waitForReplicas',
  'tls',
  ...TLS_NAMES,
] as const

/** A day. The client's timers would overflow at 25, and fire at once. */
export const MAX_TIMEOUT_MS = 86_400_000

function addressesOf({ url, cluster, sentinel }: AnyRedisOptions): RedisAddress[] {
  return (cluster ?? sentinel?.urls ?? [url]).flatMap((one) => parseRedisUrl(one) ?? [])
}

function impliesTls(options: AnyRedisOptions): boolean {
  const isNamed = TLS_NAMES.some((name) => options[name] !== undefined)
  return isNamed || addressesOf(options).some(({ secure }) => secure)
}

/** An option that the others contradict, and how. */
export function findRedisConflict(
  options: AnyRedisOptions,
): [key: string, reason: string] | undefined {
  const { cluster, sentinel, tls, certFile, keyFile, waitForReplicas } = options
  const [first, second] = REDIS_SERVERS.filter((name) => options[name] !== undefined)
  if (second) return [second, `cannot go with ${first}`]
  if (sentinel && !sentinel.name) return ['sentinel.name', 'is missing']
  if (sentinel && !sentinel.urls) return ['sentinel.urls', 'is missing']
  if ((cluster || sentinel) && addressesOf(options).some(({ db }) => db)) {
    return [cluster ? 'cluster' : 'sentinel.urls', 'must not name a database']
  }
  if (cluster && waitForReplicas) return ['waitForReplicas', 'cannot go with cluster']
  if (tls === false && impliesTls(options))
    return ['tls', 'must not be false where TLS is asked for']
  if (certFile !== undefined && keyFile === undefined)
    return ['keyFile', 'must go with a certificate']
  if (keyFile !== undefined && certFile === undefined) return ['certFile', 'must go with a key']
  return undefined
}

/** No value is shown, as it may hold a password. */
function checkServers({ url, cluster, sentinel }: AnyRedisOptions): void {
  const listForm = `a list, each item ${REDIS_URL_FORM}`
  if (cluster !== undefined) {
    if (!isUrlList(cluster)) throw new TypeError(`cluster must be ${listForm}`)
  } else if (sentinel !== undefined) {
    checkSecretRecord('sentinel', sentinel, '{ name, urls }')
    checkFields('sentinel', sentinel, ['name', 'urls', 'username', 'password', 'db'])
    const { name, urls, username = '', password = '', db = 0 } = sentinel
    checkName('sentinel.name', name)
    checkCount('sentinel.db', db)
    if (!isUrlList(urls)) throw new TypeError(`sentinel.urls must be ${listForm}`)
    if (typeof username !== 'string' || typeof password !== 'string') {
      throw new TypeError('sentinel.username and sentinel.password must be strings')
    }
  } else if (!parseRedisUrl(url)) throw new TypeError(`url must be ${REDIS_URL_FORM}`)
}

export function checkRedisOptions(options: AnyRedisOptions): RedisSettings {
  checkSecretRecord('options', options, '{ url }')
  const known = [
    ...REDIS_SERVERS,
    ...REDIS_SETTINGS,
    'maxDeadLetters',
    ...TRANSPORT_OPTIONS,
  ] as const
  checkFields('options', options, known)
  checkServers(options)
  checkFlag('tls', options.tls)
  for (const name of TLS_NAMES) if (options[name] !== undefined) checkName(name, options[name])
  const conflict = findRedisConflict(options)
  if (conflict) throw new TypeError(conflict.join(' '))
  const { keyPrefix = 'perdure', claimIdleMs = 30_000, timeoutMs = 10_000 } = options
  const { waitForReplicas = 0, tls = impliesTls(options) } = options
  // A spread would miss the options that are inherited, such as the getters of a class.
  const { url, cluster, sentinel, caFile, certFile, keyFile, serverName } = options
  if (checkMilliseconds('timeoutMs', timeoutMs, 1) > MAX_TIMEOUT_MS) {
    refuse('timeoutMs', 'at most a day', timeoutMs, RangeError)
  }
  return {
    url,
    cluster,
    sentinel,
    caFile,
    certFile,
    keyFile,
    serverName,
    addresses: addressesOf(options),
    keyPrefix: checkName('keyPrefix', keyPrefix),
    claimIdleMs: checkMilliseconds('claimIdleMs', checkCount('claimIdleMs', claimIdleMs, 1)),
    timeoutMs,
    maxDeadLetters: checkMaxDeadLetters(options.maxDeadLetters),
    waitForReplicas: checkCount('waitForReplicas', waitForReplicas),
    tls,
  }
}
