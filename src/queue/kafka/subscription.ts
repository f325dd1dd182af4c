import type { KafkaMessage } from 'kafkajs'
import { PerdureError } from '../../core/errors.js'
import { isFatal } from '../broker.js'
import { CUSTODY, type Custody } from '../custody.js'
import type { Delivery, Settlement, Subscription } from '../transport.js'
import { sleep, Wakeup } from '../waiting.js'
import { Backlog, isOpen, type Item } from './backlog.js'
import type { Cluster } from './cluster.js'
import { kafkaError } from './errors.js'
import { Membership, REBALANCE_POLL_MS } from './membership.js'
import { groupId, kafkaName, type TopicNames } from './names.js'
import type { Progress } from './progress.js'
import { isFor, numberOf, textOf } from './records.js'
import { Rewriter } from './rewriter.js'

const UPKEEP_MS = 1_000

/** One consumer's share of a topic and of its delayed topic. */
export class KafkaSubscription implements Subscription<Item>, Custody<Item> {
  readonly [CUSTODY]: Custody<Item> = this
  private readonly backlog = new Backlog()
  private readonly givenOut = new Set<Item>()
  private readonly changes = new Wakeup()
  private readonly membership: Membership
  private readonly rewriter: Rewriter
  private readonly group: string
  private askedAt = performance.now()
  private wasIdle = false
  private timer: ReturnType<typeof setInterval> | undefined
  private upkeep: Promise<void> | undefined

  constructor(
    private readonly cluster: Cluster,
    private readonly names: TopicNames,
    group: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.group = kafkaName(group)
    this.membership = new Membership(cluster, groupId(group, names), [names.main, names.delayed], {
      onRecord: (progress, record) => this.accept(progress, record),
      onAssigned: () => this.warnIfIdle(),
      onChange: () => this.regulate(),
    })
    this.rewriter = new Rewriter(cluster, names, this.group, this.membership, this.backlog)
  }

  async start(): Promise<void> {
    await this.membership.ensureJoined()
    const { crashError } = this.membership
    if (crashError && isFatal(this.explain(crashError))) throw crashError
    this.askedAt = performance.now()
    this.timer = setInterval(() => {
      this.upkeep ??= this.keepUp().finally(() => {
        this.upkeep = undefined
      })
    }, UPKEEP_MS)
  }

  private explain(error: unknown): Error {
    return kafkaError(this.cluster.options, error)
  }

  private explained<R>(call: Promise<R>): Promise<R> {
    return call.catch((error) => Promise.reject(this.explain(error)))
  }

  private accept(progress: Progress, record: KafkaMessage): void {
    const place = progress.begin(Number(record.offset), Math.floor(numberOf(record, 'crashes')))
    if (!place) return
    const isDelayed = progress.topic === this.names.delayed
    if (isDelayed && !isFor(record, this.group)) return progress.finish(place)
    this.backlog.add({
      place,
      text: textOf(record),
      deliverAt: isDelayed ? numberOf(record, 'deliverAt') : undefined,
      hops: numberOf(record, 'hops'),
      readAt: performance.now(),
    })
  }

  private warnIfIdle(): void {
    const { main } = this.names
    const isIdle = !this.membership.assignment.all().some(({ topic }) => topic === main)
    if (isIdle && !this.wasIdle) {
      const message = `This consumer is idle: its group has more consumers than ${main} has partitions`
      this.onError(new PerdureError('NO_PARTITION', message))
    }
    this.wasIdle = isIdle
  }

  private regulate(): void {
    this.membership.setPaused(this.names.main, this.backlog.isFull)
    this.membership.setPaused(this.names.delayed, this.backlog.isCrowded)
    this.changes.wake()
  }

  private async keepUp(): Promise<void> {
    const { holdMs = 60_000 } = this.cluster.options
    try {
      await this.rewriter.rewriteHeld(this.backlog.isCrowded ? 0 : holdMs, UPKEEP_MS)
      await this.rewriter.passOnIfStuck(performance.now() - this.askedAt - UPKEEP_MS)
      await this.membership.commit()
    } catch (error) {
      this.onError(this.explain(error))
    }
    this.regulate()
  }

