import { BaseIterator, Yield } from '../core/iterator.js'
import { NONE } from '../core/protocol.js'
import { childToward, commonLength, depthOf, nearest, prefixOf, Slot } from './node.js'
import type { TrieNode, TrieRoot } from './node.js'

/** The value of a key, or `NONE`. */
export function lookup(root: TrieRoot, key: string): unknown {
  if (root === null) return NONE
  const node = nearest(root, key)
  return prefixOf(node) === key ? node[Slot.Value] : NONE
}

/** The subtree of the keys that start with `prefix`. */
export function subtree(root: TrieRoot, prefix: string): TrieRoot {
  if (root === null) return null
  const node = nearest(root, prefix)
  return commonLength(prefixOf(node), prefix) === prefix.length ? node : null
}

export function longestPrefix(root: TrieRoot, text: string): string | undefined {
  if (root === null) return undefined
  const shared = commonLength(prefixOf(nearest(root, text)), text)
  let found: string | undefined
  for (let node: TrieRoot = root; node && depthOf(node) <= shared; node = childToward(node, text)) {
    if (node[Slot.Value] !== NONE) found = prefixOf(node)
  }
  return found
}

/** Takes the next node that has a value, in key order, off a stack of subtrees. */
function nextEntry(pending: TrieNode[]): TrieNode | undefined {
  for (;;) {
    const node = pending.pop()
    if (node === undefined) return undefined
    for (let i = node.length - 1; i > Slot.Children; i -= 2) pending.push(node[i] as TrieNode)
    if (node[Slot.Value] !== NONE) return node
  }
}

export function someEntry(root: TrieRoot, test: (value: unknown, key: string) => unknown): boolean {
  const pending = root ? [root] : []
  for (let node; (node = nextEntry(pending));) {
    if (test(node[Slot.Value], prefixOf(node))) return true
  }
  return false
}

export class TrieIterator<T> extends BaseIterator<T> {
  private readonly pending: TrieNode[]

  constructor(
    root: TrieRoot,
    private readonly yields: Yield,
  ) {
    super()
    this.pending = root ? [root] : []
  }

  next(): IteratorResult<T, undefined> {
    const node = nextEntry(this.pending)
    let value: unknown
    if (node !== undefined) {
      if (this.yields === Yield.Entries) value = [node[Slot.Prefix], node[Slot.Value]]
      else value = node[this.yields === Yield.Keys ? Slot.Prefix : Slot.Value]
    }
    return { value, done: node === undefined } as IteratorResult<T, undefined>
  }
}
