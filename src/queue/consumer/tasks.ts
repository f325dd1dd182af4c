import { decodeMessage } from '../envelope.js'
import { isExpired, type Message } from '../message.js'
import { notify } from '../notify.js'
import type { PipelineResult } from '../pipeline.js'
import type { Delivery } from '../transport.js'
import type { Settings } from './options.js'
import type { Settler } from './settler.js'
import { EXPIRY, type Fault } from './verdict.js'

/** A delivery, and how the results made from it are faring. */
export interface Source {
  readonly delivery: Delivery
  /** Its results that have not ended. */
  open: number
  /** Whether a handler has been given one of them. */
  begun: boolean
  /** Whether one was cut short or never started. The delivery then goes back to the group. */
  interrupted: boolean
  fault: Fault | undefined
}

/** One call of the handler. */
export interface Task {
  readonly result: PipelineResult<unknown>
  readonly sources: readonly Source[]
}

/** How a task ended: `undefined` is success. */
export type Ending = Fault | 'interrupted' | undefined

/** Runs a batch through the pipeline. The deliveries that leave no task are settled at once. */
export function createTasks(batch: Delivery[], settings: Settings, settler: Settler): Task[] {
  const { pipeline, listeners } = settings
  const now = Date.now()
  const sources = new Map<Message<unknown>, Source>()
  for (const delivery of batch) {
    const source = { delivery, open: 0, begun: false, interrupted: false, fault: undefined }
    try {
      const message = decodeMessage(delivery.text)
      if (isExpired(message, now)) settler.settle(delivery, EXPIRY)
      else sources.set(message, source)
    } catch (error) {
      notify(listeners.onConsumeError, error, undefined)
      settler.settle(delivery, { reason: 'unreadable', error })
    }
  }
  const { results, failed } = pipeline.run(sources.keys())
  for (const { message, error } of failed) {
    notify(listeners.onConsumeError, error, message)
    sources.get(message)!.fault = { reason: 'stage', error }
  }
  const tasks = results.map((result) => ({
    result,
    sources: result.sources.map((message) => sources.get(message)!),
  }))
  for (const task of tasks) {
    for (const source of task.sources) source.open++
  }
  for (const { open, delivery, fault } of sources.values()) {
    if (open === 0) settler.settle(delivery, fault)
  }
  return tasks
}

/** Records a task's end, and settles each source whose last task it was. */
export function endTask({ sources }: Task, ending: Ending, settler: Settler): void {
  for (const source of sources) {
    if (ending === 'interrupted') source.interrupted = true
    else source.fault ??= ending
    source.open--
    if (source.open > 0) continue
    if (source.interrupted) settler.giveBack(source.delivery)
    else settler.settle(source.delivery, source.fault)
  }
}

/**
 * The first `count` tasks and those of begun sources, with all that are tied to them through shared
 * sources. Giving one of them up would have a finished part of some message handled twice.
 */
export function tasksToKeep(tasks: readonly Task[], count: number): Set<Task> {
  const tasksOf = new Map<Source, Task[]>()
  for (const task of tasks) {
    for (const source of task.sources) {
      if (!tasksOf.has(source)) tasksOf.set(source, [])
      tasksOf.get(source)!.push(task)
    }
  }
  const tied = new Set<Task>()
  // A set's iterator also visits what is added on the way.
  const reached = new Set([
    ...tasks.slice(0, count).flatMap(({ sources }) => sources),
    ...[...tasksOf.keys()].filter(({ begun }) => begun),
  ])
  for (const source of reached) {
    for (const task of tasksOf.get(source)!) {
      if (tied.has(task)) continue
      tied.add(task)
      for (const other of task.sources) reached.add(other)
    }
  }
  return tied
}
