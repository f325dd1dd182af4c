import type { CodecOptions } from '../codec/index.js'
import type { JournalStorage } from '../core/journal-storage.js'
import type { ResolveDeep } from '../deep/index.js'
import type { KeyValueStore } from './key-value.js'

/**
 * Upgrades stored data, whose type only you know. Annotate the parameter with the old type, or leave
 * it as an object of unknown fields.
 */
export type Upgrade = ((old: Record<string, unknown>) => unknown) | CallableFunction

/** What turns the data of the version before into that of this one. */
export interface Migration {
  /**
   * By a table's name in `named`: runs once on each of its rows, those of an undo history included,
   * before ids and indexes are read.
   */
  readonly rows?: Readonly<Record<string, Upgrade>>
  /** Runs after `rows`, on the saved state. If that is an `UndoHistory`, on each of its states. */
  readonly state?: Upgrade
}

/** Where redux-persist kept a state. */
export interface ReduxPersistSource {
  /** The `storage` of its config. It is only read. */
  readonly storage: Pick<KeyValueStore, 'getItem'>
  /** The `key` of its config. */
  readonly key: string
  /** The `keyPrefix` of its config. The default is `'persist:'`. */
  readonly keyPrefix?: string
  /** The `base` that `persistTransform` had, if any. */
  readonly base?: Readonly<Record<string, unknown>>
  /** Which of the journal's versions that state has. The default is 1. */
  readonly version?: number
}

/** The options of `openJournal`. `named`, `classes` and `freeze` are the codec's. */
export interface JournalOptions<State> extends Pick<CodecOptions, 'named' | 'classes' | 'freeze'> {
  readonly storage: JournalStorage
  /** Gives the state to start with. It is called only if the storage is empty. */
  readonly initial: () => State | PromiseLike<State>
  /** The application's version of the state. The default is 1. */
  readonly version?: number
  /** By the version that each leads to. Every version after the stored one needs an entry. */
  readonly migrations?: Readonly<Record<number, Migration>>
  /** Gives the value to keep where two writers disagree. The default is `ours`, the later save. */
  readonly resolve?: ResolveDeep
  /** Hears of each failure that nobody awaits. The default is `console.error`. */
  readonly onError?: (error: Error) => void
  /** If the storage is empty, the slices that redux-persist stored are laid over `initial()`. */
  readonly reduxPersist?: ReduxPersistSource
}

/** A state that is kept in a storage, as a snapshot and a log of changes. */
export interface Journal<State> {
  /** The latest state: the last that was given to `save`, with other writers' changes since. */
  readonly state: State
  /**
   * Makes `state` the journal's state at once, and resolves when it is durable. It writes only what
   * changed, and saves in quick succession share one write. If it rejects, the state stays in
   * memory, and the next `save` or `flush` tries again.
   */
  save(state: State): Promise<void>
  /** Resolves when the latest state is durable. */
  flush(): Promise<void>
  /** Takes in what other writers saved. Most storages have this happen by itself. */
  refresh(): Promise<void>
  /** Folds the log into a snapshot, which also happens by itself. O(n), in short slices. */
  compact(): Promise<void>
  /** Calls `listener` when another writer's change has arrived. Gives the function that stops it. */
  subscribe(listener: (state: State) => void): () => void
  /** Stores what is still unsaved, and lets go of the storage, even if that fails. */
  close(): Promise<void>
}
