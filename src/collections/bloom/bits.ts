// A persistent array of bits: chunks of 32-bit words under a radix tree. A subtree with no bit set
// is `null`, so an empty array of any length costs nothing. Chunks are plain arrays, which are much
// quicker to copy than typed ones.

import { owns, type Owner } from '../../core/ownership.js'

/** One flat array: 32 words or children, then a count and an owner. */
export type BitNode = unknown[]
export type Bits = BitNode | null

export const enum Layout {
  /** How many bits of a word's index each level takes. */
  Step = 5,
  Width = 32,
  Mask = 31,
  /** The slot for the number of bits that are set. */
  Count = Width,
  Owner = Width + 1,
}

/** The shift of the root over `wordCount` words. That of a chunk is 0. */
export function rootShift(wordCount: number): number {
  let shift = 0
  while (wordCount > Layout.Width * 2 ** shift) shift += Layout.Step
  return shift
}

export function countOf(node: Bits): number {
  return node === null ? 0 : (node[Layout.Count] as number)
}

export function countBits(word: number): number {
  let count = 0
  for (; word !== 0; word &= word - 1) count++
  return count
}

export function wordAt(node: Bits, shift: number, index: number): number {
  for (; shift > 0 && node !== null; shift -= Layout.Step) {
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
  let node = (root = editable(root, shift, owner))
  for (; shift > 0; shift -= Layout.Step) {
    node[Layout.Count] = countOf(node) + growth
    const slot = (index >>> shift) & Layout.Mask
    node = node[slot] = editable(node[slot] as Bits, shift - Layout.Step, owner)
  }
  node[Layout.Count] = countOf(node) + growth
  node[index & Layout.Mask] = (node[index & Layout.Mask] as number) | mask
  return root
}

/** The bits of either. Where one side has them all, its nodes are the result. */
export function union(mine: Bits, theirs: Bits, shift: number): Bits {
  if (mine === null || theirs === null || mine === theirs) return mine ?? theirs
  const node = editable(mine, shift, null)
  let count = 0
  for (let i = 0; i < Layout.Width; i++) {
    count +=
      shift > 0
        ? countOf((node[i] = union(mine[i] as Bits, theirs[i] as Bits, shift - Layout.Step)))
        : countBits((node[i] = (mine[i] as number) | (theirs[i] as number)))
  }
  node[Layout.Count] = count
  return count === countOf(mine) ? mine : count === countOf(theirs) ? theirs : node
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
        ? someDifferentWord(before as Bits, after as Bits, shift - Layout.Step, visit, index)
        : visit(index, (before ?? 0) as number, (after ?? 0) as number)
    if (stops) return true
  }
  return false
}

export function nodesUnder(node: BitNode): BitNode[] {
  return node.slice(0, Layout.Width).filter(Array.isArray)
}
