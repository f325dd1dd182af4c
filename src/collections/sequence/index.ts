export type { Splice } from '../../nodes/rrb/align.js'
export { ArrayStack } from './array-stack.js'
export { Deque, type DequeAccess, type DequeBuilder, type DequeFactory } from './deque.js'
export {
  LinkedList,
  type LinkedListAccess,
  type LinkedListBuilder,
  type LinkedListFactory,
} from './linked-list.js'
export { Queue, type QueueAccess, type QueueBuilder, type QueueFactory } from './queue.js'
export {
  RingBuffer,
  type RingBufferAccess,
  type RingBufferBuilder,
  type RingBufferFactory,
  type RingBufferOptions,
} from './ring-buffer.js'
export { Stack, type StackAccess, type StackBuilder, type StackFactory } from './stack.js'
export type { PersistentSequence, ReadableSequence } from './types.js'
export { Vector } from './vector.js'
export type { VectorAccess, VectorBuilder, VectorFactory } from './vector-types.js'
