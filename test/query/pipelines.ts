// Random operators, each as a live query and as a computation on arrays.

import fc from 'fast-check'
import { asc, average, count, desc, fold, max, min, sum, top } from '../../src/query/index.js'
import type { Query } from '../../src/query/index.js'

/** Every operator takes and gives this shape, so that any can follow any other. */
export interface Row {
  readonly ref: number | null | undefined
  readonly n: number | null | undefined
  readonly v: number
}

export type Listed = [id: any, row: Row][]
export type Live = Query<any, Row, any>

interface Operator {
  live(mine: Live, other: Live, k: number): Live
  naive(mine: Listed, other: Listed, k: number): Listed
}

const isMissing = (value: unknown) => value === null || value === undefined
const rowNamed = (rows: Listed, id: unknown) =>
  isMissing(id) ? undefined : rows.find((entry) => entry[0] === id)?.[1]
const naming = (rows: Listed, id: unknown) =>
  rows.filter(([, row]) => !isMissing(id) && row.ref === id)

const passes = (k: number) => (row: Row) => (row.v + k) % 3 !== 0
const reshape = (k: number) => (row: Row) => ({ ref: row.n, n: row.ref, v: (row.v + k) >> 1 })
const combine = (row: Row, other?: Row) => ({
  ref: other ? other.ref : row.n,
  n: row.n,
  v: (row.v * 2 + (other?.v ?? 7)) % 11,
})
const [refOf, nOf, vOf] = [(row: Row) => row.ref, (row: Row) => row.n, (row: Row) => row.v]
const groupKey = (k: number) => (k % 2 ? refOf : nOf)
const COUNTS = [0, 1, 2, 5, 12, 30, 70, 200]

function compare(a: Row['n'], b: Row['n'], sign: number) {
  const rank = (value: unknown) => [null, undefined].indexOf(value as null)
  return rank(a) - rank(b) || (isMissing(a) ? 0 : sign * (a! - b!))
}

export function split(rows: Listed, keyOf: (row: Row) => unknown): Map<any, Listed> {
  const groups = new Map<unknown, Listed>()
  for (const entry of rows) {
    const key = keyOf(entry[1])
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(entry)
  }
  return groups
}

export const aggregates = {
  ref: min(refOf),
  n: count(),
  v: sum(vOf),
  most: max(nOf),
  mean: average(nOf),
  best: top(2, desc(nOf)),
  text: fold({ empty: '', concat: (a, b) => a + b, measure: (row: Row, id) => `${id}:${row.v} ` }),
}

export function naiveTotals(listed: Listed) {
  const rows = listed.map(([, row]) => row)
  const present = (of: typeof nOf) => rows.map(of).filter((n): n is number => !isMissing(n))
  const add = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0)
  const [refs, ns] = [present(refOf), present(nOf)]
  return {
    ref: refs.length ? Math.min(...refs) : undefined,
    n: rows.length,
    v: add(rows.map(vOf)),
    most: ns.length ? Math.max(...ns) : undefined,
    mean: ns.length ? add(ns) / ns.length : undefined,
    best: [...rows].sort((a, b) => compare(a.n, b.n, -1)).slice(0, 2),
    text: listed.map(([id, row]) => `${id}:${row.v} `).join(''),
  }
}

export const operators: Record<string, Operator> = {
  where: {
    live: (mine, _, k) => mine.where(passes(k)),
    naive: (mine, _, k) => mine.filter(([, row]) => passes(k)(row)),
  },
  select: {
    live: (mine, _, k) => mine.select(reshape(k)),
    naive: (mine, _, k) => mine.map(([id, row]) => [id, reshape(k)(row)]),
  },
  orderBy: {
    live: (mine, _, k) => mine.orderBy(k % 2 ? nOf : desc(nOf)),
    naive: (mine, _, k) => [...mine].sort(([, a], [, b]) => compare(a.n, b.n, k % 2 ? 1 : -1)),
  },
  orderByTwo: {
    live: (mine) =>
      mine.orderBy(
        asc(vOf, (a, b) => (a % 3) - (b % 3)),
        desc(refOf),
      ),
    naive: (mine) =>
      [...mine].sort(([, a], [, b]) => (a.v % 3) - (b.v % 3) || compare(a.ref, b.ref, -1)),
  },
  limit: {
    live: (mine, _, k) => mine.limit(COUNTS[k]),
    naive: (mine, _, k) => mine.slice(0, COUNTS[k]),
  },
  offset: { live: (mine, _, k) => mine.offset(k), naive: (mine, _, k) => mine.slice(k) },
  leftJoin: {
    live: (mine, other) => mine.leftJoin(other, refOf, combine),
    naive: (mine, other) => mine.map(([id, row]) => [id, combine(row, rowNamed(other, row.ref))]),
  },
  join: {
    live: (mine, other) => mine.join(other, refOf, combine),
    naive: (mine, other) =>
      mine
        .filter(([, row]) => rowNamed(other, row.ref))
        .map(([id, row]) => [id, combine(row, rowNamed(other, row.ref))]),
  },
  joinMany: {
    live: (mine, other) => mine.joinMany(other, refOf, combine),
    naive: (mine, other) =>
      mine.flatMap(([parentId, parent]) =>
        naming(other, parentId).map(([id, child]): Listed[0] => [id, combine(parent, child)]),
      ),
  },
  whereExists: {
    live: (mine, other) => mine.whereExists(other, refOf),
    naive: (mine, other) => mine.filter(([id]) => naming(other, id).length > 0),
  },
  whereNotExists: {
    live: (mine, other) => mine.whereNotExists(other, refOf),
    naive: (mine, other) => mine.filter(([id]) => naming(other, id).length === 0),
  },
  groupBy: {
    live: (mine, _, k) => mine.groupBy(groupKey(k), aggregates),
    naive: (mine, _, k) =>
      [...split(mine, groupKey(k))].map(([key, rows]) => [key, { key, ...naiveTotals(rows) }]),
  },
  distinct: {
    live: (mine, _, k) => mine.distinct(groupKey(k)),
    naive: (mine, _, k) => [...split(mine, groupKey(k))].map(([key, rows]) => [key, rows[0][1]]),
  },
  union: {
    live: (mine, other) => mine.union(other),
    naive: (mine, other) => [...new Map([...mine, ...other])],
  },
}

/** An operator, and which earlier queries it reads: `mine` counts back from the latest. */
export const anyStage = fc.record({
  name: fc.constantFrom(...Object.keys(operators)),
  mine: fc.constantFrom(0, 0, 0, 0, 1, 2, 3),
  other: fc.nat(7),
  k: fc.nat(7),
})
