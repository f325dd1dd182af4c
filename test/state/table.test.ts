import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { HashSet, InvalidKeyError, KeyExistsError, KeyNotFoundError } from '../../src/index.js'
import { structural, Table } from '../../src/index.js'
import { sharing } from '../../src/inspect/sharing.js'
import { applyTableSplices, tableSplices } from '../../src/state/table/splices.js'
import { checkInvariants } from '../../src/testing/index.js'
import { definition, makeRows, type Row } from './rows.js'

const idsOf = (rows: Iterable<{ id: unknown }>) => Array.from(rows, (row) => row.id)
const rows = makeRows(8)
const table = Table.from(rows, definition)

describe('reading', () => {
  test('callbacks take the row and its id, in insertion order', () => {
    const small = Table.of({ id: 'b' }, { id: 'a' })
    expect(small.reduce((text, row, id) => text + row.id + id, '')).toBe('bbaa')
    expect([...small.ids()]).toEqual(['b', 'a'])
    expect([...small.entries()]).toEqual(small.toArray().map((row) => [row.id, row]))
    expect([small.get('c'), small.get('c', 0), small.has('a')]).toEqual([undefined, 0, true])
    expect(() => small.getOrThrow('c')).toThrow(KeyNotFoundError)
    expect(String(small)).toBe('Table{{id: "b"}, {id: "a"}}')
    expect(inspect(small)).toBe("Table{{ id: 'b' }, { id: 'a' }}")
    expect(JSON.stringify(small)).toBe('[{"id":"b"},{"id":"a"}]')
  })

  test('a version always gives the same index object, even when frozen', () => {
    const frozen = Object.freeze(table.delete(0))
    expect(frozen.by('rank')).toBe(frozen.by('rank'))
    expect(() => frozen.by('size' as never)).toThrow('(rank, code, tags), got "size"')
    expect(() => frozen.by('toString' as never)).toThrow(RangeError)
    expect(() => frozen.by('rank').count({ from: 1 } as never)).toThrow(
      'gt, gte, lt, lte, eq or prefix',
    )
  })

  test('equality goes by id and not by order, so tables can be keys', () => {
    const reversed = Table.from([...rows].reverse(), { id: (row) => row.id })
    expect(HashSet.of<unknown>(table).has(reversed)).toBe(true)
    expect([...table.diff(reversed.delete(3))]).toEqual([
      { type: 'removed', key: 3, before: rows[3] },
    ])
    expect([table.equals(rows), table.equals(table.transient())]).toEqual([false, false])
    expect([Table.is(table), Table.is(table.transient())]).toEqual([true, false])
  })

  test('a table of other rows is unequal, even where its ids cannot be read', () => {
    const nested = Table.from<any>([{ key: { n: 1 } }], { id: (row) => row.key.n })
    const paths = Table.from<any>([{ path: [1] }], {
      id: (row) => [...row.path],
      equality: structural,
    })
    const tables = [nested, paths, Table.of({ id: 1 }), Table.from([7], { id: (n) => n })]
    for (const a of tables) for (const b of tables) expect(a.equals(b)).toBe(a === b)
  })

  test('is frozen, and holds no cycle for a tool that walks it', () => {
    for (const made of [table, table.delete(0), table.transient().set(rows[0]).persistent()]) {
      expect(Object.isFrozen(made)).toBe(true)
    }
    const walk = (value: any, path: unknown[]): void => {
      expect(path.includes(value)).toBe(false)
      if (typeof value === 'object')
        Object.values(value ?? {}).forEach((part) => walk(part, [...path, value]))
    }
    walk(table, [])
  })

  test('ids follow the equality of the definition', () => {
    const cells = Table.from([{ x: 1, y: 2, text: 'a' }], {
      id: (cell) => [cell.x, cell.y],
      equality: structural,
    }).update([1, 2], (cell) => ({ ...cell, text: 'b' }))
    expect(cells.get([1, 2])?.text).toBe('b')
    checkInvariants(cells)
  })
})

