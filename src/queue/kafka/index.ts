import { decodeDeadLetter } from '../envelope.js'
import { createTransport, type Driver, type Transport } from '../transport.js'
import { onceSuccessful } from '../waiting.js'
import { Cluster, kafkaError } from './cluster.js'
import { topicNames, type TopicNames } from './names.js'
import { checkKafkaOptions, type KafkaOptions } from './options.js'
import { readAll } from './read-all.js'
import { KafkaSubscription } from './subscription.js'

export type { KafkaOptions } from './options.js'

/** A transport on Kafka, through `kafkajs`. It loads the client and connects on first use. */
export function kafkaTransport(options: KafkaOptions): Transport {
  const checked = checkKafkaOptions(options)
  let opened: Cluster | undefined
  const open = onceSuccessful(async () => (opened = await Cluster.open(checked)))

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
        const prompt = envelopes.filter(({ deliverAt }) => deliverAt === undefined)
        const delayed = envelopes.filter(({ deliverAt }) => deliverAt !== undefined)
        await cluster.write(names.main, prompt)
        await cluster.write(names.delayed, delayed)
      }),

    subscribe: (topic, group, onError) =>
      onTopic(topic, async (cluster, names) => {
        await cluster.prepare(names)
        const subscription = new KafkaSubscription(cluster, names, group, onError)
        await subscription.start()
        return subscription
      }),

    deadLetters: <T>(topic: string) =>
      onTopic(topic, async (cluster, names) => {
        const texts = await readAll(cluster, names.dead, transport.group)
        return texts.map(decodeDeadLetter<T>).sort((a, b) => a.at - b.at)
      }),

    close: async () => opened?.close(),
  }
  const transport = createTransport(driver, checked)
  return transport
}
