export {
  PriorityQueue,
  type PriorityQueueAccess,
  type PriorityQueueBuilder,
  type PriorityQueueFactory,
  type PriorityQueueOptions,
} from './priority-queue.js'
