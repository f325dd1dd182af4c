// Each aggregate is a monoid over a tree of rows, so each costs O(log n) after one row changes.

import { checkCount, checkFunction, refuse } from '../../core/checks.js'
import { compareNatural } from '../../core/order.js'
import { show } from '../../core/print.js'
import { checkAggregate, type Aggregate } from '../../state/derive/aggregate.js'
import type { Entry } from '../rows/rows.js'
import { treeTotals } from '../rows/totals.js'
import { sizeOf, type Tree } from '../rows/tree.js'
import { checkSortKey, createSorter, type SortKey } from '../sort-keys.js'
import { createAggregator, type Aggregator } from './aggregator.js'
import { addExactly, rounded, type ExactSum } from './exact-sum.js'

type Missing = null | undefined

/** `Result`, and `undefined` too if every row's value may be missing. */
type OfPresent<Value, Result> = Value extends Missing ? undefined : Result

/** The number of rows. O(1). */
export function count(): Aggregator<unknown, number> {
  return createAggregator('count', sizeOf)
}

function summing<Row, Id>(
  kind: string,
  valueOf: (row: Row, id: Id) => number | Missing,
): (tree: Tree<Row, Id>) => number {
  checkFunction('valueOf', valueOf)
  const totalOf = treeTotals<Row, Id, ExactSum>(0, addExactly, ({ row, id }) => {
    const value = valueOf(row, id) ?? 0
    if (typeof value === 'number') return value
    return refuse(`in ${kind}, the value for the row ${show(id)}`, 'a number', value)
  })
  return (tree) => rounded(totalOf(tree))
}

/**
 * The sum of a number from each row, without those that are `null` or `undefined`. It is exact until
 * it is rounded once at the end, so it depends on the rows alone. O(log n) after one row changes.
 */
export function sum<Row, Id = unknown>(
  valueOf: (row: Row, id: Id) => number | Missing,
): Aggregator<Row, number, number, Id> {
  return createAggregator('sum', summing('sum', valueOf))
}

/** The mean of the numbers that are not missing, or `undefined`. O(log n) after one row changes. */
export function average<Row, Value extends number | Missing, Id = unknown>(
  valueOf: (row: Row, id: Id) => Value,
): Aggregator<Row, OfPresent<Value, number>, undefined, Id> {
  const sumOf = summing('average', valueOf)
  const countOf = summing<Row, Id>('average', (row, id) => (isMissing(valueOf(row, id)) ? 0 : 1))
  return createAggregator<Row, Id, never, undefined>('average', (tree) => {
    const present = countOf(tree)
    return present === 0 ? undefined : sumOf(tree) / present
  })
}

function isMissing(value: unknown): value is Missing {
  return value === null || value === undefined
}

function extreme<Row, Id>(
  kind: 'min' | 'max',
  valueOf: (row: Row, id: Id) => unknown,
): Aggregator<Row, never, undefined, Id> {
  checkFunction('valueOf', valueOf)
  const sign = kind === 'min' ? 1 : -1
  const pick = (a: unknown, b: unknown): unknown => {
    if (a === undefined || b === undefined) return a ?? b
    return sign * compareNatural(a, b) <= 0 ? a : b
  }
  const measure = ({ row, id }: Entry<Row, Id>): unknown =>
    checkSortKey(kind, valueOf(row, id), id) ?? undefined
  return createAggregator(kind, treeTotals(undefined, pick, measure))
}

/** The least value in natural order that is not missing. O(log n) after one row changes. */
export function min<Row, Value, Id = unknown>(
  valueOf: (row: Row, id: Id) => Value,
): Aggregator<Row, OfPresent<Value, NonNullable<Value>>, undefined, Id> {
  return extreme('min', valueOf)
}

/** The greatest value in natural order that is not missing. O(log n) after one row changes. */
export function max<Row, Value, Id = unknown>(
  valueOf: (row: Row, id: Id) => Value,
): Aggregator<Row, OfPresent<Value, NonNullable<Value>>, undefined, Id> {
  return extreme('max', valueOf)
}

/** The first `n` rows as `orderBy(...keys)` would list them. O(n log size) after one row changes. */
export function top<Row, Id = unknown>(
  n: number,
  ...keys: SortKey<Row, Id>[]
): Aggregator<Row, readonly Row[], readonly Row[], Id> {
  checkCount('n', n)
  const { keyed, compare } = keys.length > 0 ? createSorter('top', keys) : AS_THEY_COME
  type Best = readonly Entry<Row, Id>[]
  const merge = (left: Best, right: Best): Best => {
    if (left.length === n && (n === 0 || compare(left[n - 1], right[0]) <= 0)) return left
    // Sorting finds the two runs and merges them, with ties to the left.
    return left.concat(right).sort(compare).slice(0, n)
  }
  const bestOf = treeTotals<Row, Id, Best>([], merge, (entry) => [keyed(entry)])
  return createAggregator<Row, Id, never, never>('top', (tree) =>
    bestOf(tree).map(({ row }) => row),
  )
}

const AS_THEY_COME = { keyed: <E>(entry: E): E => entry, compare: (): number => 0 }

/**
 * Any total that a monoid can make, over the rows in order. `concat` must be associative, and alter
 * neither argument. O(log n) calls after one row changes.
 */
export function fold<Row, Total, Id = unknown>(
  monoid: Aggregate<Id, Row, Total>,
): Aggregator<Row, Total, Total, Id> {
  const { empty, concat, measure } = checkAggregate(monoid)
  const totalOf = treeTotals<Row, Id, Total>(empty, concat, ({ row, id }) => measure(row, id))
  return createAggregator('fold', totalOf)
}
