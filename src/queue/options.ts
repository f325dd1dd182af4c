import { checkOptionalFunction, refuse } from '../core/checks.js'
import { isRecord } from './message.js'

export function checkName(name: string, value: string): string {
  return typeof value === 'string' && value ? value : refuse(name, 'a non-empty string', value)
}

/** Accepts a time, or a span of it, in milliseconds. */
export function checkMilliseconds(name: string, value: number, least = 0): number {
  if (typeof value !== 'number') refuse(name, 'a number of milliseconds', value)
  return value >= least && value <= Number.MAX_SAFE_INTEGER
    ? value
    : refuse(name, `finite and at least ${least}`, value, RangeError)
}

export function checkRecord<R extends object>(name: string, value: R | undefined): Partial<R> {
  if (value === undefined) return {}
  return isRecord(value) ? value : refuse(name, 'an object', value)
}

/** Also refuses fields that are not `known`, since a misspelt one would silently do nothing. */
export function checkFields<R extends object>(
  name: string,
  value: R | undefined,
  known: readonly (keyof R)[],
): Partial<R> {
  const fields = checkRecord(name, value)
  for (const key of Object.keys(fields)) {
    if (!known.includes(key as keyof R)) refuse(`A key of ${name}`, known.join(' or '), key)
  }
  return fields
}

export function checkListeners<L extends object>(
  listeners: L | undefined,
  known: readonly (keyof L & string)[],
): Partial<L> {
  const checked = checkFields('listeners', listeners, known)
  for (const name of known) checkOptionalFunction(`listeners.${name}`, checked[name])
  return checked
}

export function checkFlag(name: string, value: boolean | undefined): void {
  if (value !== undefined && typeof value !== 'boolean') refuse(name, 'true or false', value)
}

/** A function that is passed to `map` gets an index where its options would be. */
export function ignoreIndex<O>(options: O): O | undefined {
  return typeof options === 'number' ? undefined : options
}

/** Refuses what is no object without showing it, as it may be a URL with a password. */
export function checkSecretRecord(name: string, value: unknown, example: string): void {
  if (!isRecord(value)) throw new TypeError(`${name} must be an object, as in ${example}`)
}
