import { asRoot, part, pool, withChild } from './balance.js'
import { allocate, childAt, countOf, EMPTY, lastKey, payloadAt, setItem, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

/** Pools the lower tree's top with the node of its height on the facing edge of the taller. */
function graft(left: BNode, right: BNode, rules: BTreeRules): BNode {
  const taller = left[Slot.Height] - right[Slot.Height]
  if (!taller) return pool(left, right, rules, null)
  const index = taller > 0 ? countOf(left) - 1 : 0
  const child =
    taller > 0 ? graft(childAt(left, index), right, rules) : graft(left, childAt(right, 0), rules)
  return withChild(
    taller > 0 ? left : right,
    index,
    child,
    left[Slot.Size] + right[Slot.Size],
    rules,
    null,
  )
}

/** Joins two trees, in O(1) for each level between their heights. A top may have any few items. */
function concat(left: BNode, right: BNode, rules: BTreeRules): BNode {
  const top = !right[Slot.Size] ? left : left[Slot.Size] ? graft(left, right, rules) : right
  return asRoot(top, rules, null)
}

/** Makes a tree from entries and whole subtrees that arrive in key order. It shares the subtrees. */
export type Assembler = [
  addEntry: (value: unknown, key: unknown) => void,
  addItems: (node: BNode, start: number, end: number) => void,
  finish: () => BNode,
]

export function createAssembler(rules: BTreeRules): Assembler {
  const { width } = rules.engine
  /**
   * By height, the items that wait for a node, which `Slot.Size` counts here. They all come after
   * `tree`, and those on a higher level before those on a lower one.
   */
  const waiting: BNode[] = []
  let tree = EMPTY
  const take = (level: BNode): BNode => {
    const node = part(level, 0, level[Slot.Size], rules, null)
    level[Slot.Size] = 0
    return node
  }
  const finish = (): BNode =>
    (tree = waiting.reduceRight((left, level) => concat(left, take(level), rules), tree))
  /** Empties a level: into a node of the next one, or by joins if its items are too few for that. */
  const close = (level: BNode): void => {
    if (2 * level[Slot.Size] < width) finish()
    else add((level = take(level)), lastKey(level), level[Slot.Height] + 1)
  }
  const add = (payload: unknown, key: unknown, height = 0): void => {
    for (let below = 0; below < height; below++) {
      if (waiting[below]?.[Slot.Size]) close(waiting[below])
    }
    const level = (waiting[height] ??= allocate(null, 0, height, width, rules.keysOnly))
    setItem(level, level[Slot.Size]++, key, payload)
    if (level[Slot.Size] === width) close(level)
  }
  const addItems = (node: BNode, start: number, end: number): void => {
    for (let i = start; i < end; i++)
      add(payloadAt(node, i), node[Slot.Keys + i], node[Slot.Height])
  }
  return [add, addItems, finish]
}
