import { checkCount, checkFunction, checkOptions, refuse } from '../../core/checks.js'
import type { Message, Metadata } from '../message.js'
import {
  checkFields,
  checkListeners,
  checkMilliseconds,
  checkName,
  checkRecord,
} from '../options.js'
import { Pipeline, type PipelineResult } from '../pipeline.js'
import { checkTransport, type Transport } from '../transport.js'

/** How messages are gathered for one run of the pipeline. */
export interface BatchOptions {
  /** The most messages in a batch. The default is 100. */
  readonly size?: number
  /** How long a batch waits to fill, from its first message: 50 with a pipeline, else 0. */
  readonly timeoutMs?: number
}

/** What happens when a handler fails. */
export interface RetryOptions {
  /** How many times a message is tried in all, before it is a dead letter. The default is 3. */
  readonly attempts?: number
  /** The wait before the second try, which doubles for each later one. The default is 1,000. */
  readonly backoffMs?: number
  /** The longest wait. The default is an hour, or `backoffMs` if that is more. */
  readonly maxBackoffMs?: number
  /** A message that ends its process this often is a dead letter. The default is 5. */
  readonly maxCrashes?: number
}

/** The second argument of a handler. */
export interface HandlerContext {
  /** Aborts at a time-out, or when the consumer is stopping. Giving way to a stop costs no attempt. */
  readonly signal: AbortSignal
  /** The consumer's `metadata`. The message has its own. */
  readonly metadata: Metadata
}

/** Observers of a consumer. They are not awaited, and one that throws stops nothing. */
export interface ConsumerListeners<In, Out = In> {
  beforeConsume?(message: PipelineResult<In, Out>): unknown
  /** The handler has succeeded. */
  afterConsume?(message: PipelineResult<In, Out>): unknown
  /** A handler or a stage threw; or, with no message, an envelope or the broker is at fault. */
  onConsumeError?(error: unknown, message: Message<In | Out> | undefined): unknown
}

/** The options of `createConsumer`. */
export interface ConsumerOptions<In, Out = In> {
  readonly transport: Transport
  readonly topic: string
  /** Handles one result of the pipeline. To throw or reject is to fail. */
  readonly handler: (message: PipelineResult<In, Out>, context: HandlerContext) => unknown
  readonly pipeline?: Pipeline<In, Out>
  /** Each group gets every message, and its consumers share them. The default is the transport's. */
  readonly group?: string
  /** How many handlers may run at once. The default is 4. */
  readonly workers?: number
  readonly batch?: BatchOptions
  readonly retry?: RetryOptions
  /** A call that takes longer has its signal aborted, and has failed. By default there is no limit. */
  readonly handlerTimeoutMs?: number
  /** How long a stop waits for handlers before their messages go back. By default, until they end. */
  readonly stopTimeoutMs?: number
  /** Is passed to every call of the handler. */
  readonly metadata?: Metadata
  readonly listeners?: ConsumerListeners<In, Out>
}

/** A consumer's options, checked and with every default filled in. */
export interface Settings extends Required<ConsumerOptions<unknown>> {
  readonly batch: Required<BatchOptions>
  readonly retry: Required<RetryOptions>
  /** A pipeline merges what shares a batch, so its batches are not cut down to the free workers. */
  readonly wantsWholeBatches: boolean
}

function checkTimeout(name: string, value: number | undefined, least: number): number {
  return value === undefined || value === Infinity
    ? Infinity
    : checkMilliseconds(name, value, least)
}

function checkFiniteCount(name: string, value: number): number {
  return checkCount(name, value, 1) < Infinity ? value : refuse(name, 'finite', value, RangeError)
}

export function checkConsumerOptions(options: ConsumerOptions<unknown>): Settings {
  const transport = checkTransport(checkOptions(options).transport!)
  const { pipeline = Pipeline.empty(), group = transport.group, workers = 4 } = options
  const batch = checkFields('batch', options.batch, ['size', 'timeoutMs'])
  const retry = checkFields('retry', options.retry, [
    'attempts',
    'backoffMs',
    'maxBackoffMs',
    'maxCrashes',
  ])
  const { size = 100, timeoutMs = options.pipeline ? 50 : 0 } = batch
  const { attempts = 3, backoffMs = 1_000, maxBackoffMs = Math.max(backoffMs, 3_600_000) } = retry
  const { maxCrashes = 5 } = retry
  return {
    transport,
    topic: checkName('topic', options.topic),
    handler: checkFunction('handler', options.handler),
    pipeline: Pipeline.is(pipeline) ? pipeline : refuse('pipeline', 'a Pipeline', pipeline),
    group: checkName('group', group),
    workers: checkFiniteCount('workers', workers),
    batch: {
      size: checkFiniteCount('batch.size', size),
      timeoutMs: checkMilliseconds('batch.timeoutMs', timeoutMs),
    },
    retry: {
      attempts: checkCount('retry.attempts', attempts, 1),
      backoffMs: checkMilliseconds('retry.backoffMs', backoffMs),
      maxBackoffMs: checkMilliseconds('retry.maxBackoffMs', maxBackoffMs),
      maxCrashes: checkCount('retry.maxCrashes', maxCrashes, 1),
    },
    handlerTimeoutMs: checkTimeout('handlerTimeoutMs', options.handlerTimeoutMs, 1),
    stopTimeoutMs: checkTimeout('stopTimeoutMs', options.stopTimeoutMs, 0),
    wantsWholeBatches: options.pipeline !== undefined,
    metadata: checkRecord('metadata', options.metadata),
    listeners: checkListeners(options.listeners, [
      'beforeConsume',
      'afterConsume',
      'onConsumeError',
    ]),
  }
}
