import { refuse } from '../../core/checks.js'
import { tagOf } from '../../core/built-ins.js'
import { isFatal } from '../broker.js'
import { notify } from '../notify.js'
import { checkFields } from '../options.js'
import { Wakeup } from '../waiting.js'
import { Consumption } from './consumption.js'
import { checkConsumerOptions, type ConsumerOptions, type Settings } from './options.js'

/** Handles the messages of one topic, at least once each. */
export interface Consumer {
  /**
   * Consumes until the signal aborts or the transport closes, then lets running handlers finish
   * and gives the other messages back. It rejects if the broker cannot be reached at the start,
   * refuses the consumer for good, or cannot be told of finished work at the end. Outages in
   * between are waited out.
   */
  run(options?: { readonly signal?: AbortSignal }): Promise<void>
}

async function consume(settings: Settings, stopping: AbortController): Promise<void> {
  const { transport, topic, group, listeners } = settings
  let fatal: unknown
  const onBrokerError = (error: unknown): void => {
    // No dead letter records this, so without a listener an outage would be invisible.
    if (listeners.onConsumeError) notify(listeners.onConsumeError, error, undefined)
    else console.error(`perdure/queue: ${error}`)
    if (!isFatal(error)) return
    fatal ??= error
    stopping.abort(error)
  }
  const subscription = await transport.subscribe(topic, group, onBrokerError)
  const { signal } = stopping
  const run = { settings, subscription, signal, progress: new Wakeup(), onBrokerError }
  try {
    await new Consumption(run).consume()
  } catch (error) {
    // What stopped the run says more than the failure to settle that followed from it.
    throw fatal ?? error
  } finally {
    await subscription.close().catch(onBrokerError)
  }
  if (fatal) throw fatal
}

/** Makes a consumer. Nothing is fetched until its `run`. */
export function createConsumer<In, Out = In>(options: ConsumerOptions<In, Out>): Consumer {
  const settings = checkConsumerOptions(options as ConsumerOptions<unknown>)
  return {
    async run(given) {
      if (tagOf(given) === 'AbortSignal') refuse('options', '{ signal }', given)
      const { signal } = checkFields('options', given, ['signal'])
      if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
        refuse('signal', 'an AbortSignal', signal)
      }
      if (signal?.aborted) return
      const stopping = new AbortController()
      const stop = (): void => stopping.abort(signal?.reason)
      const withdraw = settings.transport.onClose(() => {
        stop()
        return running
      })
      signal?.addEventListener('abort', stop)
      const running = consume(settings, stopping)
      try {
        await running
      } finally {
        signal?.removeEventListener('abort', stop)
        withdraw()
      }
    },
  }
}
