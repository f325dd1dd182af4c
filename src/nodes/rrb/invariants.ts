import { demand } from '../../core/invariant.js'
import { childrenOf, hasTable, MAX_SHIFT, shorten, Slot, widthOf } from './node.js'
import type { Branch, Node } from './node.js'
import type { Rope } from './rope.js'
import { Width } from './width.js'

/** Gives the node's true size. `first` and `last` say whether it is at an edge of its level. */
function checkNode(node: Node, shift: number, first: boolean, last: boolean): number {
  const width = widthOf(node, shift)
  const mayBeThin = shift === 0 ? first && last : first || last
  demand(width <= Width.Max, 'a node is too wide')
  demand(width >= (mayBeThin ? 1 : Width.Half), 'a node is too thin')
  if (shift === 0) return width
  const branch = node as Branch
  const ends = branch[Slot.Ends]
  demand(branch[Slot.Shift] === shift, 'a branch is at the wrong level')
  demand(ends ? ends.length === width : shift <= MAX_SHIFT, 'a table of sizes does not fit')
  let size = 0
  childrenOf(branch).forEach((child, slot) => {
    demand(ends || size === slot * 2 ** shift, 'a branch with no table has a child with room')
    const below = shift - Width.Bits
    const count = checkNode(child, below, first && slot === 0, last && slot === width - 1)
    demand(ends || count === 2 ** shift || !hasTable(child, below), 'a table hides under none')
    size += count
    demand(!ends || ends[slot] === size, 'a table of sizes is wrong')
  })
  demand(branch[Slot.Size] === size, 'a branch has the wrong size')
  return size
}

function checkBuffer(buffer: unknown[], count: number): void {
  demand(count >= 0 && count <= buffer.length, 'the size disagrees with a buffer')
  demand(count > 0 || buffer.length === 0, 'a spent buffer is kept')
  demand(buffer.length <= Width.Max, 'a buffer is too long')
}

export function checkRope(rope: Rope): void {
  const { head, headSize, root, tail, tailSize, size } = rope
  checkBuffer(head.items, headSize)
  checkBuffer(tail.items, tailSize)
  demand(size === headSize + root[Slot.Size] + tailSize, 'the size disagrees with the parts')
  if (root.length > Slot.First || root[Slot.Size] > 0) checkNode(root, root[Slot.Shift], true, true)
  demand(shorten(root) === root, 'the tree is taller than it needs to be')
}
