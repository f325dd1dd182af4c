import { demand } from '../../core/invariant.js'
import { kindOf } from '../../core/protocol.js'
import { messageFault } from '../../queue/message.js'
import type { QueueState } from '../../queue/queue-state.js'
import type { Checkers } from './checker.js'
import { sequenceCheckers } from './sequence.js'
import { sortedCheckers } from './sorted.js'
import { structuresCheckers } from './structures.js'

function checkMessageQueue({ root: parts, nextReceipt }: QueueState): void {
  const partCheckers = { ...sequenceCheckers, ...sortedCheckers, ...structuresCheckers }
  for (const part of Object.values(parts)) partCheckers[kindOf(part)!](part as never)
  for (const message of [...parts.ready, ...parts.delayed]) {
    demand(!messageFault(message), `a waiting message is damaged: ${messageFault(message)}`)
  }
  for (const { deliverAt } of parts.delayed) {
    demand(deliverAt !== undefined, 'a delayed message has no time')
  }
  for (const [receipt, lease] of parts.inFlight) {
    demand(lease.receipt === receipt, 'a lease is filed under another receipt')
    demand(receipt < nextReceipt, 'a receipt in flight would be given out again')
  }
}

export const queueCheckers: Checkers = {
  MessageQueue: checkMessageQueue,
  MessageQueueBuilder: checkMessageQueue,
}
