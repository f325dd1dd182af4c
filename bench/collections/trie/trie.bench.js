// The baseline is sorted-btree, a persistent sorted map, which completes a prefix by a range scan.
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { ourMap } from '../../support/adapters.js'
import { KEYS } from '../../support/keys.js'
import { groupName, mapRows } from '../../support/map-rows.js'
import { time } from '../../support/measure.js'

const SIZES = [10, 1_000, 100_000]
const SUGGESTIONS = 10

/** `keysFrom(map, prefix)` iterates in order from the first key that starts with the prefix. */
function rows(size, adapter, keysFrom) {
  return {
    ...mapRows(adapter, 'words', size),
    'complete a prefix'() {
      const words = KEYS.words(size)
      const map = adapter.build(words)
      const prefixes = words.slice(0, 200).map((word) => word.slice(0, 4))
      const matches = (prefix) => words.filter((word) => word.startsWith(prefix)).length
      const expected = prefixes.reduce((sum, p) => sum + Math.min(matches(p), SUGGESTIONS), 0)
      const run = () => {
        let total = 0
        for (const prefix of prefixes) {
          let found = 0
          for (const word of keysFrom(map, prefix)) {
            if (!word.startsWith(prefix) || ++found === SUGGESTIONS) break
          }
          total += found
        }
        return total
      }
      return time(run, prefixes.length, (total) => assert.equal(total, expected))
    },
  }
}

async function ours(size) {
  const { Trie } = await import('perdure')
  return rows(size, ourMap(Trie), (trie, prefix) => trie.withPrefix(prefix).keys())
}

function sortedBTree(size) {
  const { default: BTree } = createRequire(import.meta.url)('sorted-btree')
  const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0)
  const adapter = {
    empty: () => new BTree(undefined, compare),
    size: (tree) => tree.size,
    get: (tree, key) => tree.get(key),
    set: (tree, key, value) => tree.with(key, value, true),
    delete: (tree, key) => tree.without(key),
    build: (keys) =>
      new BTree(
        keys.map((key, i) => [key, i]),
        compare,
      ),
  }
  return rows(size, adapter, (tree, prefix) => tree.keys(prefix))
}

const TARGETS = { get: 1, insert: 1, update: 1, delete: 1, 'complete a prefix': 1 }

export default SIZES.map((size) => ({
  name: groupName('Trie', size, 'words'),
  targets: size < 100_000 ? TARGETS : { ...TARGETS, 'bytes an entry': 1 },
  contenders: [
    { name: 'perdure', role: 'ours', rows: () => ours(size) },
    { name: 'sorted-btree', role: 'peer', rows: () => sortedBTree(size) },
  ],
}))
