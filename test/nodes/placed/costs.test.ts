import { describe, expect, test } from 'vitest'
import { parse, stringify } from '../../../src/codec/index.js'
import { OrderedSet, Table } from '../../../src/index.js'
import { sharing } from '../../../src/inspect/index.js'
import { tableSplices } from '../../../src/state/table/splices.js'
import { checkInvariants } from '../../../src/testing/index.js'

const SIZE = 8000

// Each write of a row, relabelling included, computes its key once to leave and once to arrive.
let keyCalls = 0
const definition = {
  id: (row: { id: number }) => row.id,
  indexes: { parity: (row: { id: number }) => (keyCalls++, row.id % 2) },
}
const rows = Array.from({ length: SIZE }, (_, id) => ({ id }))
const large = Table.from(rows, definition)

function rowsWritten(write: () => void): number {
  keyCalls = 0
  write()
  return keyCalls / 2
}

describe('move', () => {
  test('writes one row, and a few paths', () => {
    let moved = large
    expect(rowsWritten(() => (moved = large.move(5, { after: 6000 })))).toBe(1)
    expect(moved.indexOf(5)).toBe(6000)
    expect(sharing(large, moved).onlyB).toBeLessThan(30)
  })

  test.each<[string, (id: number) => object]>([
    ['after one row', () => ({ after: 6000 })],
    ['before one row', () => ({ before: 6000 })],
    ['between the last two that came', (id) => ({ [id % 2 ? 'after' : 'before']: id - 1 })],
    ['to the front', (id) => ({ before: id - 1 })],
  ])('%s, again and again, relabels few rows and only nearby', (name, targetOf) => {
    const MOVES = 1000
    let table = name === 'to the front' ? large : large.move(0, { after: 6000 })
    const costs: number[] = []
    for (let id = 1; id <= MOVES; id++) {
      costs.push(rowsWritten(() => (table = table.move(id, targetOf(id) as any))))
    }
    checkInvariants(table)
    const mean = costs.reduce((sum, cost) => sum + cost) / MOVES
    expect(mean).toBeLessThan(Math.log2(SIZE))
    expect(Math.max(...costs)).toBeLessThan(MOVES)
  })

  test('that relabels is one change to a save, and none to diff', () => {
    let table = large
    let relabellings = 0
    for (let id = 0; id < 200; id++) {
      const before = table
      if (rowsWritten(() => (table = before.move(id, { after: 6000 }))) > 1) relabellings++
      const splices = tableSplices(before, table)
      expect(splices.flatMap(({ inserted }) => inserted)).toEqual([{ id }])
      expect([...before.diff(table)]).toEqual([])
    }
    expect(relabellings).toBeGreaterThan(0)
  })
})

describe('replaceAll', () => {
  test.each<[string, { id: number }[], number]>([
    ['less the first row', rows.slice(1), 0.5],
    ['with a new first row', [{ id: -1 }, ...rows], 0.5],
    ['with the last row first', [rows[SIZE - 1], ...rows.slice(0, -1)], 1],
    ['with the first row last', [...rows.slice(1), rows[0]], 1],
    ['with one row replaced', rows.map((row) => (row.id === 77 ? { id: 77 } : row)), 1],
  ])('%s writes only that row', (_, given, written) => {
    let table = large
    expect(rowsWritten(() => (table = large.replaceAll(given)))).toBe(written)
    expect(table.toArray().every((row, i) => row === given[i])).toBe(true)
    expect(sharing(large, table).onlyB).toBeLessThan(30)
  })

  test('with equal copies gives the same table', () => {
    const equals = (a: { id: number }, b: { id: number }) => a.id === b.id
    expect(large.replaceAll(structuredClone(rows), { equals })).toBe(large)
  })
})

describe('100 adjacent rows, deleted and then undone one patch at a time', () => {
  /** Gives, for each patch, what `cost` makes of loading it. */
  function undoThroughPatches(option: object, whole: any, cost: (load: () => void) => number) {
    const named = { option }
    const versions = [whole]
    for (let i = 0; i < 100; i++) versions.push(versions[i].delete(6000 + i))
    // The receiver starts from a whole save, so it has no gap where the rows were.
    let received: any = parse(stringify(versions[100], { named }), { named })
    const costs: number[] = []
    for (let i = 100; i > 0; i--) {
      const patch = stringify(versions[i - 1], { named, base: versions[i] })
      costs.push(cost(() => (received = parse(patch, { named, base: received }))))
    }
    expect(received.toArray()).toEqual(whole.toArray())
    return { most: Math.max(...costs), total: costs.reduce((sum, one) => sum + one) }
  }

  test('rewrite only rows of the table that came back', () => {
    const { most, total } = undoThroughPatches(definition, large, rowsWritten)
    expect(most).toBeLessThan(100)
    expect(total / 100).toBeLessThan(Math.log2(SIZE))
  })

  test('hash only keys of the ordered set that came back', () => {
    let hashes = 0
    const equality = { hash: (id: number) => (hashes++, id), equals: Object.is }
    const set = OrderedSet.from(large.ids(), { equality })
    const { most } = undoThroughPatches(equality, set, (load) => {
      hashes = 0
      load()
      return hashes
    })
    expect(most).toBeLessThan(200)
  })
})
