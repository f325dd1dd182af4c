import { BaseIterator, Yield, type CollectionIterator } from '../../core/iterator.js'
import type { Visit } from '../../core/keyed.js'
import type { Direction, Place } from '../engine.js'
import { childAt, countOf, isLeaf, keyAt, payloadAt, Slot, type BNode } from './node.js'

/** Calls `test` on the entries of the items from `start` up to `end`, until it passes. */
export function someOfItems(node: BNode, start: number, end: number, test: Visit): boolean {
  if (isLeaf(node)) {
    for (let i = start; i < end; i++) if (test(payloadAt(node, i), keyAt(node, i))) return true
  } else {
    for (let i = start; i < end; i++) if (some(childAt(node, i), test)) return true
  }
  return false
}

export function some(node: BNode, test: Visit): boolean {
  return someOfItems(node, 0, countOf(node), test)
}

/** An item and the path down to it. In an inner node, its value is the child. */
export interface BPlace extends Place {
  readonly node: BNode
  readonly index: number
  readonly parent: BPlace | undefined
}

function placeAt(node: BNode, index: number, parent: BPlace | undefined): BPlace {
  return { key: keyAt(node, index), value: payloadAt(node, index), node, index, parent }
}

export function seek(root: BNode, index: number): BPlace {
  let parent: BPlace | undefined
  let node = root
  let rest = index
  while (!isLeaf(node)) {
    let child = 0
    for (; rest >= childAt(node, child)[Slot.Size]; child++) rest -= childAt(node, child)[Slot.Size]
    parent = placeAt(node, child, parent)
    node = childAt(node, child)
  }
  return placeAt(node, rest, parent)
}

export function step({ node, index, parent }: BPlace, direction: Direction): BPlace {
  const next = index + direction
  if (next < 0 || next === countOf(node)) return enterNext(parent!, direction)
  return placeAt(node, next, parent)
}

/** The nearest item of the child that comes after the one at `parent`. */
function enterNext(parent: BPlace, direction: Direction): BPlace {
  const next = step(parent, direction)
  const node = childAt(next.node, next.index)
  return placeAt(node, direction > 0 ? 0 : countOf(node) - 1, next)
}

/** Reads a leaf at a time, and makes a `BPlace` only to cross to the next. */
class Scan extends BaseIterator<unknown> {
  declare private parent: BPlace | undefined
  declare private node: BNode
  declare private index: number
  /** The index at which this leaf's part of the scan ends. */
  declare private end: number

  constructor(
    place: BPlace,
    /** The entries to come after this leaf's part. */
    private count: number,
    private readonly direction: Direction,
    private readonly yields: Yield,
  ) {
    super()
    this.enter(place)
  }

  private enter({ node, index, parent }: BPlace): void {
    this.node = node
    this.index = index
    this.parent = parent
    const length = Math.min(this.count, this.direction > 0 ? node[Slot.Size] - index : index + 1)
    this.end = index + length * this.direction
    this.count -= length
  }

  next(): IteratorResult<unknown, undefined> {
    if (this.index === this.end && this.count > 0) {
      this.enter(enterNext(this.parent!, this.direction))
    }
    const { node, index, yields } = this
    const done = index === this.end
    let value: unknown
    if (!done) {
      this.index += this.direction
      // A set always asks for keys.
      if (yields === Yield.Entries) value = [keyAt(node, index), node[Slot.Payloads + index]]
      else value = yields === Yield.Keys ? keyAt(node, index) : node[Slot.Payloads + index]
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
): CollectionIterator<unknown> {
  return new Scan(seek(root, start), count, direction, yields)
}
