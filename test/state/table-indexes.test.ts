import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { InvalidKeyError, KeyExistsError, reversed, Table } from '../../src/index.js'
import { sharing } from '../../src/inspect/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { byDue, dueRows, LOOSE_COMPARERS, neverNegative } from './comparers.js'

const id = (row: any) => row.id
const idsOf = (rows: Iterable<any>) => Array.from(rows, id)

describe('a comparer that is consistent but for its ties', () => {
  describe.each(Object.entries({ ...LOOSE_COMPARERS, neverNegative }))('%s', (_, compare) => {
    test.each<[string, any]>([
      ['of rows', { key: (row: any) => row, compare }],
      [
        'of fields',
        {
          key: (row: any) => row.due,
          compare: (a: any, b: any) => compare({ due: a }, { due: b }),
        },
      ],
      ['in a multi index', { key: (row: any) => [row, { ...row }], compare, multi: true }],
    ])('%s keeps ties in insertion order, through every write', (_, due) => {
      const property = fc.property(dueRows, dueRows, (first, edits) => {
        let table: any = Table.from(first, { id, indexes: { due } })
        edits.forEach((row, i) => {
          table = i % 3 ? table.set(row) : table.delete(row.id)
          if (table.size > 0) table = table.move(row.id, { before: table.at(0).id })
        })
        checkInvariants(table)
        expect(idsOf(table.by('due'))).toEqual(idsOf(table.toArray().sort(byDue)))
        const key = due.key({ due: null })
        expect(idsOf(table.by('due').getAll(due.multi ? key[0] : key))).toEqual(
          idsOf(table.filter((row: any) => row.due === null)),
        )
      })
      fc.assert(property, { numRuns: 10 })
    })

    test('still guards a unique index', () => {
      const indexes = { due: { key: (row: any) => row, compare, unique: true } }
      const rows = [1, 2].map((id) => ({ id, due: 5 }))
      expect(() => Table.from(rows, { id, indexes })).toThrow(KeyExistsError)
      expect(() => Table.from([rows[0]], { id, indexes }).set(rows[1])).toThrow(KeyExistsError)
    })
  })
})

describe('a key that cannot be ordered is refused with its index and row', () => {
  const good = { id: 'good', rank: 1 }
  const bad = { id: 'bad', rank: {} }
  const rank = (row: any) => row.rank
  describe.each<[string, any]>([
    ['natural order', rank],
    ['reversed order', { key: rank, compare: reversed() }],
    ['a compound key', (row: any) => ['x', row.rank]],
    ['a multi index', { key: (row: any) => [0, row.rank], multi: true }],
    ['a comparer that gives NaN', { key: rank, compare: (a: any, b: any) => a - b }],
  ])('under %s', (_, urgency) => {
    const definition = { id, indexes: { urgency } }
    const table = Table.from<any>([good, { id: 'bad', rank: 2 }], definition)
    test.each<[string, () => unknown]>([
      ['from', () => Table.from([good, bad], definition)],
      ['set', () => table.delete('bad').set(bad)],
      ['update', () => table.update('bad', () => bad)],
      ['setAll', () => table.transient().setAll([bad])],
      ['replaceAll', () => table.replaceAll([good, bad])],
      ['patch', () => table.patch([{ type: 'added', key: 'bad', after: bad }])],
    ])('by %s', (_, act) => {
      expect(act).toThrow(InvalidKeyError)
      expect(act).toThrow(/in the index urgency, for .*the row "bad"/)
    })

    test('and a bound with its index', () => {
      expect(() => table.by('urgency').count({ gt: {} })).toThrow('in the index urgency')
    })
  })
})

describe('range', () => {
  const issues = Array.from({ length: 6000 }, (_, id) => ({
    id,
    status: ['todo', 'to', 'done'][id % 3],
    rank: (id * 7) % 100,
    tags: id % 2 ? ['bug', 'build'] : ['docs'],
  }))
  const table = Table.from(issues, {
    id: (issue) => issue.id,
    indexes: {
      column: (issue) => [issue.status, issue.rank],
      status: (issue) => issue.status,
      tag: { key: (issue) => issue.tags, multi: true },
      last: { key: (issue) => issue.status, compare: reversed() },
    },
  })

  test('gives one group of a compound index, and shares its nodes', () => {
    const column = table.by('column').range({ prefix: ['to'] })
    const expected = issues.filter(({ status }) => status === 'to').sort((a, b) => a.rank - b.rank)
    expect(column.toArray()).toEqual(expected)
    expect([column.size, column.at(-1)]).toEqual([2000, expected[1999]])
    expect([column.indexOf(expected[70].id), column.indexOf(0)]).toEqual([70, -1])
    expect([...column.values({ gte: ['to', 99], reverse: true })]).toEqual(
      expected.slice(-20).reverse(),
    )
    expect(sharing(table.by('column'), column).onlyB).toBeLessThan(12)
  })

  test('takes a prefix of text, and meets all of its bounds at once', () => {
    const status = table.by('status')
    expect(status.range({ prefix: 'to' }).size).toBe(4000)
    expect(status.range({ prefix: 'to', gt: 'to' }).size).toBe(2000)
    expect(status.range({ prefix: 'to', eq: 'done' }).toArray()).toEqual([])
    expect(status.range({ prefix: 'x' }).range({ eq: 'to' }).at(0)).toBeUndefined()
    expect(status.range({})).toBe(status)
  })

  test('of a multi index finds a row by any of its keys', () => {
    expect(table.by('tag').range({ eq: 'build' }).indexOf(3)).toBe(1)
  })

  test.each<[string, () => unknown]>([
    ['bounds must be an object', () => table.by('status').range(undefined as any)],
    ['got "startsWith"', () => table.by('status').range({ startsWith: 't' } as any)],
    ['a string or an array', () => table.by('status').range({ prefix: 1 as any })],
    ['natural order only', () => table.by('last').range({ prefix: 't' })],
  ])('refuses bad bounds: %s', (message, act) => expect(act).toThrow(message))
})
