// A path-compressed trie over UTF-16 code units. Each node holds its whole prefix rather than the
// label of its edge. A lookup then reads one code unit a node and compares strings once, iteration
// builds no strings, and any subtree is a trie as it stands.

import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { countBits } from '../../nodes/bits.js'

/**
 * One flat array: the slots below, then a pair of slots for each child, in ascending order. The pair
 * is a code unit and a node or, for a child with no children, its key and its value. Most keys thus
 * need no node, which halves the memory.
 */
export type TrieNode = unknown[]
export type TrieRoot = TrieNode | null

export interface TrieState {
  readonly root: TrieRoot
  readonly size: number
}

export const enum Slot {
  Owner,
  Prefix,
  /** The length of the prefix. Reading it from the string would cost a cache miss at each level. */
  Depth,
  /**
   * Where the children's code units lie in one block of 32, as the letters of one case or the digits
   * do, a bit for each. Counting bits then finds a child without reading any key. Otherwise 0.
   */
  Mask,
  /** `NONE` where the prefix is not a key. Such a node has at least two children. */
  Value,
  Size,
  Children,
}

export const prefixOf = (node: TrieNode): string => node[Slot.Prefix] as string
export const depthOf = (node: TrieNode): number => node[Slot.Depth] as number
export const maskOf = (node: TrieNode): number => node[Slot.Mask] as number
export const sizeOf = (node: TrieRoot): number => (node === null ? 0 : (node[Slot.Size] as number))

export function leaf(prefix: string, value: unknown, owner: Owner): TrieNode {
  return [owner, prefix, prefix.length, 0, value, value === NONE ? 0 : 1]
}

export const isLeaf = (node: TrieNode): boolean => node.length === Slot.Children

/** The code unit that leads to the child at a slot. */
export function codeAt(node: TrieNode, slot: number): number {
  const head = node[slot] as number | string
  return typeof head === 'number' ? head : head.charCodeAt(depthOf(node))
}

export const bitOf = (code: number): number => 1 << (code & 31)

/** The mask of a node once it also has a child for `code`. */
export function maskWith(node: TrieNode, code: number): number {
  if (isLeaf(node)) return bitOf(code)
  const mask = maskOf(node)
  return mask !== 0 && codeAt(node, Slot.Children) >> 5 === code >> 5 ? mask | bitOf(code) : 0
}

/** What a node's mask should be, from its children. */
export function computeMask(node: TrieNode): number {
  if (isLeaf(node)) return 0
  if (codeAt(node, Slot.Children) >> 5 !== codeAt(node, node.length - 2) >> 5) return 0
  let mask = 0
  for (let slot: number = Slot.Children; slot < node.length; slot += 2)
    mask |= bitOf(codeAt(node, slot))
  return mask
}

/** The child at a slot. A leaf gets a new node each time, so its identity means nothing. */
export function childAt(node: TrieNode, slot: number): TrieNode {
  const head = node[slot]
  return typeof head === 'string' ? leaf(head, node[slot + 1], null) : (node[slot + 1] as TrieNode)
}

export function setChild(node: TrieNode, slot: number, child: TrieNode): void {
  node[slot] = isLeaf(child) ? prefixOf(child) : prefixOf(child).charCodeAt(depthOf(node))
  node[slot + 1] = isLeaf(child) ? child[Slot.Value] : child
}

/** The children that have nodes of their own. */
export function nodesUnder(node: TrieNode): TrieNode[] {
  const nodes: TrieNode[] = []
  for (let slot: number = Slot.Children; slot < node.length; slot += 2) {
    if (typeof node[slot] === 'number') nodes.push(node[slot + 1] as TrieNode)
  }
  return nodes
}

/** A node with no value for the first `depth` code units of `child`, which is its only child. */
export function above(child: TrieNode, depth: number, owner: Owner): TrieNode {
  const prefix = prefixOf(child)
  const mask = bitOf(prefix.charCodeAt(depth))
  const node = [owner, prefix.slice(0, depth), depth, mask, NONE, child[Slot.Size], null, null]
  setChild(node, Slot.Children, child)
  return node
}

/** Adds a last child to a node that is still being made. */
export function append(node: TrieNode, child: TrieNode): void {
  node[Slot.Mask] = maskWith(node, prefixOf(child).charCodeAt(depthOf(node)))
  setChild(node, node.length, child)
  node[Slot.Size] = sizeOf(node) + sizeOf(child)
}

/** What stands for a node: itself if it has a value or a fork, and else what it holds. */
export function compressed(node: TrieNode): TrieRoot {
  if (node[Slot.Value] !== NONE || node.length > Slot.Children + 2) return node
  return isLeaf(node) ? null : childAt(node, Slot.Children)
}

/** The same for a node that was filled by `append`, which loses its spare room. */
export function finish(node: TrieNode): TrieRoot {
  const result = compressed(node)
  return result === node && !isLeaf(node) ? node.slice() : result
}

/** The slot of the child that a code unit leads to, or `~slot` where it would go. */
export function slotOf(node: TrieNode, code: number): number {
  let low = 0
  for (let high = (node.length - Slot.Children) >> 1; low < high;) {
    const middle = (low + high) >> 1
    const found = codeAt(node, Slot.Children + 2 * middle)
    if (found === code) return Slot.Children + 2 * middle
    if (found < code) low = middle + 1
    else high = middle
  }
  return ~(Slot.Children + 2 * low)
}

/**
 * The slot of the child for a code unit, or a negative number. Where there is none, it may give the
 * child for a code unit of another block, so a caller must compare the strings in the end.
 */
export function likelySlot(node: TrieNode, code: number): number {
  const mask = maskOf(node)
  if (mask === 0) return slotOf(node, code)
  const bit = bitOf(code)
  return (mask & bit) === 0 ? -1 : Slot.Children + 2 * countBits(mask & (bit - 1))
}

/** The child that `text` may lead to, going by one code unit only. */
export function childToward(node: TrieNode, text: string): TrieRoot {
  const depth = depthOf(node)
  if (depth >= text.length) return null
  const slot = likelySlot(node, text.charCodeAt(depth))
  return slot < 0 ? null : childAt(node, slot)
}

/** The last node on the way to `text`. No other shares a longer prefix with it. */
export function nearest(root: TrieNode, text: string): TrieNode {
  let node = root
  while (depthOf(node) < text.length) {
    const slot = likelySlot(node, text.charCodeAt(depthOf(node)))
    if (slot < 0) break
    if (typeof node[slot] === 'string') return childAt(node, slot)
    node = node[slot + 1] as TrieNode
  }
  return node
}

/** The most code units that `text` and any key start with in common. */
export function sharedLength(root: TrieNode, text: string): number {
  return commonLength(prefixOf(nearest(root, text)), text)
}

/** Past this many code units, the engine's own comparison beats a loop. */
const LONG_PREFIX = 256

/** How many code units two strings start with in common, given that they share `known`. */
export function commonLength(a: string, b: string, known = 0): number {
  const end = Math.min(a.length, b.length)
  if (end - known > LONG_PREFIX && a.slice(known, end) === b.slice(known, end)) return end
  while (known < end && a.charCodeAt(known) === b.charCodeAt(known)) known++
  return known
}
