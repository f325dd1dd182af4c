import type { Owner } from '../../core/ownership.js'
import type { Engine, SortedRules } from '../engine.js'

/**
 * A node is one flat array, which costs fewer cache misses and allocations than an object with
 * arrays: a header, the keys in order, then their payloads from the far end backwards.
 *
 *     [owner, size, height, keysOnly, key0, key1, key2, (gap), payload2, payload1, payload0]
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
  /** True in a set's leaf, which has no payloads. */
  KeysOnly,
  Keys,
}

/** Every node but the root has from half of `width` items to all of it. */
export interface BTreeEngine extends Engine<BNode> {
  readonly width: number
}

export type BTreeRules = SortedRules<BTreeEngine>

export function allocate(
  owner: Owner,
  size: number,
  height: number,
  items: number,
  keysOnly: boolean,
): BNode {
  keysOnly &&= !height
  const node: BNode = new Array(Slot.Keys + (keysOnly ? items : 2 * items))
  node[Slot.Owner] = owner
  node[Slot.Size] = size
  node[Slot.Height] = height
  node[Slot.KeysOnly] = keysOnly
  return node
}

export const EMPTY: BNode = /* @__PURE__ */ allocate(null, 0, 0, 0, false)

/** The number of items: a leaf's entries, or an inner node's children. */
export function countOf(node: BNode): number {
  return node[Slot.Height] > 0 ? (node.length - Slot.Keys) >> 1 : node[Slot.Size]
}

export function childAt(node: BNode, index: number): BNode {
  return node[node.length - 1 - index]
}

export function lastKey(node: BNode): unknown {
  return node[Slot.Keys - 1 + countOf(node)]
}

/** Where an item's payload is. A set's value is its key. */
export function payloadSlot(node: BNode, index: number): number {
  return node[Slot.KeysOnly] === true ? Slot.Keys + index : node.length - 1 - index
}

export function payloadAt(node: BNode, index: number): BNode {
  return node[payloadSlot(node, index)]
}

export function setItem(node: BNode, index: number, key: unknown, payload: unknown): void {
  node[payloadSlot(node, index)] = payload
  node[Slot.Keys + index] = key
}

/** Copies the items from `start` up to `end` to item `at` on of a node, which may be the same one. */
export function copyItems(
  source: BNode,
  start: number,
  end: number,
  target: BNode,
  at: number,
): void {
  const withPayloads = source[Slot.KeysOnly] !== true
  const from = source.length - 1
  const to = target.length - 1
  const shift = at - start
  // It starts from the end that an overlap would overwrite.
  const direction = shift > 0 ? -1 : 1
  for (let i = shift > 0 ? end - 1 : start, left = end - start; left--; i += direction) {
    target[Slot.Keys + i + shift] = source[Slot.Keys + i]
    if (withPayloads) target[to - i - shift] = source[from - i]
  }
}

/** The number of entries under the first `count` children of an inner node. */
export function sizeOfItems(node: BNode, count: number): number {
  let size = 0
  for (let i = 0; i < count; i++) size += childAt(node, i)[Slot.Size]
  return size
}
