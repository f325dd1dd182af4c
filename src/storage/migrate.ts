// Loads data of an older version. The rows of several versions are upgraded in one pass, but a
// version's `state` must see rows of its own version, so each `state` ends a stage.

import { decodeChain, stringifyInSlices, type RowMigrations } from '../codec/chain.js'
import { lenientDefinition, mapDefinitions } from '../codec/lenient.js'
import type { Definition } from '../codec/names.js'
import { UndoHistory } from '../state/index.js'
import { fieldOf, messageOf, StorageError } from './errors.js'
import { mapStates, runChecked } from './map-states.js'
import type { Settings } from './settings.js'
import type { Upgrade } from './types.js'

type Named = Readonly<Record<string, unknown>>

/** Builds a state with these names. `rows` is there if any row must be upgraded on the way. */
export type Load = (options: Settings['codec'] & { readonly rows?: RowMigrations }) => unknown

interface Stage {
  readonly rows: Map<string, Upgrade[]>
  state?: Upgrade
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

/** For rows that today's `id` cannot tell apart. */
const bareDefinition = (): Definition => ({ id: (row) => row })

/**
 * The names to load a stage with, in the order to try them. Tables whose `rows` come in a `later`
 * stage get stand-ins. So do the others if they must, since `state` may be what mends their rows.
 */
function namesToTry({ state }: Stage, later: readonly Stage[], named: Named): Named[] {
  if (!state) return [named]
  const waiting = new Set(later.flatMap(({ rows }) => [...rows.keys()]))
  const lenient = (definition: Definition): Definition => lenientDefinition(definition, false)
  const likeliest = mapDefinitions(named, (definition, name) =>
    waiting.has(name) ? lenient(definition) : named[name],
  )
  return [
    waiting.size === 0 ? named : likeliest,
    mapDefinitions(named, lenient),
    mapDefinitions(named, (one, name) => (waiting.has(name) ? bareDefinition() : lenient(one))),
  ]
}

interface Loaded {
  readonly state: unknown
  /** What its tables were loaded with. */
  readonly named: Named
}

/** Loads with the first of the names that take the rows. If none do, it throws the first failure. */
function loadWithAny(choices: readonly Named[], load: (named: Named) => unknown): Loaded {
  const failures: unknown[] = []
  for (const named of choices) {
    try {
      return { state: load(named), named }
    } catch (failure) {
      failures.push(failure)
    }
  }
  throw failures[0]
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
function reloading({ state, named: loadedWith }: Loaded, { codec }: Settings): Load {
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
  const today = codec.named ?? {}
  let loaded: Loaded = { state: undefined, named: today }
  for (const [index, stage] of stages.entries()) {
    if (index === 0 || stage.rows.size > 0) {
      const source = index === 0 ? load : reloading(loaded, settings)
      const rows = rowMigrationsOf(stage)
      const choices = namesToTry(stage, stages.slice(index + 1), today)
      loaded = loadWithAny(choices, (named) => source({ ...codec, named, rows }))
    }
    loaded = { ...loaded, state: upgradeState(loaded.state, stage.state) }
  }
  return loaded.named === today ? loaded.state : reloading(loaded, settings)(codec)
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
