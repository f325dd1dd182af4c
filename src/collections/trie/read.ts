import { BaseIterator, Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { childToward, commonLength, depthOf, nearest, prefixOf, Slot, slotOf } from './node.js'
import type { TrieNode, TrieRoot } from './node.js'

/** The value of a key, or `NONE`. */
export function lookup(node: TrieRoot, key: string): unknown {
  if (node === null) return NONE
  while (depthOf(node) < key.length) {
    const slot = slotOf(node, key.charCodeAt(depthOf(node)))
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

/** A stack of what is yet to be visited: the pairs of slots of children, each head on top. */
type Pending = unknown[]

const pendingOf = (root: TrieRoot): Pending => (root ? [root, 0] : [])

/** Takes the next key off the stack, and leaves its value on top. */
function nextKey(pending: Pending): string | undefined {
  for (;;) {
    const head = pending.pop() as number | string | undefined
    if (typeof head !== 'number') return head
    const node = pending.pop() as TrieNode
    for (let i = node.length - 1; i >= Slot.Children; i--) pending.push(node[i])
    if (node[Slot.Value] !== NONE) {
      pending.push(node[Slot.Value])
      return prefixOf(node)
    }
  }
}

export function someEntry(root: TrieRoot, test: (value: unknown, key: string) => unknown): boolean {
  const pending = pendingOf(root)
  for (let key; (key = nextKey(pending)) !== undefined;) if (test(pending.pop(), key)) return true
  return false
}

export class TrieIterator<T> extends BaseIterator<T> {
  private readonly pending: Pending

  constructor(
    root: TrieRoot,
    private readonly yields: Yield,
  ) {
    super()
    this.pending = pendingOf(root)
  }

  next(): IteratorResult<T, undefined> {
    const key = nextKey(this.pending)
    let value = this.pending.pop()
    if (this.yields === Yield.Keys) value = key
    else if (this.yields === Yield.Entries && key !== undefined) value = [key, value]
    return { value, done: key === undefined } as IteratorResult<T, undefined>
  }
}
