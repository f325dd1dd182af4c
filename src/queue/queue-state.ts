import { cachedHash, mutate } from '../core/base-collection.js'
import { checkCount, checkIterable, refuse } from '../core/checks.js'
import { KeyExistsError } from '../core/errors.js'
import { combineHashes, defaultEquals, hashString } from '../core/hash.js'
import { equalsKeyed } from '../core/keyed.js'
import { PriorityQueue } from '../collections/heap/index.js'
import { Deque, Vector } from '../collections/sequence/index.js'
import { SortedMap } from '../collections/sorted/index.js'
import type {
  Lease,
  MessageQueue,
  MessageQueueBuilder,
  MessageQueueEntry,
} from './message-queue-types.js'
import { checkMessage, EXPIRED, isExpired, type DeadLetter, type Message } from './message.js'
import { checkMilliseconds } from './options.js'
import { QueueReads, type PartBuilders, type Parts } from './queue-reads.js'

const byDeliverAt = (a: Message<unknown>, b: Message<unknown>): number =>
  a.deliverAt! - b.deliverAt!

function checkLetter<T>(letter: DeadLetter<T>): DeadLetter<T> {
  if (typeof letter?.reason !== 'string' || typeof letter.error !== 'string') {
    refuse('letter', 'an object with a reason, an error and a time', letter)
  }
  checkMilliseconds('letter.at', letter.at)
  return letter
}

/** Each write is that of a builder, so the rules are written once. */
export class QueueVersion<T> extends QueueReads<T, Parts<T>> implements MessageQueue<T> {
  get [Symbol.toStringTag](): string {
    return 'MessageQueue'
  }

  *[Symbol.iterator](): IterableIterator<MessageQueueEntry<T>> {
    const { ready, delayed, inFlight, dead } = this.root
    for (const message of ready) yield { state: 'ready', message }
    for (const message of delayed) yield { state: 'delayed', message }
    for (const lease of inFlight.values()) yield { state: 'inFlight', ...lease }
    for (const letter of dead) yield { state: 'dead', ...letter }
  }

  transient(): QueueBuilder<T> {
    return new QueueBuilder(this)
  }

  withMutations(edit: (builder: QueueBuilder<T>) => void): this {
    return mutate<this, QueueBuilder<T>>(this, edit)
  }

  enqueue(message: Message<T>): this {
    return this.withMutations((builder) => builder.enqueue(message))
  }

  enqueueAll(messages: Iterable<Message<T>>): this {
    return this.withMutations((builder) => builder.enqueueAll(messages))
  }

  advance(now: number): this {
    return this.withMutations((builder) => builder.advance(now))
  }

  take(count: number, now: number): [Lease<T>[], this] {
    let taken: Lease<T>[] = []
    const rest = this.withMutations((builder) => {
      taken = builder.take(count, now)
    })
    return [taken, rest]
  }

  ack(receipt: number): this {
    return this.withMutations((builder) => builder.ack(receipt))
  }

  retry(receipt: number, deliverAt: number): this {
    return this.withMutations((builder) => builder.retry(receipt, deliverAt))
  }

  release(receipt: number): this {
    return this.withMutations((builder) => builder.release(receipt))
  }

  bury(receipt: number, letter: DeadLetter<T>): this {
    return this.withMutations((builder) => builder.bury(receipt, letter))
  }

  clear(): this {
    return this.withMutations((builder) => builder.clear())
  }

  equals(other: unknown): boolean {
    return equalsKeyed(this, other, () => {
      const rest = (other as this)[Symbol.iterator]()
      return this.some((mine) => {
        const theirs = rest.next().value
        const fields = Object.keys({ ...mine, ...theirs }) as (keyof typeof mine)[]
        return fields.some((field) => !defaultEquals(mine[field], theirs[field]))
      })
    })
  }

  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce(
        (hash, { state, message }) => combineHashes(hash, hashString(state + message?.id)),
        5,
      ),
    )
  }
}

