import { createTransport, type Driver, type ManagedTransport } from '../transport.js'
import { onceSuccessful } from '../waiting.js'
import { Cluster } from './cluster.js'
import { DeadTopic } from './dead-letters.js'
import { kafkaError } from './errors.js'
import { Groups } from './groups.js'
import { topicNames, type TopicNames } from './names.js'
import { checkKafkaOptions, type KafkaOptions } from './options.js'
import { KafkaSubscription } from './subscription.js'

export type { KafkaOptions } from './options.js'

/** A transport on Kafka, through `kafkajs`. It loads the client and connects on first use. */
export function kafkaTransport(options: KafkaOptions): ManagedTransport {
  const checked = checkKafkaOptions(options)
  /** For each topic, the groups that this transport has created or joined. */
  const known = new Map<string, Set<string>>()
  let opened: Cluster | undefined
  const open = onceSuccessful(async () => {
    opened = await Cluster.open(checked)
    return opened
  })

  async function onTopic<R>(
    topic: string,
    task: (cluster: Cluster, names: TopicNames) => Promise<R>,
  ): Promise<R> {
    const names = topicNames(topic)
    try {
      return await task(await open(), names)
    } catch (error) {
      throw kafkaError(checked, error)
    }
  }

  const driver: Driver = {
    send: (topic, envelopes) =>
      onTopic(topic, async (cluster, names) => {
        await cluster.prepare(names)
        const records = envelopes.map(({ text, deliverAt }) => ({ text, deliverAt }))
        const prompt = records.filter(({ deliverAt }) => deliverAt === undefined)
        const delayed = records.filter(({ deliverAt }) => deliverAt !== undefined)
        await cluster.writer.write(names.main, prompt)
        await cluster.writer.write(names.delayed, delayed)
      }),

    subscribe: (topic, group, onError) =>
      onTopic(topic, async (cluster, names) => {
        await driver.createGroup(topic, group)
        const subscription = new KafkaSubscription(cluster, names, group, onError)
        await subscription.start()
        return subscription
      }),

    // Kafka keeps records whoever has read them, and a new group starts from the earliest.
    createGroup: (topic, group) =>
      onTopic(topic, async (cluster, names) => {
        await cluster.prepare(names)
        known.set(topic, (known.get(topic) ?? new Set<string>()).add(group))
      }),

    deleteGroup: (topic, group) =>
      onTopic(topic, async (cluster, names) => {
        await new Groups(cluster, names, transport.group).delete(group)
        known.get(topic)?.delete(group)
      }),

    stats: (topic) =>
      onTopic(topic, (cluster, names) =>
        new Groups(cluster, names, transport.group).stats(known.get(topic) ?? []),
      ),

    deadLetters: (topic, page) =>
      onTopic(topic, (cluster, names) => new DeadTopic(cluster, names, transport.group).list(page)),

    removeLetters: (topic, test, retry) =>
      onTopic(topic, (cluster, names) =>
        new DeadTopic(cluster, names, transport.group).remove(test, retry),
      ),

    close: async () => opened?.close(),
  }
  const transport = createTransport(driver, checked)
  return transport
}
