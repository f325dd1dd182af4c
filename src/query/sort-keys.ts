import { checkFunction, checkOptionalFunction, refuse } from '../core/checks.js'
import { InvalidKeyError } from '../core/errors.js'
import { compareNatural, hasNaturalOrder, type Comparator } from '../core/order.js'
import { show } from '../core/print.js'
import { keyOrderOf } from '../state/table/key-order.js'
import type { Entry } from './rows/rows.js'

/** A key to sort by, with its direction. `asc` and `desc` make one. */
export interface Ordering<Row, Id = unknown> {
  readonly keyOf: (row: Row, id: Id) => unknown
  readonly compare: Comparator<never> | undefined
  readonly descending: boolean
}

/** A key to sort by. A function alone is ascending, in natural order. */
export type SortKey<Row, Id = unknown> = ((row: Row, id: Id) => unknown) | Ordering<Row, Id>

/**
 * Sorts by a key from the least up, in natural order unless `compare` is given. `null` and then
 * `undefined` come last, and `compare` never sees them. O(1).
 */
export function asc<Row, Key, Id = unknown>(
  keyOf: (row: Row, id: Id) => Key,
  compare?: Comparator<NonNullable<Key>>,
): Ordering<Row, Id> {
  return {
    keyOf: checkFunction('keyOf', keyOf),
    compare: checkOptionalFunction('compare', compare),
    descending: false,
  }
}

/** Sorts by a key from the greatest down. As with `asc`, missing keys come last. O(1). */
export function desc<Row, Key, Id = unknown>(
  keyOf: (row: Row, id: Id) => Key,
  compare?: Comparator<NonNullable<Key>>,
): Ordering<Row, Id> {
  return { ...asc(keyOf, compare), descending: true }
}

/** Checked keys to sort by. */
export interface Sorter<Row, Id> {
  /** The entry with its keys as `key`, and itself as `base`. */
  readonly keyed: (entry: Entry<Row, Id>) => Entry<Row, Id>
  /** Compares keyed entries by their keys alone. */
  readonly compare: (a: Entry, b: Entry) => number
}

/** Refuses a key that the natural order cannot place. */
export function checkSortKey<Key>(operator: string, key: Key, id: unknown): Key {
  if (typeof key === 'number' || typeof key === 'string' || hasNaturalOrder(key)) return key
  throw new InvalidKeyError(
    key,
    `it has no natural order (in ${operator}, for the row ${show(id)})`,
  )
}

const missingRank = (key: unknown): number => (key === undefined ? 2 : key === null ? 1 : 0)

type CompareKeys = (a: unknown, b: unknown, left: Entry, right: Entry) => number

/** An error about a key, made to name the operator and the rows. Any other stays as it is. */
function located(error: unknown, operator: string, left: Entry, right: Entry): unknown {
  const { code, key, message }: Partial<InvalidKeyError> = Object(error)
  if (code !== 'INVALID_KEY') return error
  const reason = message?.replace(`Invalid key ${show(key)}: `, '')
  const rows = `the rows ${show(left.id)} and ${show(right.id)}`
  return new InvalidKeyError(key, `${reason} (in ${operator}, for ${rows})`)
}

function comparerOf(operator: string, ordering: Ordering<never, never>): CompareKeys {
  const compare = (ordering.compare ?? compareNatural) as Comparator<unknown>
  const orderOf = keyOrderOf(compare)
  const sign = ordering.descending ? -1 : 1
  const isNatural = compare === compareNatural
  return (a, b, left, right) => {
    if (isNatural && typeof a === 'number' && typeof b === 'number') {
      if (a < b) return -sign
      if (a > b) return sign
    }
    if (a === b || Object.is(a, b)) return 0
    if (missingRank(a) + missingRank(b) > 0) return missingRank(a) - missingRank(b)
    try {
      return sign * orderOf(a, b, 0)
    } catch (error) {
      throw located(error, operator, left, right)
    }
  }
}

export function createSorter<Row, Id>(
  operator: string,
  keys: readonly SortKey<Row, Id>[],
): Sorter<Row, Id> {
  if (keys.length === 0) refuse(`the keys of ${operator}`, 'one or more', keys, RangeError)
  const orderings = keys.map((key) => {
    if (typeof key === 'function') return asc(key)
    if (typeof key?.keyOf === 'function') return key
    return refuse(`a key of ${operator}`, 'a function, asc(...) or desc(...)', key)
  })
  const readers = orderings.map(({ keyOf, compare = compareNatural }) => {
    return ({ row, id }: Entry<Row, Id>): unknown =>
      compare === compareNatural ? checkSortKey(operator, keyOf(row, id), id) : keyOf(row, id)
  })
  const comparers = orderings.map((ordering) => comparerOf(operator, ordering))
  if (keys.length === 1) {
    // One key needs no array around it, which would double the size of each entry.
    const [read] = readers
    const [compareKeys] = comparers
    return {
      keyed: (base) => ({ id: base.id, row: base.row, key: read(base), base }),
      compare: (a, b) => compareKeys(a.key, b.key, a, b),
    }
  }
  return {
    keyed: (base) => ({ id: base.id, row: base.row, key: readers.map((read) => read(base)), base }),
    compare(a, b) {
      for (let i = 0; i < comparers.length; i++) {
        const order = comparers[i]((a.key as unknown[])[i], (b.key as unknown[])[i], a, b)
        if (order !== 0) return order
      }
      return 0
    },
  }
}
