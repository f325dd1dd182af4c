import type { Owner } from '../../core/ownership.js'
import type { Engine, SortedRules } from '../engine.js'

/**
 * A node is one flat array, which costs fewer cache misses and allocations than an object with
 * arrays: a header, the keys in order, then their payloads from the far end backwards.
 *
 *     [owner, size, height, prefixes, key0, key1, key2, (gap), payload2, payload1, payload0]
 *
 * A leaf's payloads are values, and a set's leaves have none. An inner node's are children, each
 * under its greatest key. Only a builder leaves a gap, and only in leaves, to insert in place.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the slots differ in type by position
export type BNode = any[]

export const enum Slot {
  Owner,
  /** The number of entries below the node. */
  Size,
  /** Zero for a leaf. */
  Height,
  /** In an inner node of strings, the start of each key as a number. Otherwise `null`. */
  Prefixes,
  Keys,
}

/** Every node but the root has from `least` to `width` items. */
export interface BTreeEngine extends Engine<BNode> {
  readonly settings: { readonly width: number; readonly least: number }
}

export type BTreeRules = SortedRules<BTreeEngine>

export function allocate(owner: Owner, size: number, height: number, slots: number): BNode {
  const node: BNode = new Array(Slot.Keys + slots)
  node[Slot.Owner] = owner
  node[Slot.Size] = size
  node[Slot.Height] = height
  node[Slot.Prefixes] = null
  return node
}

export const EMPTY: BNode = /* @__PURE__ */ allocate(null, 0, 0, 0)

/** The number of items: a leaf's entries, or an inner node's children. */
export function countOf(node: BNode): number {
  return node[Slot.Height] === 0 ? node[Slot.Size] : (node.length - Slot.Keys) >> 1
}

export function childAt(node: BNode, index: number): BNode {
  return node[node.length - 1 - index]
}

export function lastKey(node: BNode): unknown {
  return node[Slot.Keys - 1 + countOf(node)]
}

export function hasPayloads(height: number, rules: BTreeRules): boolean {
  return height > 0 || !rules.keysOnly
}

/** Where an item's payload is. A set's value is its key. */
export function payloadSlot(node: BNode, index: number, rules: BTreeRules): number {
  return hasPayloads(node[Slot.Height], rules) ? node.length - 1 - index : Slot.Keys + index
}

/** Copies the items from `start` up to `end` into another node, from its item `at` on. */
export function copyItems(
  source: BNode,
  start: number,
  end: number,
  target: BNode,
  at: number,
  withPayloads: boolean,
): void {
  const shift = at - start
  for (let i = Slot.Keys + start; i < Slot.Keys + end; i++) target[i + shift] = source[i]
  if (!withPayloads) return
  const length = source.length
  const back = target.length - length - shift
  for (let i = length - end; i < length - start; i++) target[i + back] = source[i]
}

/** The number of entries in the first `count` items of a node. */
export function sizeOfItems(node: BNode, count: number): number {
  if (node[Slot.Height] === 0) return count
  let size = 0
  for (let i = 0; i < count; i++) size += childAt(node, i)[Slot.Size]
  return size
}
