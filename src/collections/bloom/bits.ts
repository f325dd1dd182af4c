// A persistent array of bits: chunks of 32-bit words under a radix tree. A subtree with no bit set
// is `null`, so an empty array of any length costs nothing. Chunks are plain arrays, which are much
// quicker to copy than typed ones.

import { owns, type Owner } from '../../core/ownership.js'
import { countBits } from '../../nodes/bits.js'

/** One flat array: 32 words or children, then a count and an owner. */
export type BitNode = unknown[]
export type Bits = BitNode | null

export const enum Layout {
  /** How many bits of a word's index each level takes. */
  LevelBits = 5,
  Width = 32,
  Mask = 31,
  /** The slot for the number of bits that are set. */
  Count = Width,
  Owner = Width + 1,
}

/** The shift of the root over `wordCount` words. That of a chunk is 0. */
export function rootShift(wordCount: number): number {
  let shift = 0
  while (wordCount > Layout.Width * 2 ** shift) shift += Layout.LevelBits
  return shift
}

export function countOf(node: Bits): number {
  return node === null ? 0 : (node[Layout.Count] as number)
}

export function wordAt(node: Bits, shift: number, index: number): number {
  for (; shift > 0 && node !== null; shift -= Layout.LevelBits) {
    node = node[(index >>> shift) & Layout.Mask] as Bits
  }
  return node === null ? 0 : (node[index & Layout.Mask] as number)
}

function editable(node: Bits, shift: number, owner: Owner): BitNode {
  if (node !== null && owns(owner, node[Layout.Owner])) return node
  const copy = node?.slice() ?? new Array<unknown>(Layout.Owner + 1).fill(shift > 0 ? null : 0)
  copy[Layout.Count] = countOf(node)
  copy[Layout.Owner] = owner
  return copy
}

/** Sets the bits of `mask` in one word. */
export function withBits(
  root: Bits,
  shift: number,
  index: number,
  mask: number,
  owner: Owner,
): Bits {
  const growth = countBits(mask & ~wordAt(root, shift, index))
  if (growth === 0) return root
  const top = editable(root, shift, owner)
  let node = top
  for (; shift > 0; shift -= Layout.LevelBits) {
    node[Layout.Count] = countOf(node) + growth
    const slot = (index >>> shift) & Layout.Mask
    const child = editable(node[slot] as Bits, shift - Layout.LevelBits, owner)
    node[slot] = child
    node = child
  }
  node[Layout.Count] = countOf(node) + growth
  node[index & Layout.Mask] = (node[index & Layout.Mask] as number) | mask
  return top
}

/** The bits of either. Where one side has them all, its nodes are the result. */
export function union(mine: Bits, theirs: Bits, shift: number): Bits {
  if (mine === null || theirs === null || mine === theirs) return mine ?? theirs
  const node = editable(mine, shift, null)
  let count = 0
  for (let i = 0; i < Layout.Width; i++) {
    if (shift > 0) {
      const child = union(mine[i] as Bits, theirs[i] as Bits, shift - Layout.LevelBits)
      node[i] = child
      count += countOf(child)
    } else {
      const word = (mine[i] as number) | (theirs[i] as number)
      node[i] = word
      count += countBits(word)
    }
  }
  node[Layout.Count] = count
  if (count === countOf(mine)) return mine
  return count === countOf(theirs) ? theirs : node
}

/** Visits the words that differ, in order, until `visit` gives a truthy answer. */
export function someDifferentWord(
  older: Bits,
  newer: Bits,
  shift: number,
  visit: (index: number, before: number, after: number) => unknown,
  start = 0,
): boolean {
  if (older === newer) return false
  for (let i = 0; i < Layout.Width; i++) {
    const before = older && older[i]
    const after = newer && newer[i]
    if ((before || 0) === (after || 0)) continue
    const index = start + (i << shift)
    const stops =
      shift > 0
        ? someDifferentWord(before as Bits, after as Bits, shift - Layout.LevelBits, visit, index)
        : visit(index, (before ?? 0) as number, (after ?? 0) as number)
    if (stops) return true
  }
  return false
}

export function nodesUnder(node: BitNode): BitNode[] {
  return node.slice(0, Layout.Width).filter(Array.isArray)
}
