import { refuse } from '../../core/checks.js'
import type { MessageQueue } from '../message-queue.js'
import { checkMaxDeadLetters } from '../operations.js'
import { checkFields } from '../options.js'
import {
  createTransport,
  TRANSPORT_OPTIONS,
  type Driver,
  type ManagedTransport,
  type Transport,
  type TransportOptions,
} from '../transport.js'
import { MemorySubscription } from './subscription.js'
import { messageFrom, Topic } from './topic.js'

/** The options of `memoryTransport`. */
export interface MemoryOptions extends TransportOptions {
  /** How many dead letters a topic keeps, dropping the oldest. By default it keeps all. */
  readonly maxDeadLetters?: number
}

/** A transport inside one process. */
export interface MemoryTransport extends Transport {
  /**
   * One group's view of a topic, as a value that later traffic leaves alone. The topic may be left
   * out while there is only one. O(1), once the group has had a consumer.
   */
  snapshot<T = unknown>(topic?: string, group?: string): MessageQueue<T>
}

/** A transport that needs no set-up, and keeps each group's messages in a `MessageQueue` builder. */
export function memoryTransport(options?: MemoryOptions): ManagedTransport & MemoryTransport {
  const checked = checkFields('options', options, [...TRANSPORT_OPTIONS, 'maxDeadLetters'])
  const maxDeadLetters = checkMaxDeadLetters(checked.maxDeadLetters)
  const topics = new Map<string, Topic>()

  /** Looking at a topic does not make it. */
  const view = (name: string): Topic => topics.get(name) ?? new Topic(maxDeadLetters)

  function open(name: string): Topic {
    const topic = view(name)
    topics.set(name, topic)
    return topic
  }

  const driver: Driver = {
    async send(name, envelopes) {
      const topic = open(name)
      for (const { text } of envelopes) topic.add(messageFrom(text))
      topic.arrivals.wake()
    },
    subscribe: async (name, group) => new MemorySubscription(open(name), group),
    async stats(name) {
      const topic = view(name)
      const groups = topic.groups.size > 0 ? [...topic.groups.keys()] : [transport.group]
      return Object.fromEntries(groups.map((group) => [group, topic.stats(group)]))
    },
    deadLetters: async (name, page) => view(name).listLetters(page),
    removeLetters: async (name, test, retry) => view(name).removeLetters(test, retry),
    createGroup: async (name, group) => void open(name).join(group),
    deleteGroup: async (name, group) => view(name).deleteGroup(group),
    close: async () => topics.forEach((topic) => topic.arrivals.wake()),
  }
  const transport = createTransport(driver, checked)

  function snapshot<T>(name?: string, group = transport.group): MessageQueue<T> {
    if (name === undefined && topics.size > 1) refuse('topic', 'given when there are several', name)
    const [only] = topics.keys()
    return view(name ?? only).snapshot(group) as MessageQueue<T>
  }

  return { ...transport, snapshot }
}
