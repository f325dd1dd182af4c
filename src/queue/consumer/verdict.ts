import {
  amendEnvelope,
  decodeMessage,
  encodeDeadLetter,
  exceedsBytes,
  MAX_BYTES_PER_UNIT,
} from '../envelope.js'
import { describeError, EXPIRED, type DeadReason } from '../message.js'
import type { Delivery, Settlement } from '../transport.js'
import type { Settings } from './options.js'

/** Why a message was not handled. */
export interface Fault {
  readonly reason: DeadReason
  readonly error: unknown
}

export const EXPIRY: Fault = { reason: 'expired', error: EXPIRED }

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
    const attempts = decodeMessage(text).attempts + 1
    if (attempts < retry.attempts) {
      const backoff = retry.backoffMs * 2 ** Math.min(attempts - 1, MAX_DOUBLINGS)
      const deliverAt = now + Math.min(backoff, retry.maxBackoffMs)
      return { receipt, retry: { text: amendEnvelope(text, { attempts, deliverAt }), deliverAt } }
    }
    text = amendEnvelope(text, { attempts })
  } else if (reason === 'unreadable' && exceedsBytes(text, transport.maxMessageBytes)) {
    // No producer of ours sent this, and the broker might refuse so large a letter for ever.
    text = text.slice(0, transport.maxMessageBytes / MAX_BYTES_PER_UNIT)
  }
  const letter = { reason, ...describeError(error), at: now, group }
  return { receipt, dead: encodeDeadLetter(letter, text) }
}
