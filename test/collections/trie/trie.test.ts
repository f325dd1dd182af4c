import { expect, test } from 'vitest'
import { InvalidKeyError, KeyExistsError, SortedMap, Trie } from '../../../src/index.js'
import { sharing } from '../../../src/inspect/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { testModels } from '../../support/test-models.js'
import { loadWords } from '../../support/words.js'
import { models } from './trie.model.js'

testModels(models, 25)

test('the empty string, astral characters and the names of Object.prototype are ordinary keys', () => {
  const keys = ['', '__proto__', 'constructor', 'toString', '😀', '😀😁', '😁']
  const trie = Trie.fromKeys([...keys].reverse())
  expect([...trie.keys()]).toEqual(keys)
  expect(Object.keys(trie.toObject())).toEqual(keys)
  expect([...trie.withPrefix('😀').keys()]).toEqual(['😀', '😀😁'])
  expect([trie.longestPrefixOf('😀😂'), trie.longestPrefixOf('x')]).toEqual(['😀', ''])
  expect(Trie.empty().hasPrefix('')).toBe(false)
})

test('it prints, saves and equals any map with its entries', () => {
  const trie = Trie.fromObject({ b: 2, a: 1 })
  expect(String(trie)).toBe('Trie{"a" => 1, "b" => 2}')
  expect(Trie.from(trie.toJSON()).equals(Trie.of(['a', 1], ['b', 2]))).toBe(true)
  const sorted = SortedMap.from(trie)
  expect([trie.equals(sorted), sorted.equals(trie)]).toEqual([true, true])
  expect(trie.hashCode()).toBe(sorted.hashCode())
  expect(trie.equals(SortedMap.of([1, 1], [2, 2]))).toBe(false)
  expect([trie, trie.transient(), sorted].map(Trie.is)).toEqual([true, false, false])
})

test('a key that is the prefix of no other takes no node, whatever its value', () => {
  const trie = Trie.fromObject({ ab: [[]], ac: [[]], b: [[]] })
  expect(sharing(trie, trie).shared).toBe(2)
})

test('an operation that leaves a lone key as it is gives the same trie', () => {
  const lone = Trie.fromKeys(['ab'])
  expect(lone.difference(Trie.fromKeys(['ac']))).toBe(lone)
  expect(lone.intersection(Trie.fromKeys(['a', 'ab', 'ac']))).toBe(lone)
  expect(lone.withPrefix('a')).toBe(lone)
})

test('from follows onDuplicate', () => {
  const entries = [...'aba'].map((key, i) => [key, i] as const)
  expect(Trie.from(entries).get('a')).toBe(2)
  expect(Trie.from(entries, { onDuplicate: 'keep' }).get('a')).toBe(0)
  expect(() => Trie.from(entries, { onDuplicate: 'throw' })).toThrow(KeyExistsError)
})

test('anything but a string is refused by name', () => {
  const trie = Trie.fromKeys(['1'])
  expect(() => trie.set(1 as never, true)).toThrow(InvalidKeyError)
  expect(() => Trie.fromKeys([null as never])).toThrow('the keys of a Trie are strings')
  expect(() => trie.withPrefix(1 as never)).toThrow('prefix must be a string, got 1')
  expect(() => trie.longestPrefixOf(undefined as never)).toThrow('text must be a string')
  expect(() => Trie.fromObject(trie as never)).toThrow('an object that is not iterable')
  expect(() => Trie.from(['ab'] as never)).toThrow('an entry must be a [key, value] pair')
})

test('it holds the word list, and completes as a scan does', () => {
  const words = loadWords()
  const trie = Trie.fromKeys(words)
  checkInvariants(trie)
  expect([...trie.keys()].join()).toBe([...words].sort().join())
  for (const prefix of ['persist', 'zz', 'qx']) {
    const expected = words.filter((word) => word.startsWith(prefix)).sort()
    expect([...trie.withPrefix(prefix).keys()]).toEqual(expected)
  }
})

test('a trie as deep as it has keys overflows no stack', () => {
  const longest = 'a'.repeat(20_000)
  const trie = Trie.from(Array.from(longest, (_, i) => [longest.slice(0, i + 1), i] as const))
  const edited = trie.set(`${longest}b`, -1).delete(longest)
  checkInvariants(edited)
  expect([...trie.diff(edited)].map(({ type }) => type)).toEqual(['removed', 'added'])
  expect(trie.union(edited).size).toBe(20_001)
  expect(trie.filter((i) => i % 2).map((i) => -i).size).toBe(10_000)
  expect(edited.longestPrefixOf(`${longest}c`)).toHaveLength(19_999)
})

test('a million keys load in any order', () => {
  const trie = Trie.fromKeys(Array.from({ length: 1_000_000 }, (_, i) => String(i)))
  expect([trie.size, trie.withPrefix('9999').size]).toEqual([1_000_000, 111])
})

test('diff and union tell 0 from -0, and take NaN as unchanged', () => {
  const older = Trie.fromObject({ a: 0, b: NaN })
  const newer = older.set('a', -0)
  expect([...older.diff(newer)]).toEqual([{ type: 'changed', key: 'a', before: 0, after: -0 }])
  expect(older.union(newer).get('a')).toBe(-0)
})
