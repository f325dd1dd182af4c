import type { Owner } from '../../core/ownership.js'
import type { Engine, SortedRules } from '../engine.js'

/**
 * A node is a flat array of a header and payloads, and points at an array of its keys in order.
 *
 *     [owner, size, height, [key0, key1, key2], payload0, payload1, payload2]
 *
 * Versions share the keys until one changes, so most nodes on a write's path cost half a copy. A
 * leaf's payloads are values, and a set's leaves have none. An inner node's are children, each under
 * its greatest key. A builder leaves room at the end of its leaves, to insert in place, and no node
 * shares its keys while a builder owns it.
 */
export type BNode = [
  owner: Owner,
  size: number,
  height: number,
  keys: unknown[],
  ...payloads: unknown[],
]

export const enum Slot {
  Owner,
  /** The number of entries below the node. */
  Size,
  /** Zero for a leaf. */
  Height,
  Keys,
  Payloads,
}

export interface BTreeEngine extends Engine<BNode> {
  /** The most items that a node has. */
  readonly width: number
  /** The fewest that any node but the root has. */
  readonly fewest: number
}

export type BTreeRules = SortedRules<BTreeEngine>

/** A node with room for so many items: a leaf's entries, or an inner node's children. */
export function allocate(
  owner: Owner,
  size: number,
  height: number,
  room: number,
  keysOnly: boolean,
): BNode {
  const keys: unknown[] = new Array(room)
  // Storing a non-number gives all arrays of keys one form inside the JavaScript engine.
  if (room > 0) keys[0] = undefined
  const node = new Array(Slot.Payloads + (keysOnly && height === 0 ? 0 : room)) as BNode
  node[Slot.Owner] = owner
  node[Slot.Size] = size
  node[Slot.Height] = height
  node[Slot.Keys] = keys
  return node
}

export const EMPTY: BNode = /* @__PURE__ */ allocate(null, 0, 0, 0, false)

export function isLeaf(node: BNode): boolean {
  return node[Slot.Height] === 0
}

export function hasPayloads(node: BNode): boolean {
  return node.length > Slot.Payloads
}

/** The number of items. */
export function countOf(node: BNode): number {
  return isLeaf(node) ? node[Slot.Size] : node.length - Slot.Payloads
}

export function childAt(node: BNode, index: number): BNode {
  return node[Slot.Payloads + index] as BNode
}

export function keyAt(node: BNode, index: number): unknown {
  return node[Slot.Keys][index]
}

export function lastKey(node: BNode): unknown {
  return keyAt(node, countOf(node) - 1)
}

/** A set's value is its key. */
export function payloadAt(node: BNode, index: number): unknown {
  return hasPayloads(node) ? node[Slot.Payloads + index] : keyAt(node, index)
}

export function setItem(node: BNode, index: number, key: unknown, payload: unknown): void {
  node[Slot.Keys][index] = key
  if (hasPayloads(node)) node[Slot.Payloads + index] = payload
}

/** Copies the items from `start` up to `end` to item `at` on. Within one node, `at` is no later. */
export function copyItems(
  source: BNode,
  start: number,
  end: number,
  target: BNode,
  at: number,
): void {
  const shift = at - start
  const from = source[Slot.Keys]
  const to = target[Slot.Keys]
  for (let i = start; i < end; i++) to[i + shift] = from[i]
  if (!hasPayloads(source)) return
  const last = Slot.Payloads + end
  for (let slot = Slot.Payloads + start; slot < last; slot++) target[slot + shift] = source[slot]
}

/** The number of entries under the first `count` children of an inner node. */
export function sizeOfItems(node: BNode, count: number): number {
  let size = 0
  for (let i = 0; i < count; i++) size += childAt(node, i)[Slot.Size]
  return size
}
