import assert from 'node:assert/strict'
import fc from 'fast-check'
import { RULES } from '../../../src/core/protocol.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { BinaryNode, rooted } from '../../../src/trees/binary/node.js'
import { tally, type Model } from '../../support/model.js'
import { BINARY_TREES, upTo } from '../all-trees.js'
import { shapedMap, topOf, type Choose } from './shapes.js'

/** Choices that repeat. A short list of extremes gives the most lopsided trees. */
const choices = fc
  .array(fc.oneof(fc.constantFrom(0, -1), fc.nat(100)), { minLength: 1, maxLength: 12 })
  .map((picks) => (): Choose => {
    let turn = 0
    return (count) => (picks[turn++ % picks.length] + count) % count
  })
const shape = fc.tuple(fc.nat(100), choices)

function assertKeys(map: any, keys: number[]) {
  checkInvariants(map)
  assert.equal([...map.keys()].join(), keys.join())
  tally.operations++
}

export const models: Model[] = BINARY_TREES.flatMap(([name, factory]) => [
  {
    name: `${name}, written and split at each key of any legal shape,`,
    property: fc.property(shape, ([scale, chooser]) => {
      const map = shapedMap(name, factory, scale, chooser())
      const keys = upTo(map.size)
      for (const key of keys) {
        const [below, above] = [keys.slice(0, key), keys.slice(key + 1)]
        assertKeys(map.delete(key), [...below, ...above])
        assertKeys(map.set(key - 0.5, 0), [...below, key - 0.5, key, ...above])
        const parts = map.split(key)
        assertKeys(parts[0], below)
        assertKeys(parts[2], above)
      }
      assertKeys(map, keys)
    }),
  },
  {
    name: `${name}, joined from any two legal shapes,`,
    property: fc.property(fc.array(fc.tuple(shape, shape), { minLength: 10 }), (pairs) => {
      for (const [a, b] of pairs) {
        const left = shapedMap(name, factory, a[0], a[1]())
        const key = left.size
        const right = shapedMap(name, factory, b[0], b[1](), key + 1)
        const keys = upTo(key + 1 + right.size)
        const { scheme } = left[RULES].engine
        const middle = new BinaryNode(key, null, null, key, 1, scheme.leafRank(key, [], 0), null)
        const joined = scheme.join(topOf(left), middle, topOf(right), null)
        assertKeys(left.withRoot(rooted(joined, scheme, null)), keys)
        const others = keys.filter((other) => other !== key)
        assertKeys(left.union(right), others)
        assertKeys(right.union(left), others)
        assertKeys(left, keys.slice(0, key))
        assertKeys(right, keys.slice(key + 1))
      }
    }),
  },
])
