import assert from 'node:assert/strict'
import { time } from '../../support/measure.js'

const TARGETS = {
  'map, filter, take': 1.5,
  'the same, by for-of': null,
  'map, filter, reduce': null,
}

/** `start` begins a pipeline over an array, and `take` cuts one short. */
function rows(size, start, take = (pipeline, count) => pipeline.take(count)) {
  const numbers = Array.from({ length: size }, (_, i) => i)
  const kept = numbers.map((n) => n * 3).filter((n) => n % 2 === 0)
  const count = Math.floor(kept.length * 0.9)
  const add = (a, b) => a + b
  const pipeline = () =>
    start(numbers)
      .map((n) => n * 3)
      .filter((n) => n % 2 === 0)
  const row = (run, expected) => () =>
    time(run, size, (result) => assert.deepEqual(result, expected))
  return {
    'map, filter, take': row(
      () => {
        const taken = take(pipeline(), count)
        return Array.isArray(taken) ? taken : taken.toArray()
      },
      kept.slice(0, count),
    ),
    'the same, by for-of': row(() => {
      let sum = 0
      for (const n of take(pipeline(), count)) sum += n
      return sum
    }, kept.slice(0, count).reduce(add)),
    'map, filter, reduce': row(() => pipeline().reduce(add, 0), kept.reduce(add)),
  }
}

const group = (size, targets) => ({
  name: `seq, ${size.toLocaleString('en')} integers`,
  targets,
  contenders: [
    { name: 'perdure', role: 'ours', rows: async () => rows(size, (await import('perdure')).seq) },
    {
      name: 'Immutable.js',
      role: 'peer',
      rows: async () => rows(size, (await import('immutable')).Seq),
    },
    {
      name: 'native array',
      role: 'context',
      rows: () =>
        rows(
          size,
          (array) => array,
          (array, count) => array.slice(0, count),
        ),
    },
  ],
})

export default [group(100_000, TARGETS), group(10, { 'map, filter, take': null })]
