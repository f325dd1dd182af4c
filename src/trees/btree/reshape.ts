import { NONE } from '../../core/protocol.js'
import { Assembler } from './assembler.js'
import { childAt, countOf, payloadSlot, Slot, type BNode, type BTreeRules } from './node.js'

export function build(keys: unknown[], values: unknown[], rules: BTreeRules): BNode {
  return new Assembler(rules, keys, values).finish()
}

export function slice(root: BNode, start: number, end: number, rules: BTreeRules): BNode {
  const result = new Assembler(rules)
  const add = (node: BNode, from: number, to: number): void => {
    const count = countOf(node)
    if (node[Slot.Height] === 0)
      return result.addItems(node, Math.max(from, 0), Math.min(to, count))
    for (let i = 0; i < count && to > 0; i++) {
      const size: number = childAt(node, i)[Slot.Size]
      if (from <= 0 && to >= size) result.addItems(node, i, i + 1)
      else if (from < size) add(childAt(node, i), from, to)
      from -= size
      to -= size
    }
  }
  add(root, start, end)
  return result.finish()
}

export function concat(left: BNode, right: BNode, rules: BTreeRules): BNode {
  const result = new Assembler(rules)
  result.addItems(left, 0, countOf(left))
  result.addItems(right, 0, countOf(right))
  return result.finish()
}

/**
 * Works in two passes, because a subtree can be shared only once all of it proves unchanged. The
 * first makes a sketch of each changed node, with `NONE` for a dropped entry. The second assembles.
 */
export function transform(
  root: BNode,
  change: (value: unknown, key: unknown) => unknown,
  rules: BTreeRules,
): BNode {
  const result = new Assembler(rules)
  const sketch = (node: BNode): BNode => {
    let copy = node
    for (let i = 0, count = countOf(node); i < count; i++) {
      const slot = payloadSlot(node, i, rules)
      const next =
        node[Slot.Height] > 0 ? sketch(node[slot]) : change(node[slot], node[Slot.Keys + i])
      if (Object.is(next, node[slot])) continue
      if (copy === node) (copy = node.slice())[Slot.Owner] = result
      copy[slot] = next
    }
    return copy
  }
  const assemble = (node: BNode): void => {
    for (let i = 0, count = countOf(node); i < count; i++) {
      const payload = node[payloadSlot(node, i, rules)]
      if (node[Slot.Height] === 0) {
        if (payload !== NONE) result.addEntry(node[Slot.Keys + i], payload)
      } else if (payload[Slot.Owner] === result) assemble(payload)
      else result.addItems(node, i, i + 1)
    }
  }
  const sketched = sketch(root)
  if (sketched === root) return root
  assemble(sketched)
  return result.finish()
}
