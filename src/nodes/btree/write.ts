import type { Decide } from '../../core/keyed.js'
import { owns, type Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { asRoot, editable, splice, withChild } from './balance.js'
import { childAt, payloadAt, setItem, Slot, type BNode, type BTreeRules } from './node.js'
import { search } from './search.js'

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
  let index = search(node, key, rules)
  const size: number = node[Slot.Size]
  if (node[Slot.Height] > 0) {
    const child = childAt(node, index)
    const othersSize = size - child[Slot.Size]
    const written = writeBelow(child, key, value, decide, rules, owner)
    // A node that was edited in place has only owned nodes above it.
    return written === child && !owns(owner, node[Slot.Owner])
      ? node
      : withChild(node, index, written, othersSize + written[Slot.Size], rules, owner)
  }
  const stored = index < 0 ? NONE : payloadAt(node, index)
  if (decide) value = decide(stored, value, key)
  if (Object.is(value, stored)) return node
  if (value === NONE) return splice(node, index, index + 1, 0, size - 1, rules, owner)
  const { copy } = rules
  if (index >= 0 && !rules.keysOnly) key = node[Slot.Keys + index]
  else if (copy) key = copy(key)
  node =
    index < 0
      ? splice(node, (index = ~index), index, 1, size + 1, rules, owner)
      : editable(node, owner)
  setItem(node, index, key, value)
  return node
}
