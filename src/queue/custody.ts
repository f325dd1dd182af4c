/**
 * What the built-in subscriptions can do beyond the public interface. It sits under a symbol, so
 * that no member of a transport that a user wrote can be taken for it. Its value is the
 * subscription itself.
 */
export const CUSTODY: unique symbol = /* @__PURE__ */ Symbol.for('perdure.queue.custody')

/** A subscription's hold on the deliveries that it has given out. */
export interface Custody<Receipt = unknown> {
  /** False once another consumer may have taken the delivery, as after a long pause. */
  holds(receipt: Receipt): boolean
  /** Returns deliveries to the group, with no attempt and no crash counted. */
  giveBack(receipts: readonly Receipt[]): Promise<void>
  /** How many processes have ended while they held it. From 1 up, it is a suspect. */
  crashesOf(receipt: Receipt): number
  /** Stores that a suspect is about to run alone, so that a crash from now on counts against it. */
  beginTrial(receipt: Receipt): Promise<void>
  /** Makes sure that the broker knows of all that was settled, where `settle` alone does not. */
  flush?(): Promise<void>
}
