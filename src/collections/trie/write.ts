// A trie can be as deep as it has keys, so nothing here recurses. A write first finds out what it
// will do, then copies its path from the top down.

import type { Decide } from '../../core/keyed.js'
import { owns, type Owner } from '../../core/ownership.js'
import { NONE } from '../../core/protocol.js'
import { above, append, bitOf, childAt, commonLength, compressed, computeMask } from './node.js'
import { leaf, likelySlot, maskOf, maskWith, prefixOf, setChild, sharedLength } from './node.js'
import { depthOf, finish, sizeOf, Slot, slotOf } from './node.js'
import type { TrieNode, TrieRoot } from './node.js'
import { lookup } from './read.js'

function editable(node: TrieNode, owner: Owner, growth: number): TrieNode {
  const result = owns(owner, node[Slot.Owner]) ? node : node.slice()
  result[Slot.Owner] = owner
  result[Slot.Size] = sizeOf(node) + growth
  return result
}

function withLeaf(node: TrieNode, key: string, value: unknown, owner: Owner): TrieNode {
  const code = key.charCodeAt(depthOf(node))
  const slot = ~slotOf(node, code)
  const copy = new Array<unknown>(node.length + 2)
  for (let i = 0; i < slot; i++) copy[i] = node[i]
  for (let i = slot; i < node.length; i++) copy[i + 2] = node[i]
  copy[slot] = key
  copy[slot + 1] = value
  copy[Slot.Owner] = owner
  copy[Slot.Mask] = maskWith(node, code)
  copy[Slot.Size] = sizeOf(node) + 1
  return copy
}

/** Stores a key whose path leaves the trie at `node`, or on the edge above it, at depth `fork`. */
function store(node: TrieNode, fork: number, key: string, value: unknown, owner: Owner): TrieNode {
  if (depthOf(node) > fork) node = above(node, fork, owner)
  if (fork < key.length) return withLeaf(node, key, value, owner)
  node = editable(node, owner, node[Slot.Value] === NONE ? 1 : 0)
  node[Slot.Value] = value
  return node
}

/** Replaces the value of a key that is present. The shape stays, so one walk does it. */
function replace(root: TrieNode, key: string, value: unknown, owner: Owner): TrieNode {
  const top = editable(root, owner, 0)
  let node = top
  while (depthOf(node) < key.length) {
    const slot = likelySlot(node, key.charCodeAt(depthOf(node)))
    if (typeof node[slot] === 'string') {
      node[slot + 1] = value
      return top
    }
    const child = editable(node[slot + 1] as TrieNode, owner, 0)
    node[slot + 1] = child
    node = child
  }
  node[Slot.Value] = value
  return top
}

function withoutLeaf(node: TrieNode, code: number, owner: Owner): TrieNode {
  const slot = likelySlot(node, code)
  const copy = new Array<unknown>(node.length - 2)
  for (let i = 0; i < slot; i++) copy[i] = node[i]
  for (let i = slot; i < copy.length; i++) copy[i] = node[i + 2]
  copy[Slot.Owner] = owner
  copy[Slot.Mask] = maskOf(node) === 0 ? computeMask(copy) : maskOf(node) & ~bitOf(code)
  copy[Slot.Size] = sizeOf(node) - 1
  return copy
}

/** Removes a key that is the node's own, or that of a leaf right under it. */
function remove(node: TrieNode, key: string, owner: Owner): TrieRoot {
  const depth = depthOf(node)
  if (depth < key.length) return compressed(withoutLeaf(node, key.charCodeAt(depth), owner))
  const rest = editable(node, owner, -1)
  rest[Slot.Value] = NONE
  return compressed(rest)
}

export function write(
  root: TrieRoot,
  key: string,
  given: unknown,
  decide: Decide | undefined,
  owner: Owner,
): TrieRoot {
  const stored = lookup(root, key)
  const value = decide ? decide(stored, given, key) : given
  if (Object.is(value, stored)) return root
  if (root === null) return leaf(key, value, owner)

  const removes = value === NONE
  if (stored !== NONE && !removes) return replace(root, key, value, owner)

  const fork = removes ? key.length : sharedLength(root, key)
  const growth = removes ? -1 : 1
  let top = root
  let parent: TrieRoot = null
  let parentSlot = 0
  let node = root
  while (depthOf(node) < fork) {
    const slot = likelySlot(node, key.charCodeAt(depthOf(node)))
    if (removes && typeof node[slot] === 'string') break
    const copy = editable(node, owner, growth)
    if (parent) parent[parentSlot + 1] = copy
    else top = copy
    parent = copy
    parentSlot = slot
    node = childAt(copy, slot)
  }
  const last = removes ? remove(node, key, owner) : store(node, fork, key, value, owner)
  if (parent === null) return last
  setChild(parent, parentSlot, last!)
  return top
}

/** Assembles a trie from keys that ascend, with no walk from the root. */
export class AscendingLoader {
  /** The path to the last key. These nodes may still get children. */
  private readonly open = [leaf('', NONE, null)]

  /** Adds an entry and answers true, unless the key is out of order. */
  add(key: string, value: unknown): boolean {
    const last = this.open[this.open.length - 1]
    if (key === '' && last[Slot.Value] === NONE) {
      this.open[0] = leaf(key, value, null)
      return true
    }
    const fork = commonLength(prefixOf(last), key)
    if (fork === key.length || key.charCodeAt(fork) < prefixOf(last).charCodeAt(fork)) return false
    this.closeBelow(fork)
    this.open.push(leaf(key, value, null))
    return true
  }

  root(): TrieRoot {
    this.closeBelow(0)
    return finish(this.open[0])
  }

  private closeBelow(depth: number): void {
    const { open } = this
    while (depthOf(open[open.length - 1]) > depth) {
      const child = finish(open.pop()!)!
      const parent = open[open.length - 1]
      if (depthOf(parent) < depth) open.push(above(child, depth, null))
      else append(parent, child)
    }
  }
}
