// Keys with one hash lie in an AVL tree ordered by their labels, so that keys chosen to collide
// still cost O(log n). A leaf, or bucket, holds the entries of one label, and a fork holds two
// children. Both are laid out as trie nodes, so that one traversal serves all. Neither is ever
// edited in place.

import { defaultLabel } from '../../core/equality.js'
import type { Decide, DiffVisitor, MergePlan } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { allocate, keyToStore, sameKey, Slot, type TrieNode, type TrieRules } from './node.js'
import { some } from './traverse.js'

export const enum Collision {
  /** The least label in the subtree, in place of the entry bits. */
  Label = 0,
  /** In place of the owner. */
  Height = 2,
  Right = 4,
  Left = 5,
}

export const labelOf = (node: TrieNode): string => node[Collision.Label] as unknown as string
export const heightOf = (node: TrieNode): number => node[Collision.Height] as number
export const leftOf = (node: TrieNode): TrieNode => node[Collision.Left] as TrieNode
export const rightOf = (node: TrieNode): TrieNode => node[Collision.Right] as TrieNode

export function emptyBucket(label: string): TrieNode {
  return allocate(label as never, 0, 0, 0, Slot.Entries)
}

function fork(left: TrieNode, right: TrieNode): TrieNode {
  const height = Math.max(heightOf(left), heightOf(right)) + 1
  return [left[Collision.Label], 0b11, height, left[Slot.Size] + right[Slot.Size], right, left]
}

/** Joins two trees whose heights differ by at most two. */
function balance(left: TrieNode, right: TrieNode): TrieNode {
  if (!left[Slot.Size]) return right
  if (!right[Slot.Size]) return left
  const lean = heightOf(left) - heightOf(right)
  if (lean > 1) {
    const inner = rightOf(left)
    return heightOf(inner) > heightOf(leftOf(left))
      ? fork(fork(leftOf(left), leftOf(inner)), fork(rightOf(inner), right))
      : fork(leftOf(left), fork(inner, right))
  }
  if (lean < -1) {
    const inner = leftOf(right)
    return heightOf(inner) > heightOf(rightOf(right))
      ? fork(fork(left, leftOf(inner)), fork(rightOf(inner), rightOf(right)))
      : fork(fork(left, inner), rightOf(right))
  }
  return fork(left, right)
}

/** The slot of a key in a bucket, or 0. */
function slotIn(bucket: TrieNode, key: unknown, rules: TrieRules): number {
  for (let slot = Slot.Entries; slot < bucket.length; slot += rules.stride) {
    if (sameKey(bucket[slot], key, rules)) return slot
  }
  return 0
}

/** The item at `offset` within the entry of a key, or `fallback`. */
export function findColliding(
  node: TrieNode,
  key: unknown,
  fallback: unknown,
  rules: TrieRules,
  offset: number = rules.stride - 1,
): unknown {
  const label = rules.label(key)
  while (heightOf(node)) node = label < labelOf(rightOf(node)) ? leftOf(node) : rightOf(node)
  const slot = slotIn(node, key, rules)
  return slot ? node[slot + offset] : fallback
}

/** Where a new key goes in its bucket. Primitives lie in order, which history then cannot affect. */
function placeIn(bucket: TrieNode, key: unknown, rules: TrieRules): number {
  const label = rules.appends ? '' : defaultLabel(key)
  let slot = bucket.length
  while (label && slot > Slot.Entries && !(defaultLabel(bucket[slot - rules.stride]) < label)) {
    slot -= rules.stride
  }
  return slot
}

export function writeColliding(
  node: TrieNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: TrieRules,
  label: string = rules.label(key),
): TrieNode {
  if (heightOf(node)) {
    const left = leftOf(node)
    const right = rightOf(node)
    const child = label < labelOf(right) ? left : right
    const next = writeColliding(child, key, value, decide, rules, label)
    return next === child ? node : child === left ? balance(next, right) : balance(left, next)
  }
  if (label !== labelOf(node)) {
    const bucket = writeColliding(emptyBucket(label), key, value, decide, rules, label)
    return label < labelOf(node) ? balance(bucket, node) : balance(node, bucket)
  }
  const { stride } = rules
  const slot = slotIn(node, key, rules)
  const stored = slot ? node[slot + stride - 1] : NONE
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return node
  const entry =
    value === NONE ? [] : [slot && stride > 1 ? node[slot] : keyToStore(key, rules), value]
  const start = slot || placeIn(node, key, rules)
  const result = node
    .slice(0, start)
    .concat(entry.slice(0, stride), node.slice(slot ? start + stride : start)) as TrieNode
  result[Slot.Size] = (result.length - Slot.Entries) / stride
  return result
}

export function mergeColliding(
  mine: TrieNode,
  theirs: TrieNode,
  { onlyMine, onlyTheirs, both }: MergePlan,
  rules: TrieRules,
): TrieNode {
  // The keys on both sides were copied when they were first stored.
  const moving = { ...rules, copy: undefined }
  let result = mine
  const mergeMine = (value: unknown, key: unknown): void => {
    const other = findColliding(theirs, key, NONE, rules)
    const next = other === NONE ? (onlyMine ? value : NONE) : both ? both(value, other, key) : NONE
    if (!Object.is(next, value)) result = writeColliding(result, key, next, undefined, moving)
  }
  const addTheirs = (value: unknown, key: unknown): void => {
    if (findColliding(mine, key, NONE, rules) !== NONE) return
    result = writeColliding(result, key, value, undefined, moving)
  }
  some(mine, mergeMine, rules)
  if (onlyTheirs) some(theirs, addTheirs, rules)
  return result
}

export function diffColliding(
  older: TrieNode,
  newer: TrieNode,
  visit: DiffVisitor,
  rules: TrieRules,
): boolean {
  const visitOld = (before: unknown, key: unknown): unknown => {
    const after = findColliding(newer, key, NONE, rules)
    const newKey = findColliding(newer, key, key, rules, 0)
    return visitChanged(key, before, after, newKey, visit)
  }
  const visitNew = (after: unknown, key: unknown): unknown =>
    findColliding(older, key, NONE, rules) === NONE && visit(key, NONE, after, key)
  return some(older, visitOld, rules) || some(newer, visitNew, rules)
}

/** Tells `visit` of two entries with equal keys, unless they are identical. */
export function visitChanged(
  key: unknown,
  before: unknown,
  after: unknown,
  newKey: unknown,
  visit: DiffVisitor,
): unknown {
  return !(Object.is(before, after) && Object.is(key, newKey)) && visit(key, before, after, newKey)
}
