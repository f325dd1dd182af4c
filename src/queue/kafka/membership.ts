import { setImmediate } from 'node:timers/promises'
import type { Consumer, EachBatchPayload, KafkaMessage } from 'kafkajs'
import { sleep } from '../waiting.js'
import { Assignment } from './assignment.js'
import type { Cluster } from './cluster.js'
import { isCausedBy } from './errors.js'
import { fetchLedgers } from './ledger.js'
import type { Progress } from './progress.js'
import { onceKnown } from './topics.js'

/** What a membership tells its subscription. */
export interface MembershipEvents {
  onRecord(progress: Progress, record: KafkaMessage): void
  onAssigned(): void
  /** Records have come, the partitions have changed, or the client has crashed. */
  onChange(): void
}

/** A commit that meets one of these is made again after the rebalance, if the partition stays. */
const REBALANCE_ERRORS = ['REBALANCE_IN_PROGRESS', 'ILLEGAL_GENERATION', 'UNKNOWN_MEMBER_ID']
/** Within a broker's default `offset.metadata.max.bytes`. */
const MAX_LEDGER_LENGTH = 4_000
/** How often a task that waits for a rebalance looks again. */
export const REBALANCE_POLL_MS = 100

/**
 * A place in a Kafka consumer group. The client's loop never waits for a handler, so its heartbeats
 * go on however slow they are.
 */
export class Membership {
  readonly assignment = new Assignment()
  /** False from the start of a rebalance to its end. */
  isStable = false
  private consumer: Consumer | undefined
  private joining: Promise<void> | undefined
  private assigning: Promise<void> | undefined
  private crash: { error: unknown } | undefined
  private readonly paused = new Set<string>()
  private commits: Promise<unknown> = Promise.resolve()
  private acceptedCommits = 0
  private rebalances = 0
  private ledgerLength = MAX_LEDGER_LENGTH
  /** The group counted us as a member at this `performance.now()`, or later. */
  private confirmedAt = -Infinity
  private lastAnswerAt = -Infinity

  constructor(
    private readonly cluster: Cluster,
    private readonly groupId: string,
    private readonly topics: string[],
    private readonly events: MembershipEvents,
  ) {}

  /** False after a silence for which the group may have given our partitions away. */
  get isFresh(): boolean {
    return performance.now() - this.confirmedAt < this.cluster.sessionMs
  }

  get crashError(): unknown {
    return this.crash?.error
  }

  /** Joins the group if need be. It throws a crash of the client once, and the next call rejoins. */
  async ensureJoined(): Promise<void> {
    const { crash } = this
    this.crash = undefined
    if (crash) throw crash.error
    if (!this.consumer) this.joining = this.join()
    await this.joining
  }

  /** Waits out a rebalance, or the doubt after a silence, until `isReached` holds. */
  async waitUntil(isReached: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = performance.now() + 2 * this.cluster.sessionMs
    const earlierCrash = this.crash
    while (!(await isReached())) {
      // An outage that ended the client some time ago may be over.
      if (this.crash === earlierCrash) this.crash = undefined
      if (performance.now() > deadline) throw new Error('the group did not answer in time')
      await this.ensureJoined()
      await sleep(REBALANCE_POLL_MS)
    }
  }

  private async join(): Promise<void> {
    const { consumer, explainCrash } = this.cluster.createReader(this.groupId)
    this.consumer = consumer
    const { GROUP_JOIN, REBALANCING, HEARTBEAT, COMMIT_OFFSETS, CRASH } = consumer.events
    const whileCurrent =
      <Event>(listener: (event: Event) => void) =>
      (event: Event): void => {
        if (this.consumer === consumer) listener(event)
      }
    consumer.on(
      REBALANCING,
      whileCurrent(() => this.unsettle()),
    )
    consumer.on(
      HEARTBEAT,
      whileCurrent(() => this.noteHeartbeat()),
    )
    consumer.on(COMMIT_OFFSETS, () => {
      this.acceptedCommits++
    })
    consumer.on(
      CRASH,
      whileCurrent(({ payload }) => this.fail(explainCrash(payload.error))),
    )
    consumer.on(
      GROUP_JOIN,
      whileCurrent(({ payload }) => {
        const assigning = this.assign(consumer, payload.memberAssignment).finally(() => {
          if (this.assigning === assigning) this.assigning = undefined
        })
        this.assigning = assigning
      }),
    )
    try {
      await consumer.connect()
      await onceKnown(() => consumer.subscribe({ topics: this.topics, fromBeginning: true }))
      await consumer.run({
        autoCommit: false,
        eachBatch: (payload) => this.accept(consumer, payload),
      })
    } catch (error) {
      await this.leave()
      throw error
    }
  }