export class QueueBuilder<T>
  extends QueueReads<T, PartBuilders<T>>
  implements MessageQueueBuilder<T>
{
  constructor(private version: QueueVersion<T>) {
    const { ready, delayed, inFlight, dead } = version.root
    const builders = {
      ready: ready.transient(),
      delayed: delayed.transient(),
      inFlight: inFlight.transient(),
      dead: dead.transient(),
    }
    super(builders, version.nextReceipt)
  }

  get [Symbol.toStringTag](): string {
    return 'MessageQueueBuilder'
  }

  [Symbol.iterator](): IterableIterator<MessageQueueEntry<T>> {
    return this.persistent()[Symbol.iterator]()
  }

  persistent(): QueueVersion<T> {
    const { ready, delayed, inFlight, dead } = this.root
    const parts = {
      ready: ready.persistent(),
      delayed: delayed.persistent(),
      inFlight: inFlight.persistent(),
      dead: dead.persistent(),
    }
    const before = Object.values(this.version.root)
    if (Object.values(parts).every((part, index) => part === before[index])) return this.version
    this.version = new QueueVersion(parts, this.nextReceipt)
    return this.version
  }

  enqueue(message: Message<T>): this {
    if (checkMessage(message).deliverAt === undefined) this.root.ready.pushBack(message)
    else this.root.delayed.push(message)
    return this
  }

  enqueueAll(messages: Iterable<Message<T>>): this {
    for (const message of checkIterable('messages', messages)) this.enqueue(message)
    return this
  }

  advance(now: number): this {
    checkMilliseconds('now', now)
    const { ready, delayed } = this.root
    while ((this.nextDueAt() ?? Infinity) <= now) ready.pushBack(delayed.pop()!)
    return this
  }

  take(count: number, now: number): Lease<T>[] {
    checkCount('count', count)
    const { ready, inFlight, dead } = this.advance(now).root
    const taken: Lease<T>[] = []
    while (taken.length < count && ready.size > 0) {
      const message = ready.popFront()!
      if (isExpired(message, now)) {
        dead.push({ reason: 'expired', error: EXPIRED, at: now, message })
      } else {
        const lease = Object.freeze({ receipt: this.nextReceipt, message, takenAt: now })
        this.nextReceipt++
        inFlight.set(lease.receipt, lease)
        taken.push(lease)
      }
    }
    return taken
  }

  /** Takes a message out of flight, and hands it to `next` if it was there. */
  private land(receipt: number, next?: (message: Message<T>) => void): this {
    const { inFlight } = this.root
    const lease = inFlight.get(checkCount('receipt', receipt))
    if (!lease) return this
    inFlight.delete(receipt)
    next?.(lease.message)
    return this
  }

  ack(receipt: number): this {
    return this.land(receipt)
  }

  retry(receipt: number, deliverAt: number): this {
    checkMilliseconds('deliverAt', deliverAt)
    return this.land(receipt, (message) =>
      this.enqueue({ ...message, attempts: message.attempts + 1, deliverAt }),
    )
  }

  release(receipt: number): this {
    return this.land(receipt, (message) => this.root.ready.pushFront(message))
  }

  bury(receipt: number, letter: DeadLetter<T>): this {
    checkLetter(letter)
    return this.land(receipt, (message) =>
      this.root.dead.push(letter.text === undefined ? { message, ...letter } : { ...letter }),
    )
  }

  clear(): this {
    for (const part of Object.values(this.root)) part.clear()
    return this
  }
}

function restore<T>(builder: QueueBuilder<T>, entry: MessageQueueEntry<T>): void {
  const { ready, inFlight, dead } = builder.root
  const { state, ...fields } = entry
  if (state === 'ready') ready.pushBack(checkMessage(entry.message))
  else if (state === 'delayed') builder.enqueue(entry.message)
  else if (state === 'dead') dead.push(checkLetter(fields as DeadLetter<T>))
  else if (state === 'inFlight') {
    const { receipt, message, takenAt } = entry
    if (inFlight.has(checkCount('receipt', receipt))) throw new KeyExistsError(receipt)
    inFlight.set(receipt, Object.freeze({ receipt, message: checkMessage(message), takenAt }))
    builder.nextReceipt = Math.max(builder.nextReceipt, receipt + 1)
  } else refuse('state', '"ready", "delayed", "inFlight" or "dead"', state, RangeError)
}

export function createQueueState<T>(
  items: Iterable<Message<T> | MessageQueueEntry<T>>,
): QueueVersion<T> {
  const parts: Parts<T> = {
    ready: Deque.empty(),
    delayed: PriorityQueue.empty<Message<T>>({ compare: byDeliverAt }),
    inFlight: SortedMap.empty(),
    dead: Vector.empty(),
  }
  return new QueueVersion(parts, 1).withMutations((builder) => {
    for (const item of checkIterable('items', items)) {
      if ('state' in Object(item)) restore(builder, item as MessageQueueEntry<T>)
      else builder.enqueue(item as Message<T>)
    }
  })
}