describe('writing', () => {
  test('an edit outside the sort key moves no row, and ties return to insertion order', () => {
    const order = [0, 4, 1, 5, 2, 6, 3, 7]
    expect(idsOf(table.update(0, (row) => ({ ...row, note: 1 })).by('rank'))).toEqual(order)
    const away = table.update(0, (row) => ({ ...row, rank: 9 }))
    expect(idsOf(away.set(rows[0]).by('rank'))).toEqual(order)
  })

  test('null, undefined and NaN keys sort naturally and stay findable', () => {
    const odd = [undefined, null, NaN, 1, NaN].map((rank, id) => ({ ...rows[id], rank }))
    const index = Table.from(odd, definition).by('rank')
    expect(idsOf(index)).toEqual([3, 2, 4, 1, 0])
    expect([undefined, null, NaN].map((key) => idsOf(index.getAll(key)))).toEqual([
      [0],
      [1],
      [2, 4],
    ])
  })

  test('from follows onDuplicate', () => {
    const twice = [rows[0], rows[1], { ...rows[0], note: 5 }]
    expect(Table.from(twice, definition).toArray()).toEqual([twice[2], rows[1]])
    expect(Table.from(twice, { ...definition, onDuplicate: 'keep' }).get(0)).toBe(rows[0])
    expect(() => Table.from(twice, { ...definition, onDuplicate: 'throw' })).toThrow(KeyExistsError)
  })

  test('a unique index is checked when a write is complete', () => {
    const swapped = [
      { ...rows[0], code: 1 },
      { ...rows[1], code: 0 },
    ]
    expect(table.setAll(swapped).by('code').get(0)).toBe(swapped[1])
    expect(() => table.set(swapped[0])).toThrow('Key 1 already exists in the unique index code')
    expect(() => Table.from([swapped[0], rows[1]], definition)).toThrow(KeyExistsError)
  })

  test('a multi unique index allows any number of rows without a key', () => {
    const users = Table.from<any, any, any>([{ id: 1 }, { id: 2 }, { id: 3, mail: ['a', 'a'] }], {
      id: (user) => user.id,
      indexes: { mail: { key: (user: any) => user.mail, multi: true, unique: true } },
    }) as any
    expect([users.by('mail').size, users.by('mail').indexOf(1)]).toEqual([1, -1])
    expect(() => users.set({ id: 1, mail: ['b', 'a'] })).toThrow(KeyExistsError)
    expect(() => users.set({ id: 1, mail: 'b' })).toThrow('multi index mail must be a list')
  })

  test('the strict writes throw, and a write of nothing gives the same table', () => {
    expect(() => table.insertOrThrow(rows[0])).toThrow(KeyExistsError)
    expect(() => table.deleteOrThrow(99)).toThrow(KeyNotFoundError)
    expect(table.deleteOrThrow(0).insertOrThrow(rows[0]).indexOf(0)).toBe(7)
    expect(table.withMutations((builder) => builder.setAll(rows).delete(99))).toBe(table)
    expect(table.filter(() => true).patch([])).toBe(table)
  })

  test.each<[string, () => unknown]>([
    ['definition must be an object', () => Table.from([], undefined as never)],
    ['id must be a function', () => Table.empty({ id: 'id' as never })],
    ['indexes.a must be an object', () => Table.empty({ id: String, indexes: { a: 'a' as any } })],
    ['got "uniq"', () => Table.empty({ id: String, indexes: { a: { key: String, uniq: true } } })],
    ['the row {} has no id', () => Table.of({} as never)],
    ['a row must be a value', () => table.update(0, () => undefined as never)],
    ['no natural order', () => table.clear().set({ ...rows[0], rank: {} as never })],
    ["its row's id, 1, got 0", () => table.patch([{ type: 'added', key: 0, after: rows[1] }])],
    ['bounds must be an object', () => table.by('rank').count(new Date() as never)],
    ['bounds must be an object', () => table.by('rank').values(new Set([1]) as never)],
    ['either { before } or { after }', () => table.move(0, { before: 1, after: 2 } as never)],
    ['either { before } or { after }', () => table.move(0, { index: 1 } as never)],
    ['either { before } or { after }', () => table.move(0, 1 as never)],
    ['got "equal"', () => table.replaceAll(rows, { equal: Object.is } as never)],
    ['equals must be a function', () => table.replaceAll(rows, { equals: true as never })],
    ['rows must be iterable', () => table.replaceAll(undefined as never)],
    ['a change must be of type', () => table.patch([{} as never])],
  ])('refuses bad input: %s', (message, act) => expect(act).toThrow(message))

  test('a mutated row is reported instead of spoiling an index', () => {
    const own = Table.from(makeRows(8), definition)
    const mutate = (row: Row) => ({ ...Object.assign(row, { rank: 7 }) })
    expect(() => own.update(2, mutate)).toThrow(InvalidKeyError)
    expect(() => checkInvariants(own)).toThrow("under a key that is not the row's")
  })
})

