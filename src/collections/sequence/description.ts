import type { Description, NodeTree } from '../../core/description.js'
import { demand } from '../../core/invariant.js'
import { checkRope } from '../../nodes/rrb/invariants.js'
import { childrenOf, Slot, type Branch, type Node } from '../../nodes/rrb/node.js'
import type { Rope } from '../../nodes/rrb/rope.js'
import { Width } from '../../nodes/rrb/width.js'
import { diffSequences, patchSequence } from './changes.js'
import type { Cell, Linked } from './linked-base.js'
import type { Ring } from './ring-buffer.js'

function checkRing(ring: Ring): void {
  checkRope(ring)
  demand(ring.size <= ring.rules.capacity, 'the size is over the capacity')
}

function checkLinked(list: Linked): void {
  let count = 0
  for (let cell = list.root; cell && count <= list.size; cell = cell.next) count++
  demand(count === list.size, 'the size disagrees with the cells')
}

function ropeParts(rope: Rope): NodeTree[] {
  const { head, root, tail } = rope
  // A leaf is a bare array, so only its parent can tell it from a branch.
  const branches = new Set<Node>([root])
  const under = (node: Node): Node[] => {
    if (!branches.has(node)) return []
    const children = childrenOf(node as Branch)
    if ((node as Branch)[Slot.Shift] > Width.Bits) for (const child of children) branches.add(child)
    return children
  }
  return [
    { top: rope.headSize > 0 ? head.items : null, childrenOf: under },
    { top: root[Slot.Size] > 0 ? root : null, childrenOf: under },
    { top: rope.tailSize > 0 ? tail.items : null, childrenOf: under },
  ]
}

const linkedParts = ({ root }: Linked): NodeTree[] => [
  { top: root, childrenOf: ({ next }: Cell) => (next ? [next] : []) },
]

const changes = { between: diffSequences, apply: patchSequence }

export const ropeDescription = {
  shape: 'sequence',
  ordered: true,
  check: checkRope,
  parts: ropeParts,
  changes,
} satisfies Description<Rope>

export const ringBufferDescription = {
  shape: 'sequence',
  ordered: true,
  check: checkRing,
  parts: ropeParts,
  changes,
} satisfies Description<Ring>

export const linkedDescription = {
  shape: 'sequence',
  ordered: true,
  check: checkLinked,
  parts: linkedParts,
  changes,
} satisfies Description<Linked>