  async receive(count: number, waitMs: number, signal: AbortSignal): Promise<Delivery<Item>[]> {
    const { membership } = this
    this.askedAt = performance.now()
    await this.explained(membership.ensureJoined())
    // Work given out during a rebalance could not be committed, and might be done twice.
    const idleMs = membership.isStable ? this.backlog.nextDueAt() - Date.now() : UPKEEP_MS
    if (idleMs > 0) await this.changes.wait(Math.min(waitMs, idleMs, UPKEEP_MS), signal)
    const items = membership.isStable && !signal.aborted ? this.take(count) : []
    if (items.length === 0) return []
    // The commit names what a crash would interrupt, and proves that the partitions are still ours.
    let isRecorded = false
    try {
      isRecorded = await this.explained(membership.commit())
    } finally {
      if (!isRecorded) await this.giveBack(items)
    }
    if (isRecorded) return items.map((item) => ({ receipt: item, text: item.text }))
    await sleep(Math.min(waitMs, REBALANCE_POLL_MS), signal)
    return []
  }

  /** It stops at a suspect, since those run one at a time. */
  private take(count: number): Item[] {
    const items: Item[] = []
    const now = Date.now()
    while (items.length < count) {
      const item = this.backlog.take(now)
      if (!item) break
      item.place.progress.setState(item.place, 'running')
      this.givenOut.add(item)
      items.push(item)
      if (item.place.crashes > 0) break
    }
    this.regulate()
    return items
  }

  async settle(settlements: readonly Settlement<Item>[]): Promise<void> {
    const failures = settlements.filter(({ retry, dead }) => retry || dead !== undefined)
    if (failures.length > 0) await this.explained(this.storeFailures(failures))
    for (const { receipt } of settlements) {
      receipt.place.progress.finish(receipt.place)
      this.givenOut.delete(receipt)
    }
    // A failed commit must not have the records above written again. The upkeep repeats it.
    await this.membership.commit().catch((error) => this.onError(this.explain(error)))
  }

  /** A record that has gone to another consumer is left to it, as it may succeed there. */
  private async storeFailures(failures: Settlement<Item>[]): Promise<void> {
    const { cluster, names, group, membership } = this
    await membership.waitUntil(() => membership.isFresh)
    const ours = failures.filter(({ receipt }) => isOpen(receipt))
    const retries = ours.flatMap(({ retry }) => (retry ? { ...retry, group } : []))
    const letters = ours.flatMap(({ dead }) => (dead === undefined ? [] : { text: dead }))
    await cluster.writer.write(names.delayed, retries)
    // The call is repeated if the letters are refused, and must not then write these again.
    for (const { receipt, retry } of ours) if (retry) receipt.place.progress.finish(receipt.place)
    await cluster.writer.write(names.dead, letters)
  }

  holds(item: Item): boolean {
    return item.place.state !== 'waiting' && isOpen(item) && this.membership.isFresh
  }

  async giveBack(items: readonly Item[]): Promise<void> {
    // Each goes to the front, so the last goes first.
    for (const item of [...items].reverse()) {
      if (!this.givenOut.delete(item) || !isOpen(item)) continue
      item.place.progress.setState(item.place, 'waiting')
      this.backlog.add(item, 'pushFront')
    }
    this.regulate()
  }

  crashesOf({ place }: Item): number {
    return place.crashes
  }

  async beginTrial({ place }: Item): Promise<void> {
    place.progress.setState(place, 'trial')
    const isRecorded = await this.explained(this.membership.commit())
    if (!isRecorded) place.progress.setState(place, 'waiting')
  }

  async flush(): Promise<void> {
    const { membership } = this
    const hasWork = (): boolean => membership.assignment.all().some((one) => one.hasUnrecordedWork)
    await this.explained(membership.waitUntil(() => !hasWork() || membership.commit()))
  }

  async close(): Promise<void> {
    clearInterval(this.timer)
    try {
      await this.upkeep
      await this.giveBack([...this.givenOut])
      await this.rewriter.rewriteHeld(0, -Infinity)
      await this.membership.commit()
    } catch (error) {
      throw this.explain(error)
    } finally {
      await this.membership.leave()
    }
  }
}
