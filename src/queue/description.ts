import type { Description, Part } from '../core/description.js'
import { demand } from '../core/invariant.js'
import { messageFault, type Message } from './message.js'

/** What a message queue and its builder both hold. */
interface State {
  readonly root: {
    readonly ready: Iterable<Message<unknown>>
    readonly delayed: Iterable<Message<unknown>>
    readonly inFlight: Iterable<[number, { readonly receipt: number }]>
    readonly dead: Iterable<unknown>
  }
  readonly nextReceipt: number
}

function checkMessageQueue({ root: parts, nextReceipt }: State): void {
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

const queueParts = ({ root }: State): Part[] =>
  Object.values(root).map((collection) => ({ collection }))

export const messageQueueDescription = {
  shape: 'other',
  ordered: true,
  check: checkMessageQueue,
  parts: queueParts,
} satisfies Description<State>
