import { demand } from '../../core/invariant.js'
import { NONE } from '../../core/protocol.js'
import { childAt, codeAt, commonLength, depthOf, isLeaf, prefixOf, sizeOf, Slot } from './node.js'
import { computeMask, maskOf, type TrieState } from './node.js'

export function checkTrie({ root, size }: TrieState): void {
  demand(size === sizeOf(root), `the size is ${size}, but the root holds ${sizeOf(root)}`)
  const pending = root ? [root] : []
  while (pending.length > 0) {
    const node = pending.pop()!
    const depth = depthOf(node)
    let count = node[Slot.Value] === NONE ? 0 : 1
    demand(depth === prefixOf(node).length, 'a depth is not the length of its prefix')
    demand(maskOf(node) === computeMask(node), 'a mask disagrees with the children')
    demand(count || node.length >= Slot.Children + 4, 'a path is not compressed')
    for (let i: number = Slot.Children; i < node.length; i += 2) {
      const code = codeAt(node, i)
      const child = childAt(node, i)
      demand(isLeaf(child) === (typeof node[i] === 'string'), 'a leaf has a node of its own')
      demand(i === Slot.Children || codeAt(node, i - 2) < code, 'children are out of order')
      demand(
        commonLength(prefixOf(node), prefixOf(child)) === depth &&
          prefixOf(child).charCodeAt(depth) === code,
        'a child does not extend its parent',
      )
      count += sizeOf(child)
      pending.push(child)
    }
    demand(count === sizeOf(node), 'a node miscounts its keys')
  }
}