describe('a builder', () => {
  test('is untouched by a write that fails at any call of a callback', () => {
    let left = Infinity
    const fused =
      (callback: any) =>
      (...args: any[]) => {
        if (left-- === 0) throw new Error('blown')
        return callback(...args)
      }
    const index = (field: keyof Row) => ({
      key: fused((row: Row) => row[field]),
      compare: fused((a: number, b: number) => a - b),
      unique: field === 'code',
    })
    const indexes = { rank: index('rank'), code: index('code') }
    const builder = Table.from(makeRows(40), {
      id: fused((row: Row) => row.id),
      indexes,
    }).transient()
    const writes = [
      () => builder.setAll(makeRows(42).slice(39)),
      () => builder.update(5, (row) => ({ ...row, id: 50, rank: 3, code: 50 })),
      () => builder.deleteAll([1, 20]),
      () => builder.move(3, { after: 30 }),
      () => builder.replaceAll([rows[1], ...builder.slice(2)]),
    ]
    for (const write of writes) {
      const before = builder.toArray()
      let calls = 0
      for (; ; calls++) {
        left = calls
        try {
          write()
          break
        } catch (error: any) {
          expect(error.message).toBe('blown')
        } finally {
          left = Infinity
        }
        checkInvariants(builder)
        expect(builder.toArray()).toEqual(before)
      }
      expect(calls).toBeGreaterThan(10)
    }
  })

  test('refuses a write from inside a key function, which it could not keep', () => {
    const meddle = (row: Row): unknown => row.note && builder.delete(0)
    const builder: any = Table.from(rows, { id: (row) => row.id, indexes: { meddle } }).transient()
    expect(() => builder.set({ ...rows[1], note: 1 })).toThrow('during another write')
    expect(builder.toArray()).toEqual(rows.slice(1))
  })

  test('can be written to while it is read, and from inside update', () => {
    const builder = table.transient()
    for (const row of builder) if (row.id % 2) expect(builder.delete(row.id)).toBe(true)
    builder.update(0, (row) => (builder.delete(2), { ...row, note: 1 }))
    builder.update(4, (row) => (builder.delete(4), row))
    expect(idsOf(builder)).toEqual([0, 6, 4])
    expect(builder.get(0)?.note).toBe(1)
    checkInvariants(builder)
  })
})

describe('costs', () => {
  const calls = { key: 0, compare: 0 }
  const large = Table.from(makeRows(20_000), {
    id: (row) => row.id,
    indexes: {
      code: {
        key: (row) => (calls.key++, row.code),
        compare: (a: number, b: number) => (calls.compare++, a - b),
      },
    },
  })

  test('an edit and a page take two keys, few comparisons and three paths', () => {
    Object.assign(calls, { key: 0, compare: 0 })
    const edited = large.update(777, (row) => ({ ...row, code: 15_000.5 }))
    expect(edited.by('code').slice(14_990, 15_040)[10].id).toBe(777)
    expect(calls.key).toBe(2)
    expect(calls.compare).toBeLessThan(40)
    expect(sharing(large, edited).onlyB).toBeLessThanOrEqual(14)
  })

  test.each([
    ['a version', (table: any, changed: Row[]) => table.setAll(changed)],
    ['another table', (_: unknown, changed: Row[]) => Table.from(changed, { id: (row) => row.id })],
  ])('equals stops at the first row of %s that differs', (_, withRows) => {
    let ids = 0
    const base = Table.from(large.slice(0, 2000), { id: (row) => (ids++, row.id) })
    const other = withRows(base, makeRows(2000))
    ids = 0
    expect(base.equals(other)).toBe(false)
    expect(ids).toBe(1)
  })

  test('a diff looks only at the rows that changed', () => {
    let ids = 0
    const base = Table.from(large, { id: (row) => (ids++, row.id) })
    const edited = base.delete(5).set({ ...rows[0], note: 1 })
    ids = 0
    expect(Array.from(base.diff(edited), ({ type }) => type)).toEqual(['changed', 'removed'])
    expect(ids).toBe(3)
  })
})

describe('splices', () => {
  test('name positions, and keep the order of a row that came back', () => {
    const newer = table.deleteAll([2, 3]).set(rows[2])
    expect(tableSplices(table, newer)).toEqual([
      { index: 2, removed: 2, inserted: [] },
      { index: 8, removed: 0, inserted: [rows[2]] },
    ])
    expect(applyTableSplices(table, [])).toBe(table)
  })

  test('can insert at one point without end', () => {
    let current: any = table
    const expected = [...rows]
    for (const row of makeRows(150).slice(8)) {
      current = applyTableSplices(current, [{ index: 3, removed: 0, inserted: [row] }])
      expected.splice(3, 0, row)
      checkInvariants(current)
    }
    expect(current.toArray()).toEqual(expected)
  })

  test.each([
    [[{ index: 9, removed: 0, inserted: [] }], RangeError],
    [[{ index: 7, removed: 2, inserted: [] }], RangeError],
    [[1, 0].map((index) => ({ index, removed: 0, inserted: [] })), RangeError],
    [[{ index: 0, removed: 0 }], TypeError],
    [[{ index: 0, removed: 1, inserted: [rows[5]] }], KeyExistsError],
    [[{ index: 0, removed: 1, inserted: [{ ...rows[0], code: 5 }] }], KeyExistsError],
  ])('refuse %j', (splices, type) => {
    expect(() => applyTableSplices(table, splices as never)).toThrow(type)
  })
})
