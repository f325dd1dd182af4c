import { isDate } from './built-ins.js'
import { checkFunction } from './checks.js'
import { InvalidKeyError } from './errors.js'
import { show } from './print.js'
import { markBuiltIn } from './protocol.js'

/** An order: negative when `a` comes first, positive when `b` does, and zero for equals. */
export type Comparator<T> = (a: T, b: T) => number

/** An object that takes part in the natural order. */
export interface Comparable<T = unknown> {
  compareTo(other: T): number
}

/** The groups of the natural order, first to last. */
const enum Group {
  None,
  Boolean,
  Numeric,
  Date,
  String,
  Array,
  Comparable,
  Null,
  Undefined,
}

const enum Most {
  ArrayDepth = 100,
}

function groupOf(key: unknown): Group {
  if (typeof key === 'number' || typeof key === 'bigint') return Group.Numeric
  if (typeof key === 'string') return Group.String
  if (typeof key === 'boolean') return Group.Boolean
  if (key === undefined) return Group.Undefined
  if (key === null) return Group.Null
  if (Array.isArray(key)) return Group.Array
  if (key instanceof Date) return Group.Date
  if (isComparable(key)) return Group.Comparable
  // Only a date from another realm is left, and the test for one is the slowest.
  return isDate(key) ? Group.Date : Group.None
}

export function isComparable(key: unknown): key is Comparable {
  return typeof (key as Partial<Comparable> | null | undefined)?.compareTo === 'function'
}

/** Whether the natural order can place a key. The depth limit stops an array that holds itself. */
export function hasNaturalOrder(key: unknown, depth = 0): boolean {
  const group = groupOf(key)
  if (group !== Group.Array) return group !== Group.None
  return (
    depth < Most.ArrayDepth && (key as unknown[]).every((part) => hasNaturalOrder(part, depth + 1))
  )
}

/** Refuses a key outside the natural order, even when there is nothing to compare it with yet. */
export function checkNaturalKey(key: unknown): void {
  if (!hasNaturalOrder(key)) {
    throw new InvalidKeyError(key, 'it has no natural order, so pass { compare }')
  }
}

function compareNumeric(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1
  if (a > b) return 1
  // What is left is a NaN, or one value as a number and as a bigint.
  return +(a !== a) - +(b !== b) || +(typeof a === 'bigint') - +(typeof b === 'bigint')
}

function compareArrays(a: unknown[], b: unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareNatural(a[i], b[i])
    if (order) return order
  }
  return Math.sign(a.length - b.length)
}

/**
 * The default order of keys: booleans, numbers and bigints, dates, strings by code unit, arrays
 * element by element, objects with `compareTo`, `null`, then `undefined`. `NaN` follows `Infinity`.
 * Any other key gets an `InvalidKeyError`. O(length of the shorter key).
 */
export function compareNatural(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1
  if (typeof a === 'number' && typeof b === 'number') return compareNumeric(a, b)
  const group = groupOf(a)
  const otherGroup = groupOf(b)
  if (!group || !otherGroup) checkNaturalKey(group ? b : a)
  if (group !== otherGroup) return group < otherGroup ? -1 : 1
  if (a === b) return 0
  if (group === Group.Numeric) return compareNumeric(a as number, b as number)
  if (group === Group.Array) return compareArrays(a as unknown[], b as unknown[])
  if (group === Group.Comparable) return checkOrder((a as Comparable).compareTo(b), a, b)
  return compareNumeric(+(a as Date), +(b as Date))
}

markBuiltIn(compareNatural, 'natural')

/** Whether a string starts with `prefix`, or an array with the elements of `prefix`. */
export function hasPrefix(key: unknown, prefix: string | readonly unknown[]): boolean {
  if (typeof prefix === 'string') return typeof key === 'string' && key.startsWith(prefix)
  if (!Array.isArray(key) || key.length < prefix.length) return false
  return prefix.every((part, i) => compareNatural(key[i], part) === 0)
}

/** Passes a comparator's answer on if it is one. `Infinity - Infinity` is how equals get `NaN`. */
export function checkOrder(order: unknown, a: unknown, b: unknown): number {
  if (typeof order === 'number' && order === order) return order
  if (a === b || Object.is(a, b)) return 0
  throw new InvalidKeyError(b, `comparing ${show(a)} with it gave ${show(order)}, not a number`)
}

/** The comparator that a collection runs for a user's: it never answers with a non-number. */
export function checkedComparator<T>(compare: Comparator<T> = compareNatural): Comparator<T> {
  checkFunction('compare', compare)
  return compare === compareNatural ? compare : (a, b) => checkOrder(compare(a, b), a, b)
}

/** Orders values by a key made from each, in natural order unless `compare` is given. O(1). */
export function compareBy<T, K>(keyOf: (value: T) => K, compare?: Comparator<K>): Comparator<T> {
  checkFunction('keyOf', keyOf)
  const compareKeys = checkedComparator(compare)
  return (a, b) => compareKeys(keyOf(a), keyOf(b))
}

const compareNaturalReversed: Comparator<unknown> = /* @__PURE__ */ markBuiltIn(
  (a: unknown, b: unknown) => compareNatural(b, a),
  'reversed',
)

/**
 * The opposite of an order. With no argument it is the natural order, descending, and always the
 * same function, so collections made with it count as having equal options. O(1).
 */
export function reversed<T = unknown>(compare: Comparator<T> = compareNatural): Comparator<T> {
  checkFunction('compare', compare)
  return compare === compareNatural ? compareNaturalReversed : (a, b) => compare(b, a)
}
