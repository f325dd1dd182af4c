import fc from 'fast-check'
import { TwoThreeTree } from '../../../src/index.js'
import { join } from '../../../src/nodes/two-three/balance.js'
import { EMPTY, lastKey, pair, setItem, single } from '../../../src/nodes/two-three/node.js'
import type { TwoThreeNode } from '../../../src/nodes/two-three/node.js'
import type { Model } from '../../support/model.js'
import { upTo } from '../all-trees.js'
import { assertEditsAtEachKey, assertKeys, choices, type Choose } from '../shapes.js'

/** A map on a legal tree made node by node. Its keys and values count up from `first`. */
export function shapedMap(height: number, choose: Choose, first = 0) {
  const grow = (height: number): TwoThreeNode => {
    const items = upTo(2 + choose(2)).map(() => (height > 0 ? grow(height - 1) : first++))
    const keys = items.map((item: any) => (height > 0 ? lastKey(item) : item))
    const node = pair(height, keys[0], items[0], keys[1], items[1], null)
    if (items.length === 3) {
      setItem(node, node.count++, keys[2], items[2])
      node.size += height > 0 ? (items[2] as TwoThreeNode).size : 1
    }
    return node
  }
  const root = height === -2 ? EMPTY : height === -1 ? single(first, first) : grow(height)
  return (TwoThreeTree.empty() as any).withRoot(root)
}

const shape = fc.tuple(fc.integer({ min: -2, max: 3 }), choices)

export const models: Model[] = [
  {
    name: 'TwoThreeTree, written and split at each key of any legal shape,',
    property: fc.property(shape, ([height, chooser]) =>
      assertEditsAtEachKey(shapedMap(height, chooser())),
    ),
  },
  {
    name: 'TwoThreeTree, joined from any two legal shapes,',
    property: fc.property(fc.array(fc.tuple(shape, shape), { minLength: 10 }), (pairs) => {
      for (const [a, b] of pairs) {
        const left = shapedMap(a[0], a[1]())
        const right = shapedMap(b[0], b[1](), left.size)
        const keys = upTo(left.size + right.size)
        assertKeys(left.withRoot(join(left.root, right.root)), keys)
        assertKeys(right.union(left), keys)
        assertKeys(left, keys.slice(0, left.size))
        assertKeys(right, keys.slice(left.size))
      }
    }),
  },
]
