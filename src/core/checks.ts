import { show } from './print.js'

/** What `from` does when a key comes again. */
export type OnDuplicate = 'keep' | 'replace' | 'throw'

/** The option that every map's and set's `from` takes. */
export interface DuplicateOptions {
  /** By default a map takes the last value (`'replace'`), and a set the first element (`'keep'`). */
  readonly onDuplicate?: OnDuplicate
}

/** Throws the library's one wording for a bad argument or option. */
export function refuse(
  name: string,
  expected: string,
  actual: unknown,
  ErrorType: new (message: string) => Error = TypeError,
): never {
  throw new ErrorType(`${name} must be ${expected}, got ${show(actual)}`)
}

/** Gives the options, or an empty object for none. Catches a comparator passed in their place. */
export function checkOptions<O extends object>(options: O = {} as O): Partial<O> {
  return typeof options === 'object' && options ? options : refuse('options', 'an object', options)
}

/** Like `checkOptions`, and refuses a misspelt option. */
export function checkKnownOptions<O extends object>(
  options: O | undefined,
  known: readonly (keyof O & string)[],
): Partial<O> {
  const given = checkOptions(options)
  const unknown = Object.keys(given).find((name) => !known.some((option) => option === name))
  if (unknown !== undefined) refuse('an option', known.join(' or '), unknown)
  return given
}

export function checkFunction<F>(name: string, value: F): F {
  return typeof value === 'function' ? value : refuse(name, 'a function', value)
}

export function checkOptionalFunction<F>(name: string, value: F | undefined): F | undefined {
  return value === undefined ? value : checkFunction(name, value)
}

/** Accepts a whole number or an infinity, as the ends of a `slice` may be. */
export function checkInteger(name: string, value: number): number {
  return typeof value === 'number' && Math.trunc(value) === value
    ? value
    : refuse(name, 'an integer', value, typeof value === 'number' ? RangeError : TypeError)
}

/** Accepts a whole number from `least` up, `Infinity` included. */
export function checkCount(name: string, value: number, least = 0): number {
  return checkInteger(name, value) >= least
    ? value
    : refuse(name, `at least ${least}`, value, RangeError)
}

/** Places one end of a `slice` in `0..size`, counting a negative one from the end. */
export function sliceBound(name: string, index: number, size: number): number {
  return checkInteger(name, index) < 0 ? Math.max(size + index, 0) : Math.min(index, size)
}

export function checkIterable<T>(name: string, value: Iterable<T>): Iterable<T> {
  return typeof value?.[Symbol.iterator] === 'function' ? value : refuse(name, 'iterable', value)
}

export function checkEntry<E extends readonly [unknown, unknown]>(entry: E): E {
  return Array.isArray(entry) ? entry : refuse('an entry', 'a [key, value] pair', entry)
}

/** What `fromObject` loads. A `Map` has no properties to speak of, and would load as empty. */
export function entriesOfObject<V>(object: Readonly<Record<string, V>>): [string, V][] {
  return Object(object) === object && !(Symbol.iterator in object)
    ? Object.entries(object)
    : refuse('object', 'an object that is not iterable', object)
}

export function checkOnDuplicate(
  options: DuplicateOptions | undefined,
  fallback: OnDuplicate,
): OnDuplicate {
  const { onDuplicate = fallback } = checkOptions(options)
  return ['keep', 'replace', 'throw'].includes(onDuplicate)
    ? onDuplicate
    : refuse('onDuplicate', '"keep", "replace" or "throw"', onDuplicate, RangeError)
}
