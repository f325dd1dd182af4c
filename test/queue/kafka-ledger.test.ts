import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Ledger } from '../../src/queue/kafka/ledger.js'
import { Progress, type Place } from '../../src/queue/kafka/progress.js'
import { range } from './support.js'

const LENGTH = 30
const step = fc.tuple(
  fc.constantFrom('read', 'read', 'running', 'trial', 'waiting', 'finish', 'finish', 'crash'),
  fc.nat(),
)

function handOver(progress: Progress, maxLength: number) {
  const [ledger] = progress.snapshot()
  const next = new Progress('t', 0)
  const stored = Ledger.decode(ledger.start, ledger.encode(maxLength))
  next.inherit(stored)
  return { next, stored }
}

test.each([4_000, 20])('with %i characters, a commit hands on what a model says', (maxLength) => {
  const isWhole = maxLength > 1_000
  const property = fc.property(fc.array(step, { maxLength: 120, size: 'max' }), (steps) => {
    // What the next holder must assume of each record.
    let model = range(LENGTH).map(() => ({ done: false, crashes: 0 }))
    let progress = new Progress('t', 0)
    let places: Place[] = []
    let read = 0
    for (const [action, pick] of [...steps, ['crash', 0] as const]) {
      const place = places[pick % places.length]
      if (action === 'read' && read < LENGTH) {
        const begun = progress.begin(read)
        expect(begun?.crashes).toBe(model[read].done ? undefined : model[read].crashes)
        if (begun) places.push(begun)
        read++
      } else if (action === 'crash') {
        const { next, stored } = handOver(progress, maxLength)
        const marks = range(LENGTH).map((offset) => stored.markAt(offset))
        const found = marks.map(({ state, crashes }) => ({ done: state === 'done', crashes }))
        if (isWhole) expect(found).toEqual(model)
        expect(found.filter(({ done }, offset) => done && !model[offset].done)).toEqual([])
        expect(stored.count('done', 0, LENGTH)).toBe(found.filter(({ done }) => done).length)
        ;[model, progress, places, read] = [found, next, [], stored.start]
      } else if (place && action === 'finish') {
        progress.finish(place)
        places = places.filter((other) => other !== place)
        model[place.offset] = { done: true, crashes: 0 }
      } else if (place && action !== 'read' && action !== 'finish') {
        progress.setState(place, action)
        const { crashes } = place
        model[place.offset].crashes = {
          waiting: crashes,
          running: crashes || 1,
          trial: crashes + 1,
        }[action]
      }
    }
  })
  fc.assert(property, { seed: 20, numRuns: 200 })
})

test('the metadata is as documented, and any other says nothing', () => {
  const ledger = Ledger.decode(40, 'perdure 1 40 1r1 57d 2w')
  expect([40, 41, 98, 100].map((offset) => ledger.markAt(offset))).toMatchObject([
    { state: 'running', crashes: 1 },
    { state: 'done' },
    { state: 'waiting', crashes: 0 },
    { state: 'waiting', crashes: 0 },
  ])
  for (const other of [null, '', 'x', 'perdure 2 40 5d', 'perdure 1 39 5d', 'perdure 1 40 5d ?']) {
    expect(Ledger.decode(40, other).spans).toEqual([])
  }
})
