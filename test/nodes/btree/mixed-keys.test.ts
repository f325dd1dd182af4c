import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compareNatural } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { narrowBPlusTree } from './narrow.js'

const unit = fc.constantFrom('\0', 'a', 'b', '~', '\x7f', '\x80', 'é', '\uffff')
const text = fc
  .tuple(fc.constantFrom('', 'aaaaa', 'aaaaaaaa'), fc.string({ unit, maxLength: 4 }))
  .map((parts) => parts.join(''))

test('strings that start alike are found among other keys, in versions and builders', () => {
  const key = fc.oneof({ arbitrary: text, weight: 8 }, fc.constantFrom(1, 2, null, undefined))
  const steps = fc.array(fc.tuple(key, fc.nat(3)), { maxLength: 150, size: 'max' })
  const property = fc.property(steps, (steps) => {
    const model = new Set<unknown>()
    let map = narrowBPlusTree(4).empty()
    const builder = map.transient()
    for (const [key, action] of steps) {
      const gone = [...model][(action * 31 + steps.length) % model.size]
      map = action ? map.set(key, 1) : map.delete(gone)
      if (action) builder.set(key, 1)
      else builder.delete(gone)
      if (action) model.add(key)
      else model.delete(gone)
      checkInvariants(map)
      checkInvariants(builder)
    }
    const sorted = [...model]
      .map((key) => [key])
      .sort(compareNatural)
      .flat()
    for (const each of [map, builder, map.map(() => 2)]) {
      expect(sorted.map((key) => each.indexOf(key))).toEqual(sorted.map((_, i) => i))
    }
  })
  fc.assert(property, { numRuns: 60 })
})
