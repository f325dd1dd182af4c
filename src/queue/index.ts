export type {
  BatchOptions,
  ConsumerListeners,
  ConsumerOptions,
  HandlerContext,
  RetryOptions,
} from './consumer-options.js'
export { createConsumer, type Consumer } from './consumer.js'
export type { Envelope } from './envelope.js'
export { randomId, sequentialIds } from './ids.js'
export { memoryTransport, type MemoryTransport } from './memory.js'
export {
  MessageQueue,
  type Lease,
  type MessageQueueAccess,
  type MessageQueueBuilder,
  type MessageQueueEntry,
  type MessageQueueFactory,
} from './message-queue.js'
export type { DeadLetter, DeadReason, Message, Metadata } from './message.js'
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
  Settlement,
  Subscription,
  Transport,
  TransportOptions,
} from './transport.js'
