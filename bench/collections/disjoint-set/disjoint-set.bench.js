// The baseline is the same union by size, written over an Immutable.js Map.
import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { groupName } from '../../support/map-rows.js'
import { time } from '../../support/measure.js'

const SIZES = [10, 1_000, 50_000]

function rows(size, { empty, union, representative }) {
  const words = KEYS.words(size)
  // Joining neighbours, then pairs, then fours and so on makes the deepest trees that there can be.
  const pairs = []
  for (let step = 1; step < size; step *= 2) {
    for (let i = 0; i + step < size; i += 2 * step) pairs.push([words[i], words[i + step]])
  }
  const build = () => pairs.reduce((set, [x, y]) => union(set, x, y), empty)
  const allJoined = (set) => words.every((word) => representative(set, word) === words[0])
  return {
    union: () => time(build, pairs.length, (set) => assert.ok(allJoined(set))),
    representative() {
      const set = build()
      return time(() => allJoined(set), size, assert.ok)
    },
  }
}

async function ours(size) {
  const { DisjointSet } = await import('perdure')
  return rows(size, {
    empty: DisjointSet.empty(),
    union: (set, x, y) => set.union(x, y),
    representative: (set, x) => set.representative(x),
  })
}

/** Each word leads to its parent, or to the size of its group if it is the representative. */
async function immutableMap(size) {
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
  return rows(size, { empty: (await import('immutable')).Map(), union, representative })
}

export default SIZES.map((size) => ({
  name: groupName('DisjointSet', size, 'words'),
  targets: { union: 1, representative: 1 },
  contenders: [
    { name: 'perdure', role: 'ours', rows: () => ours(size) },
    { name: 'Immutable.js Map', role: 'peer', rows: () => immutableMap(size) },
  ],
}))
