import { Deque } from '../collections/sequence/index.js'
import type { HandlerContext, Settings } from './consumer-options.js'
import { decodeMessage } from './envelope.js'
import { EXPIRED, isExpired, type Message } from './message.js'
import { notify } from './notify.js'
import type { PipelineResult } from './pipeline.js'
import type { Delivery, Settlement, Subscription } from './transport.js'
import { settleFault, type Fault } from './verdict.js'
import { pauseAfter, Wakeup } from './waiting.js'

/** A delivery, and how the results made from it are faring. */
interface Source {
  readonly delivery: Delivery
  /** Its results that have not ended. */
  open: number
  /** Whether a handler has been given one of them. */
  begun: boolean
  /** Whether the stop cut one short. The delivery then goes back to the group. */
  interrupted: boolean
  fault: Fault | undefined
}

interface Task {
  readonly result: PipelineResult<unknown>
  readonly sources: readonly Source[]
}

const EXPIRY: Fault = { reason: 'expired', error: EXPIRED }
/** A stop goes on trying to settle for as long as it must wait for handlers anyway. */
const STOPPING_RETRY_MS = 1_000

/** One run of a consumer: it fetches batches, hands their results to workers, and settles them. */
export class Consumption {
  private readonly waiting = Deque.empty<Task>().transient()
  private readonly progress = new Wakeup()
  /** Each worker has its own signal, as Node warns of a leak past ten listeners on one. */
  private readonly controllers: AbortController[] = []
  private readonly idleContexts: HandlerContext[] = []
  private busyWorkers = 0
  private settlements: Settlement[] = []
  private flushing: Promise<void> | undefined
  private flushFailure: { error: unknown } | undefined

  constructor(
    private readonly settings: Settings,
    private readonly subscription: Subscription,
    private readonly signal: AbortSignal,
    private readonly onBrokerError: (error: unknown) => void,
  ) {
    signal.addEventListener('abort', () => {
      for (const controller of this.controllers) controller.abort(signal.reason)
    })
  }

  /** Resolves once the signal has aborted, and all that was begun is finished and settled. */
  async run(): Promise<void> {
    const { signal } = this
    while (!signal.aborted) {
      // Slow handlers, or a broker that is slow to settle, hold back the next fetch.
      if (this.waiting.size > 0 || this.settlements.length > this.settings.batch.size) {
        await this.progress.wait(Infinity, signal)
      } else {
        const batch = await this.gather()
        if (!signal.aborted) this.admit(batch)
      }
    }
    while (this.busyWorkers > 0) await this.progress.wait()
    await this.flushing
    if (this.flushFailure) throw this.flushFailure.error
  }

  private async gather(): Promise<Delivery[]> {
    const { signal, subscription } = this
    const { size, timeoutMs } = this.settings.batch
    const batch: Delivery[] = []
    let deadline = Infinity
    let failures = 0
    while (!signal.aborted && batch.length < size && performance.now() < deadline) {
      try {
        const waitMs = deadline - performance.now()
        for (const one of await subscription.receive(size - batch.length, waitMs, signal)) {
          if (batch.push(one) === 1) deadline = performance.now() + timeoutMs
        }
        failures = 0
      } catch (error) {
        this.onBrokerError(error)
        await pauseAfter(failures++, signal)
      }
    }
    return batch
  }

  private admit(batch: Delivery[]): void {
    const { pipeline, listeners, workers } = this.settings
    const now = Date.now()
    const sources = new Map<Message<unknown>, Source>()
    for (const delivery of batch) {
      const source = { delivery, open: 0, begun: false, interrupted: false, fault: undefined }
      try {
        const message = decodeMessage(delivery.text)
        if (isExpired(message, now)) this.settle(delivery, EXPIRY)
        else sources.set(message, source)
      } catch (error) {
        notify(listeners.onConsumeError, error, undefined)
        this.settle(delivery, { reason: 'unreadable', error })
      }
    }
    const { results, failed } = pipeline.run(sources.keys())
    for (const { message, error } of failed) {
      notify(listeners.onConsumeError, error, message)
      sources.get(message)!.fault = { reason: 'stage', error }
    }
    for (const result of results) {
      const task = { result, sources: result.sources.map((message) => sources.get(message)!) }
      for (const source of task.sources) source.open++
      this.waiting.pushBack(task)
    }
    for (const { open, delivery, fault } of sources.values()) {
      if (open === 0) this.settle(delivery, fault)
    }
    while (this.waiting.size > 0 && this.busyWorkers < workers) void this.work()
  }

  private createContext(): HandlerContext {
    const controller = new AbortController()
    this.controllers.push(controller)
    if (this.signal.aborted) controller.abort(this.signal.reason)
    return Object.freeze({ signal: controller.signal, metadata: this.settings.metadata })
  }

  private async work(): Promise<void> {
    const context = this.idleContexts.pop() ?? this.createContext()
    this.busyWorkers++
    for (let task; (task = this.waiting.popFront());) {
      if (this.waiting.size === 0) this.progress.wake()
      const ending = await this.handle(task, context)
      for (const source of task.sources) {
        if (ending === 'interrupted') source.interrupted = true
        else source.fault ??= ending
        if (--source.open === 0 && !source.interrupted) this.settle(source.delivery, source.fault)
      }
    }
    this.idleContexts.push(context)
    if (--this.busyWorkers === 0) this.progress.wake()
  }

  private async handle(
    { result, sources }: Task,
    context: HandlerContext,
  ): Promise<Fault | 'interrupted' | undefined> {
    const { signal } = this
    const { handler, listeners } = this.settings
    // A stop still finishes a message that is partly handled, so that no part comes twice.
    if (signal.aborted && !sources.some(({ begun }) => begun)) return 'interrupted'
    const now = Date.now()
    if (result.sources.every((message) => isExpired(message, now))) return EXPIRY
    for (const source of sources) source.begun = true
    notify(listeners.beforeConsume, result)
    try {
      await handler(result, context)
    } catch (error) {
      const gaveWay = error === signal.reason || Object(error).name === 'AbortError'
      if (signal.aborted && gaveWay) return 'interrupted'
      notify(listeners.onConsumeError, error, result)
      return { reason: 'handler', error }
    }
    notify(listeners.afterConsume, result)
    return undefined
  }

  private settle(delivery: Delivery, fault: Fault | undefined): void {
    this.settlements.push(
      fault
        ? settleFault(delivery, fault, this.settings, Date.now())
        : { receipt: delivery.receipt },
    )
    this.flushing ??= Promise.resolve().then(() => this.flush())
  }

  /** One call to the broker is under way at a time, and the next takes all that ended meanwhile. */
  private async flush(): Promise<void> {
    let failures = 0
    while (this.settlements.length > 0 && !this.flushFailure) {
      const settlements = this.settlements
      this.settlements = []
      this.progress.wake()
      try {
        await this.subscription.settle(settlements)
        failures = 0
      } catch (error) {
        this.onBrokerError(error)
        this.settlements = settlements.concat(this.settlements)
        if (!this.signal.aborted) await pauseAfter(failures++, this.signal)
        else if (this.busyWorkers > 0) await this.progress.wait(STOPPING_RETRY_MS)
        else this.flushFailure = { error }
      }
    }
    this.flushing = undefined
  }
}
