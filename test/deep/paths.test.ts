import fc from 'fast-check'
import { expect, test } from 'vitest'
import { deleteIn, getIn, mergeDeep, setIn, updateIn } from '../../src/deep/index.js'
import { BiMap, HashMap, HashSet, MultiMap, MultiSet, OrderedSet } from '../../src/index.js'
import { SortedMap, Table, Vector } from '../../src/index.js'
import { entriesOf, isList, kindOf, leafPaths, nests, picture, RUNS } from './nests.js'

const read = (nest: any, path: unknown[]) =>
  path.reduce((node, step) => entriesOf(node)!.find(([key]) => key === step)![1], nest)

test('a write changes one leaf of any nest, and leaves the old nest as it was', () => {
  fc.assert(
    fc.property(nests(1), fc.nat(), ([nest], choice) => {
      const paths = leafPaths(nest)
      fc.pre(paths.length > 0)
      const path = paths[choice % paths.length]
      const before = picture(nest)
      const written = setIn(nest, path, 'new')
      expect(leafPaths(written)).toEqual(paths)
      for (const other of paths) {
        expect(getIn(written, other)).toBe(other === path ? 'new' : read(nest, other))
      }
      expect(picture(updateIn(written, path, () => read(nest, path)))).toEqual(before)
      expect(setIn(nest, path, read(nest, path))).toBe(nest)
      expect(picture(nest)).toEqual(before)
    }),
    RUNS,
  )
})

test('deleteIn takes one entry out of any container', () => {
  fc.assert(
    fc.property(nests(1), fc.nat(), ([nest], choice) => {
      const entries = entriesOf(nest)!
      fc.pre(entries.length > 0 && kindOf(nest) !== 'SegmentTree')
      const [step] = entries[choice % entries.length]
      const { inner } = deleteIn({ inner: nest }, ['inner', step])
      const rest = entries.filter(([key]) => key !== step)
      expect(kindOf(inner)).toBe(kindOf(nest))
      expect(entriesOf(inner)).toEqual(isList(nest) ? rest.map(([, item], i) => [i, item]) : rest)
    }),
    RUNS,
  )
})

const state = { rows: Table.of({ id: 1, tags: Vector.of('a'), note: undefined }), list: [1] }

test('a missing place is an error for setIn, and nothing for the others', () => {
  expect(() => setIn(state, ['rows', 2, 'tags', 0], 'b')).toThrow(
    expect.objectContaining({
      code: 'KEY_NOT_FOUND',
      message: 'Cannot set ["rows", 2, "tags", 0]: there is no parent at ["rows", 2]',
    }),
  )
  expect(() => setIn(state, ['list', 2], 0)).toThrow('there is no place at ["list", 2]')
  expect(() => setIn(state, ['list', -1], 0)).toThrow('there is no place')
  expect(setIn(state, ['list', 1], 2).list).toEqual([1, 2])
  expect(updateIn(state, ['rows', 2, 'tags'], (tags) => tags.push('b'))).toBe(state)
  expect(updateIn(state, ['list', 1], (n) => n + 1)).toBe(state)
  expect(deleteIn(state, ['rows', 2, 'tags'])).toBe(state)
  expect(getIn(state, ['rows', 2, 'note'], 'none')).toBe('none')
  expect(getIn(state, ['rows', 1, 'note'], 'none')).toBeUndefined()
  expect(() => getIn(state, 'rows' as any)).toThrow('path must be an array')
})

test('paths lead through sets, multimaps, multisets and bimaps', () => {
  expect([...setIn(OrderedSet.of(1, 2, 3), [2], 5)]).toEqual([1, 5, 3])
  expect([...setIn(new Set([1, 2, 3]), [2], 3)]).toEqual([1, 3])
  expect(setIn(MultiMap.of(['a', 1]), ['a', 2], 2).has('a', 2)).toBe(true)
  expect(deleteIn(MultiMap.of(['a', 1]), ['a', 1]).keyCount).toBe(0)
  expect(updateIn(MultiSet.of('a'), ['a'], (count) => count + 2).size).toBe(3)
  expect(setIn(BiMap.of(['a', 1]), ['a'], 2).keyOf(2)).toBe('a')
  expect(() => setIn(BiMap.of(['a', 1], ['b', 2]), ['a'], 2)).toThrow('["a"]')
})

test('a row keeps its place under a new id, and a new row must have the id of its path', () => {
  const rows = Table.of({ id: 1 }, { id: 2 })
  expect([...setIn(rows, [1, 'id'], 7).ids()]).toEqual([7, 2])
  expect([...setIn(rows, [3], { id: 3 }).ids()]).toEqual([1, 2, 3])
  expect(() => setIn({ rows }, ['rows', 3], { id: 4 })).toThrow('["rows", 3]')
  expect(() => setIn({ rows }, ['rows', 1, 'id'], 2)).toThrow(
    expect.objectContaining({ code: 'KEY_EXISTS', message: expect.stringContaining('"rows", 1') }),
  )
})

test('an instance of a class is read, and never copied or written', () => {
  class Point {
    x = 1
  }
  expect(getIn({ at: new Point() }, ['at', 'x'])).toBe(1)
  expect(() => setIn({ at: new Point() }, ['at', 'x'], 2)).toThrow('the value at ["at"] must be')
})

test('mergeDeep merges by key, unites sets and replaces sequences', () => {
  const before = {
    rows: Table.of({ id: 1, name: 'a', size: 1 }),
    scores: SortedMap.of([1, { won: 0, lost: 0 }]),
    byName: new Map([['a', { x: 0, y: 0 }]]),
    tags: HashSet.of('a'),
    list: [1, 2],
    kept: { n: 1 },
  }
  const after = mergeDeep(before, {
    rows: { 1: { size: 2 }, 2: { id: 2, name: 'b', size: 0 } },
    scores: { 1: { won: 1 }, 2: { won: 0, lost: 1 } },
    byName: HashMap.of(['a', { y: 1 }]),
    tags: HashSet.of('b'),
    list: [3],
    kept: undefined,
  })
  expect(picture(after)).toEqual(
    picture({
      rows: Table.of({ id: 1, name: 'a', size: 2 }, { id: 2, name: 'b', size: 0 }),
      scores: SortedMap.of([1, { won: 1, lost: 0 }], [2, { won: 0, lost: 1 }]),
      byName: new Map([['a', { x: 0, y: 1 }]]),
      tags: HashSet.of('a', 'b'),
      list: [3],
      kept: { n: 1 },
    }),
  )
  expect(after.kept).toBe(before.kept)
  expect(mergeDeep(before, { kept: { n: 1 }, rows: { 1: { name: 'a' } } })).toBe(before)
  expect(() => mergeDeep(before, { rows: { 5: { size: 1 } } })).toThrow('["rows", "5"]')
})
