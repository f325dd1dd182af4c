import { readFile } from 'node:fs/promises'
import type { Admin, Consumer, Kafka, Producer, SASLOptions } from 'kafkajs'
import { brokerError, chunks, loadPeer } from '../broker.js'
import { randomId } from '../ids.js'
import { onceSuccessful } from '../waiting.js'
import type { TopicNames } from './names.js'
import type { KafkaOptions } from './options.js'

type Peer = Pick<typeof import('kafkajs'), 'Kafka' | 'Partitioners' | 'logLevel'>

/** A record to write. One with a `group` is for that group alone. */
export interface Outgoing {
  readonly text: string
  readonly deliverAt?: number
  readonly group?: string
}

/** A broker's `message.max.bytes`, about 1 MB by default, limits a whole batch of records. */
const REQUEST_BYTES = 500_000
const RECORD_OVERHEAD_BYTES = 100
/** This many neighbours share a key, so that they reach one consumer's pipeline together. */
const RUN_LENGTH = 100
/** Bounds how late a consumer resumes after a pause, and how long a stop takes. */
const FETCH_WAIT_MS = 250

/** The connections that a transport's producers and consumers share. */
export class Cluster {
  private readonly producer: Producer
  private readonly admin: Admin
  private readonly topics = new Map<string, () => Promise<void>>()
  private readonly connectProducer = onceSuccessful(() => this.producer.connect())
  private readonly connectAdmin = onceSuccessful(() => this.admin.connect())

  private constructor(
    private readonly createClient: () => Kafka,
    peer: Peer,
    readonly options: KafkaOptions,
  ) {
    const kafka = createClient()
    this.admin = kafka.admin()
    this.producer = kafka.producer({
      createPartitioner: peer.Partitioners.DefaultPartitioner,
      allowAutoTopicCreation: options.autoCreateTopic ?? true,
    })
  }

  static async open(options: KafkaOptions): Promise<Cluster> {
    const peer = await loadPeer<Peer>('kafkajs', () => import('kafkajs'))
    const { brokers, caFile, tls, username, password, mechanism = 'plain' } = options
    const config = {
      clientId: 'perdure',
      brokers: [...brokers],
      ssl: caFile === undefined ? tls : { ca: await readFile(caFile) },
      sasl: username === undefined ? undefined : ({ mechanism, username, password } as SASLOptions),
      connectionTimeout: 10_000,
      logLevel: peer.logLevel.NOTHING,
    }
    return new Cluster(() => new peer.Kafka(config), peer, options)
  }

  /** A consumer that does not restart by itself: the client's own restart can outlive a stop. */
  createConsumer(groupId: string): Consumer {
    const { minBytes, maxBytes, autoCreateTopic = true, sessionTimeoutMs = 30_000 } = this.options
    // Consumers of one client share a table of offsets, and each clears it when it joins.
    return this.createClient().consumer({
      groupId,
      minBytes,
      maxBytes,
      maxWaitTimeInMs: FETCH_WAIT_MS,
      sessionTimeout: sessionTimeoutMs,
      heartbeatInterval: Math.floor(Math.min(sessionTimeoutMs / 10, 1_000)),
      allowAutoTopicCreation: autoCreateTopic,
      retry: { retries: 5, restartOnFailure: async () => false },
    })
  }

  /** Makes sure, once, that the three topics exist. */
  prepare(names: TopicNames): Promise<void> {
    if (!this.topics.has(names.main)) {
      const create = onceSuccessful(() => this.createMissing(Object.values(names)))
      this.topics.set(names.main, create)
    }
    return this.topics.get(names.main)!()
  }

  private async createMissing(names: string[]): Promise<void> {
    const { autoCreateTopic = true, topicPartitions = -1, replications = -1 } = this.options
    const existing = await this.listTopics()
    const missing = names.filter((name) => !existing.includes(name))
    if (missing.length === 0) return
    if (!autoCreateTopic) {
      throw new Error(`these topics are missing, and are not to be created: ${missing.join(', ')}`)
    }
    const shape = { numPartitions: topicPartitions, replicationFactor: replications }
    try {
      await this.admin.createTopics({ topics: missing.map((topic) => ({ topic, ...shape })) })
    } catch (error) {
      // A broker may still create topics on first use, but not in a shape that was asked for.
      if (topicPartitions > 0 || replications > 0) {
        const reason = Object(error).errors?.[0]?.message ?? Object(error).message
        throw new Error(`cannot create ${missing.join(', ')}: ${reason}`, { cause: error })
      }
    }
  }

  private async listTopics(): Promise<string[]> {
    await this.connectAdmin()
    return this.admin.listTopics()
  }

  /** For each partition that has records, the offset of its last one. */
  async lastOffsets(topic: string): Promise<Map<number, bigint>> {
    const exists = (await this.listTopics()).includes(topic)
    const ranges = exists ? await this.admin.fetchTopicOffsets(topic) : []
    const filled = ranges.filter(({ low, high }) => BigInt(high) > BigInt(low))
    return new Map(filled.map(({ partition, high }) => [partition, BigInt(high) - 1n]))
  }

  /** Resolves once all in-sync replicas have the records. */
  async write(topic: string, records: readonly Outgoing[]): Promise<void> {
    const weigh = ({ text, group = '' }: Outgoing): number =>
      Buffer.byteLength(text) + group.length + RECORD_OVERHEAD_BYTES
    for (const some of chunks(records, REQUEST_BYTES, weigh)) {
      await this.connectProducer()
      const sends = [...chunks(some, RUN_LENGTH)].map((run) => this.writeRun(topic, run))
      // A send that was left under way could reconnect after `close`.
      await Promise.allSettled(sends)
      await Promise.all(sends)
    }
  }

  /**
   * One key, so one partition. When the client retries a send, it skips the brokers that have
   * answered, so a send to several would lose the records whose leader moved to one of those.
   */
  private writeRun(topic: string, run: readonly Outgoing[]): Promise<unknown> {
    const key = randomId().slice(0, 8)
    const messages = run.map(({ text, deliverAt, group }) => ({
      key,
      value: text,
      headers: {
        ...(deliverAt !== undefined && { deliverAt: String(deliverAt) }),
        ...(group !== undefined && { group }),
      },
    }))
    return this.producer.send({ topic, messages, acks: -1 })
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.producer.disconnect(), this.admin.disconnect()])
  }
}

export function kafkaError({ brokers, password }: KafkaOptions, error: unknown): Error {
  return brokerError(`Kafka at ${brokers.join(', ')}`, error, password)
}
