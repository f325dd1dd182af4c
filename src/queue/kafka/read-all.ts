import { randomId } from '../ids.js'
import type { Cluster } from './cluster.js'
import { kafkaName } from './names.js'

/**
 * The values that a topic holds now. The client reads only as a member of a group, so this joins a
 * new one. It commits nothing, and Kafka then forgets it.
 */
export async function readAll(cluster: Cluster, topic: string, group: string): Promise<string[]> {
  const unread = await cluster.lastOffsets(topic)
  const texts = new Map<string, string>()
  if (unread.size === 0) return []
  const consumer = cluster.createConsumer(`${kafkaName(group)}@${topic}@${randomId()}`)
  const finished = new Promise<{ error: unknown } | void>((resolve) => {
    consumer.on(consumer.events.CRASH, ({ payload }) => resolve(payload))
    // Unlike `eachMessage`, this also hears of batches that hold only transaction markers.
    consumer.on(consumer.events.END_BATCH_PROCESS, ({ payload: { partition, lastOffset } }) => {
      if (BigInt(lastOffset) >= (unread.get(partition) ?? 0n)) unread.delete(partition)
      if (unread.size === 0) resolve()
    })
  })
  try {
    await consumer.connect()
    await consumer.subscribe({ topics: [topic], fromBeginning: true })
    await consumer.run({
      autoCommit: false,
      async eachMessage({ partition, message }) {
        texts.set(`${partition}/${message.offset}`, message.value?.toString() ?? '')
      },
    })
    const crash = await finished
    if (crash) throw crash.error
    return [...texts.values()]
  } finally {
    await consumer.disconnect()
  }
}
