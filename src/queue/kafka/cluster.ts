import { readFile } from 'node:fs/promises'
import type { Admin, Consumer, KafkaConfig, SASLOptions } from 'kafkajs'
import { loadPeer } from '../broker.js'
import { onceSuccessful } from '../waiting.js'
import type { TopicNames } from './names.js'
import { DEFAULT_SESSION_MS, type KafkaOptions } from './options.js'
import { createMissing } from './topics.js'
import { Writer } from './writer.js'

type Peer = Pick<typeof import('kafkajs'), 'Kafka' | 'logLevel'>

/** Bounds how late a consumer resumes after a pause, and how long a stop takes. */
const FETCH_WAIT_MS = 250

/** A consumer, and the true cause of each crash that it reports. */
export interface Reader {
  readonly consumer: Consumer
  explainCrash(error: unknown): unknown
}

/** What a transport's producers and consumers share. */
export class Cluster {
  readonly writer: Writer
  readonly sessionMs: number
  private readonly topics = new Map<string, () => Promise<void>>()

  private constructor(
    private readonly peer: Peer,
    private readonly config: KafkaConfig,
    readonly options: KafkaOptions,
  ) {
    this.writer = new Writer(new peer.Kafka(config), options.autoCreateTopic ?? true)
    this.sessionMs = options.sessionTimeoutMs ?? DEFAULT_SESSION_MS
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
    return new Cluster(peer, config, options)
  }

  /** A consumer that does not restart by itself: the client's own restart can outlive a stop. */
  createReader(groupId: string): Reader {
    const { minBytes, maxBytes, autoCreateTopic = true } = this.options
    let refusal: Error | undefined
    // Consumers of one client share a table of offsets, and each clears it when it joins.
    const client = new this.peer.Kafka({
      ...this.config,
      // The client reports a refused group as a missing coordinator. Only its log tells them apart.
      logLevel: this.peer.logLevel.ERROR,
      logCreator:
        () =>
        ({ log }) => {
          if (!/^Not authorized to access group/.test(log.error)) return
          const error = new Error(`not authorized to use the group ${groupId}`)
          refusal = Object.assign(error, { type: 'GROUP_AUTHORIZATION_FAILED' })
        },
    })
    const consumer = client.consumer({
      groupId,
      minBytes,
      maxBytes,
      maxWaitTimeInMs: FETCH_WAIT_MS,
      sessionTimeout: this.sessionMs,
      heartbeatInterval: Math.floor(Math.min(this.sessionMs / 10, 1_000)),
      allowAutoTopicCreation: autoCreateTopic,
      retry: { retries: 5, restartOnFailure: async () => false },
    })
    return { consumer, explainCrash: (error) => refusal ?? error }
  }

  /** Each task has a client to itself, since one call can replace the metadata that another reads. */
  async withAdmin<R>(task: (admin: Admin) => Promise<R>): Promise<R> {
    const admin = new this.peer.Kafka(this.config).admin()
    try {
      await admin.connect()
      return await task(admin)
    } finally {
      await admin.disconnect()
    }
  }

  /** Makes sure, once, that the three topics exist. */
  prepare(names: TopicNames): Promise<void> {
    if (!this.topics.has(names.main)) {
      const create = (admin: Admin): Promise<void> =>
        createMissing(admin, Object.values(names), this.options)
      this.topics.set(
        names.main,
        onceSuccessful(() => this.withAdmin(create)),
      )
    }
    return this.topics.get(names.main)!()
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.writer.close()])
  }
}
