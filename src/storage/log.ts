// Reads and writes a journal's entries. Nothing here changes a position: each step gives a new one,
// so a step that fails leaves its caller where it was.

import { decodeChain, decodeChange, stringifyChange, stringifyInSlices } from '../codec/chain.js'
import type { JournalEntry } from '../core/journal-storage.js'
import { chainOf, continuationOf } from './chain.js'
import { callStorage, StorageError } from './errors.js'
import { loadingError, loadMigrated, type Load } from './migrate.js'
import { EntryWriter, newId, type Heading, type JournalRecord } from './record.js'
import type { Settings } from './settings.js'
import { nextTask } from './tasks.js'

const SLICE_MS = 8

/** How far a writer has read, and the state up to there. */
export interface Position {
  /** In the application's version, whatever the stored one is. */
  readonly state: unknown
  /** The last entry that counts. An empty storage has none. */
  readonly heading: Heading | undefined
  /** The id of the very last entry, which differs from the heading's if that entry is torn. */
  readonly lastId: string | undefined
}

/** What others have written since a position. */
export interface News {
  readonly position: Position
  /** The records that were read. If the first is a snapshot, they are the whole journal. */
  readonly records: readonly JournalRecord[]
}

/** An entry that is ready to append, and the position that it leads to. */
export interface Draft {
  readonly entry: JournalEntry
  readonly position: Position & { readonly heading: Heading }
}

export const emptyPosition = (state: unknown): Position => ({
  state,
  heading: undefined,
  lastId: undefined,
})

/** A heading alone, which keeps no text alive. */
const headingOf = ({ id, after, version }: Heading): Heading => ({ id, after, version })

function stateOf([snapshot, ...changes]: readonly JournalRecord[], settings: Settings): unknown {
  const texts = changes.map(({ text }) => text)
  const load: Load = (options) => decodeChain(snapshot.text, texts, options)
  return loadMigrated(load, snapshot.version, settings)
}

function damageError(
  records: readonly JournalRecord[],
  damagedFrom: number,
  count: number,
  settings: Settings,
): StorageError {
  const where = `Entry ${damagedFrom + 1} of the journal's ${count} is damaged`
  if (records.length === 0) {
    return new StorageError(
      'STORAGE_DAMAGED',
      `${where}. It is the snapshot, so nothing can be read`,
    )
  }
  try {
    const readable = { state: stateOf(records, settings), lostEntries: count - damagedFrom }
    const message = `${where}. The state before it can be read, and is this error's readable.state`
    return new StorageError('STORAGE_DAMAGED', message, { readable })
  } catch (cause) {
    const message = `${where}, and the state before it does not load`
    return new StorageError('STORAGE_DAMAGED', message, { cause })
  }
}

/** The whole journal, or nothing if the storage is empty. */
export async function readAll(settings: Settings): Promise<News | undefined> {
  const entries = await callStorage(() => settings.storage.read(undefined))
  if (entries.length === 0) return undefined
  const { records, damagedFrom } = chainOf(entries, settings.version)
  if (damagedFrom !== undefined) throw damageError(records, damagedFrom, entries.length, settings)
  const heading = headingOf(records[records.length - 1])
  const position = { state: stateOf(records, settings), heading, lastId: entries.at(-1)?.id }
  return { position, records }
}

function applyChanges(start: unknown, changes: readonly JournalRecord[], settings: Settings) {
  const apply = (state: unknown, { text }: JournalRecord): unknown =>
    decodeChange(text, state, settings.codec)
  try {
    return changes.reduce(apply, start)
  } catch (cause) {
    throw loadingError(cause, settings.version, settings.version)
  }
}

/** What follows a position, if anything does. It costs what the changes do, unless it finds more. */
export async function readNews(from: Position, settings: Settings): Promise<News | undefined> {
  const entries = await callStorage(() => settings.storage.read(from.lastId))
  if (entries.length === 0) return undefined
  // Changes to an older version do not apply to the migrated state.
  const records =
    from.heading?.version === settings.version && continuationOf(entries, from.heading)
  if (!records) return readAll(settings)
  const heading = headingOf(records[records.length - 1])
  const state = applyChanges(from.state, records, settings)
  return { position: { state, heading, lastId: heading.id }, records }
}

/** O(n), in slices between which the page runs. */
export async function snapshotOf(
  state: unknown,
  id: string,
  { codec, version }: Settings,
): Promise<JournalEntry> {
  const writer = new EntryWriter()
  let sliceStart = Date.now()
  for (const piece of stringifyInSlices(state, codec)) {
    writer.add(piece)
    // The clock may be set back.
    if (Math.abs(Date.now() - sliceStart) < SLICE_MS) continue
    await nextTask()
    sliceStart = Date.now()
  }
  return writer.finish({ id, after: undefined, version })
}

/** Whether the next entry must be a snapshot: the storage is empty, or has an older version. */
export function needsSnapshot({ heading }: Position, { version }: Settings): boolean {
  return heading?.version !== version
}

export async function draftOf(state: unknown, from: Position, settings: Settings): Promise<Draft> {
  const after = needsSnapshot(from, settings) ? undefined : from.heading?.id
  const heading = { id: newId(), after, version: settings.version }
  const position = { state, heading, lastId: heading.id }
  if (after === undefined) return { entry: await snapshotOf(state, heading.id, settings), position }
  const writer = new EntryWriter()
  writer.add(stringifyChange(state, from.state, settings.codec))
  return { entry: writer.finish(heading), position }
}
