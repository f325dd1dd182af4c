import fc from 'fast-check'
import { compareNatural, reversed } from '../../src/index.js'

export interface Row {
  id: number
  rank: number | null | undefined
  code: number
  tags: string[]
  note: number
}

export const definition = {
  id: (row: Row) => row.id,
  indexes: {
    rank: (row: Row) => row.rank,
    code: { key: (row: Row) => row.code, unique: true, compare: reversed() },
    tags: { key: (row: Row) => row.tags, multi: true as const },
  },
}

export const anyId = fc.integer({ min: 0, max: 70 })
export const anyRank = fc.constantFrom(0, 1, 2, 3, NaN, null, undefined)
export const anyRow: fc.Arbitrary<Row> = fc.record(
  {
    id: anyId,
    rank: anyRank,
    code: fc.integer({ min: 40, max: 400 }),
    tags: fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 3 }),
    note: fc.nat(3),
  },
  { noNullPrototype: true },
)

export const makeRows = (count: number): Row[] =>
  Array.from({ length: count }, (_, id) => ({
    id,
    rank: id % 4,
    code: id,
    tags: id % 3 ? ['a'] : [],
    note: 0,
  }))

/** What an index should list, as `[key, row]`: a stable sort of the rows. */
export function sortedBy(rows: Row[], name: keyof typeof definition.indexes) {
  const sign = name === 'code' ? -1 : 1
  return rows
    .flatMap((row) =>
      (name === 'tags' ? [...new Set(row.tags)] : [row[name]]).map((key) => [key, row] as const),
    )
    .sort((a, b) => sign * compareNatural(a[0], b[0]))
}
