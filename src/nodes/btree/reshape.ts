import { NONE } from '../../core/protocol.js'
import { createAssembler } from './join.js'
import { childAt, countOf, payloadAt, Slot, type BNode, type BTreeRules } from './node.js'

export function build(keys: unknown[], values: unknown[], rules: BTreeRules): BNode {
  const [addEntry, , finish] = createAssembler(rules)
  keys.forEach((key, i) => addEntry(values[i], key))
  return finish()
}

export function slice(root: BNode, start: number, end: number, rules: BTreeRules): BNode {
  const [, addItems, finish] = createAssembler(rules)
  /** `before` is the number of entries before the node. */
  const walk = (node: BNode, before: number): void => {
    for (let i = 0; i < countOf(node) && before < end; i++) {
      const after = before + (node[Slot.Height] ? childAt(node, i)[Slot.Size] : 1)
      if (before >= start && after <= end) addItems(node, i, i + 1)
      else if (after > start) walk(childAt(node, i), before)
      before = after
    }
  }
  walk(root, 0)
  return finish()
}

/** A subtree can be shared only once all of it proves unchanged, so items are added late. */
export function transform(
  root: BNode,
  change: (value: unknown, key: unknown) => unknown,
  rules: BTreeRules,
): BNode {
  const [addEntry, addItems, finish] = createAssembler(rules)
  /** Truthy if the node changed. At its first change it calls `addEarlier`, for all before it. */
  const walk = (node: BNode, addEarlier?: () => void): number => {
    let added = 0
    let i = 0
    const catchUp = (): void => {
      if (!added) addEarlier?.()
      addItems(node, added, i)
      added = i + 1
    }
    for (; i < countOf(node); i++) {
      const key = node[Slot.Keys + i]
      const payload = payloadAt(node, i)
      if (node[Slot.Height]) walk(payload, catchUp)
      else {
        const value = change(payload, key)
        if (Object.is(value, payload)) continue
        catchUp()
        if (value !== NONE) addEntry(value, key)
      }
    }
    if (added) catchUp()
    return added
  }
  return walk(root) ? finish() : root
}
