import { refuse } from '../core/checks.js'
import { decodeDeadLetter, decodeMessage, encodeMessage, type Envelope } from './envelope.js'
import { MessageQueue, type MessageQueueBuilder } from './message-queue.js'
import type { DeadLetter, Message } from './message.js'
import { checkFields } from './options.js'
import {
  createTransport,
  TRANSPORT_OPTIONS,
  type Delivery,
  type Settlement,
  type Subscription,
  type Transport,
  type TransportOptions,
} from './transport.js'
import { sleep, Wakeup } from './waiting.js'

/** A transport inside one process. */
export interface MemoryTransport extends Transport {
  /**
   * One group's view of a topic, as a value that later traffic leaves alone. The topic may be left
   * out while there is only one. O(1), once the group has had a consumer.
   */
  snapshot<T = unknown>(topic?: string, group?: string): MessageQueue<T>
}

type AnyMessage = Message<unknown>

/** A busy consumer lets timers and signals run this often, as nothing else here waits for them. */
const YIELD_EVERY_MS = 10

/** The text behind each stand-in for an unreadable envelope. It is a consumer that gives it up. */
const unreadable = /* @__PURE__ */ new WeakMap<AnyMessage, string>()

function open({ text }: Envelope): AnyMessage {
  try {
    return decodeMessage(text)
  } catch {
    const standIn = { id: '', data: text, metadata: {}, attempts: 0 }
    unreadable.set(standIn, text)
    return standIn
  }
}

class Topic {
  readonly groups = new Map<string, MessageQueueBuilder<unknown>>()
  readonly arrivals = new Wakeup()
  /** How many groups have yet to finish each message. A new group starts with all of these. */
  private readonly unfinished = new Map<AnyMessage, number>()

  add(message: AnyMessage): void {
    this.unfinished.set(message, this.groups.size)
    for (const queue of this.groups.values()) queue.enqueue(message)
  }

  finish(message: AnyMessage): void {
    const groups = this.unfinished.get(message) ?? 0
    if (groups > 1) this.unfinished.set(message, groups - 1)
    else this.unfinished.delete(message)
  }

  snapshot(group: string): MessageQueue<unknown> {
    return this.groups.get(group)?.persistent() ?? MessageQueue.from(this.unfinished.keys())
  }

  join(group: string): MessageQueueBuilder<unknown> {
    if (!this.groups.has(group)) {
      this.groups.set(group, this.snapshot(group).transient())
      for (const [message, groups] of this.unfinished) this.unfinished.set(message, groups + 1)
    }
    return this.groups.get(group)!
  }
}

class MemorySubscription implements Subscription<number> {
  private readonly held = new Map<number, AnyMessage>()
  private yieldedAt = Date.now()

  constructor(
    private readonly topic: Topic,
    private readonly queue: MessageQueueBuilder<unknown>,
  ) {}

  async receive(count: number, waitMs: number, signal: AbortSignal): Promise<Delivery<number>[]> {
    const { topic, queue } = this
    if (Math.abs(Date.now() - this.yieldedAt) > YIELD_EVERY_MS) {
      await sleep(0)
      this.yieldedAt = Date.now()
    }
    if (queue.counts().ready === 0) {
      const untilDue = (queue.nextDueAt() ?? Infinity) - Date.now()
      await topic.arrivals.wait(Math.min(waitMs, untilDue), signal)
    }
    const deadBefore = queue.counts().dead
    const leases = queue.take(count, Date.now())
    for (const expired of queue.dead(deadBefore)) topic.finish(expired.message!)
    return leases.map(({ receipt, message }) => {
      this.held.set(receipt, message)
      // As from a broker, each delivery is a copy that its handler may alter.
      return { receipt, text: unreadable.get(message) ?? encodeMessage(message).text }
    })
  }

  async settle(settlements: readonly Settlement<number>[]): Promise<void> {
    for (const { receipt, retry, dead } of settlements) {
      if (retry) this.queue.enqueue(open(retry))
      if (dead === undefined) this.queue.ack(receipt)
      else this.queue.bury(receipt, decodeDeadLetter(dead))
      this.topic.finish(this.held.get(receipt)!)
      this.held.delete(receipt)
    }
    if (settlements.some(({ retry }) => retry)) this.topic.arrivals.wake()
  }

  async close(): Promise<void> {
    for (const receipt of [...this.held.keys()].reverse()) this.queue.release(receipt)
    this.held.clear()
    this.topic.arrivals.wake()
  }
}

/** A transport that needs no set-up, and keeps each group's messages in a `MessageQueue` builder. */
export function memoryTransport(options?: TransportOptions): MemoryTransport {
  const topics = new Map<string, Topic>()

  function topicNamed(name: string): Topic {
    if (!topics.has(name)) topics.set(name, new Topic())
    return topics.get(name)!
  }

  const transport = createTransport(
    {
      async send(name, envelopes) {
        const topic = topicNamed(name)
        for (const envelope of envelopes) topic.add(open(envelope))
        topic.arrivals.wake()
      },
      async subscribe(name, group) {
        const topic = topicNamed(name)
        return new MemorySubscription(topic, topic.join(group))
      },
      async deadLetters<T>(name: string) {
        const letters = [...(topics.get(name)?.groups ?? [])].flatMap(([group, queue]) =>
          queue.dead().map((letter) => ({ ...structuredClone(letter), group })),
        )
        return letters.sort((a, b) => a.at - b.at) as DeadLetter<T>[]
      },
      close: async () => topics.forEach((topic) => topic.arrivals.wake()),
    },
    checkFields('options', options, TRANSPORT_OPTIONS),
  )

  function snapshot<T>(name?: string, group = transport.group): MessageQueue<T> {
    if (name === undefined && topics.size > 1) refuse('topic', 'given when there are several', name)
    const topic = name === undefined ? [...topics.values()][0] : topics.get(name)
    return (topic?.snapshot(group) ?? MessageQueue.empty()) as MessageQueue<T>
  }

  return { ...transport, snapshot }
}
