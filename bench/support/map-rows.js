import assert from 'node:assert/strict'
import { KEYS, shuffled } from './keys.js'
import { retained, time } from './measure.js'

const WRITES = 10_000
const NEAR_EDITS = 100
const VERSIONS = 5_000

/**
 * The rows for a map or set, through an adapter. Every value is a number. An adapter has `empty()`,
 * `size(m)` and `get(m, key)`, and those of these that its library offers:
 *
 * - `set(m, key, value)` and `delete(m, key)`, which leave `m` as it was;
 * - `build(keys)`, in its mutable mode, with each key's index as its value;
 * - `iterate(m)` and `forEach(m)`, which sum the values;
 * - `diff(a, b)`, which counts the changes, and `union(a, b)`.
 *
 * A set's adapter has `keysOnly`, and counts every value as 1.
 */
export function mapRows(adapter, keyKind, size) {
  const writes = Math.min(size, WRITES)
  const all = KEYS[keyKind](size + Math.min(size, 100_000))
  const keys = all.slice(0, size)
  const fresh = all.slice(size)
  const visited = shuffled(keys, 2).slice(0, 100_000)
  const total = adapter.keysOnly ? size : (size * (size - 1)) / 2

  const insertAll = (map, inserted, count = inserted.length) => {
    for (let i = 0; i < count; i++) map = adapter.set(map, inserted[i], i)
    return map
  }
  const fill = (filled) =>
    adapter.set ? insertAll(adapter.empty(), filled) : adapter.build(filled)
  let filled
  const base = () => (filled ??= fill(keys))
  const hasSize = (expected) => (map) => assert.equal(adapter.size(map), expected)
  const equals = (expected) => (result) => assert.equal(result, expected)
  const near = () => insertAll(base(), fresh, NEAR_EDITS)

  const rows = {
    get() {
      const map = base()
      const indexOf = new Map(keys.map((key, i) => [key, adapter.keysOnly ? 1 : i]))
      const expected = visited.reduce((sum, key) => sum + indexOf.get(key), 0)
      const run = () => {
        let sum = 0
        for (let i = 0; i < visited.length; i++) sum += adapter.get(map, visited[i])
        return sum
      }
      return time(run, visited.length, equals(expected))
    },
    insert() {
      const map = base()
      return time(() => insertAll(map, fresh, writes), writes, hasSize(size + writes))
    },
    update() {
      const start = base()
      const run = () => {
        let map = start
        for (let i = 0; i < writes; i++) map = adapter.set(map, visited[i], -1 - i)
        return map
      }
      return time(run, writes, (map) => assert.equal(adapter.get(map, visited[1]), -2))
    },
    delete() {
      const start = base()
      const run = () => {
        let map = start
        for (let i = 0; i < writes; i++) map = adapter.delete(map, visited[i])
        return map
      }
      return time(run, writes, hasSize(size - writes))
    },
    'builder insert': () => time(() => adapter.build(keys), size, hasSize(size)),
    iterate() {
      const map = base()
      return time(() => adapter.iterate(map), size, equals(total))
    },
    forEach() {
      const map = base()
      return time(() => adapter.forEach(map), size, equals(total))
    },
    'diff, near'() {
      const [older, newer] = [base(), near()]
      return time(() => adapter.diff(older, newer), 1, equals(NEAR_EDITS))
    },
    'union, interleaved'() {
      const [a, b] = [base(), fill(fresh)]
      return time(() => adapter.union(a, b), 1, hasSize(2 * size))
    },
    'union, near'() {
      const [older, newer] = [base(), near()]
      return time(() => adapter.union(older, newer), 1, hasSize(size + NEAR_EDITS))
    },
    'bytes an entry'() {
      base()
      return retained(() => fill(keys), size, hasSize(size))
    },
    'bytes a version'() {
      let map = base()
      const edit = (i) => (map = adapter.set(map, adapter.keysOnly ? fresh[i] : visited[i], -1 - i))
      const check = (versions) => assert.equal(new Set(versions).size, VERSIONS)
      return retained(() => Array.from({ length: VERSIONS }, (_, i) => edit(i)), VERSIONS, check)
    },
  }

  const needs = {
    insert: adapter.set,
    update: adapter.set && !adapter.keysOnly,
    delete: adapter.delete,
    'builder insert': adapter.build,
    iterate: adapter.iterate,
    forEach: adapter.forEach,
    'diff, near': adapter.diff,
    'union, interleaved': adapter.union,
    'union, near': adapter.union,
    'bytes a version': adapter.set,
  }
  for (const [row, offered] of Object.entries(needs)) if (!offered) delete rows[row]
  return rows
}

/** Uses a map as an application would before the measured work: with every kind of key. */
export function exercise(adapter, keys) {
  for (let round = 0; round < 4; round++) {
    let map = adapter.build?.(keys) ?? adapter.empty()
    for (const key of keys) {
      map = adapter.set?.(map, key, -1) ?? map
      assert.notEqual(adapter.get(map, key), undefined)
    }
    adapter.iterate?.(map)
    adapter.forEach?.(map)
    for (const key of keys) map = adapter.delete?.(map, key) ?? map
  }
}

/** The keys of the mixed mode. */
export const mixedKeys = () => [
  KEYS.integers(2000),
  KEYS.words(2000),
  KEYS.integers(2000).map((n) => n + 0.5),
]

/** The usual name of a group of map rows. */
export const groupName = (subject, size, keyKind) =>
  `${subject}, ${size.toLocaleString('en')} ${keyKind}`

/** The rows shown where there are no targets. */
export const SCALING_ROWS = { get: null, insert: null, delete: null, iterate: null }

export const KEY_KINDS = ['integers', 'words', 'UUIDs']
export const SIZES = [10, 100, 1_000, 10_000, 100_000, 1_000_000]

/** Whether the quick mode runs a size. */
export const isQuick = (size) => [10, 1_000, 100_000].includes(size)

/**
 * The targets at one size, from `{ [row]: [at 10 and 1,000, at 100,000 and 1,000,000] }`. At the
 * sizes between, no row may be lost.
 */
export function targetsAt(size, targets) {
  const column = { 10: 0, 1_000: 0, 100_000: 1, 1_000_000: 1 }[size]
  return Object.fromEntries(Object.entries(targets).map(([row, pair]) => [row, pair[column] ?? 1]))
}

/** The same rows, none of which may be lost. */
export const levelWith = (targets) =>
  Object.fromEntries(Object.keys(targets).map((row) => [row, 1]))

/** The targets of a set, which has no `update`. */
export const ofSet = (targets) =>
  Object.fromEntries(Object.entries(targets).filter(([row]) => row !== 'update'))
