// The peer does the same job: it is the usual segment tree in an array, kept in an Immutable.js List.
// A plain List is shown beside it. It keeps no totals, so it writes faster and reads a whole range.
import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { groupName } from '../../support/map-rows.js'
import { time } from '../../support/measure.js'

const SIZES = [10, 1_000, 100_000]
const WRITES = 10_000
const QUERIES = 50

const add = (a, b) => a + b

function rows(size, { from, set, query }) {
  const values = KEYS.integers(size)
  const start = from(values)
  return {
    set() {
      const indices = values.slice(0, WRITES)
      const run = () => indices.reduce((tree, index) => set(tree, index, -1), start)
      const expected = indices.reduce((sum, index) => sum - values[index] - 1, values.reduce(add))
      return time(run, indices.length, (tree) => assert.equal(query(tree, 0, size), expected))
    },
    'sum a range'() {
      const ranges = values
        .slice(0, QUERIES)
        .map((a, i) => [a, values.at(-1 - i)].sort((x, y) => x - y))
      const expected = ranges.map((range) => values.slice(...range).reduce(add, 0))
      const run = () => ranges.map(([low, high]) => query(start, low, high))
      return time(run, ranges.length, (sums) => assert.deepEqual(sums, expected))
    },
  }
}

async function ours(size) {
  const { SegmentTree } = await import('perdure')
  return rows(size, {
    from: (values) => SegmentTree.from(values, { empty: 0, concat: add }),
    set: (tree, index, value) => tree.set(index, value),
    query: (tree, low, high) => tree.query(low, high),
  })
}

/** The values lie from slot `size` on, and each slot i below holds the sum of 2i and 2i + 1. */
async function treeInList(size) {
  const { List } = await import('immutable')
  return rows(size, {
    from(values) {
      const slots = [...values, ...values]
      for (let i = size - 1; i > 0; i--) slots[i] = slots[2 * i] + slots[2 * i + 1]
      return List(slots)
    },
    set: (list, index, value) =>
      list.withMutations((slots) => {
        let sum = value
        for (let i = size + index; i > 0; i >>= 1) {
          slots.set(i, sum)
          sum += slots.get(i ^ 1)
        }
      }),
    query(slots, low, high) {
      let sum = 0
      for (let i = size + low, j = size + high; i < j; i = (i + 1) >> 1, j >>= 1) {
        if (i % 2 === 1) sum += slots.get(i)
        if (j % 2 === 1) sum += slots.get(j - 1)
      }
      return sum
    },
  })
}

async function plainList(size) {
  const { List } = await import('immutable')
  return rows(size, {
    from: List,
    set: (list, index, value) => list.set(index, value),
    query: (list, low, high) => list.slice(low, high).reduce(add, 0),
  })
}

export default SIZES.map((size) => ({
  name: groupName('SegmentTree', size, 'integers'),
  targets: { set: 1, 'sum a range': 1 },
  contenders: [
    { name: 'perdure', role: 'ours', rows: () => ours(size) },
    { name: 'a segment tree in an Immutable.js List', role: 'peer', rows: () => treeInList(size) },
    { name: 'Immutable.js List, with no totals', role: 'context', rows: () => plainList(size) },
  ],
}))
