import type { Visit } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { Assembler } from './assembler.js'
import { childAt, countOf, isLeaf, keyAt, payloadAt, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

export function build(keys: unknown[], values: unknown[], rules: BTreeRules): BNode {
  const assembler = new Assembler(rules)
  for (let i = 0; i < keys.length; i++) assembler.addEntry(keys[i], values[i])
  return assembler.finish()
}

export function slice(root: BNode, start: number, end: number, rules: BTreeRules): BNode {
  const assembler = new Assembler(rules)
  /** `offset` is the number of entries before the node. */
  const walk = (node: BNode, offset: number): void => {
    let before = offset
    for (let i = 0; i < countOf(node) && before < end; i++) {
      const after = before + (isLeaf(node) ? 1 : childAt(node, i)[Slot.Size])
      if (before >= start && after <= end) assembler.addItems(node, i, i + 1)
      else if (after > start) walk(childAt(node, i), before)
      before = after
    }
  }
  walk(root, 0)
  return assembler.finish()
}

/** A subtree can be shared only once all of it proves unchanged, so items are added late. */
export function transform(root: BNode, change: Visit, rules: BTreeRules): BNode {
  const assembler = new Assembler(rules)
  /** Whether the node changed. At its first change it calls `addEarlier`, for all before it. */
  const walk = (node: BNode, addEarlier?: () => void): boolean => {
    let settled = 0
    let index = 0
    /** Adds the unchanged items before the one at `index`, which has changed. */
    const catchUp = (): void => {
      if (settled === 0) addEarlier?.()
      assembler.addItems(node, settled, index)
      settled = index + 1
    }
    for (; index < countOf(node); index++) {
      if (!isLeaf(node)) {
        walk(childAt(node, index), catchUp)
        continue
      }
      const stored = payloadAt(node, index)
      const value = change(stored, keyAt(node, index))
      if (Object.is(value, stored)) continue
      catchUp()
      if (value !== NONE) assembler.addEntry(keyAt(node, index), value)
    }
    if (settled === 0) return false
    assembler.addItems(node, settled, index)
    return true
  }
  return walk(root) ? assembler.finish() : root
}
