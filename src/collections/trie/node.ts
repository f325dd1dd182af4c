// A path-compressed trie over UTF-16 code units. Each node holds its whole prefix rather than the
// label of its edge. A lookup then reads one code unit a node and compares strings once, iteration
// builds no strings, and any subtree is a trie as it stands.

import type { Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'

/**
 * One flat array: the slots below, then a pair of slots for each child, in ascending order. The pair
 * is a code unit and a node or, for a child with no children, its key and its value. Most keys thus
 * need no node, which halves the memory.
 */
export type TrieNode = unknown[]
export type TrieRoot = TrieNode | null

export const enum Slot {
  Owner,
  Prefix,
  /** The length of the prefix, kept here to spare a read of the string. */
  Depth,
  /** `NONE` where the prefix is not a key. Such a node has at least two children. */
  Value,
  Size,
  Children,
}

export const prefixOf = (node: TrieNode): string => node[Slot.Prefix] as string
export const depthOf = (node: TrieNode): number => node[Slot.Depth] as number
export const sizeOf = (node: TrieRoot): number => (node === null ? 0 : (node[Slot.Size] as number))

export function leaf(prefix: string, value: unknown, owner: Owner): TrieNode {
  return [owner, prefix, prefix.length, value, value === NONE ? 0 : 1]
}

export const isLeaf = (node: TrieNode): boolean => node.length === Slot.Children

/** The code unit that leads to the child at a slot. */
export function codeAt(node: TrieNode, slot: number): number {
  const head = node[slot] as number | string
  return typeof head === 'number' ? head : head.charCodeAt(depthOf(node))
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
  const node = [owner, prefixOf(child).slice(0, depth), depth, NONE, child[Slot.Size], null, null]
  setChild(node, Slot.Children, child)
  return node
}

/** Adds a last child to a node that is still being made. */
export function append(node: TrieNode, child: TrieNode): void {
  setChild(node, node.length, child)
  node[Slot.Size] = sizeOf(node) + sizeOf(child)
}

/** What stands for a node that was filled by `append`: itself at its exact size, or what it holds. */
export function finish(node: TrieNode): TrieRoot {
  if (isLeaf(node)) return node[Slot.Value] === NONE ? null : node
  if (node.length > Slot.Children + 2 || node[Slot.Value] !== NONE) return node.slice()
  return childAt(node, Slot.Children)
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

/** The child that `text` leads to, going by one code unit only. */
export function childToward(node: TrieNode, text: string): TrieRoot {
  const depth = depthOf(node)
  if (depth >= text.length) return null
  const slot = slotOf(node, text.charCodeAt(depth))
  return slot < 0 ? null : childAt(node, slot)
}

/** The last node on the way to `text`. No other shares a longer prefix with it. */
export function nearest(root: TrieNode, text: string): TrieNode {
  for (let child: TrieRoot; (child = childToward(root, text)) !== null;) root = child
  return root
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
