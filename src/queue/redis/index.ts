import { chunks } from '../broker.js'
import type { Envelope } from '../envelope.js'
import { createTransport, type Driver, type ManagedTransport } from '../transport.js'
import { Connection, type Argument } from './connection.js'
import { DeadList } from './dead-letters.js'
import { deleteGroup, topicStats } from './groups.js'
import { delayedMember, redisName, topicKeys, type TopicKeys } from './keys.js'
import {
  checkRedisOptions,
  type RedisClusterOptions,
  type RedisOptions,
  type RedisSentinelOptions,
} from './options.js'
import { COMMAND_LENGTH, commandWeight, CREATE_GROUP, SEND } from './scripts.js'
import { RedisSubscription } from './subscription.js'

export type {
  RedisClusterOptions,
  RedisCommonOptions,
  RedisOptions,
  RedisSentinelOptions,
} from './options.js'

function sendArguments({ text, deliverAt }: Envelope): Argument[] {
  return deliverAt === undefined ? ['', text] : [deliverAt, delayedMember('', text)]
}

/** A transport on Redis Streams, through `ioredis`. It loads the client and connects on first use. */
export function redisTransport(
  options: RedisOptions | RedisClusterOptions | RedisSentinelOptions,
): ManagedTransport {
  const settings = checkRedisOptions(options)
  const { keyPrefix, timeoutMs, waitForReplicas } = settings
  const commands = new Connection(settings, timeoutMs)
  // A wait for replicas holds up its connection, and must not hold up the consumers' renewals.
  const replicated = new Connection(settings, timeoutMs)
  const keysOf = (topic: string): TopicKeys => topicKeys(keyPrefix, topic)

  const driver: Driver = {
    async send(topic, envelopes) {
      const keys = keysOf(topic)
      for (const some of chunks(envelopes, COMMAND_LENGTH, ({ text }) => commandWeight(text))) {
        const args = some.flatMap(sendArguments)
        if (waitForReplicas > 0) await replicated.runReplicated(SEND, keys, args, waitForReplicas)
        else await commands.run(SEND, keys, args)
      }
    },

    async subscribe(topic, group, onError) {
      const subscription = new RedisSubscription(
        commands,
        settings,
        keysOf(topic),
        redisName(group),
        onError,
      )
      await subscription.start()
      return subscription
    },

    stats: (topic) => topicStats(commands, keysOf(topic), transport.group),
    deadLetters: (topic, page) => new DeadList(commands, keysOf(topic)).list(page),
    removeLetters: (topic, test, retry) =>
      new DeadList(commands, keysOf(topic)).remove(test, retry),
    createGroup: async (topic, group) => {
      await commands.run(CREATE_GROUP, keysOf(topic), [redisName(group)])
    },
    deleteGroup: (topic, group) => deleteGroup(commands, keysOf(topic), group),

    async close() {
      commands.close()
      replicated.close()
    },
  }
  const transport = createTransport(driver, options)
  return transport
}
