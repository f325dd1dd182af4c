import type { Batch, Consumer, KafkaMessage } from 'kafkajs'
import type { Cluster } from './cluster.js'
import { Progress, type Place } from './progress.js'

/** What a membership tells its subscription. */
export interface MembershipEvents {
  onRecord(place: Place, record: KafkaMessage): void
  /** Records have come, the partitions have changed, or the client has crashed. */
  onChange(): void
}

/** A commit that meets one of these is made again after the rebalance, if the partition stays. */
const REBALANCE_ERRORS = ['REBALANCE_IN_PROGRESS', 'ILLEGAL_GENERATION', 'UNKNOWN_MEMBER_ID']

function isRebalance(error: unknown): boolean {
  const { type, cause } = Object(error)
  return REBALANCE_ERRORS.includes(type) || (cause !== undefined && isRebalance(cause))
}

/**
 * A place in a Kafka consumer group: the partitions that it holds, and the progress on each.
 * The client's loop never waits for a handler, so its heartbeats go on however slow they are.
 */
export class Membership {
  /** False from the start of a rebalance to its end. */
  isStable = false
  private consumer: Consumer | undefined
  private crash: { error: unknown } | undefined
  private partitions = new Map<string, Progress>()
  private readonly paused = new Set<string>()
  private commits: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly cluster: Cluster,
    private readonly groupId: string,
    private readonly topics: string[],
    private readonly events: MembershipEvents,
  ) {}

  /** Joins the group if need be. It throws a crash of the client once, and the next call rejoins. */
  async ensureJoined(): Promise<void> {
    const { crash } = this
    this.crash = undefined
    if (crash) throw crash.error
    if (!this.consumer) await this.join()
  }

  private async join(): Promise<void> {
    const consumer = (this.consumer = this.cluster.createConsumer(this.groupId))
    const { GROUP_JOIN, REBALANCING, CRASH } = consumer.events
    consumer.on(REBALANCING, () => (this.isStable = false))
    consumer.on(GROUP_JOIN, ({ payload }) => {
      if (this.consumer === consumer) this.assign(payload.memberAssignment)
    })
    consumer.on(CRASH, ({ payload }) => {
      if (this.consumer !== consumer) return
      this.consumer = undefined
      this.isStable = false
      this.crash = { error: payload.error }
      this.events.onChange()
    })
    try {
      await consumer.connect()
      await consumer.subscribe({ topics: this.topics, fromBeginning: true })
      await consumer.run({ autoCommit: false, eachBatch: async ({ batch }) => this.accept(batch) })
    } catch (error) {
      await this.leave()
      throw error
    }
  }

  /** A partition that stays keeps its progress, so that nothing of it is delivered twice. */
  private assign(assignment: Record<string, number[]>): void {
    const before = this.partitions
    this.partitions = new Map()
    for (const [topic, numbers] of Object.entries(assignment)) {
      for (const partition of numbers) {
        const key = `${topic}/${partition}`
        this.partitions.set(key, before.get(key) ?? new Progress(topic, partition))
        before.delete(key)
      }
    }
    for (const progress of before.values()) progress.revoked = true
    this.isStable = true
    for (const topic of this.topics) this.applyPause(topic)
    this.events.onChange()
  }

  private accept({ topic, partition, messages, highWatermark }: Batch): void {
    const key = `${topic}/${partition}`
    let progress = this.partitions.get(key)
    if (!progress) return
    // The log is shorter than what was read: the topic was made anew, and its offsets start over.
    if (BigInt(highWatermark) < progress.end) {
      this.partitions.set(key, (progress = new Progress(topic, partition)))
    }
    for (const record of messages) {
      const offset = BigInt(record.offset)
      if (progress.begin(offset)) this.events.onRecord({ progress, offset }, record)
    }
    this.events.onChange()
  }

  setPaused(topic: string, paused: boolean): void {
    if (paused === this.paused.has(topic)) return
    if (paused) this.paused.add(topic)
    else this.paused.delete(topic)
    try {
      this.applyPause(topic)
    } catch {
      // The client is between a crash and its report. Rejoining applies the pause.
    }
  }

  private applyPause(topic: string): void {
    if (this.paused.has(topic)) this.consumer?.pause([{ topic }])
    else this.consumer?.resume([{ topic }])
  }

  /** Commits the offsets below which all is finished. Commits take turns, so none goes backwards. */
  commit(): Promise<void> {
    const commit = this.commits.then(async () => {
      const moved = [...this.partitions.values()]
        .map((progress) => ({ progress, offset: progress.safeOffset() }))
        .filter(({ progress, offset }) => offset > progress.committed)
      if (moved.length === 0 || !this.isStable) return
      try {
        await this.consumer?.commitOffsets(
          moved.map(({ progress: { topic, partition }, offset }) => ({
            topic,
            partition,
            offset: String(offset),
          })),
        )
        for (const { progress, offset } of moved) progress.committed = offset
      } catch (error) {
        if (!isRebalance(error)) throw error
      }
    })
    this.commits = commit.catch(() => {})
    return commit
  }

  async leave(): Promise<void> {
    const { consumer } = this
    this.consumer = undefined
    this.isStable = false
    await consumer?.disconnect()
  }
}
