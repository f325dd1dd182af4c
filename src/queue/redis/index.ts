import { checkCount, refuse } from '../../core/checks.js'
import { chunks } from '../broker.js'
import { decodeDeadLetter } from '../envelope.js'
import { isRecord } from '../message.js'
import { checkFields, checkMilliseconds, checkName } from '../options.js'
import {
  createTransport,
  TRANSPORT_OPTIONS,
  type Driver,
  type Transport,
  type TransportOptions,
} from '../transport.js'
import { onceSuccessful } from '../waiting.js'
import { Connection } from './connection.js'
import { delayedMember, redisName, topicKeys } from './keys.js'
import { SEND } from './scripts.js'
import { COMMAND_SIZE, POLL_MS, RedisSubscription } from './subscription.js'
import { parseRedisUrl, REDIS_URL_FORM } from './url.js'

/** The options of `redisTransport`. */
export interface RedisOptions extends TransportOptions {
  /** As `redis://user:password@host:6379/0`, or `rediss://…` for TLS. There is no default. */
  readonly url: string
  /** Starts every key. The default is `'perdure'`. */
  readonly keyPrefix?: string
  /** How long a consumer may be silent before others take its messages. The default is 30,000. */
  readonly claimIdleMs?: number
  /** How long a command waits for an answer, outages included. The default is 10,000. */
  readonly timeoutMs?: number
}

const REDIS_OPTIONS = ['url', 'keyPrefix', 'claimIdleMs', 'timeoutMs'] as const
/** A day. The client's timers would overflow at 25, and fire at once. */
const MAX_TIMEOUT_MS = 86_400_000
/** The text that one command may carry. */
const COMMAND_LENGTH = 1_000_000

/** A transport on Redis Streams, through `ioredis`. It loads the client and connects on first use. */
export function redisTransport(options: RedisOptions): Transport {
  // No value is shown, as it may hold a password.
  if (!isRecord(options)) throw new TypeError('options must be an object, as in { url }')
  checkFields('options', options, [...REDIS_OPTIONS, ...TRANSPORT_OPTIONS])
  const { url, keyPrefix = 'perdure', claimIdleMs = 30_000, timeoutMs = 10_000 } = options
  if (!parseRedisUrl(url)) throw new TypeError(`url must be ${REDIS_URL_FORM}`)
  checkName('keyPrefix', keyPrefix)
  checkMilliseconds('claimIdleMs', checkCount('claimIdleMs', claimIdleMs, 1))
  if (checkMilliseconds('timeoutMs', timeoutMs, 1) > MAX_TIMEOUT_MS) {
    refuse('timeoutMs', 'at most a day', timeoutMs, RangeError)
  }

  let opened: Connection | undefined
  const connect = onceSuccessful(async () => (opened = await Connection.open(url, timeoutMs)))

  const driver: Driver = {
    async send(topic, envelopes) {
      const connection = await connect()
      const keys = topicKeys(keyPrefix, topic)
      const least = COMMAND_LENGTH / COMMAND_SIZE
      for (const some of chunks(envelopes, COMMAND_LENGTH, (e) => Math.max(e.text.length, least))) {
        const args: (string | number)[] = []
        for (const { text, deliverAt } of some) {
          if (deliverAt === undefined) args.push('', text)
          else args.push(deliverAt, delayedMember('', text))
        }
        await connection.run(SEND, keys, args)
      }
    },

    async subscribe(topic, group, onError) {
      const commands = await connect()
      const reader = await Connection.open(url, timeoutMs + 2 * POLL_MS)
      const keys = topicKeys(keyPrefix, topic)
      const name = redisName(group)
      const subscription = new RedisSubscription(commands, reader, keys, name, claimIdleMs, onError)
      await subscription.start().catch((error: unknown) => {
        reader.close()
        throw error
      })
      return subscription
    },

    async deadLetters<T>(topic: string) {
      const connection = await connect()
      const [, , dead] = topicKeys(keyPrefix, topic)
      const texts: string[] = []
      for (;;) {
        const range = [dead, texts.length, texts.length + COMMAND_SIZE - 1]
        const page = await connection.call<string[]>('lrange', range)
        texts.push(...page)
        if (page.length < COMMAND_SIZE) return texts.map(decodeDeadLetter<T>)
      }
    },

    close: async () => opened?.close(),
  }
  return createTransport(driver, options)
}
