// Immutable.js has none of these kinds. The baselines are what its users write by hand.
import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { time } from '../../support/measure.js'

const SIZE = 10_000
const GROUPS = 500

/** Times `write` and `read` over all the words. `read` answers whether it found what was written. */
function rows({ empty, write, read }) {
  const words = KEYS.words(SIZE)
  const build = () => words.reduce((all, word, i) => write(all, word, i), empty)
  const holdsAll = (all) => words.every((word, i) => read(all, word, i))
  return {
    write: () => time(build, SIZE, (all) => assert.ok(holdsAll(all))),
    read() {
      const all = build()
      return time(() => holdsAll(all), SIZE, assert.ok)
    },
  }
}

function group(name, ours, byHand) {
  return {
    name: `${name}, 10,000 words`,
    targets: { write: null, read: null },
    contenders: [
      { name: 'perdure', role: 'ours', rows: async () => rows(ours(await import('perdure'))) },
      {
        name: 'Immutable.js Map',
        role: 'peer',
        rows: async () => rows(byHand(await import('immutable'))),
      },
    ],
  }
}

export default [
  group(
    'MultiMap',
    ({ MultiMap }) => ({
      empty: MultiMap.empty(),
      write: (map, word, i) => map.add(i % GROUPS, word),
      read: (map, word, i) => map.has(i % GROUPS, word),
    }),
    ({ Map, Set }) => ({
      empty: Map(),
      write: (map, word, i) => map.update(i % GROUPS, (words = Set()) => words.add(word)),
      read: (map, word, i) => map.get(i % GROUPS).has(word),
    }),
  ),
  group(
    'MultiSet',
    ({ MultiSet }) => ({
      empty: MultiSet.empty(),
      write: (set, word) => set.add(word, 2),
      read: (set, word) => set.count(word) === 2,
    }),
    ({ Map }) => ({
      empty: Map(),
      write: (counts, word) => counts.update(word, (count = 0) => count + 2),
      read: (counts, word) => counts.get(word, 0) === 2,
    }),
  ),
  group(
    'BiMap',
    ({ BiMap }) => ({
      empty: BiMap.empty(),
      write: (map, word, i) => map.set(word, i),
      read: (map, word, i) => map.get(word) === i && map.keyOf(i) === word,
    }),
    ({ Map }) => ({
      empty: { forward: Map(), backward: Map() },
      write({ forward, backward }, word, i) {
        const [oldValue, holder] = [forward.get(word), backward.get(i)]
        return {
          forward: (holder === undefined ? forward : forward.delete(holder)).set(word, i),
          backward: (oldValue === undefined ? backward : backward.delete(oldValue)).set(i, word),
        }
      },
      read: ({ forward, backward }, word, i) => forward.get(word) === i && backward.get(i) === word,
    }),
  ),
]
