import { describe, expect, test } from 'vitest'
import { parse, stringify } from '../../src/codec/index.js'
import { HashMap, OrderedMap, Table, Vector } from '../../src/index.js'
import { createTableAdapter } from '../../src/redux/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { range } from './documents.js'

type Row = { id: number; name: string; rank: number }

const rows = range(3000).map((id): Row => ({ id, name: `row ${id}`, rank: id % 10 }))

test('setAll without the first row is saved as one change', () => {
  const adapter = createTableAdapter<Row>()
  const base = adapter.setAll(adapter.getInitialState(), rows)
  const text = stringify(adapter.setAll(base, rows.slice(1)), { base })
  expect(text.length).toBeLessThan(200)
  expect(adapter.getSelectors().selectAll(parse<typeof base>(text, { base }))).toEqual(
    rows.slice(1),
  )
})

describe.each([
  ['Table', (all: any[]) => Table.of(...all)],
  ['Vector', (all: any[]) => Vector.from(all)],
  ['HashMap', (all: any[]) => HashMap.from(all.entries())],
  ['OrderedMap', (all: any[]) => OrderedMap.from(all.entries())],
])('where most rows of a %s changed', (_, make) => {
  test('they are saved whole, and the others stay the objects of the base', () => {
    const base: any = make(rows)
    const value: any = make(rows.map((row) => (row.id % 100 ? { ...row, rank: -1 } : row)))
    const text = stringify(value, { base })
    expect(text.length).toBeLessThan(stringify(value).length * 1.01)
    const loaded = parse<any>(text, { base })
    checkInvariants(loaded)
    expect(loaded.toArray()).toEqual(value.toArray())
    expect(loaded.get(200)).toBe(rows[200])
  })

  test('large rows are still saved as changes', () => {
    const large = range(100).map((id) => ({ id, done: false, text: 'x'.repeat(5000) }))
    const value = make(large.map((row) => ({ ...row, done: true })))
    expect(stringify(value, { base: make(large) }).length).toBeLessThan(15_000)
  })
})

test('undoing the removal of adjacent rows, patch by patch, never touches the whole table', () => {
  let calls = 0
  const counted = (field: keyof Row) => (row: Row) => {
    calls++
    return row[field]
  }
  const definition = { id: counted('id'), indexes: { rank: counted('rank') } }
  const options = { named: { definition } }
  const versions = [Table.from(rows, definition)]
  for (const i of range(100)) versions.push(versions[i].delete(2000 + i))
  let base = versions.pop()!
  let received = parse<typeof base>(stringify(base, options), options)
  let most = 0
  for (const value of versions.reverse()) {
    const text = stringify(value, { base })
    calls = 0
    received = parse(text, { base: received })
    most = Math.max(most, calls)
    base = value
  }
  expect(received.toArray()).toEqual(rows)
  expect(most).toBeLessThan(500)
})
