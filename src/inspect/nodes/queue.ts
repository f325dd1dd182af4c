import type { QueueState } from '../../queue/queue-state.js'
import type { PartsByKind } from './parts.js'

export const queueParts: PartsByKind = {
  MessageQueue: (queue: QueueState) => Object.values(queue.root),
}
