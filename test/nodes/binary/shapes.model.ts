import fc from 'fast-check'
import { createNode, rooted } from '../../../src/nodes/binary/node.js'
import type { Model } from '../../support/model.js'
import { BINARY_TREES, upTo } from '../all-trees.js'
import { assertEditsAtEachKey, assertKeys, choices } from '../shapes.js'
import { shapedMap, topOf } from './shapes.js'

const shape = fc.tuple(fc.nat(100), choices)

export const models: Model[] = BINARY_TREES.flatMap(([name, factory]) => [
  {
    name: `${name}, written and split at each key of any legal shape,`,
    property: fc.property(shape, ([scale, chooser]) => {
      assertEditsAtEachKey(shapedMap(name, factory, scale, chooser()))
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
        const { scheme } = left.rules.engine
        const middle = createNode(key, null, null, key, 1, scheme.leafRank(key, [], 0), null)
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
