import { defaultEquals } from '../../core/hash.js'
import { childAt, sizeOf, Slot, slotOf, startOf, type Branch, type Node } from './node.js'
import { headOf, tailOf, type Rope } from './rope.js'
import { Width } from './width.js'

/** An element, by a node that holds it and the number of elements before it there. */
interface Place {
  node: Node
  shift: number
  offset: number
}

function placeOf(rope: Rope, index: number): Place {
  const { root } = rope
  const inTree = index - rope.headSize
  if (inTree < 0) return { node: headOf(rope), shift: 0, offset: index }
  if (inTree < root[Slot.Size]) return { node: root, shift: root[Slot.Shift], offset: inTree }
  return { node: tailOf(rope), shift: 0, offset: inTree - root[Slot.Size] }
}

function descend(place: Place): void {
  const branch = place.node as Branch
  const slot = slotOf(branch, place.offset)
  place.node = childAt(branch, slot)
  place.shift -= Width.Bits
  place.offset -= startOf(branch, slot)
}

const isSame = (a: Place, b: Place): boolean => a.node === b.node && a.offset === b.offset

const countFrom = ({ node, shift, offset }: Place): number => sizeOf(node, shift) - offset

/** Compares ropes of one size, and skips each node that both have at the same index. */
export function equalRopes(first: Rope, second: Rope): boolean {
  for (let index = 0; index < first.size;) {
    const a = placeOf(first, index)
    const b = placeOf(second, index)
    while (!isSame(a, b) && a.shift + b.shift > 0) descend(a.shift > b.shift ? a : b)
    const count = Math.min(countFrom(a), countFrom(b))
    index += count
    if (isSame(a, b)) continue
    for (let i = 0; i < count; i++) {
      if (!defaultEquals(a.node[a.offset + i], b.node[b.offset + i])) return false
    }
  }
  return true
}
