import type { Custody } from '../custody.js'
import { custodyOf, type Delivery, type Settlement, type Subscription } from '../transport.js'
import { pauseAfter, type Wakeup } from '../waiting.js'
import type { Settings } from './options.js'
import { settleFault, type Fault } from './verdict.js'

/** What the parts of one run of a consumer share. */
export interface Run {
  readonly settings: Settings
  readonly subscription: Subscription
  /** Aborts when the run is stopping. */
  readonly signal: AbortSignal
  /** Wakes whenever a part has got further. */
  readonly progress: Wakeup
  onBrokerError(error: unknown): void
}

/** A stop goes on trying to settle for as long as it must wait for handlers anyway. */
const STOPPING_RETRY_MS = 1_000

/** Tells the broker how deliveries ended. One call is under way at a time, with all that is new. */
export class Settler {
  private readonly custody: Custody | undefined
  private settlements: Settlement[] = []
  private readonly returns: unknown[] = []
  private flushing: Promise<void> | undefined
  private finishing = false
  private failure: { error: unknown } | undefined

  constructor(private readonly run: Run) {
    this.custody = custodyOf(run.subscription)
  }

  /** How many settlements wait for the next call. */
  get backlog(): number {
    return this.settlements.length
  }

  get isIdle(): boolean {
    return this.flushing === undefined
  }

  settle(delivery: Delivery, fault: Fault | undefined): void {
    const { receipt } = delivery
    const { settings } = this.run
    this.settlements.push(fault ? settleFault(delivery, fault, settings, Date.now()) : { receipt })
    this.flushSoon()
  }

  /** A subscription that has no custody gives its deliveries back when it closes. */
  giveBack({ receipt }: Delivery): void {
    if (!this.custody) return
    this.returns.push(receipt)
    this.flushSoon()
  }

  /** Resolves once the broker knows all. It rejects at the first failure from now on. */
  async finish(): Promise<void> {
    this.finishing = true
    this.run.progress.wake()
    await this.flushing
    if (this.failure) throw this.failure.error
    await this.custody?.flush?.()
  }

  private flushSoon(): void {
    this.flushing ??= Promise.resolve().then(() => this.flush())
  }

  private async flush(): Promise<void> {
    const { signal, progress, onBrokerError } = this.run
    let failures = 0
    while (this.settlements.length + this.returns.length > 0 && !this.failure) {
      // What cannot be given back now is taken over once its hold lapses.
      if (this.returns.length > 0) {
        await this.custody?.giveBack(this.returns.splice(0)).catch(onBrokerError)
      }
      try {
        await this.sendSettlements()
        failures = 0
      } catch (error) {
        onBrokerError(error)
        if (this.finishing) this.failure = { error }
        else if (signal.aborted) await progress.wait(STOPPING_RETRY_MS)
        else await pauseAfter(failures, signal)
        failures++
      }
    }
    this.flushing = undefined
    progress.wake()
  }

  private async sendSettlements(): Promise<void> {
    const settlements = this.settlements.splice(0)
    if (settlements.length === 0) return
    this.run.progress.wake()
    try {
      await this.run.subscription.settle(settlements)
    } catch (error) {
      this.settlements = settlements.concat(this.settlements)
      throw error
    }
  }
}
