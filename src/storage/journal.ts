import { checkFunction } from '../core/checks.js'
import type { JournalEntry } from '../core/journal-storage.js'
import { NONE } from '../core/protocol.js'
import { callStorage, StorageError } from './errors.js'
import { Growth } from './growth.js'
import { Listeners } from './listeners.js'
import {
  draftOf,
  emptyPosition,
  needsSnapshot,
  readAll,
  readNews,
  snapshotOf,
  type Draft,
  type News,
  type Position,
} from './log.js'
import { mergeWriters, RESOLVE } from './merge.js'
import { loadingError } from './migrate.js'
import { sizeOf } from './record.js'
import { firstState } from './redux-persist.js'
import { checkJournalOptions, type Settings } from './settings.js'
import { reportingUnheard, TaskQueue } from './tasks.js'
import type { Journal, JournalOptions } from './types.js'

const hasCode = (error: unknown, code: StorageError['code']): error is StorageError =>
  StorageError.is(error) && error.code === code

/**
 * The order of the entries is the order of events. A writer appends only after the last entry, so
 * one that is behind must first read the rest and merge it into its own state.
 */
class OpenJournal<State> implements Journal<State> {
  private current: unknown
  /** A value of `current` that needs no write. After a merge, its history is not the stored one. */
  private saved: unknown
  private position: Position = emptyPosition(undefined)
  /** Where an append that failed would lead. It may have been stored all the same. */
  private doubt: Position | undefined
  /** Set for good once the storage is known to belong to newer code. */
  private outdated: StorageError | undefined
  private isOpen = false
  private closing: Promise<void> | undefined
  private stopWatching: (() => void) | undefined
  private readonly growth = new Growth()
  private readonly listeners = new Listeners()
  private readonly steps = new TaskQueue()
  /** Apart from `steps`, so that saves go on while a snapshot is written. */
  private readonly compactions = new TaskQueue()
  private readonly queueWrite = this.steps.joining(() => this.write())
  private readonly queueRead = this.steps.joining(() => this.catchUp())
  private readonly queueCompaction = this.compactions.joining(() => this.fold())

  constructor(private readonly settings: Settings) {}

  get state(): State {
    return this.current as State
  }

  get [RESOLVE](): Settings['resolve'] {
    return this.settings.resolve
  }

  async open(): Promise<void> {
    const { settings } = this
    const news = await readAll(settings)
    if (news) this.advance(news)
    else this.position = emptyPosition(await firstState(settings))
    this.current = this.position.state
    this.saved = this.current
    // Storing the first or the migrated state now leaves only small changes for later.
    await this.queueWrite().catch((error: unknown) => {
      if (hasCode(error, 'STORAGE_FULL')) return settings.report(error)
      const stored = this.position.heading?.version
      throw stored === undefined ? error : loadingError(error, stored, settings.version)
    })
    this.isOpen = true
    if (!settings.storage.watch) return
    const follow = (): void => void this.queueRead().catch(settings.report)
    this.stopWatching = await callStorage(() => settings.storage.watch?.(follow))
    // Something may have come before the watch began.
    follow()
  }

  save(state: State): Promise<void> {
    if (!this.closing) this.current = state
    return this.flush()
  }

  flush(): Promise<void> {
    return this.offer(this.queueWrite)
  }

  refresh(): Promise<void> {
    return this.offer(this.queueRead)
  }

  compact(): Promise<void> {
    return this.offer(() => {
      const written = this.queueWrite()
      // It waits in the queue from now on, so that `close` waits for it too.
      written.catch(() => {})
      return this.compactions.run(() => written.then(() => this.fold()))
    })
  }

  subscribe(listener: (state: State) => void): () => void {
    checkFunction('listener', listener)
    return this.listeners.add(() => {
      try {
        listener(this.state)
      } catch (error) {
        this.settings.report(error)
      }
    })
  }

  close(): Promise<void> {
    this.closing ??= this.shutDown()
    return reportingUnheard(this.closing, this.settings.report)
  }

  /** Waits for the work in hand, and lets go of the storage. */
  async release(): Promise<void> {
    await this.steps.run(async () => {})
    await this.compactions.run(async () => {})
    await callStorage(() => this.settings.storage.close?.())
  }

  private async shutDown(): Promise<void> {
    this.stopWatching?.()
    try {
      await this.queueWrite()
    } finally {
      await this.release()
    }
  }

