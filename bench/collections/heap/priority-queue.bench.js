// The baselines: Immutable's List as a binary heap, which is what its users have, and a mutable heap.
import assert from 'node:assert/strict'
import { KEYS } from '../../support/keys.js'
import { time } from '../../support/measure.js'

const SIZE = 100_000
const WRITES = 10_000

/** A binary heap over a list that has `size`, `get`, `set`, `push` and `pop`. */
const binaryHeap = (empty) => ({
  empty,
  peek: (heap) => heap.get(0),
  push(heap, value) {
    let i = heap.size
    heap = heap.push(value)
    for (let parent; i > 0 && heap.get((parent = (i - 1) >> 1)) > value; i = parent) {
      heap = heap.set(i, heap.get(parent))
    }
    return heap.set(i, value)
  },
  pop(heap) {
    const last = heap.get(heap.size - 1)
    heap = heap.pop()
    let i = 0
    for (let child = 1; child < heap.size; i = child, child = 2 * i + 1) {
      if (child + 1 < heap.size && heap.get(child + 1) < heap.get(child)) child++
      if (last <= heap.get(child)) break
      heap = heap.set(i, heap.get(child))
    }
    return heap.size > 0 ? heap.set(i, last) : heap
  },
})

class MutableList {
  items = []
  size = 0

  get(index) {
    return this.items[index]
  }

  set(index, value) {
    this.items[index] = value
    return this
  }

  push(value) {
    return this.set(this.size++, value)
  }

  pop() {
    this.size--
    return this
  }
}

function rows({ empty, peek, push, pop }) {
  const values = KEYS.integers(SIZE)
  const fill = () => values.reduce((heap, value) => push(heap, value), empty())
  return {
    push: () => time(fill, SIZE, (heap) => assert.equal(heap.size, SIZE)),
    // Each value goes back in behind the rest, so the size holds.
    'pop, then push'() {
      let heap = fill()
      const run = () => {
        for (let i = 0; i < WRITES; i++) {
          const least = peek(heap)
          heap = push(pop(heap), least + SIZE)
        }
        return peek(heap)
      }
      return time(run, WRITES, (least) => assert.equal(least, WRITES))
    },
  }
}

async function ours() {
  const { PriorityQueue } = await import('perdure')
  return rows({
    empty: () => PriorityQueue.empty(),
    peek: (queue) => queue.peek(),
    push: (queue, value) => queue.push(value),
    pop: (queue) => queue.pop(),
  })
}

export default [
  {
    name: 'PriorityQueue, 100,000 integers',
    targets: { push: null, 'pop, then push': null },
    contenders: [
      { name: 'perdure', role: 'ours', rows: ours },
      {
        name: 'binary heap in an Immutable.js List',
        role: 'peer',
        rows: async () => rows(binaryHeap((await import('immutable')).List)),
      },
      {
        name: 'mutable binary heap',
        role: 'context',
        rows: () => rows(binaryHeap(() => new MutableList())),
      },
    ],
  },
]
