import { createRequire } from 'node:module'
import { CLASSIC_TREES, comparatorFor, TREE_NAMES } from '../collections/sorted/mixed.js'
import { ourMap } from '../support/adapters.js'
import { groupName, mapRows } from '../support/map-rows.js'

const SIZE = 100_000

const TARGETS = {
  get: 1,
  insert: 1.2,
  update: 1.2,
  delete: 1.2,
  iterate: 1,
  forEach: 1,
  'diff, near': null,
  'bytes an entry': null,
  'bytes a version': null,
}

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

export default ['integers', 'words'].map((keyKind) => {
  const contender = (name, role, adapt) => ({
    name,
    role,
    rows: async () => mapRows(await adapt(comparatorFor(keyKind)), keyKind, SIZE),
  })
  return {
    name: groupName('Trees', SIZE, keyKind),
    targets: TARGETS,
    contenders: [
      // The targets are those of the four classic trees. The other three are only shown.
      ...TREE_NAMES.map((name) =>
        contender(name, CLASSIC_TREES.includes(name) ? 'ours' : 'context', async () =>
          ourMap((await import('perdure'))[name]),
        ),
      ),
      contender('functional-red-black-tree', 'peer', functionalRedBlackTree),
      contender('mori', 'peer', moriSortedMap),
    ],
  }
})
