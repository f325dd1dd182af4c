import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { SortedMap, SortedSet } from '../../src/index.js'

test('toString shows the kind and the contents', () => {
  expect(String(SortedMap.of([1, 'a']))).toBe('SortedMap{1 => "a"}')
  expect(String(SortedSet.of<unknown>(2n, 1, 'x', null, [1, new Date(0)]))).toBe(
    'SortedSet{1, 2n, "x", [1, 1970-01-01T00:00:00.000Z], null}',
  )
  expect(String(SortedMap.of([1, { tags: SortedSet.of('a'), bare: Object.create(null) }]))).toBe(
    'SortedMap{1 => {tags: SortedSet{"a"}, bare: {}}}',
  )
})

test('printing stops after 100 elements, and counts the rest', () => {
  const upTo = (size: number) => SortedSet.from(Array(size).keys())
  expect(String(upTo(100))).toMatch(/, 99\}$/)
  expect(String(upTo(1000))).toMatch(/, 99, \.\.\. 900 more\}$/)
  expect(inspect(upTo(1000))).toMatch(/, 99, \.\.\. 900 more\}$/)
})

test('a value that holds its own collection prints', () => {
  const holder: any = {}
  holder.map = SortedMap.of([1, holder])
  expect(String(holder.map)).toBe('SortedMap{1 => {map: SortedMap{...}}}')
  expect(inspect(holder.map, { depth: null })).toBe('SortedMap{1 => { map: SortedMap{...} }}')
})

test('console.log shows contents, to its depth', () => {
  expect(inspect(SortedMap.of([1, { a: 'b' }]))).toBe("SortedMap{1 => { a: 'b' }}")
  expect(inspect({ map: SortedMap.of([1, 2]) }, { depth: 0 })).toBe('{ map: [SortedMap] }')
})
