// A snapshot and a chain of changes, for the library's own storage. None of this is public.
//
// The caller vouches for the base, so there is no fingerprint, and no pass over the whole state.
// There is no `maxSize` either: a user's own state must never become too large to save or open.

import { checkFunction } from '../core/checks.js'
import { DecodeError } from '../core/errors.js'
import { NO_LIMITS } from './budget.js'
import { checkDocument, createWriter, readDocument } from './document.js'
import { writeDocument, writeDraft } from './document.js'
import type { Encoded } from './format.js'
import { Migration, type RowMigrations } from './migration.js'
import { checkSettings, entriesOf, type CodecOptions, type Settings } from './options.js'
import { piecesOf } from './slices.js'
import { fromText } from './text.js'

export type { RowMigrations }

export type ChainOptions = Pick<CodecOptions, 'named' | 'classes' | 'freeze'>

/** Stands where a fingerprint would, and equals none, so that `decode` refuses the document. */
const UNCHECKED = 'unchecked'

function settingsOf({ named, classes, freeze }: ChainOptions = {}, base?: unknown): Settings {
  return checkSettings({ named, classes, freeze, base })
}

/** `saved` is a document, or its JSON text. */
function read(saved: unknown, settings: Settings, migration?: Migration): unknown {
  const ownsData = typeof saved === 'string'
  const document = checkDocument(ownsData ? fromText(saved) : saved)
  if (document.base !== undefined && settings.base === undefined) {
    throw new DecodeError(
      '$.base',
      'the data holds only changes, and what they start from is missing',
    )
  }
  return readDocument(document, { ...settings, ...NO_LIMITS }, { ownsData, migration })
}

function migrationOf(rows: RowMigrations, { freeze }: Settings): Migration {
  const entries = entriesOf('rows', rows)
  for (const [name, migrate] of entries) checkFunction(`rows.${name}`, migrate)
  return new Migration(entries, freeze)
}

/** The changes from `base` to `value`. O(log n) for each, and O(states) for a changed history. */
export function encodeChange(value: unknown, base: unknown, options?: ChainOptions): Encoded {
  const writer = createWriter(settingsOf(options, base))
  return writeDocument(value, writer, base === undefined ? undefined : UNCHECKED)
}

export function stringifyChange(value: unknown, base: unknown, options?: ChainOptions): string {
  return JSON.stringify(encodeChange(value, base, options))
}

/** Applies a change, as a document or as text, to its base or to a loaded copy of that. */
export function decodeChange(change: unknown, base: unknown, options?: ChainOptions): unknown {
  return read(change, settingsOf(options, base))
}

/**
 * Loads a snapshot, and applies each change to the result of the one before. With `rows`, no id or
 * index is read until the last is applied, and each row that is left has passed through the
 * function of its table's name. What such a function throws is the `cause` of a `DecodeError`.
 */
export function decodeChain(
  snapshot: unknown,
  changes: Iterable<unknown>,
  options: ChainOptions & { readonly rows?: RowMigrations } = {},
): unknown {
  const settings = settingsOf(options)
  const migration = options.rows && migrationOf(options.rows, settings)
  const folding = migration ? { ...settings, names: settings.names.withBareTables() } : settings
  let state = read(snapshot, folding)
  for (const change of changes) state = read(change, { ...folding, base: state })
  return migration ? read(writeDocument(state, createWriter(folding)), settings, migration) : state
}

/**
 * The JSON text of a whole value, in pieces that are often empty. Each takes a few milliseconds,
 * but one plain object, one typed array and the comparison of two versions are never divided.
 */
export function* stringifyInSlices(
  value: unknown,
  options?: ChainOptions,
): Generator<string, void> {
  const slices = writeDraft(value, createWriter(settingsOf(options), 'slices'))
  let slice = slices.next()
  for (; !slice.done; slice = slices.next()) yield ''
  yield* piecesOf(slice.value)
}