  private offer(task: () => Promise<void>): Promise<void> {
    const outcome = this.closing
      ? Promise.reject(new StorageError('STORAGE_UNAVAILABLE', 'The journal is closed'))
      : task()
    return reportingUnheard(outcome, this.settings.report)
  }

  private get isDurable(): boolean {
    return Object.is(this.current, this.saved) && !needsSnapshot(this.position, this.settings)
  }

  private async write(): Promise<void> {
    if (this.doubt) await this.catchUp()
    while (!this.isDurable) {
      if (this.outdated) throw this.outdated
      if (await this.append(await draftOf(this.current, this.position, this.settings))) break
      await this.catchUpAfterRefusal()
    }
    if (this.growth.isDue) this.queueCompaction().catch(this.settings.report)
  }

  private async append({ entry, position }: Draft): Promise<boolean> {
    const { lastId } = this.position
    try {
      if (!(await callStorage(() => this.settings.storage.append(entry, lastId)))) return false
    } catch (error) {
      this.doubt = position
      this.saved = NONE
      throw error
    }
    this.position = position
    this.saved = position.state
    this.doubt = undefined
    const isSnapshot = position.heading.after === undefined
    this.count(isSnapshot, sizeOf(entry))
    // The migrated snapshot is stored, so the entries of the older version can go.
    if (isSnapshot && lastId !== undefined) await this.replace(entry).catch(this.settings.report)
    return true
  }

  private async catchUpAfterRefusal(): Promise<void> {
    const { lastId } = this.position
    await this.catchUp()
    if (this.position.lastId !== lastId || this.outdated) return
    const entries = await callStorage(() => this.settings.storage.read(undefined))
    // Another writer may be filling an emptied storage at this very moment.
    if (entries.length > 0 && entries.at(-1)?.id !== lastId) return
    if (entries.length > 0 || lastId === undefined) {
      const message = 'The storage refused an entry, although no other writer has added one'
      throw new StorageError('STORAGE_UNAVAILABLE', message)
    }
    // The storage was emptied, so the next entry holds the whole state.
    this.position = emptyPosition(this.position.state)
  }

  private async catchUp(): Promise<void> {
    if (this.outdated) return
    const news = await readNews(this.position, this.settings).catch((error: unknown) => {
      if (hasCode(error, 'STORAGE_NEWER')) this.outdated = error
      throw error
    })
    if (news) this.takeIn(news)
  }

  private takeIn(news: News): void {
    const { current, doubt } = this
    // If the failed append was stored, its changes are ours, and must not be merged in once more.
    const isOurs = doubt && news.records.some(({ id }) => id === doubt.lastId)
    const base = isOurs ? doubt.state : this.position.state
    const theirs = news.position.state
    // Until the journal is open, nobody has seen its state, so there is nothing of ours to keep.
    const merged = this.isOpen ? mergeWriters(base, current, theirs, this.settings.resolve) : theirs
    this.advance(news)
    this.doubt = undefined
    this.current = merged
    this.saved = Object.is(current, this.saved) ? merged : NONE
    if (!Object.is(merged, current)) this.listeners.tell()
  }

  private advance({ position, records }: News): void {
    this.position = position
    for (const { after, size } of records) this.count(after === undefined, size)
  }

  private count(isSnapshot: boolean, size: number): void {
    if (!isSnapshot) return this.growth.addChange(size)
    this.growth.restart()
    this.growth.setSnapshot(size)
  }

  private async fold(): Promise<void> {
    const { state, heading } = this.position
    if (!heading || needsSnapshot(this.position, this.settings)) return
    this.growth.restart()
    const entry = await snapshotOf(state, heading.id, this.settings)
    await this.replace(entry)
    this.growth.setSnapshot(sizeOf(entry))
  }

  private replace(entry: JournalEntry): Promise<void> {
    return callStorage(() => this.settings.storage.replace(entry))
  }
}

/**
 * Opens the journal in a storage, and migrates its state to `version`. An empty storage gets
 * `initial()`. It rejects with a `StorageError`, and then has changed nothing that was stored. O(n).
 */
export async function openJournal<State>(options: JournalOptions<State>): Promise<Journal<State>> {
  const journal = new OpenJournal<State>(checkJournalOptions(options))
  try {
    await journal.open()
  } catch (error) {
    await journal.release().catch(() => {})
    throw error
  }
  return journal
}
