import { expect, test } from 'vitest'
import { diffDeep, invert, patchDeep, setIn } from '../../src/deep/index.js'
import { BiMap, Graph, HashMap, HashSet, reversed, RingBuffer } from '../../src/index.js'
import { SortedMap, Table, UndoHistory, Vector } from '../../src/index.js'

const rows = Table.from(
  [1, 2, 3].map((id) => ({ id, code: `c${id}`, tags: Vector.of('a', 'b') })),
  { id: (row) => row.id, indexes: { code: { key: (row) => row.code, unique: true } } },
)

test('changes name single fields, splices and moves', () => {
  const edited = rows
    .update(2, (row) => ({ ...row, code: 'x', tags: row.tags.insert(1, 'z') }))
    .move(3, { before: 1 })
  expect(diffDeep<unknown>({ rows, gone: 1 }, { rows: edited, come: 2 })).toEqual([
    { type: 'removed', path: ['gone'], before: 1 },
    { type: 'added', path: ['come'], after: 2 },
    { type: 'moved', path: ['rows', 3], from: 2, to: 0 },
    { type: 'changed', path: ['rows', 2, 'code'], before: 'c2', after: 'x' },
    { type: 'spliced', path: ['rows', 2, 'tags'], index: 1, before: [], after: ['z'] },
  ])
})

test.each([
  ['id', { id: 1, n: 0 }, { id: 1, n: 1 }],
  ['likeness', { text: 'a', n: 0 }, { text: 'a', n: 1 }],
])('an element that is edited beside an insertion is known by its %s', (_, before, after) => {
  expect(diffDeep<object[]>([before], [{ other: true }, after])).toEqual([
    { type: 'spliced', path: [], index: 0, before: [], after: [{ other: true }] },
    { type: 'changed', path: [1, 'n'], before: 0, after: 1 },
  ])
})

test.each<[string, (n: number) => unknown]>([
  ['dates', (n) => new Date(n)],
  ['patterns', (n) => new RegExp(`a{${n}}`)],
  ['typed arrays', (n) => Float64Array.of(n)],
  ['buffers', (n) => Uint8Array.of(n).buffer],
  ['graphs', (n) => Graph.from([[0, n]])],
  ['histories', (n) => UndoHistory.of({ n })],
  ['sets of objects', (n) => new Set([{ n: 0 }, { n }, { n: 5 }])],
  ['maps with objects as keys', (n) => HashMap.of([{ key: 1 }, n])],
  ['hash sets of objects', (n) => HashSet.of({ n })],
  ['tables of separate definitions', (n) => Table.from([{ n }], { id: (row) => row.n })],
])('%s compare by contents', (_, make) => {
  expect(diffDeep(make(1), make(1))).toEqual([])
  const changes = diffDeep(make(1), make(2))
  expect(changes).not.toEqual([])
  expect(diffDeep(patchDeep(make(1), changes), make(2))).toEqual([])
  expect(diffDeep(patchDeep(make(2), invert(changes)), make(1))).toEqual([])
})

test('a collection that no writes can turn into the other is changed whole', () => {
  const entries: [number, number][] = [
    [1, 1],
    [2, 2],
  ]
  const pairs = [
    [SortedMap.from(entries), SortedMap.from(entries, { compare: reversed() })],
    [SortedMap.from(entries), HashMap.from(entries)],
    [RingBuffer.from([1], { capacity: 1 }), RingBuffer.from([1, 2], { capacity: 2 })],
  ]
  for (const [before, after] of pairs)
    expect(patchDeep<unknown>(before, diffDeep(before, after))).toBe(after)
})

test('a patch can swap unique keys', () => {
  const swapped = rows.setAll([
    { ...rows.get(1)!, code: 'c2' },
    { ...rows.get(2)!, code: 'c1' },
  ])
  expect(patchDeep(rows, diffDeep(rows, swapped)).by('code').get('c1')?.id).toBe(2)
  const pairs = BiMap.of(['a', 1], ['b', 2])
  expect(patchDeep(pairs, diffDeep(pairs, BiMap.of(['a', 2], ['b', 1]))).keyOf(1)).toBe('b')
})

test.each<[any, string]>([
  [{ type: 'changed', path: ['rows', 1, 'code'], before: 'x', after: 'y' }, 'it holds "c1"'],
  [{ type: 'changed', path: ['rows', 9, 'code'], before: 'x', after: 'y' }, 'parent is missing'],
  [{ type: 'changed', path: ['rows', 1, 'code'], before: 'c1', after: 'c2' }, 'c2'],
  [{ type: 'changed', path: ['rows', 1, 'id'], before: 1, after: 8 }, "the row's id"],
  [{ type: 'added', path: ['n'], after: 1 }, 'already holds'],
  [{ type: 'removed', path: ['rows', 9], before: {} }, 'it is missing'],
  [{ type: 'moved', path: ['rows', 1], from: 0, to: 3 }, 'no position 3'],
  [{ type: 'moved', path: ['n'], from: 0, to: 0 }, 'keeps no order'],
  [{ type: 'spliced', path: ['rows', 1, 'tags'], index: 3, before: [], after: [1] }, 'index 3'],
  [{ type: 'spliced', path: ['rows', 1, 'tags'], index: 0, before: ['b'], after: [] }, '"a"'],
])('a change that does not fit names its path, and changes nothing: %#', (change, reason) => {
  const state = { rows, n: 0 }
  const fits = diffDeep(state, { rows, n: 1 })
  for (const changes of [
    [...fits, change],
    [change, ...fits],
  ]) {
    expect(() => patchDeep(state, changes)).toThrow(
      expect.objectContaining({
        code: 'PATCH',
        path: change.path,
        message: expect.stringContaining(reason),
      }),
    )
  }
  expect([state.n, state.rows.get(1)?.code]).toEqual([0, 'c1'])
})

test('a diff of a large table reads only the rows near the change', () => {
  let reads = 0
  const id = (row: { id: number; n: number }) => {
    reads++
    return row.id
  }
  const large = Table.from(
    Array.from({ length: 20_000 }, (_, i) => ({ id: i, n: 0 })),
    { id },
  )
  const edited = setIn(large, [777, 'n'], 1)
  reads = 0
  expect(patchDeep(large, diffDeep(large, edited)).get(777)?.n).toBe(1)
  expect(reads).toBeLessThan(20)
})
