import { Deque } from '../../collections/sequence/index.js'
import type { Custody } from '../custody.js'
import { isExpired } from '../message.js'
import { custodyOf } from '../transport.js'
import type { Run, Settler } from './settler.js'
import { endTask, tasksToKeep, type Ending, type Task } from './tasks.js'
import { EXPIRY } from './verdict.js'
import { Worker } from './worker.js'

/** A consumer fetches ahead what its workers are likely to start within this time. */
const LOOK_AHEAD_MS = 100
/** Of a whole batch, it keeps what they are likely to start within this time. */
const KEEP_MS = 500
/** What still has no worker after this long goes back to the group. */
const GIVE_BACK_MS = 1_000
/** The weight of the latest call in the running mean of their times. */
const LATEST_WEIGHT = 0.2

/** The workers of one run, and the tasks that wait for them. */
export class Pool {
  private readonly waiting = Deque.empty<Task>().transient()
  private readonly busy = new Set<Worker>()
  private readonly idle: Worker[] = []
  private readonly custody: Custody | undefined
  private meanCallMs: number | undefined
  private giveBackTimer: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly run: Run,
    private readonly settler: Settler,
  ) {
    this.custody = custodyOf(run.subscription)
    run.signal.addEventListener('abort', () => {
      for (const worker of [...this.busy, ...this.idle]) worker.askToStop()
      this.giveBackUnbegun()
    })
  }

  /** How many handlers are running. */
  get running(): number {
    return this.busy.size
  }

  /** How many more messages could start soon. */
  room(): number {
    const { workers } = this.run.settings
    if (this.waiting.size > 0) return 0
    return workers - this.busy.size + (this.startsWithin(LOOK_AHEAD_MS) ?? 0)
  }

  /** How many calls the workers are likely to start in this time, once their pace is known. */
  private startsWithin(ms: number): number | undefined {
    if (this.meanCallMs === undefined) return undefined
    return Math.floor((this.run.settings.workers * ms) / this.meanCallMs)
  }

  /** How long ago the youngest running handler began: `Infinity` with none. */
  quietMs(): number {
    let latest = -Infinity
    for (const { startedAt } of this.busy) latest = Math.max(latest, startedAt)
    return performance.now() - latest
  }

  add(tasks: readonly Task[]): void {
    for (const task of tasks) this.waiting.pushBack(task)
    while (this.waiting.size > 0 && this.busy.size < this.run.settings.workers) void this.work()
    this.limitWaiting()
  }

  /** While one consumer sits on a batch, the others have nothing. So the surplus goes back at once. */
  private limitWaiting(): void {
    if (!this.custody) return
    const soon = this.startsWithin(KEEP_MS) ?? Infinity
    if (this.waiting.size > soon) this.giveBackAfter(soon)
    if (this.waiting.size > 0) {
      this.giveBackTimer ??= setTimeout(() => this.giveBackUnbegun(), GIVE_BACK_MS)
    }
  }

  /** Gives up every task, running or not. */
  abandon(): void {
    while (this.waiting.size > 0) endTask(this.takeTask(), 'interrupted', this.settler)
    for (const worker of this.busy) worker.abandon()
  }

  private giveBackAfter(count: number): void {
    const tasks = Array.from({ length: this.waiting.size }, () => this.takeTask())
    const kept = tasksToKeep(tasks, count)
    for (const task of tasks) {
      if (kept.has(task)) this.waiting.pushBack(task)
      else endTask(task, 'interrupted', this.settler)
    }
  }

  private giveBackUnbegun(): void {
    this.giveBackAfter(0)
    // The handlers are slower than they were, so nothing is fetched ahead until one ends.
    this.meanCallMs = undefined
  }

  private takeTask(): Task {
    const task = this.waiting.popFront()!
    if (this.waiting.size === 0) {
      clearTimeout(this.giveBackTimer)
      this.giveBackTimer = undefined
      this.run.progress.wake()
    }
    return task
  }

  private async work(): Promise<void> {
    const { settings, signal, progress } = this.run
    const worker = this.idle.pop() ?? new Worker(settings, signal)
    this.busy.add(worker)
    while (this.waiting.size > 0) {
      const task = this.takeTask()
      endTask(task, await this.handle(task, worker), this.settler)
    }
    this.busy.delete(worker)
    this.idle.push(worker)
    progress.wake()
  }

  private async handle({ result, sources }: Task, worker: Worker): Promise<Ending> {
    const { custody } = this
    if (custody && !sources.every(({ delivery }) => custody.holds(delivery.receipt))) {
      return 'interrupted'
    }
    const now = Date.now()
    if (result.sources.every((message) => isExpired(message, now))) return EXPIRY
    for (const source of sources) source.begun = true
    const ending = await worker.call(result)
    this.notePace(performance.now() - worker.startedAt)
    return ending
  }

  private notePace(callMs: number): void {
    if (this.meanCallMs === undefined) {
      this.meanCallMs = callMs
      this.limitWaiting()
    } else this.meanCallMs += LATEST_WEIGHT * (callMs - this.meanCallMs)
  }
}
