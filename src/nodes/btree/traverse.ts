import { BaseIterator, Yield } from '../../core/iterator.js'
import type { Direction, Place } from '../engine.js'
import { childAt, countOf, payloadAt, Slot, type BNode } from './node.js'

type Test = (value: unknown, key: unknown) => unknown

/** Calls `test` on the entries of one item, until it passes. */
export function someAt(node: BNode, index: number, test: Test): unknown {
  return node[Slot.Height] > 0
    ? some(childAt(node, index), test)
    : test(payloadAt(node, index), node[Slot.Keys + index])
}

export function some(node: BNode, test: Test): boolean {
  for (let i = 0, count = countOf(node); i < count; i++) if (someAt(node, i, test)) return true
  return false
}

/** An item and the path down to it. In an inner node, its value is the child. */
export interface BPlace extends Place {
  readonly node: BNode
  readonly index: number
  readonly parent: BPlace | undefined
}

function placeAt(node: BNode, index: number, parent: BPlace | undefined): BPlace {
  return { key: node[Slot.Keys + index], value: payloadAt(node, index), node, index, parent }
}

export function seek(node: BNode, index: number): BPlace {
  let parent: BPlace | undefined
  while (node[Slot.Height]) {
    let i = 0
    while (index >= childAt(node, i)[Slot.Size]) index -= childAt(node, i++)[Slot.Size]
    parent = placeAt(node, i, parent)
    node = childAt(node, i)
  }
  return placeAt(node, index, parent)
}

export function step({ node, index, parent }: BPlace, direction: Direction): BPlace {
  index += direction
  return index < 0 || index === countOf(node)
    ? enterNext(parent!, direction)
    : placeAt(node, index, parent)
}

/** The nearest item of the child that comes after the one at `parent`. */
function enterNext(parent: BPlace, direction: Direction): BPlace {
  const node = (parent = step(parent, direction)).value as BNode
  return placeAt(node, direction > 0 ? 0 : countOf(node) - 1, parent)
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
    if (this.index === this.end && this.count) {
      this.enter(enterNext(this.parent!, this.direction))
    }
    const { node, index, yields } = this
    const done = index === this.end
    let value: unknown
    if (!done) {
      this.index += this.direction
      // A set always asks for keys.
      value =
        yields === Yield.Entries
          ? [node[Slot.Keys + index], childAt(node, index)]
          : yields
            ? childAt(node, index)
            : node[Slot.Keys + index]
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
): IterableIterator<unknown> {
  return new Scan(seek(root, start), count, direction, yields)
}
