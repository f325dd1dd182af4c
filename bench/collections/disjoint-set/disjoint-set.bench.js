// The baseline is the same union by size, written over an Immutable.js Map.
import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { time } from '../../support/measure.js'

const SIZE = 50_000

function rows({ empty, union, representative }) {
  const words = KEYS.words(SIZE)
  // Joining neighbours, then pairs, then fours and so on makes the deepest trees that there can be.
  const pairs = []
  for (let step = 1; step < SIZE; step *= 2) {
    for (let i = 0; i + step < SIZE; i += 2 * step) pairs.push([words[i], words[i + step]])
  }
  const build = () => pairs.reduce((set, [x, y]) => union(set, x, y), empty)
  const allJoined = (set) => words.every((word) => representative(set, word) === words[0])
  return {
    union: () => time(build, pairs.length, (set) => assert.ok(allJoined(set))),
    representative() {
      const set = build()
      return time(() => allJoined(set), SIZE, assert.ok)
    },
  }
}

async function ours() {
  const { DisjointSet } = await import('perdure')
  return rows({
    empty: DisjointSet.empty(),
    union: (set, x, y) => set.union(x, y),
    representative: (set, x) => set.representative(x),
  })
}

/** Each word leads to its parent, or to the size of its group if it is the representative. */
async function immutableMap() {
  const representative = (links, x) => {
    for (let link; typeof (link = links.get(x)) === 'string';) x = link
    return x
  }
  const union = (links, x, y) => {
    const [a, b] = [representative(links, x), representative(links, y)]
    const [sizeA, sizeB] = [links.get(a, 1), links.get(b, 1)]
    const [kept, absorbed] = sizeA >= sizeB ? [a, b] : [b, a]
    return a === b ? links : links.set(absorbed, kept).set(kept, sizeA + sizeB)
  }
  return rows({ empty: (await import('immutable')).Map(), union, representative })
}

export default [
  {
    name: 'DisjointSet, 50,000 words',
    targets: { union: null, representative: null },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ours },
      { name: 'Immutable.js Map', role: 'peer', rows: immutableMap },
    ],
  },
]
