import { demand } from '../../core/invariant.js'
import { itemAt, keyAt, lastKey, subtreeAt, type TwoThreeNode } from './node.js'

function checkNode(node: TwoThreeNode, fewest: number): void {
  const { count, height } = node
  demand(count >= fewest && count <= 3, `a node has ${count} items, not ${fewest} to 3`)
  for (let i = count; i < 3; i++) {
    demand(keyAt(node, i) === null && itemAt(node, i) === null, 'a spare slot holds something')
  }
  let size = 0
  for (let i = 0; i < count; i++) {
    const child = subtreeAt(node, i)
    size += child.size
    if (height === 0) continue
    demand(child.height === height - 1, 'the leaves are not all at one depth')
    checkNode(child, 2)
    demand(Object.is(keyAt(node, i), lastKey(child)), 'a child is not under its greatest key')
  }
  demand(node.size === size, "a node's size is not its children's sum")
}

/** Checks the shape of a 2-3 tree. The order of its entries is checked for all trees alike. */
export function checkTwoThreeTree(root: TwoThreeNode): void {
  checkNode(root, root.height > 0 ? 2 : 0)
}
