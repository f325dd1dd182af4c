import type { Custody } from '../custody.js'
import type { Delivery } from '../transport.js'
import { Wakeup } from '../waiting.js'
import type { Pool } from './pool.js'
import type { Run, Settler } from './settler.js'
import { createTasks } from './tasks.js'

/** A first trial overlooks a handler that has run for this long, since it may never end. */
const PATIENCE_MS = 30_000

/** The trials in this process take turns, as one consumer's crash would count against another's. */
const turn = { holders: 0, passed: /* @__PURE__ */ new Wakeup() }

/**
 * A crash makes a suspect of all that its process held. Each suspect then runs alone, and only a
 * crash during that trial counts further against it.
 */
export class Trials {
  constructor(
    private readonly run: Run,
    private readonly custody: Custody,
    private readonly pool: Pool,
    private readonly settler: Settler,
  ) {}

  isSuspect({ receipt }: Delivery): boolean {
    return this.custody.crashesOf(receipt) > 0
  }

  /** Resolves once other work may go on. */
  async judge(suspect: Delivery): Promise<void> {
    const { settings, signal } = this.run
    const crashes = this.custody.crashesOf(suspect.receipt)
    // The first crash was in company, so it never convicts.
    const limit = Math.max(settings.retry.maxCrashes, 2)
    if (crashes >= limit) {
      const error = `${crashes} processes ended while they were handling the message`
      return this.settler.settle(suspect, { reason: 'crashed', error })
    }
    const patienceMs = crashes === 1 && limit > 2 ? PATIENCE_MS : Infinity
    const isQuiet = await this.waitForQuiet(patienceMs, PATIENCE_MS)
    if (!isQuiet || this.pool.running >= settings.workers) return this.settler.giveBack(suspect)
    const turnBy = performance.now() + PATIENCE_MS
    while (turn.holders > 0 && !signal.aborted && performance.now() < turnBy) {
      await turn.passed.wait(turnBy - performance.now(), signal)
    }
    turn.holders++
    try {
      await this.runAlone(suspect, patienceMs)
    } finally {
      turn.holders--
      turn.passed.wake()
    }
  }

  private async runAlone(suspect: Delivery, patienceMs: number): Promise<void> {
    const { settings, signal, onBrokerError } = this.run
    try {
      if (!signal.aborted) await this.custody.beginTrial(suspect.receipt)
    } catch (error) {
      onBrokerError(error)
      return this.settler.giveBack(suspect)
    }
    if (signal.aborted || !this.custody.holds(suspect.receipt)) {
      return this.settler.giveBack(suspect)
    }
    this.pool.add(createTasks([suspect], settings, this.settler))
    await this.waitForQuiet(patienceMs, Infinity)
  }

  /** Waits until no handler younger than `patienceMs` runs, and the broker knows what has ended. */
  private async waitForQuiet(patienceMs: number, mostMs: number): Promise<boolean> {
    const { signal, progress } = this.run
    const deadline = performance.now() + mostMs
    while (!signal.aborted) {
      const quietMs = this.pool.quietMs()
      if (quietMs >= patienceMs && this.settler.isIdle) return true
      const leftMs = deadline - performance.now()
      if (leftMs <= 0) break
      await progress.wait(
        Math.min(leftMs, quietMs < patienceMs ? patienceMs - quietMs : leftMs),
        signal,
      )
    }
    return false
  }
}
