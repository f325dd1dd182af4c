import { PerdureError } from '../../core/errors.js'
import { notify } from '../notify.js'
import type { PipelineResult } from '../pipeline.js'
import { startTimer } from '../waiting.js'
import type { HandlerContext, Settings } from './options.js'
import type { Ending } from './tasks.js'

/** Calls the handler, one call at a time. A call that is cut short is left to run on, unheard. */
export class Worker {
  /** When the latest call began, by `performance.now()`. */
  startedAt = 0
  /** Each worker has its own signal, as Node warns of a leak past ten listeners on one. */
  private controller = new AbortController()
  private context: HandlerContext
  private endCall: ((ending: Ending) => void) | undefined

  constructor(
    private readonly settings: Settings,
    private readonly stopSignal: AbortSignal,
  ) {
    this.context = this.createContext()
  }

  private createContext(): HandlerContext {
    if (this.stopSignal.aborted) this.askToStop()
    return Object.freeze({ signal: this.controller.signal, metadata: this.settings.metadata })
  }

  askToStop(): void {
    this.controller.abort(this.stopSignal.reason)
  }

  /** Stops waiting for the call under way. */
  abandon(): void {
    this.endCall?.('interrupted')
  }

  call(result: PipelineResult<unknown>): Promise<Ending> {
    const { handler, handlerTimeoutMs, listeners } = this.settings
    this.startedAt = performance.now()
    notify(listeners.beforeConsume, result)
    return new Promise((resolve) => {
      const cancelTimer = startTimer(handlerTimeoutMs, () => end(this.timeOut()))
      const end = (ending: Ending): void => {
        if (this.endCall !== end) return
        this.endCall = undefined
        cancelTimer()
        if (ending === undefined) notify(listeners.afterConsume, result)
        else if (ending !== 'interrupted') notify(listeners.onConsumeError, ending.error, result)
        resolve(ending)
      }
      const fail = (error: unknown): void => end(this.judge(error))
      this.endCall = end
      try {
        Promise.resolve(handler(result, this.context)).then(() => end(undefined), fail)
      } catch (error) {
        fail(error)
      }
    })
  }

  private judge(error: unknown): Ending {
    const { aborted, reason } = this.stopSignal
    const gaveWay = aborted && (error === reason || Object(error).name === 'AbortError')
    return gaveWay ? 'interrupted' : { reason: 'handler', error }
  }

  private timeOut(): Ending {
    const message = `The handler took longer than handlerTimeoutMs, ${this.settings.handlerTimeoutMs}`
    const error = new PerdureError('HANDLER_TIMEOUT', message)
    this.controller.abort(error)
    this.controller = new AbortController()
    this.context = this.createContext()
    return { reason: 'handler', error }
  }
}
