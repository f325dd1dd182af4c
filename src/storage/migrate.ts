// Loads data of an older version. The rows of several versions are upgraded in one pass, but a
// version's `state` must see rows of its own version, so each `state` ends a stage.

import { decodeChain, stringifyInSlices, type RowMigrations } from '../codec/chain.js'
import { UndoHistory, type TableDefinition } from '../state/index.js'
import { fieldOf, messageOf, StorageError } from './errors.js'
import { mapStates } from './map-states.js'
import type { Settings } from './settings.js'
import type { Upgrade } from './types.js'

type Named = Readonly<Record<string, unknown>>
type Definition = TableDefinition<unknown, unknown>

/** Builds a state with these names. `rows` is there if any row must be upgraded on the way. */
export type Load = (options: Settings['codec'] & { readonly rows?: RowMigrations }) => unknown

interface Stage {
  readonly rows: Map<string, Upgrade[]>
  state?: Upgrade
}

const run = (upgrade: Upgrade, old: unknown): unknown => Reflect.apply(upgrade, undefined, [old])

/** Refuses the result of a function that forgot to `return`, which would erase the data. */
function runChecked(what: string, upgrade: Upgrade, old: unknown): unknown {
  const result = run(upgrade, old)
  if (result === undefined && old !== undefined) throw new TypeError(`${what} gave undefined`)
  if (typeof Object(result).then === 'function') throw new TypeError(`${what} gave a promise`)
  return result
}

function stagesAfter(from: number, { version, migrations }: Settings): Stage[] {
  const stages: Stage[] = []
  for (let next = from + 1; next <= version; next++) {
    const migration = migrations[next]
    if (!migration) throw new RangeError(`migrations has no entry for version ${next}`)
    const open = stages.at(-1)
    const stage =
      open && !open.state ? open : { rows: new Map<string, Upgrade[]>(), state: undefined }
    if (stage !== open) stages.push(stage)
    for (const [name, upgrade] of Object.entries(migration.rows ?? {})) {
      stage.rows.set(name, [...(stage.rows.get(name) ?? []), upgrade])
    }
    stage.state = migration.state
  }
  return stages
}

function rowMigrationsOf({ rows }: Stage): RowMigrations {
  const chained = [...rows].map(([name, upgrades]) => [
    name,
    (row: unknown) => upgrades.reduce((old, one) => runChecked(`rows.${name}`, one, old), row),
  ])
  return Object.fromEntries(chained)
}

/**
 * A definition for rows that a later stage has yet to upgrade. It has no indexes, and a row whose
 * id today's function cannot read gets one that is made up.
 */
function standIn(entry: unknown): Definition {
  const { id, equality }: Definition = Object(entry).definition ?? entry
  const madeUp = new Map<unknown, string>()
  const makeUp = (row: unknown): string => {
    const made = madeUp.get(row) ?? `row ${madeUp.size} before its migration`
    madeUp.set(row, made)
    return made
  }
  const idOf = (row: unknown): unknown => {
    try {
      return id(row) ?? makeUp(row)
    } catch {
      return makeUp(row)
    }
  }
  return { id: idOf, equality }
}

/** The names to load with, while the stages in `later` have yet to run. */
function namesBefore(later: readonly Stage[], named: Named): Named {
  const waiting = later.flatMap((stage) => [...stage.rows.keys()])
  return { ...named, ...Object.fromEntries(waiting.map((name) => [name, standIn(named[name])])) }
}

/** The same entries, each under its own name and under a second one. */
function withAliases<T>(
  entries: Readonly<Record<string, T>>,
  aliased = entries,
): Record<string, T> {
  const aliases = Object.entries(aliased).map(([name, entry]) => [`${name} (upgrading)`, entry])
  return { ...entries, ...Object.fromEntries(aliases) }
}

/** Saves a state and loads it again. Its tables may have a stand-in, or be new and have the real one. */
function reloading(state: unknown, loadedWith: Named, { codec }: Settings): Load {
  const named = withAliases(codec.named ?? {}, loadedWith)
  return ({ rows = {}, ...options }) => {
    const text = [...stringifyInSlices(state, { ...codec, named })].join('')
    const aliased = { named: withAliases(options.named ?? {}), rows: withAliases(rows) }
    return decodeChain(text, [], { ...options, ...aliased })
  }
}

function upgradeState(state: unknown, upgrade: Upgrade | undefined): unknown {
  if (!upgrade) return state
  const change = (old: unknown): unknown => runChecked('state', upgrade, old)
  return UndoHistory.is(state) ? mapStates(state, change) : change(state)
}

function migrate(load: Load, from: number, settings: Settings): unknown {
  const { codec } = settings
  const stages = stagesAfter(from, settings)
  if (stages.length === 0) return load(codec)
  let state: unknown
  let named: Named = {}
  for (const [index, stage] of stages.entries()) {
    if (index === 0 || stage.rows.size > 0) {
      const source = index === 0 ? load : reloading(state, named, settings)
      named = namesBefore(stages.slice(index + 1), codec.named ?? {})
      state = source({ ...codec, named, rows: rowMigrationsOf(stage) })
    }
    state = upgradeState(state, stage.state)
  }
  return state
}

/** The error for data whose checksums hold, and which still does not load. */
export function loadingError(cause: unknown, from: number, to: number): StorageError {
  if (StorageError.is(cause)) return cause
  const reason = messageOf(cause)
  if (fieldOf(cause, 'code') === 'DECODE' && Object(cause).path === '$.perdure') {
    return new StorageError('STORAGE_NEWER', reason, { cause })
  }
  const failure =
    from === to
      ? `The saved state does not fit this code, which may need a new version and a migration`
      : `The saved state could not be upgraded from version ${from} to ${to}`
  return new StorageError('STORAGE_MIGRATION', `${failure}: ${reason}`, { cause })
}

/** Loads data of version `from` as a state of the application's version. */
export function loadMigrated(load: Load, from: number, settings: Settings): unknown {
  try {
    return migrate(load, from, settings)
  } catch (cause) {
    throw loadingError(cause, from, settings.version)
  }
}
