import assert from 'node:assert/strict'
import { KEYS, randomSource, shuffled } from '../../support/keys.js'
import { retained, time } from '../../support/measure.js'
import { loadTyping } from './typing.js'

const WRITES = 10_000
const CUTS = 100

/** By row: the verb that an adapter needs for it, where that is not the row's own name. */
const VERBS = {
  push: 'pushBack',
  'push at the back': 'pushBack',
  'push at the front': 'pushFront',
  'pop at the back': 'popBack',
  'pop at the front': 'popFront',
  'pass through': 'popFront',
  'push to one version': 'pushBack',
  'replay typing': 'splice',
  'bytes an element': 'from',
}

/** The rows that an adapter of adapters.js can run, on the integers below `size`. */
export function sequenceRows(adapter, size, options) {
  const values = KEYS.integers(size)
  const indices = shuffled(values, 2).slice(0, 100_000)
  const writes = Math.min(size, WRITES)
  const random = randomSource(3)
  const anyCut = () => Math.floor(random() * (size + 1))
  const holds = (expected) => (result) => assert.deepEqual(adapter.toArray(result), expected)
  const equals = (expected) => (result) => assert.equal(result, expected)
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

  /** Times `count` steps in a line, each on the result of the last. */
  function line(start, count, step, expected) {
    const run = () => {
      let sequence = start()
      for (let i = 0; i < count; i++) sequence = step(sequence, i)
      return sequence
    }
    return time(run, count, holds(expected))
  }
  const fromEmpty = (step, expected) => line(() => adapter.from([]), size, step, expected)
  function fromFull(count, step, expected) {
    const full = adapter.from(values)
    return line(() => full, count, step, expected)
  }
  const pushBack = () => fromEmpty((s, i) => adapter.pushBack(s, values[i]), values)

  const rows = {
    from: () => time(() => adapter.from(values), size, holds(values)),
    get() {
      const full = adapter.from(values)
      const run = () => {
        let total = 0
        for (let i = 0; i < indices.length; i++) total += adapter.get(full, indices[i])
        return total
      }
      return time(run, indices.length, equals(sum(indices.map((index) => values[index]))))
    },
    set() {
      const expected = [...values]
      for (let i = 0; i < writes; i++) expected[indices[i]] = ~i
      return fromFull(writes, (s, i) => adapter.set(s, indices[i], ~i), expected)
    },
    iterate() {
      const full = adapter.from(values)
      return time(() => adapter.iterate(full), size, equals(sum(values)))
    },
    push: pushBack,
    'push at the back': pushBack,
    'push at the front': () =>
      fromEmpty((s, i) => adapter.pushFront(s, values[i]), [...values].reverse()),
    'pop at the back': () => fromFull(size - 1, (s) => adapter.popBack(s), values.slice(0, 1)),
    'pop at the front': () => fromFull(size - 1, (s) => adapter.popFront(s), values.slice(-1)),
    'pass through': () =>
      fromFull(size, (s) => adapter.pushBack(adapter.popFront(s), adapter.first(s)), values),
    overwrite: () => fromFull(size, (s, i) => adapter.overwrite(s, values[i]), values),
    'push to one version'() {
      const full = adapter.from(values)
      return fromFull(writes, (_, i) => adapter.pushBack(full, i), [...values, writes - 1])
    },
    slice() {
      const full = adapter.from(values)
      const ranges = Array.from({ length: CUTS }, () => [anyCut(), anyCut()].sort((a, b) => a - b))
      const step = (_, i) => adapter.slice(full, ranges[i][0], ranges[i][1])
      return line(() => full, CUTS, step, values.slice(...ranges.at(-1)))
    },
    concat() {
      // Long parts take long to make, and a peer may take as long to join them.
      const cuts = Array.from({ length: size > 10_000 ? 5 : CUTS }, anyCut)
      const lefts = cuts.map((cut) => adapter.from(values.slice(0, cut)))
      const rights = cuts.map((cut) => adapter.from(values.slice(cut)))
      const step = (_, i) => adapter.concat(lefts[i], rights[i])
      return line(() => lefts[0], cuts.length, step, values)
    },
    'replay typing'() {
      const { start, edits, endContent } = loadTyping(options.recording)
      const step = (s, i) => adapter.splice(s, edits[i].position, edits[i].removed, edits[i].items)
      return line(() => adapter.from(start), edits.length, step, [...endContent])
    },
    'bytes an element': () => retained(() => adapter.from(values), size, holds(values)),
  }
  return Object.fromEntries(Object.entries(rows).filter(([row]) => adapter[VERBS[row] ?? row]))
}
