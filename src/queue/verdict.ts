import type { Settings } from './consumer-options.js'
import {
  decodeMessage,
  encodeDeadLetter,
  encodeMessage,
  exceedsBytes,
  MAX_BYTES_PER_UNIT,
} from './envelope.js'
import { describeError, type DeadReason } from './message.js'
import type { Delivery, Settlement } from './transport.js'

/** Why a message was not handled. */
export interface Fault {
  readonly reason: DeadReason
  readonly error: unknown
}

/** Keeps `2 ** doublings` finite, since 0 times infinity is no time. */
const MAX_DOUBLINGS = 64

/** What becomes of a delivery that was not handled: a retry, or a dead letter. */
export function settleFault(
  { receipt, text }: Delivery,
  { reason, error }: Fault,
  { retry, group, transport }: Settings,
  now: number,
): Settlement {
  if (reason === 'handler') {
    // It is read again, since the handler may have altered its copy.
    const message = decodeMessage(text)
    const attempts = message.attempts + 1
    try {
      if (attempts < retry.attempts) {
        const backoff = retry.backoffMs * 2 ** Math.min(message.attempts, MAX_DOUBLINGS)
        const deliverAt = now + Math.min(backoff, retry.maxBackoffMs)
        return { receipt, retry: encodeMessage({ ...message, attempts, deliverAt }) }
      }
      text = encodeMessage({ ...message, attempts }).text
    } catch {
      // JSON can be read at a depth where it cannot be written. It is then given up as it came.
    }
  } else if (reason === 'unreadable' && exceedsBytes(text, transport.maxMessageBytes)) {
    // No producer of ours sent this, and the broker might refuse so large a letter for ever.
    text = text.slice(0, transport.maxMessageBytes / MAX_BYTES_PER_UNIT)
  }
  const letter = { reason, ...describeError(error), at: now, group }
  return { receipt, dead: encodeDeadLetter(letter, text) }
}
