import type { KafkaMessage } from 'kafkajs'
import { randomId } from '../ids.js'
import type { Cluster } from './cluster.js'
import { kafkaName } from './names.js'
import { findExisting } from './topics.js'

/** The offsets that a partition holds: from `low`, up to `high`. */
export interface Range {
  readonly partition: number
  readonly low: number
  readonly high: number
}

/** A topic that does not exist has none. */
export function fetchRanges(cluster: Cluster, topic: string): Promise<Range[]> {
  return cluster.withAdmin(async (admin) => {
    if ((await findExisting(admin, [topic])).length === 0) return []
    const ranges = await admin.fetchTopicOffsets(topic)
    return ranges.map(({ partition, low, high }) => ({
      partition,
      low: Number(low),
      high: Number(high),
    }))
  })
}

/**
 * Visits each record in the ranges once. The client reads only as a member of a group, so this
 * joins a new one, whose name starts with `group`. It commits nothing, and Kafka then forgets it.
 */
export async function readAll(
  cluster: Cluster,
  { topic, group, ranges }: { topic: string; group: string; ranges: Range[] },
  visit: (record: KafkaMessage, partition: number) => void,
): Promise<void> {
  const filled = ranges.filter(({ low, high }) => high > low)
  const unread = new Map(filled.map((range) => [range.partition, { ...range }]))
  if (unread.size === 0) return
  const { consumer, explainCrash } = cluster.createReader(
    `${kafkaName(group)}@${topic}@${randomId()}`,
  )
  const finished = new Promise<{ error: unknown } | void>((resolve) => {
    consumer.on(consumer.events.CRASH, ({ payload }) => resolve(payload))
    consumer.on(consumer.events.GROUP_JOIN, () => {
      for (const { partition, low } of unread.values())
        consumer.seek({ topic, partition, offset: String(low) })
    })
    // Unlike `eachBatch`, this also hears of batches that hold only transaction markers.
    consumer.on(consumer.events.END_BATCH_PROCESS, ({ payload: { partition, lastOffset } }) => {
      if (Number(lastOffset) + 1 >= (unread.get(partition)?.high ?? 0)) unread.delete(partition)
      if (unread.size === 0) resolve()
    })
  })
  try {
    await consumer.connect()
    await consumer.subscribe({ topics: [topic], fromBeginning: true })
    await consumer.run({
      autoCommit: false,
      async eachBatch({ batch: { partition, messages } }) {
        const range = unread.get(partition)
        if (!range) return consumer.pause([{ topic, partitions: [partition] }])
        for (const record of messages) {
          const offset = Number(record.offset)
          if (offset < range.low || offset >= range.high) continue
          range.low = offset + 1
          visit(record, partition)
        }
      },
    })
    const crash = await finished
    if (crash) throw explainCrash(crash.error)
  } finally {
    await consumer.disconnect()
  }
}
