// The baseline is a persistent list that totals a range by reading all of it.
import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { time } from '../../support/measure.js'

const SIZE = 100_000
const WRITES = 10_000
const QUERIES = 50

const add = (a, b) => a + b

function rows(from, query) {
  const values = KEYS.integers(SIZE)
  const start = from(values)
  return {
    set() {
      const indices = values.slice(0, WRITES)
      const run = () => indices.reduce((list, index) => list.set(index, -1), start)
      return time(run, WRITES, (list) =>
        assert.ok(indices.every((index) => list.get(index) === -1)),
      )
    },
    'sum a range'() {
      const ranges = values
        .slice(0, QUERIES)
        .map((a, i) => [a, values.at(-1 - i)].sort((x, y) => x - y))
      const expected = ranges.map((range) => values.slice(...range).reduce(add, 0))
      const run = () => ranges.map(([low, high]) => query(start, low, high))
      return time(run, QUERIES, (sums) => assert.deepEqual(sums, expected))
    },
  }
}

async function ours() {
  const { SegmentTree } = await import('perdure')
  return rows(
    (values) => SegmentTree.from(values, { empty: 0, concat: add }),
    (tree, low, high) => tree.query(low, high),
  )
}

async function immutableList() {
  const { List } = await import('immutable')
  return rows(List, (list, low, high) => list.slice(low, high).reduce(add, 0))
}

export default [
  {
    name: 'SegmentTree, 100,000 integers',
    targets: { set: null, 'sum a range': null },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ours },
      { name: 'Immutable.js List', role: 'peer', rows: immutableList },
    ],
  },
]