  private unsettle(): void {
    this.isStable = false
    this.rebalances++
  }

  /** An answer may have lain unread through a pause. Its request did follow the answer before. */
  private noteHeartbeat(): void {
    if (this.isStable) this.confirmedAt = Math.max(this.confirmedAt, this.lastAnswerAt)
    this.lastAnswerAt = performance.now()
  }

  private fail(error: unknown): void {
    this.consumer = undefined
    this.unsettle()
    this.crash = { error }
    this.events.onChange()
  }

  private async assign(consumer: Consumer, partitions: Record<string, number[]>): Promise<void> {
    this.unsettle()
    const { rebalances, cluster } = this
    const joinedAt = performance.now()
    try {
      const ledgers = await cluster.withAdmin((admin) =>
        fetchLedgers(admin, this.groupId, this.topics),
      )
      if (rebalances !== this.rebalances) return
      this.assignment.replace(partitions, ledgers)
    } catch (error) {
      if (rebalances !== this.rebalances) return
      this.fail(error)
      return consumer.disconnect().catch(() => {})
    }
    this.isStable = true
    this.confirmedAt = joinedAt
    for (const topic of this.topics) this.applyPause(topic)
    this.events.onAssigned()
    this.events.onChange()
  }

  private async accept(consumer: Consumer, { batch, heartbeat }: EachBatchPayload): Promise<void> {
    // The client will not fetch this batch again, so it waits for the very latest assignment.
    while (this.assigning && this.consumer === consumer) {
      await Promise.race([this.assigning, sleep(REBALANCE_POLL_MS)])
      await heartbeat()
    }
    if (this.consumer !== consumer) return
    const progress = this.assignment.progressOf(
      batch.topic,
      batch.partition,
      Number(batch.highWatermark),
    )
    if (!progress) return
    for (const record of batch.messages) this.events.onRecord(progress, record)
    this.events.onChange()
  }

  setPaused(topic: string, paused: boolean): void {
    if (paused === this.paused.has(topic)) return
    if (paused) this.paused.add(topic)
    else this.paused.delete(topic)
    this.applyPause(topic)
  }

  private applyPause(topic: string): void {
    try {
      if (this.paused.has(topic)) this.consumer?.pause([{ topic }])
      else this.consumer?.resume([{ topic }])
    } catch {
      // The client is between a crash and its report. Rejoining applies the pause.
    }
  }

  /** Tells whether the broker now knows all that had changed. Commits take turns, so none goes back. */
  commit(): Promise<boolean> {
    // The wait lets one request carry both what has just ended and what starts in its place.
    const commit = this.commits.then(() => setImmediate()).then(() => this.commitChanges())
    this.commits = commit.catch(() => {})
    return commit
  }

  private async commitChanges(): Promise<boolean> {
    const changed = this.assignment.all().filter((progress) => progress.hasUnrecordedChanges)
    if (changed.length === 0) return true
    if (!this.isStable) return false
    const snapshots = changed.map((progress) => progress.snapshot())
    const offsets = changed.map(({ topic, partition }, index) => {
      const [ledger] = snapshots[index]
      return {
        topic,
        partition,
        offset: String(ledger.start),
        metadata: ledger.encode(this.ledgerLength),
      }
    })
    const { acceptedCommits } = this
    const sentAt = performance.now()
    try {
      await this.consumer?.commitOffsets(offsets)
    } catch (error) {
      if (isCausedBy(error, REBALANCE_ERRORS)) return false
      if (this.ledgerLength === 0 || !isCausedBy(error, ['OFFSET_METADATA_TOO_LARGE'])) throw error
      this.ledgerLength = Math.floor(this.ledgerLength / 2)
      return this.commitChanges()
    }
    // A client that has crashed resolves without having sent anything.
    if (this.acceptedCommits === acceptedCommits) return false
    for (const [, onRecorded] of snapshots) onRecorded()
    this.confirmedAt = Math.max(this.confirmedAt, sentAt)
    return true
  }

  async leave(): Promise<void> {
    const { consumer } = this
    this.consumer = undefined
    this.unsettle()
    await consumer?.disconnect()
    await this.assigning
  }
}
