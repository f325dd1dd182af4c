import { BaseIterator, Yield, type CollectionIterator } from '../../core/iterator.js'
import type { Visit } from '../../core/keyed.js'
import { childIn, entriesEnd, Slot, type TrieNode, type TrieRules } from './node.js'

/** Calls `test` on a node's entries, then on its children's, and tells whether one passed. */
export function some(node: TrieNode, test: Visit, rules: TrieRules): boolean {
  const { stride } = rules
  const end = entriesEnd(node)
  for (let slot = Slot.Entries; slot < end; slot += stride) {
    if (test(node[slot + stride - 1], node[slot])) return true
  }
  for (let slot = node.length - 1; slot >= end; slot--) {
    if (some(childIn(node, slot), test, rules)) return true
  }
  return false
}

/** Iterates in the order of `some`. */
class TrieIterator<T> extends BaseIterator<T> {
  private slot: number = Slot.Entries
  private end: number
  /** The nodes still to visit, with the next one on top. */
  private readonly pending: TrieNode[] = []

  constructor(
    private node: TrieNode,
    private readonly yields: Yield,
    private readonly stride: number,
  ) {
    super()
    this.end = entriesEnd(node)
  }

  /** Moves on to the next node that has entries, if there is one. */
  private advance(): boolean {
    const { pending } = this
    let { node, end } = this
    do {
      for (let slot = end; slot < node.length; slot++) pending.push(childIn(node, slot))
      if (pending.length === 0) return false
      node = pending.pop()!
      end = entriesEnd(node)
    } while (end === Slot.Entries)
    this.node = node
    this.slot = Slot.Entries
    this.end = end
    return true
  }

  next(): IteratorResult<T, undefined> {
    const done = this.slot === this.end && !this.advance()
    let value: unknown
    if (!done) {
      const { node, slot, yields } = this
      this.slot = slot + this.stride
      if (yields === Yield.Entries) value = [node[slot], node[slot + 1]]
      else value = node[yields === Yield.Keys ? slot : slot + 1]
    }
    // With one place that makes results, the compiler can do away with them.
    return { value, done } as IteratorResult<T, undefined>
  }
}

export function iterate<T>(root: TrieNode, yields: Yield, rules: TrieRules): CollectionIterator<T> {
  return new TrieIterator(root, yields, rules.stride)
}
