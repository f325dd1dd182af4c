import type { Admin } from 'kafkajs'
import { pauseAfter } from '../waiting.js'
import { isCausedBy, reasonOf } from './errors.js'
import type { KafkaOptions } from './options.js'

/** A broker's own default is usually one, which leaves all but one consumer idle. */
export const DEFAULT_PARTITIONS = 12

const UNKNOWN = 'UNKNOWN_TOPIC_OR_PARTITION'
const LEADERLESS = 'LEADER_NOT_AVAILABLE'
/** The pauses add up to about 16 seconds. */
const MAX_WAITS = 8

/** Repeats a call while its topics are unknown, as each broker learns of a new one in its own time. */
export async function onceKnown<R>(call: () => Promise<R>): Promise<R> {
  for (let failures = 0; ; failures++) {
    try {
      return await call()
    } catch (error) {
      if (failures === MAX_WAITS || !isCausedBy(error, [UNKNOWN, LEADERLESS])) throw error
      await pauseAfter(failures)
    }
  }
}

async function exists(admin: Admin, topic: string): Promise<boolean> {
  try {
    await admin.fetchTopicMetadata({ topics: [topic] })
    return true
  } catch (error) {
    if (!isCausedBy(error, [UNKNOWN, LEADERLESS])) throw error
    return isCausedBy(error, [LEADERLESS])
  }
}

/** Asking by name is the second choice, because some brokers create what they are asked about. */
export async function findExisting(admin: Admin, topics: string[]): Promise<string[]> {
  try {
    const all = await admin.listTopics()
    return topics.filter((topic) => all.includes(topic))
  } catch (error) {
    // The client refuses the whole list if any topic in it has a partition with no leader.
    if (!isCausedBy(error, [LEADERLESS, 'REPLICA_NOT_AVAILABLE', 'LISTENER_NOT_FOUND'])) throw error
  }
  const found: string[] = []
  for (const topic of topics) if (await exists(admin, topic)) found.push(topic)
  return found
}

export async function createMissing(
  admin: Admin,
  topics: string[],
  options: KafkaOptions,
): Promise<void> {
  const { autoCreateTopic = true, topicPartitions, replications } = options
  const existing = await findExisting(admin, topics)
  const missing = topics.filter((topic) => !existing.includes(topic))
  if (missing.length === 0) return
  if (!autoCreateTopic) {
    throw new Error(`these topics are missing, and are not to be created: ${missing.join(', ')}`)
  }
  const shape = {
    numPartitions: topicPartitions ?? DEFAULT_PARTITIONS,
    replicationFactor: replications ?? -1,
    configEntries: [{ name: 'cleanup.policy', value: 'delete' }],
  }
  try {
    // The client's own wait gives up when a broker does not know a new topic yet.
    const request = missing.map((topic) => ({ topic, ...shape }))
    await admin.createTopics({ topics: request, waitForLeaders: false })
  } catch (error) {
    // A broker may still create topics on first use, but not in a shape that was asked for.
    if (topicPartitions === undefined && replications === undefined) return
    throw new Error(`cannot create ${missing.join(', ')}: ${reasonOf(error)}`, { cause: error })
  }
  await onceKnown(() => admin.fetchTopicMetadata({ topics: missing }))
}
