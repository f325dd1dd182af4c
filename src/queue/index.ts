export type {
  BatchOptions,
  ConsumerListeners,
  ConsumerOptions,
  HandlerContext,
  RetryOptions,
} from './consumer/options.js'
export { createConsumer, type Consumer } from './consumer/index.js'
export type { Envelope } from './envelope.js'
export { randomId, sequentialIds } from './ids.js'
export { memoryTransport, type MemoryOptions, type MemoryTransport } from './memory/index.js'
export type {
  Lease,
  MessageQueueAccess,
  MessageQueueBuilder,
  MessageQueueEntry,
} from './message-queue-types.js'
export { MessageQueue, type MessageQueueFactory } from './message-queue.js'
export type { DeadLetter, DeadReason, Message, Metadata } from './message.js'
export type { DeadLetterFilter, DeadLetterOptions, GroupStats, TopicStats } from './operations.js'
export {
  Pipeline,
  type PipelineFactory,
  type PipelineOutcome,
  type PipelineResult,
} from './pipeline.js'
export {
  createProducer,
  type Producer,
  type ProducerListeners,
  type ProducerOptions,
  type SendOptions,
} from './producer.js'
export type {
  Delivery,
  ManagedTransport,
  Settlement,
  Subscription,
  Transport,
  TransportOptions,
} from './transport.js'
