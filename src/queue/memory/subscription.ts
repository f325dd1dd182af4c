import { CUSTODY, type Custody } from '../custody.js'
import type { Lease } from '../message-queue-types.js'
import type { QueueBuilder } from '../queue-state.js'
import type { Delivery, Settlement, Subscription } from '../transport.js'
import { sleep } from '../waiting.js'
import { messageFrom, textOf, type Topic } from './topic.js'

type Receipt = Lease<unknown>

/** A busy consumer lets timers and signals run this often, as nothing else here waits for them. */
const YIELD_EVERY_MS = 10

export class MemorySubscription implements Subscription<Receipt>, Custody<Receipt> {
  readonly [CUSTODY]: Custody<Receipt> = this
  /** Each lease with its queue, which is no longer the group's if the group was deleted since. */
  private readonly held = new Map<Receipt, QueueBuilder<unknown>>()
  private yieldedAt = Date.now()

  constructor(
    private readonly topic: Topic,
    private readonly group: string,
  ) {
    topic.join(group)
  }

  async receive(count: number, waitMs: number, signal: AbortSignal): Promise<Delivery<Receipt>[]> {
    const { topic, group } = this
    if (Math.abs(Date.now() - this.yieldedAt) > YIELD_EVERY_MS) {
      await sleep(0)
      this.yieldedAt = Date.now()
    }
    const queue = topic.join(group)
    if (queue.counts().ready === 0) {
      const untilDue = (queue.nextDueAt() ?? Infinity) - Date.now()
      await topic.arrivals.wait(Math.min(waitMs, untilDue), signal)
    }
    const deadBefore = queue.counts().dead
    const leases = queue.take(count, Date.now())
    topic.noteExpired(group, queue.dead(deadBefore))
    for (const lease of leases) this.held.set(lease, queue)
    return leases.map((lease) => ({ receipt: lease, text: textOf(lease.message) }))
  }

  async settle(settlements: readonly Settlement<Receipt>[]): Promise<void> {
    const { topic, group } = this
    for (const { receipt: lease, retry, dead } of settlements) {
      if (this.holds(lease)) {
        const queue = topic.join(group)
        if (retry) queue.enqueue(messageFrom(retry.text))
        if (dead === undefined) queue.ack(lease.receipt)
        else topic.bury(group, lease.receipt, dead)
        topic.finish(lease.message)
      }
      this.held.delete(lease)
    }
    if (settlements.some(({ retry }) => retry)) topic.arrivals.wake()
  }

  holds(lease: Receipt): boolean {
    return this.held.has(lease) && this.held.get(lease) === this.topic.groups.get(this.group)
  }

  async giveBack(leases: readonly Receipt[]): Promise<void> {
    // Each goes to the front, so the last goes first.
    for (const lease of [...leases].sort((a, b) => b.receipt - a.receipt)) {
      this.held.get(lease)?.release(lease.receipt)
      this.held.delete(lease)
    }
    this.topic.arrivals.wake()
  }

  /** A crash takes the messages with it, so there are no suspects and no trials. */
  crashesOf(): number {
    return 0
  }

  async beginTrial(): Promise<void> {}

  close(): Promise<void> {
    return this.giveBack([...this.held.keys()])
  }
}
