import { BaseIterator, Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { childToward, depthOf, likelySlot, nearest, prefixOf } from './node.js'
import { sharedLength, Slot, type TrieNode, type TrieRoot } from './node.js'

/** The value of a key, or `NONE`. */
export function lookup(node: TrieRoot, key: string): unknown {
  if (node === null) return NONE
  while (depthOf(node) < key.length) {
    const slot = likelySlot(node, key.charCodeAt(depthOf(node)))
    if (slot < 0) return NONE
    if (typeof node[slot] === 'string') return node[slot] === key ? node[slot + 1] : NONE
    node = node[slot + 1] as TrieNode
  }
  return prefixOf(node) === key ? node[Slot.Value] : NONE
}

/** The subtree of the keys that start with `prefix`. */
export function subtree(root: TrieRoot, prefix: string): TrieRoot {
  if (root === null) return null
  const node = nearest(root, prefix)
  return prefixOf(node).startsWith(prefix) ? node : null
}

export function longestPrefix(root: TrieRoot, text: string): string | undefined {
  if (root === null) return undefined
  const shared = sharedLength(root, text)
  let found: string | undefined
  for (let node: TrieRoot = root; node && depthOf(node) <= shared; node = childToward(node, text)) {
    if (node[Slot.Value] !== NONE) found = prefixOf(node)
  }
  return found
}

/** Steps over the entries in order. It keeps its own stack, as a trie can be as deep as it has keys. */
export class TrieIterator<T> extends BaseIterator<T> {
  /** The entry that `advance` has reached. */
  key = ''
  value: unknown = undefined
  private node: TrieNode
  private slot: number = Slot.Children
  /** The ancestors of `node` that have more children, each followed by the slot of the next. */
  private readonly above: (TrieNode | number)[] = []

  constructor(
    root: TrieRoot,
    private readonly yields: Yield,
  ) {
    super()
    this.node = root === null ? [] : parentOf(root)
  }

  /** Moves to the next entry, if there is one. */
  advance(): boolean {
    for (;;) {
      const { node, slot, above } = this
      if (slot >= node.length) {
        if (above.length === 0) return false
        this.slot = above.pop() as number
        this.node = above.pop() as TrieNode
        continue
      }
      const head = node[slot]
      if (typeof head === 'string') {
        this.slot = slot + 2
        this.key = head
        this.value = node[slot + 1]
        return true
      }
      if (slot + 2 < node.length) above.push(node, slot + 2)
      const child = node[slot + 1] as TrieNode
      this.node = child
      this.slot = Slot.Children
      if (child[Slot.Value] !== NONE) {
        this.key = prefixOf(child)
        this.value = child[Slot.Value]
        return true
      }
    }
  }

  next(): IteratorResult<T, undefined> {
    const done = !this.advance()
    return { value: done ? undefined : this.yielded(), done } as IteratorResult<T, undefined>
  }

  private yielded(): unknown {
    if (this.yields === Yield.Keys) return this.key
    return this.yields === Yield.Values ? this.value : [this.key, this.value]
  }
}

/** A stand-in above the root, so that a walk enters the root as it does any child. */
function parentOf(root: TrieNode): TrieNode {
  return [null, '', 0, 0, NONE, 0, 0, root]
}

export function someEntry(root: TrieRoot, test: (value: unknown, key: string) => unknown): boolean {
  const entries = new TrieIterator(root, Yield.Entries)
  while (entries.advance()) if (test(entries.value, entries.key)) return true
  return false
}
