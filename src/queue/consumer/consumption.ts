import { PerdureError } from '../../core/errors.js'
import { custodyOf, type Delivery } from '../transport.js'
import { pauseAfter, startTimer } from '../waiting.js'
import { Pool } from './pool.js'
import { Settler, type Run } from './settler.js'
import { createTasks } from './tasks.js'
import { Trials } from './trials.js'

/** One run of a consumer: it fetches batches, and hands their results to workers. */
export class Consumption {
  private readonly settler: Settler
  private readonly pool: Pool
  private readonly trials: Trials | undefined

  constructor(private readonly run: Run) {
    const custody = custodyOf(run.subscription)
    this.settler = new Settler(run)
    this.pool = new Pool(run, this.settler)
    this.trials = custody && new Trials(run, custody, this.pool, this.settler)
  }

  /** Resolves once the signal has aborted, and all that was begun is finished and settled. */
  async consume(): Promise<void> {
    const { settings, signal, progress } = this.run
    let cancelTimer: (() => void) | undefined
    signal.addEventListener('abort', () => {
      cancelTimer = startTimer(settings.stopTimeoutMs, () => this.abandonHandlers())
    })
    while (!signal.aborted) {
      const count = this.countToFetch()
      if (count > 0) await this.admit(await this.gather(count))
      else await progress.wait(Infinity, signal)
    }
    while (this.pool.running > 0) await progress.wait()
    cancelTimer?.()
    await this.settler.finish()
  }

  /** Slow handlers, or a broker that is slow to settle, hold back the next fetch. */
  private countToFetch(): number {
    const { batch, wantsWholeBatches } = this.run.settings
    const room = this.settler.backlog > batch.size ? 0 : this.pool.room()
    return room > 0 && wantsWholeBatches ? batch.size : Math.min(room, batch.size)
  }

  private async gather(count: number): Promise<Delivery[]> {
    const { settings, signal, subscription, onBrokerError } = this.run
    const batch: Delivery[] = []
    let deadline = Infinity
    let failures = 0
    while (!signal.aborted && batch.length < count && performance.now() < deadline) {
      try {
        const waitMs = deadline - performance.now()
        const deliveries = await subscription.receive(count - batch.length, waitMs, signal)
        for (const delivery of deliveries) {
          if (batch.length === 0) deadline = performance.now() + settings.batch.timeoutMs
          batch.push(delivery)
        }
        if (batch.some((delivery) => this.trials?.isSuspect(delivery))) break
        failures = 0
      } catch (error) {
        onBrokerError(error)
        await pauseAfter(failures, signal)
        failures++
      }
    }
    return batch
  }

  private async admit(batch: Delivery[]): Promise<void> {
    const { settings, signal } = this.run
    if (signal.aborted) return batch.forEach((delivery) => this.settler.giveBack(delivery))
    const suspects = new Set(batch.filter((delivery) => this.trials?.isSuspect(delivery)))
    const others = batch.filter((delivery) => !suspects.has(delivery))
    this.pool.add(createTasks(others, settings, this.settler))
    for (const suspect of suspects) await this.trials?.judge(suspect)
  }

  private abandonHandlers(): void {
    const { running } = this.pool
    if (running === 0) return
    const { stopTimeoutMs } = this.run.settings
    const message = `Handlers still running after stopTimeoutMs, ${stopTimeoutMs}: ${running}. Their messages go back to the group`
    this.run.onBrokerError(new PerdureError('STOP_TIMEOUT', message))
    this.pool.abandon()
  }
}
