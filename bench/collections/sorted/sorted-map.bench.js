import { createRequire } from 'node:module'
import {
  countElements,
  nativeMap,
  ourMap,
  ourSet,
  sumEach,
  sumEntries,
} from '../../support/adapters.js'
import {
  groupName,
  isQuick,
  KEY_KINDS,
  levelWith,
  mapRows,
  ofSet,
  SIZES,
  targetsAt,
} from '../../support/map-rows.js'
import { comparatorFor, useEveryKey, useEveryTree } from './mixed.js'

const TARGETS = {
  get: [1, 1.1],
  insert: [1.8, 1.8],
  update: [1.3, 1.7],
  delete: [1.6, 1.6],
  'builder insert': [1, 1.1],
  iterate: [1, 1.3],
}

const AT_100_000 = {
  'diff, near': 3,
  'union, interleaved': 2,
  'union, near': 80,
  'bytes an entry': 1.2,
  'bytes a version': 1.3,
}

function sortedBTree(compare, keysOnly) {
  const { default: BTree } = createRequire(import.meta.url)('sorted-btree/extended')
  return {
    keysOnly,
    empty: () => new BTree(undefined, compare),
    size: (tree) => tree.size,
    get: keysOnly ? (tree, key) => (tree.has(key) ? 1 : undefined) : (tree, key) => tree.get(key),
    // It holds no array of values while they are all `undefined`.
    set: (tree, key, value) => tree.with(key, keysOnly ? undefined : value, true),
    delete: (tree, key) => tree.without(key),
    build(keys) {
      const tree = new BTree(undefined, compare)
      for (let i = 0; i < keys.length; i++) tree.set(keys[i], keysOnly ? undefined : i)
      return tree
    },
    // Given an array, it yields that one again and again, which is its fastest form.
    iterate: (tree) =>
      keysOnly ? countElements(tree.keys()) : sumEntries(tree.entries(undefined, [])),
    forEach: keysOnly ? undefined : sumEach,
    diff(older, newer) {
      let changes = 0
      const count = () => void changes++
      older.diffAgainst(newer, count, count, count)
      return changes
    },
    union: (a, b) => a.union(b, (_key, _mine, theirs) => (keysOnly ? true : theirs)),
  }
}

function group(subject, size, keyKind, targets, { keysOnly = false, mixed = false } = {}) {
  const contender = (name, role, adapt) => ({
    name,
    role,
    async rows() {
      const rows = mapRows(await adapt(), keyKind, size)
      if (!keysOnly || role !== 'peer') return rows
      // Its diff miscounts where values are `undefined`, so for that row it holds values.
      const withValues = mapRows(sortedBTree(comparatorFor(keyKind), false), keyKind, size)
      return { ...rows, 'diff, near': withValues['diff, near'] }
    },
  })
  return {
    name: groupName(subject, size, keyKind),
    targets,
    contenders: [
      contender('perdure', 'ours', async () => {
        const perdure = await import('perdure')
        if (mixed) useEveryTree(perdure)
        return keysOnly ? ourSet(perdure.SortedSet) : ourMap(perdure.SortedMap)
      }),
      contender('sorted-btree', 'peer', () => {
        if (mixed) useEveryKey(sortedBTree)
        return sortedBTree(comparatorFor(keyKind), keysOnly)
      }),
      ...(subject === 'SortedMap' && size === 100_000
        ? [contender('native Map', 'context', () => nativeMap)]
        : []),
    ],
  }
}

const targetsOf = (size) => ({ ...targetsAt(size, TARGETS), ...(size === 100_000 && AT_100_000) })

export default [
  ...KEY_KINDS.flatMap((keyKind) =>
    SIZES.map((size) => ({
      ...group('SortedMap', size, keyKind, targetsOf(size)),
      quick: isQuick(size),
    })),
  ),
  ...[10, 1_000, 100_000].flatMap((size) => [
    group('SortedSet', size, 'words', ofSet(targetsOf(size)), { keysOnly: true }),
    group('SortedMap in the mixed mode', size, 'integers', levelWith(TARGETS), { mixed: true }),
  ]),
]
