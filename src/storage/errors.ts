import { PerdureError } from '../core/errors.js'

/** The kinds of fault that a journal reports. */
export type StorageErrorCode =
  'STORAGE_FULL' | 'STORAGE_DAMAGED' | 'STORAGE_NEWER' | 'STORAGE_MIGRATION' | 'STORAGE_UNAVAILABLE'

/** What can still be read of a damaged journal. */
export interface ReadablePart {
  /** The last state before the damage, migrated to the application's version. */
  readonly state: unknown
  /** How many entries could not be used: the damaged one, and those after it. */
  readonly lostEntries: number
}

const BRAND = /* @__PURE__ */ Symbol.for('perdure.StorageError')

/** A journal could not read or write its storage. What is stored stays as it was. */
export class StorageError extends PerdureError {
  override name = 'StorageError'
  declare readonly code: StorageErrorCode
  /** For `STORAGE_DAMAGED`, unless nothing can be read. */
  declare readonly readable: ReadablePart | undefined

  constructor(
    code: StorageErrorCode,
    message: string,
    options?: { cause?: unknown; readable?: ReadablePart },
  ) {
    super(code, message, options)
    Object.defineProperty(this, BRAND, { value: true })
    // Not enumerable, so that logging the error does not print the user's data.
    Object.defineProperty(this, 'readable', { value: options?.readable })
  }

  /** Whether a value is a `StorageError`, from this copy of the library or another. */
  static is(value: unknown): value is StorageError {
    return BRAND in Object(value)
  }
}

/** A field of whatever was thrown, as text. */
export function fieldOf(error: unknown, field: 'name' | 'code' | 'message'): string {
  return String(Reflect.get(Object(error), field) ?? '')
}

export function messageOf(error: unknown): string {
  return fieldOf(error, 'message') || fieldOf(error, 'name') || String(error)
}

/** How browsers, file systems and SQLite, which React Native stores in, say that they are full. */
const FULL = /QuotaExceededError|NS_ERROR_DOM_QUOTA_REACHED|ENOSPC|EDQUOT|EFBIG|SQLITE_FULL/

export function isFull(error: unknown): boolean {
  return FULL.test(`${fieldOf(error, 'name')} ${fieldOf(error, 'code')} ${messageOf(error)}`)
}

/** Makes a call to a storage, and turns any failure into a `StorageError`. */
export async function callStorage<T>(call: () => T | PromiseLike<T>): Promise<T> {
  try {
    return await call()
  } catch (cause) {
    if (StorageError.is(cause)) throw cause
    throw isFull(cause)
      ? new StorageError('STORAGE_FULL', `The storage is full: ${messageOf(cause)}`, { cause })
      : new StorageError('STORAGE_UNAVAILABLE', `The storage failed: ${messageOf(cause)}`, {
          cause,
        })
  }
}

/** `what` is such as "The journal has layout". */
export function newerError(what: string, found: number, known: number): StorageError {
  const message = `${what} ${found}, and this code reads up to ${known}: run the newer code`
  return new StorageError('STORAGE_NEWER', message)
}
