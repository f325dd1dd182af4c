// The baseline is an exact persistent set, whose memory a Bloom filter is there to save. The words
// themselves are not counted against it.
import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { retained, time } from '../../support/measure.js'

const SIZE = 100_000
const WRITES = 10_000

function rows(from, has) {
  const all = KEYS.words(2 * SIZE)
  const words = all.slice(0, SIZE)
  const holds = (added) => (set) => assert.ok(added.every((word) => has(set, word)))
  return {
    'add in bulk': () => time(() => from(words), SIZE, holds(words)),
    add() {
      const [start, fresh] = [from(words), all.slice(SIZE, SIZE + WRITES)]
      return time(() => fresh.reduce((set, word) => set.add(word), start), WRITES, holds(fresh))
    },
    'look up, half absent'() {
      const set = from(words)
      const run = () => all.reduce((found, word) => found + has(set, word), 0)
      return time(run, all.length, (found) => assert.ok(found >= SIZE && found < 1.013 * SIZE))
    },
    'bytes an entry'() {
      from(words)
      return retained(() => from(words), SIZE, holds(words))
    },
  }
}

async function ours() {
  const { BloomFilter } = await import('perdure')
  return rows(BloomFilter.from, (filter, word) => filter.mightContain(word))
}

export default [
  {
    name: 'BloomFilter at 1%, 100,000 words',
    targets: {
      'add in bulk': null,
      add: null,
      'look up, half absent': null,
      'bytes an entry': null,
    },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ours },
      {
        name: 'Immutable.js Set',
        role: 'peer',
        rows: async () => rows((await import('immutable')).Set, (set, word) => set.has(word)),
      },
    ],
  },
]
