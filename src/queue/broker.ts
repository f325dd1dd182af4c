// What the broker adapters share.

import { PerdureError } from '../core/errors.js'

/** Loads an optional peer. If it is not installed, the error says what to install. */
export async function loadPeer<Module>(
  name: string,
  load: () => Promise<NoInfer<Module> & { default?: NoInfer<Module> }>,
): Promise<Module> {
  try {
    const loaded = await load()
    return loaded.default ?? loaded
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test(Object(cause).code)) throw cause
    const message = `The package "${name}" is needed for this. Install it: npm install ${name}`
    throw new PerdureError('MISSING_PACKAGE', message, { cause })
  }
}

/** Waiting would not cure these, so a consumer stops at them. */
export const FATAL_CODES = { refused: 'BROKER_REFUSED', codec: 'UNSUPPORTED_COMPRESSION' } as const

export function isFatal(error: unknown): boolean {
  return Object.values(FATAL_CODES).includes(Object(error).code)
}

/** Restates a client's error. The original is left behind, as it can hold the credentials. */
export function brokerError(
  where: string,
  error: unknown,
  passwords: readonly (string | undefined)[],
  code = 'BROKER',
): PerdureError {
  if (error instanceof PerdureError) return error
  let reason = String(Object(error).message || Object(error).code || error)
  for (const password of passwords) if (password) reason = reason.replaceAll(password, '***')
  return new PerdureError(code, `${where}: ${reason}`)
}

/** Replaces each code unit that `unsafe` matches with `mark` and four hexadecimal digits. */
export function escapeName(name: string, unsafe: RegExp, mark: string): string {
  return name.replace(
    unsafe,
    (unit) => mark + unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0'),
  )
}

export function unescapeName(escaped: string, mark: '%' | '--'): string {
  const escapes = new RegExp(`${mark}([\\dA-F]{4})`, 'g')
  return escaped.replace(escapes, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
}

/** Cuts items into runs that weigh at most `limit` each. A heavier item goes alone. */
export function* chunks<T>(
  items: Iterable<T>,
  limit: number,
  weigh: (item: T) => number = () => 1,
): Generator<T[]> {
  let chunk: T[] = []
  let total = 0
  for (const item of items) {
    const weight = weigh(item)
    if (chunk.length > 0 && total + weight > limit) {
      yield chunk
      chunk = []
      total = 0
    }
    chunk.push(item)
    total += weight
  }
  if (chunk.length > 0) yield chunk
}
