// `write` alone could serve. `put` and `remove` are its common cases as short recursions of their
// own, for the gain that the `SortedMap` rows of the benchmark show.

import type { Decide } from '../../core/keyed.js'
import { owns, type Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { keyToStore } from '../key-to-store.js'
import { asRoot, withChild } from './balance.js'
import { insertEntry, removeEntry, withElement, withPayload } from './edit.js'
import { childAt, isLeaf, payloadAt, Slot, type BNode, type BTreeRules } from './node.js'
import { childIndex, leafIndex } from './search.js'

export function put(
  root: BNode,
  key: unknown,
  value: unknown,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  return asRoot(putBelow(root, key, value, rules, owner), rules, owner)
}

function putBelow(
  node: BNode,
  key: unknown,
  value: unknown,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  if (isLeaf(node)) {
    const index = leafIndex(node, key, rules)
    if (index < 0) return insertEntry(node, ~index, key, value, rules, owner)
    const isUnchanged = rules.keysOnly || Object.is(node[Slot.Payloads + index], value)
    return isUnchanged ? node : withPayload(node, index, value, owner)
  }
  const index = childIndex(node, key, rules)
  const child = childAt(node, index)
  const size = child[Slot.Size]
  const written = putBelow(child, key, value, rules, owner)
  if (written[Slot.Size] > size) {
    return withChild(node, index, written, node[Slot.Size] + 1, rules, owner)
  }
  return written === child ? node : withPayload(node, index, written, owner)
}

export function remove(root: BNode, key: unknown, rules: BTreeRules, owner: Owner): BNode {
  return asRoot(removeBelow(root, key, rules, owner), rules, owner)
}

function removeBelow(node: BNode, key: unknown, rules: BTreeRules, owner: Owner): BNode {
  if (isLeaf(node)) {
    const index = leafIndex(node, key, rules)
    return index < 0 ? node : removeEntry(node, index, rules, owner)
  }
  const index = childIndex(node, key, rules)
  const child = childAt(node, index)
  const size = child[Slot.Size]
  const rest = removeBelow(child, key, rules, owner)
  if (rest[Slot.Size] === size) return node
  return withChild(node, index, rest, node[Slot.Size] - 1, rules, owner)
}

export function write(
  root: BNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  return asRoot(writeBelow(root, key, value, decide, rules, owner), rules, owner)
}

function writeBelow(
  node: BNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  if (isLeaf(node)) return writeLeaf(node, key, value, decide, rules, owner)
  const index = childIndex(node, key, rules)
  const child = childAt(node, index)
  const othersSize = node[Slot.Size] - child[Slot.Size]
  const written = writeBelow(child, key, value, decide, rules, owner)
  if (written === child && !owns(owner, child[Slot.Owner])) return node
  return withChild(node, index, written, othersSize + written[Slot.Size], rules, owner)
}

function writeLeaf(
  leaf: BNode,
  key: unknown,
  value: unknown,
  decide: Decide | undefined,
  rules: BTreeRules,
  owner: Owner,
): BNode {
  const index = leafIndex(leaf, key, rules)
  const stored = index < 0 ? NONE : payloadAt(leaf, index)
  const next = decide ? decide(stored, value, key) : value
  if (Object.is(next, stored)) return leaf
  if (next === NONE) return removeEntry(leaf, index, rules, owner)
  if (index < 0) return insertEntry(leaf, ~index, key, next, rules, owner)
  if (!rules.keysOnly) return withPayload(leaf, index, next, owner)
  return withElement(leaf, index, keyToStore(key, rules), owner)
}
