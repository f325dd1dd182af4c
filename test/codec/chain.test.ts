import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  decodeChain,
  decodeChange,
  stringifyChange,
  stringifyInSlices,
} from '../../src/codec/chain.js'
import { encode, parse, stringify } from '../../src/codec/index.js'
import { DecodeError, Graph, HashMap, Table, UndoHistory, Vector } from '../../src/index.js'
import { range } from './documents.js'
import { assertSame, classes, named } from './support.js'
import { anyValue, anyVersions } from './values.js'

const options = { named, classes }

test('a snapshot and its changes give the last version, with a migration and without', () => {
  const folds = fc.property(anyVersions, (versions) => {
    const snapshot = stringify(versions[0], options)
    const changes = versions
      .slice(1)
      .map((value, i) => stringifyChange(value, versions[i], options))
    assertSame(decodeChain(snapshot, changes, options), versions.at(-1))
    const rows = { people: (row: unknown) => row }
    assertSame(decodeChain(snapshot, changes, { ...options, rows }), versions.at(-1))
  })
  fc.assert(folds, { numRuns: 100 })
})

test('a change reads none of the rows that stay, and the public decoder refuses it', () => {
  let reads = 0
  const watched = (id: number) => ({
    id,
    get name() {
      reads++
      return 'a'
    },
  })
  const base = Table.of(...range(500).map(watched))
  const change = stringifyChange(base.delete(7), base)
  expect(decodeChange(change, base)).toHaveProperty('size', 499)
  expect(reads).toBe(0)
  expect(() => parse(change, { base })).toThrow('another value than the option base')
})

describe('a migration', () => {
  const old = { id: (row: any) => row.key }
  const saving = { named: { issues: old } }
  const first = Table.from(
    [
      { key: 1, n: 0 },
      { key: 2, n: 0 },
    ],
    old,
  )
  const start = UndoHistory.of(first).push(first.set({ key: 2, n: 1 }))
  const end = start.push(start.present.set({ key: 3, n: 2 }))
  const load = (migrate: (row: any) => unknown) => {
    const issues = { id: (row: any) => row.id, indexes: { title: (row: any) => row.title.length } }
    const changes = [stringifyChange(end, start, saving)]
    return decodeChain(stringify(start, saving), changes, {
      named: { issues },
      rows: { issues: migrate },
    }) as any
  }

  test('sees each row once, before any id or index is read, and shared rows stay shared', () => {
    const seen: unknown[] = []
    const loaded = load((row) => {
      seen.push(row)
      return { id: row.key, title: `n${row.n}` }
    })
    expect(seen).toEqual([
      { key: 1, n: 0 },
      { key: 2, n: 0 },
      { key: 2, n: 1 },
      { key: 3, n: 2 },
    ])
    expect(loaded.present.toArray().map((row: any) => row.title)).toEqual(['n0', 'n1', 'n2'])
    expect(loaded.past.get(0).get(1)).toBe(loaded.present.get(1))
  })

  test('that throws, or gives two rows one id, is a DecodeError', () => {
    expect(() => load((row) => row.no.such)).toThrow(DecodeError)
    expect(() => load(() => ({ id: 1, title: '' }))).toThrow('the same id')
  })
})

describe('saving in slices', () => {
  const sliced = (value: unknown) => [...stringifyInSlices(value, options)]

  test('gives the same document, wherever a slice ends', () => {
    const agrees = fc.property(anyValue, anyVersions, fc.nat(30), (value, versions, room) => {
      const history = UndoHistory.from({ past: versions, present: value })
      // The zeros fill all but `room` of the first slice.
      const padded = [Array(1998 - room).fill(0), history, value]
      assertSame(parse(sliced(padded).join(''), options), padded)
    })
    fc.assert(agrees, { numRuns: 60 })
  })

  test('divides every large collection, and its text', () => {
    const rows = range(20_000).map((id) => ({ id, name: `row ${id}` }))
    const table = Table.of(...rows)
    const values = [
      UndoHistory.of(table).push(table.delete(5)),
      { deep: [Vector.from(rows), HashMap.from(rows.entries())] },
      Graph.from(range(10_000).map((n) => [n, n + 1] as [number, number])),
    ]
    for (const value of values) {
      const pieces = sliced(value)
      expect(pieces.length).toBeGreaterThan(5)
      expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(250_000)
      expect(pieces.join('') === JSON.stringify(encode(value))).toBe(true)
    }
  })

  test('names the path of a fault in a later slice', () => {
    const value = { rows: [...range(9000), { run() {} }] }
    expect(() => sliced(value)).toThrow('Cannot encode $.rows[9000].run')
  })
})
