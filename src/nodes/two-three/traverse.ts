import { BaseIterator, Yield, type CollectionIterator } from '../../core/iterator.js'
import type { Direction, Place } from '../engine.js'
import { childAt, itemAt, keyAt, type TwoThreeNode } from './node.js'

export function some(node: TwoThreeNode, test: (value: unknown, key: unknown) => unknown): boolean {
  for (let i = 0; i < node.count; i++) {
    if (node.height > 0 ? some(childAt(node, i), test) : test(itemAt(node, i), keyAt(node, i)))
      return true
  }
  return false
}

/** An item and the path down to it. In an inner node, its value is the child. */
export interface TwoThreePlace extends Place {
  readonly node: TwoThreeNode
  readonly index: number
  readonly parent: TwoThreePlace | undefined
}

function placeAt(node: TwoThreeNode, index: number, parent?: TwoThreePlace): TwoThreePlace {
  return { key: keyAt(node, index), value: itemAt(node, index), node, index, parent }
}

export function seek(node: TwoThreeNode, index: number, parent?: TwoThreePlace): TwoThreePlace {
  if (node.height === 0) return placeAt(node, index, parent)
  let i = 0
  for (; index >= childAt(node, i).size; i++) index -= childAt(node, i).size
  return seek(childAt(node, i), index, placeAt(node, i, parent))
}

export function step({ node, index, parent }: TwoThreePlace, direction: Direction): TwoThreePlace {
  index += direction
  if (index >= 0 && index < node.count) return placeAt(node, index, parent)
  const above = step(parent!, direction)
  const next = above.value as TwoThreeNode
  return placeAt(next, direction > 0 ? 0 : next.count - 1, above)
}

/** Keeps a stack, where stepping from place to place would make an object for each item. */
class Scan extends BaseIterator<unknown> {
  private leaf: TwoThreeNode
  private index: number
  /** The subtrees still to come, the next one last. */
  private readonly pending: TwoThreeNode[] = []

  constructor(
    first: TwoThreePlace,
    private remaining: number,
    private readonly direction: Direction,
    private readonly yields: Yield,
  ) {
    super()
    this.leaf = first.node
    this.index = first.index
    for (let above = first.parent; above; above = above.parent) {
      for (let i = above.index + direction; i >= 0 && i < above.node.count; i += direction) {
        this.pending.push(childAt(above.node, i))
      }
    }
    this.pending.reverse()
  }

  private enterNextLeaf(): void {
    const { pending } = this
    const forward = this.direction > 0
    let node = pending.pop()!
    while (node.height > 0) {
      const last = node.count - 1
      pending.push(childAt(node, forward ? last : 0))
      if (last === 2) pending.push(childAt(node, 1))
      node = childAt(node, forward ? 0 : last)
    }
    this.leaf = node
    this.index = forward ? 0 : node.count - 1
  }

  next(): IteratorResult<unknown, undefined> {
    const done = this.remaining === 0
    let value: unknown
    if (!done) {
      if (this.index < 0 || this.index === this.leaf.count) this.enterNextLeaf()
      const { leaf, index, yields } = this
      this.index += this.direction
      this.remaining--
      if (yields === Yield.Entries) value = [keyAt(leaf, index), itemAt(leaf, index)]
      else value = yields === Yield.Keys ? keyAt(leaf, index) : itemAt(leaf, index)
    }
    return { value, done } as IteratorResult<unknown, undefined>
  }
}

export function scan(
  root: TwoThreeNode,
  start: number,
  count: number,
  direction: Direction,
  yields: Yield,
): CollectionIterator<unknown> {
  return new Scan(seek(root, start), count, direction, yields)
}
