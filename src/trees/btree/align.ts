import { childAt, countOf, payloadSlot, Slot, type BNode, type BTreeRules } from './node.js'

/** Which of two trees has a run of items. */
export const enum Side {
  Mine,
  Theirs,
  /** Both, with identical keys and payloads. */
  Shared,
}

/** Hears of two trees' contents in key order. A truthy answer stops the walk. */
export interface Alignment {
  /** A node's items from `start` up to `end`: entries, or whole subtrees. */
  run(side: Side, node: BNode, start: number, end: number): unknown
  /** Two entries with equal keys. */
  pair(myKey: unknown, myValue: unknown, theirKey: unknown, theirValue: unknown): unknown
}

/** The part of a tree that is still to be read: it starts at an item of `node`. */
class Frontier {
  index = 0
  count: number
  private readonly above: (BNode | number)[] = []

  constructor(public node: BNode) {
    this.count = countOf(node)
  }

  /** Leaves the nodes that were read to their end, and tells whether an item remains. */
  settle(): boolean {
    while (this.index === this.count) {
      if (this.above.length === 0) return false
      this.index = this.above.pop() as number
      this.count = countOf((this.node = this.above.pop() as BNode))
    }
    return true
  }

  open(): void {
    this.above.push(this.node, this.index + 1)
    this.count = countOf((this.node = childAt(this.node, this.index)))
    this.index = 0
  }

  firstKey(): unknown {
    let node = this.node
    let index = this.index
    for (; node[Slot.Height] > 0; index = 0) node = childAt(node, index)
    return node[Slot.Keys + index]
  }

  /** Reports the next `length` items, and moves past them. */
  take(length: number, side: Side, visit: Alignment): unknown {
    return visit.run(side, this.node, this.index, (this.index += length))
  }
}

/** How many items in a row are identical on two frontiers of one height. */
function sharedLength(mine: Frontier, theirs: Frontier, rules: BTreeRules): number {
  const { node: a, index: i } = mine
  const { node: b, index: j } = theirs
  const most = Math.min(mine.count - i, theirs.count - j)
  const isLeaf = a[Slot.Height] === 0
  let length = 0
  while (
    length < most &&
    (isLeaf
      ? Object.is(a[Slot.Keys + i + length], b[Slot.Keys + j + length]) &&
        (rules.keysOnly || Object.is(a[a.length - 1 - i - length], b[b.length - 1 - j - length]))
      : childAt(a, i + length) === childAt(b, j + length))
  ) {
    length++
  }
  return length
}

/**
 * Walks two trees side by side, and tells whether `visit` stopped it. A subtree is opened only if
 * it is neither shared nor wholly before the other side's next key.
 */
export function align(
  myRoot: BNode,
  theirRoot: BNode,
  skipsShared: boolean,
  visit: Alignment,
  rules: BTreeRules,
): boolean {
  const compare = rules.compare
  const mine = new Frontier(myRoot)
  const theirs = new Frontier(theirRoot)
  while (mine.settle() && theirs.settle()) {
    const a = mine.node
    const b = theirs.node
    const taller = a[Slot.Height] - b[Slot.Height]
    const myKey = a[Slot.Keys + mine.index]
    const theirKey = b[Slot.Keys + theirs.index]
    const mayShare = skipsShared && taller === 0 && (myKey === theirKey || myKey !== myKey)
    const shared = mayShare ? sharedLength(mine, theirs, rules) : 0
    let stop: unknown
    if (shared > 0) {
      theirs.index += shared
      stop = mine.take(shared, Side.Shared, visit)
    } else if (taller !== 0 || a[Slot.Height] > 0) {
      const tall = taller < 0 ? theirs : mine
      const limit = (taller < 0 ? mine : theirs).firstKey()
      if (compare(tall.node[Slot.Keys + tall.index], limit) >= 0) tall.open()
      else stop = tall.take(1, taller < 0 ? Side.Theirs : Side.Mine, visit)
    } else {
      const order = compare(myKey, theirKey)
      if (order < 0) stop = mine.take(1, Side.Mine, visit)
      else if (order > 0) stop = theirs.take(1, Side.Theirs, visit)
      else {
        const myValue = a[payloadSlot(a, mine.index++, rules)]
        stop = visit.pair(myKey, myValue, theirKey, b[payloadSlot(b, theirs.index++, rules)])
      }
    }
    if (stop) return true
  }
  const rest = mine.settle() ? mine : theirs
  while (rest.settle()) {
    if (rest.take(rest.count - rest.index, rest === mine ? Side.Mine : Side.Theirs, visit))
      return true
  }
  return false
}
