import type { Backlog, Item } from './backlog.js'
import type { Cluster } from './cluster.js'
import type { Membership } from './membership.js'
import type { TopicNames } from './names.js'

/** Each hop makes the wait before the next this much longer, so busy consumers do not trade for ever. */
const HOP_FACTOR = 4

/**
 * Kafka cannot delay a record. So delayed ones have a topic of their own, and wait in memory with
 * their offsets uncommitted. One that waits long is written again at that topic's end, which lets
 * the commit move past it. A stuck consumer passes records to the others in the same way.
 */
export class Rewriter {
  constructor(
    private readonly cluster: Cluster,
    private readonly names: TopicNames,
    private readonly group: string,
    private readonly membership: Membership,
    private readonly backlog: Backlog,
  ) {}

  /** With no commit to follow, each copy would be a duplicate. */
  private get mayRewrite(): boolean {
    return this.membership.isStable && this.membership.isFresh
  }

  /** Writes again the records that have been held for `ageMs`, and are not due within `soonMs`. */
  async rewriteHeld(ageMs: number, soonMs: number): Promise<void> {
    if (!this.mayRewrite) return
    const readBy = performance.now() - ageMs
    const dueFrom = Date.now() + soonMs
    await this.rewrite(
      this.backlog.takeHeld(({ readAt }, dueAt) => readAt <= readBy && dueAt >= dueFrom),
    )
  }

  /** A consumer that asks for nothing keeps its partitions, so their records must go to others. */
  async passOnIfStuck(stuckMs: number): Promise<void> {
    const { backlog } = this
    const mayHop = (hops: number): boolean => stuckMs >= this.cluster.sessionMs * HOP_FACTOR ** hops
    const partitions = this.membership.assignment.others(this.names.delayed)
    if (!this.mayRewrite || !mayHop(0) || partitions.length === 0) return
    const now = Date.now()
    const due = backlog.takeHeld(({ hops }, dueAt) => dueAt <= now && mayHop(hops))
    await this.rewrite([...due, ...backlog.takeAllReady()], partitions)
  }

  private async rewrite(items: Item[], partitions?: number[]): Promise<void> {
    if (items.length === 0) return
    const copies = items.map(({ text, deliverAt, hops, place }) => ({
      text,
      deliverAt,
      group: this.group,
      crashes: place.crashes || undefined,
      hops: partitions ? hops + 1 : hops || undefined,
    }))
    try {
      await this.cluster.writer.write(this.names.delayed, copies, partitions)
      for (const { place } of items) place.progress.finish(place)
    } catch (error) {
      for (const item of items) this.backlog.add(item)
      throw error
    }
  }
}
