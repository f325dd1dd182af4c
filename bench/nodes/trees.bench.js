import { createRequire } from 'node:module'
import { CLASSIC_TREES, comparatorFor, TREE_NAMES } from '../collections/sorted/mixed.js'
import { ourMap } from '../support/adapters.js'
import { groupName, KEY_KINDS, mapRows } from '../support/map-rows.js'

const TARGETS = { get: 1, insert: 1.2, update: 1.2, delete: 1.2, iterate: 1 }
const AT_100_000 = { 'diff, near': null, 'bytes an entry': 1, 'bytes a version': 1 }

const require = createRequire(import.meta.url)

function functionalRedBlackTree(compare) {
  const createTree = require('functional-red-black-tree')
  return {
    empty: () => createTree(compare),
    size: (tree) => tree.length,
    get: (tree, key) => tree.get(key),
    // Its `insert` never replaces, and its `update` never adds. Only updates store negative values
    // here, so each write can take its own single walk.
    set: (tree, key, value) => (value < 0 ? tree.find(key).update(value) : tree.insert(key, value)),
    delete: (tree, key) => tree.remove(key),
    iterate(tree) {
      let sum = 0
      for (const at = tree.begin; at.valid; at.next()) sum += at.value
      return sum
    },
    forEach(tree) {
      let sum = 0
      tree.forEach((_key, value) => {
        sum += value
      })
      return sum
    },
  }
}

function moriSortedMap(compare) {
  const mori = require('mori')
  // The `f2` and `f3` forms skip the dispatch on the number of arguments.
  return {
    empty: () => mori.sortedMapBy(compare),
    size: (map) => mori.count(map),
    get: (map, key) => mori.get.f2(map, key),
    set: (map, key, value) => mori.assoc.f3(map, key, value),
    delete: (map, key) => mori.dissoc.f2(map, key),
    iterate(map) {
      let sum = 0
      for (let rest = mori.seq(map); rest; rest = mori.next(rest)) {
        sum += mori.nth.f2(mori.first(rest), 1)
      }
      return sum
    },
    forEach: (map) => mori.reduceKV((sum, _key, value) => sum + value, 0, map),
  }
}

/** Neither peer makes a pair for each entry, so we read the values alone too. */
function sumValues(map) {
  let sum = 0
  for (const value of map.values()) sum += value
  return sum
}

function group(size, keyKind) {
  const contender = (name, role, adapt) => ({
    name,
    role,
    rows: async () => mapRows(await adapt(comparatorFor(keyKind)), keyKind, size),
  })
  // The targets are those of the four classic trees. The other three are only shown, at one size.
  const trees = (size === 100_000 ? TREE_NAMES : CLASSIC_TREES).map((name) =>
    contender(name, CLASSIC_TREES.includes(name) ? 'ours' : 'context', async () => ({
      ...ourMap((await import('perdure'))[name]),
      iterate: sumValues,
    })),
  )
  return {
    name: groupName('Trees', size, keyKind),
    targets: { ...TARGETS, ...(size === 100_000 && AT_100_000) },
    quick: keyKind === 'integers',
    contenders: [
      ...trees,
      contender('functional-red-black-tree', 'peer', functionalRedBlackTree),
      contender('mori', 'peer', moriSortedMap),
    ],
  }
}

export default [
  ...KEY_KINDS.flatMap((keyKind) => [10, 1_000, 100_000].map((size) => group(size, keyKind))),
  { ...group(1_000_000, 'integers'), quick: false },
]
