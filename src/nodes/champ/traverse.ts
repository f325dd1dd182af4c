import { BaseIterator, Yield } from '../../core/iterator.js'
import { entriesEnd, entriesStart, type TrieNode, type TrieRules, type Visit } from './node.js'

/** Calls `test` on a node's entries, then on its children's, and tells whether one passed. */
export function some(node: TrieNode, test: Visit, rules: TrieRules): boolean {
  const { stride } = rules
  const end = entriesEnd(node)
  for (let slot = entriesStart(node); slot < end; slot += stride) {
    if (test(node[slot + stride - 1], node[slot])) return true
  }
  for (let slot = node.length - 1; slot >= end; slot--) {
    if (some(node[slot] as TrieNode, test, rules)) return true
  }
  return false
}

/** Iterates in the order of `some`. */
class TrieIterator extends BaseIterator<unknown> {
  private slot = 0
  private end = 0
  /** The nodes still to visit, with the next one on top. */
  private readonly pending: TrieNode[]

  constructor(
    private node: TrieNode,
    private readonly yields: Yield,
    private readonly stride: number,
  ) {
    super()
    this.pending = [node]
  }

  private nextNode(): boolean {
    const { pending } = this
    while (pending.length) {
      const node = pending.pop()!
      const end = entriesEnd(node)
      for (let slot = end; slot < node.length; slot++) pending.push(node[slot] as TrieNode)
      this.node = node
      if ((this.slot = entriesStart(node)) < (this.end = end)) return true
    }
    return false
  }

  next(): IteratorResult<unknown, undefined> {
    const done = this.slot === this.end && !this.nextNode()
    let value: unknown
    if (!done) {
      const { node, slot, yields } = this
      this.slot = slot + this.stride
      // `Yield.Keys` and `Yield.Values` are also the offsets within an entry.
      value = yields === Yield.Entries ? [node[slot], node[slot + 1]] : node[slot + yields]
    }
    return { value, done } as IteratorResult<unknown, undefined>
  }
}

export const iterate = (
  root: TrieNode,
  yields: Yield,
  rules: TrieRules,
): IterableIterator<unknown> => new TrieIterator(root, yields, rules.stride)
