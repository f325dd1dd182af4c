import { kindOf } from '../core/protocol.js'
import type { MessageQueue as Version, MessageQueueEntry } from './message-queue-types.js'
import type { Message } from './message.js'
import { createQueueState } from './queue-state.js'

/** The persistent state of a queue: its ready, delayed, in-flight and dead messages. */
export type MessageQueue<T> = Version<T>

/** Makes message queues. */
export interface MessageQueueFactory {
  /** An empty queue. O(1). */
  empty<T>(): MessageQueue<T>
  /** A queue of messages, or of another queue's entries in their states. O(n log n). */
  from<T>(items: Iterable<Message<T> | MessageQueueEntry<T>>): MessageQueue<T>
  /** A queue of the messages. O(n log n). */
  of<T>(...messages: Message<T>[]): MessageQueue<T>
  /** Whether a value is a message queue. O(1). */
  is(value: unknown): value is MessageQueue<unknown>
}

/** Makes message queues: the state of a broker as a persistent value. */
export const MessageQueue: MessageQueueFactory = {
  empty: () => createQueueState([]),
  from: (items) => createQueueState(items),
  of: (...messages) => createQueueState(messages),
  is: (value): value is MessageQueue<unknown> => kindOf(value) === 'MessageQueue',
}
