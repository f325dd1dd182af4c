import type { PriorityQueue } from '../collections/heap/index.js'
import type { Deque, Vector } from '../collections/sequence/index.js'
import type { SortedMap } from '../collections/sorted/index.js'
import { BaseIndexed } from '../core/base-collection.js'
import { checkCount } from '../core/checks.js'
import type { Description } from '../core/description.js'
import { messageQueueDescription } from './description.js'
import type { Lease, MessageQueueEntry } from './message-queue-types.js'
import type { DeadLetter, Message } from './message.js'

export interface Parts<T> {
  readonly ready: Deque<Message<T>>
  readonly delayed: PriorityQueue<Message<T>>
  readonly inFlight: SortedMap<number, Lease<T>>
  readonly dead: Vector<DeadLetter<T>>
}

export type PartBuilders<T> = {
  readonly [Name in keyof Parts<T>]: ReturnType<Parts<T>[Name]['transient']>
}

/** The reads that a message queue and its builder share. */
export abstract class QueueReads<T, Root extends Parts<T> | PartBuilders<T>> extends BaseIndexed<
  MessageQueueEntry<T>
> {
  declare readonly root: Root

  constructor(
    root: Root,
    public nextReceipt: number,
  ) {
    super()
    this.root = root
  }

  /** The tools that check and inspect collections do not import the queue, and find this here. */
  get description(): Description {
    return messageQueueDescription
  }

  get size(): number {
    const { ready, delayed, inFlight, dead } = this.root
    return ready.size + delayed.size + inFlight.size + dead.size
  }

  counts(): Record<keyof Parts<T>, number> {
    const { ready, delayed, inFlight, dead } = this.root
    return { ready: ready.size, delayed: delayed.size, inFlight: inFlight.size, dead: dead.size }
  }

  ready(): Message<T>[] {
    return this.root.ready.toArray()
  }

  delayed(): Message<T>[] {
    return this.root.delayed.toArray()
  }

  inFlight(): Lease<T>[] {
    return [...this.root.inFlight.values()]
  }

  dead(start = 0): DeadLetter<T>[] {
    const { dead } = this.root
    const length = Math.max(0, dead.size - checkCount('start', start))
    return Array.from({ length }, (_, index) => dead.get(start + index)!)
  }

  nextDueAt(): number | undefined {
    return this.root.delayed.peek()?.deliverAt
  }
}
