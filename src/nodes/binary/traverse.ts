// Every walk here keeps its own stack, because an unbalanced tree can be as deep as it is large.

import { BaseIterator, Yield, type CollectionIterator } from '../../core/iterator.js'
import type { Direction, Place } from '../engine.js'
import { sizeOf, USUAL_DEPTH, type BinaryNode, type Tree } from './node.js'

export function some(node: Tree, test: (value: unknown, key: unknown) => unknown): boolean {
  const above: BinaryNode[] = []
  for (;;) {
    for (; node !== null; node = node.left) above.push(node)
    const next = above.pop()
    if (next === undefined) return false
    if (test(next.value, next.key)) return true
    node = next.right
  }
}

/** An entry and the path down to it. */
export interface BinaryPlace extends Place {
  readonly node: BinaryNode
  readonly parent: BinaryPlace | undefined
}

function placeAt(node: BinaryNode, parent: BinaryPlace | undefined): BinaryPlace {
  return { key: node.key, value: node.value, node, parent }
}

export function seek(root: Tree, index: number): BinaryPlace {
  let place = placeAt(root!, undefined)
  for (;;) {
    const { left, right } = place.node
    const before = sizeOf(left)
    if (index === before) return place
    place = placeAt((index < before ? left : right)!, place)
    if (index > before) index -= before + 1
  }
}

function childToward(node: BinaryNode, direction: number): Tree {
  return direction > 0 ? node.right : node.left
}

export function step(from: Place, direction: Direction): BinaryPlace {
  let place = from as BinaryPlace
  let node = childToward(place.node, direction)
  if (node === null) {
    while (childToward(place.parent!.node, direction) === place.node) place = place.parent!
    return place.parent!
  }
  for (; node !== null; node = childToward(node, -direction)) place = placeAt(node, place)
  return place
}

class Scan extends BaseIterator<unknown> {
  /** The nodes whose entries are still to come, the next one last. */
  private readonly above = new Array<BinaryNode>(USUAL_DEPTH)
  /** How much of `above` is in use. */
  private depth = 0

  constructor(
    private remaining: number,
    private readonly forward: boolean,
    private readonly yields: Yield,
  ) {
    super()
  }

  /** Goes down to the entry at `index`, which then comes next. */
  startAt(root: Tree, index: number): this {
    let node = root
    let rest = index
    while (node !== null) {
      const before = sizeOf(node.left)
      if (this.forward ? rest <= before : rest >= before) {
        this.above[this.depth] = node
        this.depth++
      }
      if (rest === before) break
      node = rest < before ? node.left : node.right
      if (rest > before) rest -= before + 1
    }
    return this
  }

  next(): IteratorResult<unknown, undefined> {
    const done = this.remaining === 0
    let value: unknown
    if (!done) {
      const { above, forward, yields } = this
      let depth = this.depth - 1
      const node = above[depth]
      let next = forward ? node.right : node.left
      for (; next !== null; depth++) {
        above[depth] = next
        next = forward ? next.left : next.right
      }
      this.depth = depth
      this.remaining--
      if (yields === Yield.Entries) value = [node.key, node.value]
      else value = yields === Yield.Keys ? node.key : node.value
    }
    // With one place that makes results, the compiler can do away with them.
    return { value, done } as IteratorResult<unknown, undefined>
  }
}

export function scan(
  root: Tree,
  start: number,
  count: number,
  direction: Direction,
  yields: Yield,
): CollectionIterator<unknown> {
  return new Scan(count, direction > 0, yields).startAt(root, start)
}
