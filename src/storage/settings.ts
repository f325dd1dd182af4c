import type { ChainOptions } from '../codec/chain.js'
import { checkSettings } from '../codec/options.js'
import { isPlainObject } from '../core/built-ins.js'
import { checkFunction, checkOptionalFunction, checkOptions, refuse } from '../core/checks.js'
import type { JournalStorage } from '../core/journal-storage.js'
import { messageOf } from './errors.js'
import type { JournalOptions, Migration, ReduxPersistSource } from './types.js'

/** The checked options of a journal. */
export interface Settings {
  readonly storage: JournalStorage
  readonly initial: () => unknown
  readonly codec: ChainOptions
  readonly version: number
  readonly migrations: Readonly<Record<number, Migration>>
  readonly resolve: JournalOptions<unknown>['resolve']
  /** Gives a failure to `onError`. It never throws. */
  readonly report: (error: unknown) => void
  readonly reduxPersist: ReduxPersistSource | undefined
}

export function refuseOthers(owner: string, others: object): void {
  for (const other in others) refuse('an option', `one that ${owner} has`, other)
}

function checkVersion(name: string, version: number, least: number, most: number): void {
  if (Number.isSafeInteger(version) && version >= least && version <= most) return
  const range = most === Infinity ? `from ${least}` : `from ${least} to the version, ${most}`
  refuse(name, `a whole number ${range}`, version, RangeError)
}

function checkStorage(storage: JournalStorage | undefined): JournalStorage {
  if (typeof storage?.read !== 'function') {
    refuse('storage', 'a storage, as from indexedDbStorage or keyValueStorage', storage)
  }
  checkFunction('storage.append', storage.append)
  checkFunction('storage.replace', storage.replace)
  checkOptionalFunction('storage.watch', storage.watch)
  checkOptionalFunction('storage.close', storage.close)
  return storage
}

function checkMigrations(migrations: Settings['migrations'], version: number): void {
  if (!isPlainObject(migrations)) refuse('migrations', 'an object', migrations)
  for (const [key, migration] of Object.entries<Migration>(migrations)) {
    const name = `migrations[${key}]`
    checkVersion('the key of a migration', Number(key), 2, version)
    if (!isPlainObject(migration)) refuse(name, 'an object with rows or state', migration)
    const { rows = {}, state, ...others } = migration
    refuseOthers(name, others)
    checkOptionalFunction(`${name}.state`, state)
    if (!isPlainObject(rows)) refuse(`${name}.rows`, "an object with tables' names", rows)
    for (const table in rows) checkFunction(`${name}.rows.${table}`, rows[table])
  }
}

/** A misspelt name would leave the rows as they were, and the journal would call them upgraded. */
function checkTableNames(migrations: Settings['migrations'], named: object = {}): void {
  for (const [key, { rows }] of Object.entries(migrations)) {
    for (const table in rows) {
      if (Object.hasOwn(named, table)) continue
      refuse(`a table of migrations[${key}].rows`, 'listed in the option named', table, RangeError)
    }
  }
}

function checkReduxPersist(source: ReduxPersistSource, most: number): void {
  const { storage, key, keyPrefix = '', base = {}, version = 1, ...others } = checkOptions(source)
  refuseOthers('reduxPersist', others)
  checkFunction('reduxPersist.storage.getItem', storage?.getItem)
  if (typeof key !== 'string') refuse('reduxPersist.key', 'a string', key)
  if (typeof keyPrefix !== 'string') refuse('reduxPersist.keyPrefix', 'a string', keyPrefix)
  if (!isPlainObject(base)) refuse('reduxPersist.base', 'a plain object', base)
  checkVersion('reduxPersist.version', version, 1, most)
}

function complain(error: unknown): void {
  console.error('perdure/storage:', error)
}

function reporter(onError: (error: Error) => void): Settings['report'] {
  const isError = (value: unknown): value is Error => 'message' in Object(value)
  let last: unknown
  return (cause) => {
    // Saves that share a write share its failure.
    if (cause === last) return
    last = cause
    try {
      onError(isError(cause) ? cause : new Error(messageOf(cause), { cause }))
    } catch (error) {
      complain(error)
    }
  }
}

export function checkJournalOptions(options: JournalOptions<unknown>): Settings {
  const {
    storage,
    initial,
    named,
    classes,
    freeze,
    version = 1,
    migrations = {},
    resolve,
    onError = complain,
    reduxPersist,
    ...others
  } = checkOptions(options)
  refuseOthers('openJournal', others)
  const codec = { named, classes, freeze }
  checkSettings(codec)
  checkVersion('version', version, 1, Infinity)
  checkMigrations(migrations, version)
  checkTableNames(migrations, named)
  if (reduxPersist !== undefined) checkReduxPersist(reduxPersist, version)
  if (typeof initial !== 'function') refuse('initial', 'a function that gives a state', initial)
  return {
    storage: checkStorage(storage),
    initial,
    codec,
    version,
    migrations,
    resolve: checkOptionalFunction('resolve', resolve),
    report: reporter(checkFunction('onError', onError)),
    reduxPersist,
  }
}
