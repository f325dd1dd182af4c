import type { KafkaMessage } from 'kafkajs'
import { Deque } from '../../collections/sequence/index.js'
import { SortedMap } from '../../collections/sorted/index.js'
import type { Delivery, Settlement, Subscription } from '../transport.js'
import { Wakeup } from '../waiting.js'
import { kafkaError, type Cluster } from './cluster.js'
import { Membership } from './membership.js'
import { groupId, kafkaName, type TopicNames } from './names.js'
import type { Place } from './progress.js'

/** A record that waits in memory for its time. */
interface Held extends Delivery<Place> {
  readonly deliverAt: number
  readonly heldSince: number
}

/** Fetching pauses while this many records, or this much text, is ready. */
const MAX_READY = 1_000
const MAX_READY_LENGTH = 8_000_000
/** Past this many held records, or this much text, they all make room for those behind them. */
const MAX_HELD = 10_000
const MAX_HELD_LENGTH = 32_000_000
const UPKEEP_MS = 1_000

/**
 * Kafka cannot delay a record. So delayed ones have a topic of their own, and wait in memory with
 * their offsets uncommitted. One that waits long is written again at that topic's end, which lets
 * the commit move past it.
 */
export class KafkaSubscription implements Subscription<Place> {
  private readonly ready = Deque.empty<Delivery<Place>>().transient()
  private readonly held = SortedMap.empty<[deliverAt: number, arrival: number], Held>().transient()
  private readonly changes = new Wakeup()
  private readonly membership: Membership
  private readonly group: string
  private readyLength = 0
  private heldLength = 0
  private arrivals = 0
  private timer: ReturnType<typeof setInterval> | undefined
  private upkeep: Promise<unknown> | undefined

  constructor(
    private readonly cluster: Cluster,
    private readonly names: TopicNames,
    group: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.group = kafkaName(group)
    this.membership = new Membership(cluster, groupId(group, names), [names.main, names.delayed], {
      onRecord: (place, record) => this.accept(place, record),
      onChange: () => {
        this.regulate()
        this.changes.wake()
      },
    })
  }

  async start(): Promise<void> {
    const { holdMs = 60_000 } = this.cluster.options
    await this.membership.ensureJoined()
    this.timer = setInterval(() => {
      this.upkeep ??= this.rewriteHeld(this.isCrowded() ? 0 : holdMs, UPKEEP_MS)
        .then(() => this.membership.commit())
        .catch((error) => this.onError(this.explain(error)))
        .then(() => (this.upkeep = undefined))
    }, UPKEEP_MS)
  }

  private explain(error: unknown): Error {
    return kafkaError(this.cluster.options, error)
  }

  private accept(receipt: Place, { value, headers = {} }: KafkaMessage): void {
    const text = value?.toString() ?? ''
    if (receipt.progress.topic === this.names.main) {
      this.readyLength += text.length
      return void this.ready.pushBack({ receipt, text })
    }
    if (String(headers.group ?? this.group) !== this.group) {
      return receipt.progress.finish(receipt.offset)
    }
    const deliverAt = Number(String(headers.deliverAt)) || 0
    this.hold({ receipt, text, deliverAt, heldSince: performance.now() })
  }

  private hold(record: Held): void {
    this.held.set([record.deliverAt, this.arrivals++], record)
    this.heldLength += record.text.length
  }

  private isCrowded(): boolean {
    return this.held.size >= MAX_HELD || this.heldLength >= MAX_HELD_LENGTH
  }

  private regulate(): void {
    const isFull = this.ready.size >= MAX_READY || this.readyLength >= MAX_READY_LENGTH
    this.membership.setPaused(this.names.main, isFull)
    this.membership.setPaused(this.names.delayed, this.isCrowded())
  }

  private nextDueAt(): number {
    return this.held.first()?.[1].deliverAt ?? Infinity
  }

  /** Writes again the records that have been held for `ageMs`, and are not due within `soonMs`. */
  private async rewriteHeld(ageMs: number, soonMs: number): Promise<void> {
    // With no commit to follow, each copy would be a duplicate.
    if (!this.membership.isStable) return
    const heldBy = performance.now() - ageMs
    const leaving: Held[] = []
    for (const [key, record] of [...this.held.entries({ gte: [Date.now() + soonMs, 0] })]) {
      if (record.heldSince > heldBy) continue
      this.held.delete(key)
      this.heldLength -= record.text.length
      if (!record.receipt.progress.revoked) leaving.push(record)
    }
    try {
      const copies = leaving.map(({ text, deliverAt }) => ({ text, deliverAt, group: this.group }))
      await this.cluster.write(this.names.delayed, copies)
      for (const { receipt } of leaving) receipt.progress.finish(receipt.offset)
    } catch (error) {
      for (const record of leaving) this.hold(record)
      throw error
    } finally {
      this.regulate()
    }
  }

  async receive(count: number, waitMs: number, signal: AbortSignal): Promise<Delivery<Place>[]> {
    const { membership, ready, held } = this
    await membership.ensureJoined().catch((error) => Promise.reject(this.explain(error)))
    // Work given out during a rebalance could not be committed, and might be done twice.
    const idleMs = !membership.isStable ? UPKEEP_MS : ready.size ? 0 : this.nextDueAt() - Date.now()
    // Even a busy consumer waits for a timer, which lets the client's heartbeats through.
    await this.changes.wait(Math.min(waitMs, idleMs, UPKEEP_MS), signal)
    const deliveries: Delivery<Place>[] = []
    const now = Date.now()
    while (membership.isStable && deliveries.length < count) {
      const due = this.nextDueAt() <= now ? held.deleteFirst()![1] : undefined
      const next = due ?? ready.popFront()
      if (!next) break
      if (due) this.heldLength -= next.text.length
      else this.readyLength -= next.text.length
      if (!next.receipt.progress.revoked) deliveries.push(next)
    }
    this.regulate()
    return deliveries
  }

  async settle(settlements: readonly Settlement<Place>[]): Promise<void> {
    const { cluster, names, group } = this
    // The new holder of a partition delivers its unfinished records again.
    const ours = settlements.filter(({ receipt }) => !receipt.progress.revoked)
    try {
      const retries = ours.flatMap(({ retry }) => (retry ? { ...retry, group } : []))
      const letters = ours.flatMap(({ dead }) => (dead === undefined ? [] : { text: dead }))
      await cluster.write(names.delayed, retries)
      await cluster.write(names.dead, letters)
    } catch (error) {
      throw this.explain(error)
    }
    for (const { receipt } of ours) receipt.progress.finish(receipt.offset)
    // A failed commit must not have the records above written again. The upkeep repeats it.
    await this.membership.commit().catch((error) => this.onError(this.explain(error)))
  }

  async close(): Promise<void> {
    clearInterval(this.timer)
    try {
      await this.upkeep
      await this.rewriteHeld(0, -Infinity)
      await this.membership.commit()
    } catch (error) {
      throw this.explain(error)
    } finally {
      await this.membership.leave()
    }
  }
}
