import { BaseIterator, Yield } from '../../core/iterator.js'
import type { Direction, Place } from '../engine.js'
import { childAt, countOf, payloadSlot, Slot, type BNode, type BTreeRules } from './node.js'

type Test = (value: unknown, key: unknown) => unknown

export function someItems(
  node: BNode,
  start: number,
  end: number,
  test: Test,
  rules: BTreeRules,
): boolean {
  if (node[Slot.Height] > 0) {
    for (let i = start; i < end; i++) if (some(childAt(node, i), test, rules)) return true
    return false
  }
  const stride = rules.keysOnly ? 1 : -1
  for (let i = start, slot = payloadSlot(node, i, rules); i < end; i++, slot += stride) {
    if (test(node[slot], node[Slot.Keys + i])) return true
  }
  return false
}

export function some(node: BNode, test: Test, rules: BTreeRules): boolean {
  return someItems(node, 0, countOf(node), test, rules)
}

/** An item and the path down to it. In an inner node, its value is the child. */
export interface BPlace extends Place {
  readonly node: BNode
  readonly index: number
  readonly parent: BPlace | undefined
}

function placeAt(
  node: BNode,
  index: number,
  parent: BPlace | undefined,
  rules: BTreeRules,
): BPlace {
  const value = node[payloadSlot(node, index, rules)]
  return { key: node[Slot.Keys + index], value, node, index, parent }
}

export function seek(node: BNode, index: number, rules: BTreeRules): BPlace {
  let parent: BPlace | undefined
  while (node[Slot.Height] > 0) {
    let i = 0
    while (index >= childAt(node, i)[Slot.Size]) index -= childAt(node, i++)[Slot.Size]
    parent = placeAt(node, i, parent, rules)
    node = childAt(node, i)
  }
  return placeAt(node, index, parent, rules)
}

export function step(place: BPlace, direction: Direction, rules: BTreeRules): BPlace {
  const index = place.index + direction
  return index >= 0 && index < countOf(place.node)
    ? placeAt(place.node, index, place.parent, rules)
    : enterNextNode(place, direction, rules)
}

function enterNextNode(place: BPlace, direction: Direction, rules: BTreeRules): BPlace {
  const parent = step(place.parent!, direction, rules)
  const node = parent.value as BNode
  return placeAt(node, direction > 0 ? 0 : countOf(node) - 1, parent, rules)
}

/** Reads a leaf at a time, and makes a `BPlace` only to cross to the next. */
class Scan extends BaseIterator<unknown> {
  private leaf: BNode
  private index = 0
  /** The index at which this leaf's part of the scan ends. */
  private stop = 0

  constructor(
    private place: BPlace,
    /** The entries to come after this leaf's part. */
    private remaining: number,
    private readonly direction: Direction,
    private readonly yields: Yield,
    private readonly rules: BTreeRules,
  ) {
    super()
    this.leaf = place.node
    this.enter(place)
  }

  private enter(place: BPlace): void {
    const { node, index } = (this.place = place)
    const length = Math.min(
      this.remaining,
      this.direction > 0 ? node[Slot.Size] - index : index + 1,
    )
    this.leaf = node
    this.index = index
    this.stop = this.direction > 0 ? index + length : index - length
    this.remaining -= length
  }

  next(): IteratorResult<unknown, undefined> {
    if (this.index === this.stop && this.remaining > 0) {
      this.enter(enterNextNode(this.place, this.direction, this.rules))
    }
    const { leaf, index, yields } = this
    const done = index === this.stop
    let value: unknown
    if (!done) {
      this.index = index + this.direction
      // A set always asks for keys.
      if (yields === Yield.Entries) value = [leaf[Slot.Keys + index], leaf[leaf.length - 1 - index]]
      else value = leaf[yields === Yield.Keys ? Slot.Keys + index : leaf.length - 1 - index]
    }
    // With one place that makes results, the compiler can do away with them.
    return { value, done } as IteratorResult<unknown, undefined>
  }
}

export function scan(
  root: BNode,
  start: number,
  count: number,
  direction: Direction,
  yields: Yield,
  rules: BTreeRules,
): IterableIterator<unknown> {
  return new Scan(seek(root, start, rules), count, direction, yields, rules)
}
