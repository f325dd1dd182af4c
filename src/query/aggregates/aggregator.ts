import { refuse } from '../../core/checks.js'
import { keepSame } from '../rows/keep-same.js'
import type { Tree } from '../rows/tree.js'

declare const TYPES: unique symbol

/** A total over rows, for `groupBy` and `aggregate`. It gives `Value`, or `Empty` for no rows. */
export interface Aggregator<Row, Value, Empty = Value, Id = unknown> {
  /** For the compiler alone. */
  readonly [TYPES]?: (row: Row, id: Id) => [value: Value, empty: Empty]
  /** The name of the function that made it, such as `'sum'`. */
  readonly kind: string
}

/** Totals by name. */
export type Aggregators<Row, Id = unknown> = Readonly<
  Record<string, Aggregator<Row, unknown, unknown, Id>>
>

type TypesOf<One> =
  One extends Aggregator<never, infer Value, infer Empty, never> ? [Value, Empty] : never

/** What `aggregate` gives. */
export type Totals<Named> = { readonly [Name in keyof Named]: TypesOf<Named[Name]>[0 | 1] }

/** A row of `groupBy`. No group is empty. */
export type Group<Key, Named> = {
  readonly [Name in keyof Named | 'key']: Name extends keyof Named ? TypesOf<Named[Name]>[0] : Key
}

interface Runnable<Row, Id> {
  readonly totalOf: (tree: Tree<Row, Id>) => unknown
}

export function createAggregator<Row, Id, Value, Empty>(
  kind: string,
  totalOf: (tree: Tree<Row, Id>) => unknown,
): Aggregator<Row, Value, Empty, Id> & Runnable<Row, Id> {
  return { kind, totalOf }
}

function isRunnable<Row, Id>(value: unknown): value is Runnable<Row, Id> {
  return typeof (value as Partial<Runnable<Row, Id>> | undefined)?.totalOf === 'function'
}

export type Fields = Readonly<Record<string, unknown>>

/** Gives the `first` fields and all totals of a tree. Whatever is as in `older` is taken from it. */
export type Totaller<Row, Id> = (
  tree: Tree<Row, Id>,
  first: Fields,
  older: Fields | undefined,
) => Fields

export function createTotaller<Row, Id>(aggregates: Aggregators<Row, Id>): Totaller<Row, Id> {
  const isRecord = typeof aggregates === 'object' && aggregates && !Array.isArray(aggregates)
  if (!isRecord || isRunnable(aggregates)) {
    refuse('aggregates', 'an object such as { n: count() }', aggregates)
  }
  const named = Object.entries(aggregates).map(([name, given]) => {
    if (name === '__proto__') refuse('the name of an aggregate', 'that of a field', name)
    if (isRunnable<Row, Id>(given)) return { name, totalOf: given.totalOf }
    return refuse(`aggregates.${name}`, 'an aggregate such as count() or sum(...)', given)
  })
  return (tree, first, older) => {
    const totals: Record<string, unknown> = { ...first }
    let changed = false
    for (const { name, totalOf } of named) {
      totals[name] = keepSame(older?.[name], totalOf(tree))
      changed ||= !Object.is(older?.[name], totals[name])
    }
    return older && !changed ? older : totals
  }
}
