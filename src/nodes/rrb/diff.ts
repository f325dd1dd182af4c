import type { CollectionIterator } from '../../core/iterator.js'
import { diffElements, gapsBetween, type Splice } from './align.js'
import { lift, sizeOf, Slot, type Node } from './node.js'
import { headOf, tailOf, type Rope } from './rope.js'
import { Width } from './width.js'

/** The children or the elements of the nodes `from..to`. */
function open(nodes: Node[], from: number, to: number, shift: number): unknown[] {
  const parts: unknown[] = []
  for (let i = from; i < to; i++) {
    const node = nodes[i]
    for (let k = shift === 0 ? 0 : Slot.First; k < node.length; k++) parts.push(node[k])
  }
  return parts
}

/** Matches two rows of nodes by identity, wherever they now are, and opens only the others. */
function* diffRows(
  older: Node[],
  newer: Node[],
  shift: number,
  offset: number,
): Generator<Splice<unknown>, undefined> {
  let passed = 0
  for (const [oldStart, oldEnd, newStart, newEnd] of gapsBetween(older, newer)) {
    for (; passed < newStart; passed++) offset += sizeOf(newer[passed], shift)
    const before = open(older, oldStart, oldEnd, shift)
    const after = open(newer, newStart, newEnd, shift)
    if (shift === 0) yield* diffElements(before, after, offset)
    else yield* diffRows(before as Node[], after as Node[], shift - Width.Bits, offset)
  }
}

/** The splices from one version to another, in order. O(log n) for each changed element. */
export function diffRopes(older: Rope, newer: Rope): CollectionIterator<Splice<unknown>> {
  const shift = Math.max(older.root[Slot.Shift], newer.root[Slot.Shift])
  const rowOf = (rope: Rope): Node[] => {
    const { root } = rope
    const tree = lift(root, root[Slot.Shift], shift)
    return [lift(headOf(rope), 0, shift), tree, lift(tailOf(rope), 0, shift)]
  }
  return diffRows(rowOf(older), rowOf(newer), shift, 0)
}
