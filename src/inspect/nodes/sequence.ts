import type { Cell, Linked } from '../../collections/sequence/linked-base.js'
import { childrenOf, Slot, type Branch, type Node } from '../../nodes/rrb/node.js'
import { HEAD_SIZE, tailSizeOf, type Rope } from '../../nodes/rrb/rope.js'
import { Width } from '../../nodes/rrb/width.js'
import type { NodeTree, PartsByKind } from './parts.js'

function ropeParts(rope: Rope): NodeTree[] {
  const { head, root, tail } = rope.root
  // A leaf is a bare array, so only its parent can tell it from a branch.
  const branches = new Set<Node>([root])
  const under = (node: Node): Node[] => {
    if (!branches.has(node)) return []
    const children = childrenOf(node as Branch)
    if ((node as Branch)[Slot.Shift] > Width.Bits) for (const child of children) branches.add(child)
    return children
  }
  return [
    { root: rope[HEAD_SIZE] > 0 ? head : null, childrenOf: under },
    { root: root[Slot.Size] > 0 ? root : null, childrenOf: under },
    { root: tailSizeOf(rope) > 0 ? tail : null, childrenOf: under },
  ]
}

const linkedParts = ({ root }: Linked): NodeTree[] => [
  { root, childrenOf: ({ next }: Cell) => (next ? [next] : []) },
]

export const sequenceParts: PartsByKind = {
  Vector: ropeParts,
  VectorBuilder: ropeParts,
  Deque: ropeParts,
  DequeBuilder: ropeParts,
  Queue: ropeParts,
  QueueBuilder: ropeParts,
  RingBuffer: ropeParts,
  RingBufferBuilder: ropeParts,
  ArrayStack: ropeParts,
  ArrayStackBuilder: ropeParts,
  Stack: linkedParts,
  StackBuilder: linkedParts,
  LinkedList: linkedParts,
  LinkedListBuilder: linkedParts,
}
