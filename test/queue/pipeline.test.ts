import fc from 'fast-check'
import { expect, test } from 'vitest'
import { structural } from '../../src/index.js'
import { Pipeline } from '../../src/queue/index.js'
import { message } from './support.js'

const batchOf = (...values: any[]) => values.map((data, i) => message(`m${i}`, data))
const ids = (messages: readonly any[]) => messages.map(({ id }) => id)
const summary = ({ results, dropped, failed }: any) => ({
  results: results.map(({ data, sources }) => [data, ids(sources).join()]),
  dropped: ids(dropped),
  failed: failed.map(({ message }) => message.id),
})
const sum = (group: any[]) => group.reduce((total, { data }) => total + data, 0)
const refuse = (): never => {
  throw new Error('refused')
}

test('each result knows its sources', () => {
  const pipeline = Pipeline.empty<string>()
    .decompress((m) => m.data.split(' '))
    .filter((m) => m.data !== 'x')
    .deduplicate((m) => m.data)
    .compress(
      (m) => m.data[0],
      (group) => group.map((m) => m.data).join('&'),
    )
  const outcome = pipeline.run(batchOf('a1 b1', 'x', 'a1 x', 'a2 a3'))
  expect(summary(outcome)).toEqual({
    results: [
      ['a1&a2&a3', 'm0,m2,m3'],
      ['b1', 'm0'],
    ],
    dropped: ['m1'],
    failed: [],
  })
  expect(ids(outcome.results)).toEqual(['m0/0+m3/0+m3/1', 'm0/1'])
})

test('adding a stage or running alters nothing', () => {
  const base = Object.freeze(Pipeline.empty<number>().map((m) => m.data + 1))
  const longer = base.filter(() => false)
  const batch = Object.freeze(batchOf(1).map(Object.freeze)) as any
  expect(longer.run(batch).results).toEqual([])
  expect(base.run(batch)).toEqual(base.run(batch))
  expect(base.run(batch).results[0].data).toBe(2)
  expect([Pipeline.is(base), Pipeline.is(null), Pipeline.is({})]).toEqual([true, false, false])
})

test('a merged message has the first metadata, the most attempts and the last expiry', () => {
  const merge = Pipeline.empty<number>().compress(() => 0, sum)
  const a = message('a', 1, { metadata: { x: 1 }, expiresAt: 9 })
  const b = message('b', 2, { metadata: { x: 2, y: 2 }, attempts: 2, expiresAt: 5 })
  const [merged] = merge.run([a, b]).results
  expect(merged).toMatchObject({ data: 3, metadata: { x: 1, y: 2 }, attempts: 2, expiresAt: 9 })
  expect(merge.run([a, message('c', 1)]).results[0]).not.toHaveProperty('expiresAt')
})

test('keys compare by the equality given', () => {
  const count = (options?: any) =>
    Pipeline.empty()
      .deduplicate((m) => [m.data], options)
      .run(batchOf(1, 1)).results.length
  expect([count(), count({ equality: structural })]).toEqual([2, 1])
})

test('a message that makes a merge throw does not take its group with it', () => {
  const check = (group: any[]) => (group.some((m) => m.data < 0) ? refuse() : sum(group))
  const outcome = Pipeline.empty<number>()
    .compress(() => 0, check)
    .run(batchOf(1, -1, 2))
  expect(summary(outcome)).toEqual({ results: [[3, 'm0,m2']], dropped: [], failed: ['m1'] })
  expect(outcome.failed[0].error).toEqual(new Error('refused'))
})

test('messages that fail only together go on alone', () => {
  const pipeline = Pipeline.empty<number>()
    .compress(() => 0, sum)
    .map((m) => (m.data > 10 ? refuse() : m.data))
  expect(summary(pipeline.run(batchOf(6, 7))).results).toEqual([
    [6, 'm0'],
    [7, 'm1'],
  ])
})

test('misuse is named', () => {
  const empty = Pipeline.empty<any>() as any
  const errorOf = (pipeline: any) => String(pipeline.run(batchOf(1)).failed[0].error)
  expect(errorOf(empty.filter(async () => refuse()))).toContain('A stage must be synchronous')
  expect(errorOf(empty.decompress(() => 5))).toContain('decompress must be iterable, got 5')
  expect(() => empty.compress(() => 1)).toThrow('merge must be a function')
  expect(() => empty.run([{ data: 1 }])).toThrow('Not a message: id is not a string')
})

const stages = {
  split: (p) => p.decompress(({ data }) => (data % 5 ? [data, data + 1] : [])),
  odd: (p) => p.filter(({ data }) => data % 2),
  unique: (p) => p.deduplicate(({ data }) => data % 7),
  merge: (p) => p.compress(({ data }) => data % 3, sum),
  picky: (p) => p.map(({ data }) => (data % 11 ? data : refuse())),
}

test('any stages account for every message, and fail only those that fail alone', () => {
  const names = fc.array(fc.constantFrom(...Object.keys(stages)), { maxLength: 5 })
  const property = fc.property(names, fc.array(fc.nat(40)), (chosen, numbers) => {
    const pipeline = chosen.reduce((p, name) => stages[name](p), Pipeline.empty<number>())
    const batch = batchOf(...numbers)
    const { results, dropped, failed } = pipeline.run(batch)
    const kept = new Set([...results.flatMap((r) => r.sources), ...failed.map((f) => f.message)])
    expect(ids([...kept, ...dropped]).sort()).toEqual(ids(batch).sort())
    for (const { message } of failed) expect(pipeline.run([message]).failed).toHaveLength(1)
  })
  fc.assert(property, { numRuns: 500 })
})
