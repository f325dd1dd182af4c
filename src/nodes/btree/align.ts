// The walk under the algebra and `diff`. It reads two trees side by side, as a merge reads two sorted
// lists, but its items are whole subtrees where they can be. A subtree is opened only if it is
// neither shared nor wholly before the other side's next key.

import type { DiffVisitor } from '../../core/keyed.js'
import { compareKeys } from '../compare-keys.js'
import { childAt, countOf, hasPayloads, isLeaf, keyAt, payloadAt, Slot } from './node.js'
import type { BNode, BTreeRules } from './node.js'

/** Hears of a node's items from `start` up to `end`: entries, or whole subtrees. */
type RunVisitor = (node: BNode, start: number, end: number) => unknown

/** Hears of all items in key order. A truthy answer stops the walk. */
export interface Alignment {
  readonly onlyMine: RunVisitor
  readonly onlyTheirs: RunVisitor
  /** Identical items that both trees have. Without it, they are opened and paired like any other. */
  readonly shared: RunVisitor | undefined
  /** Two entries with equal keys. */
  readonly pair: DiffVisitor
}

/** The part of a tree that is still to be read: a node's items from `index` on, then its parents'. */
class Reader {
  index = 0
  count: number
  private readonly parents: BNode[] = []
  private readonly resumeAt: number[] = []

  constructor(public node: BNode) {
    this.count = countOf(node)
  }

  isDone(): boolean {
    return this.index === this.count
  }

  /** The greatest key of the next item. */
  lastKey(): unknown {
    return keyAt(this.node, this.index)
  }

  /** The least key of the next item. */
  firstKey(): unknown {
    if (isLeaf(this.node)) return this.lastKey()
    let node = childAt(this.node, this.index)
    while (!isLeaf(node)) node = childAt(node, 0)
    return keyAt(node, 0)
  }

  /** Replaces the next item, a subtree, with its own items. */
  open(): void {
    this.parents.push(this.node)
    this.resumeAt.push(this.index + 1)
    this.node = childAt(this.node, this.index)
    this.index = 0
    this.count = countOf(this.node)
  }

  /** Moves past the next items, and climbs out of each node that is then used up. */
  skip(items: number): void {
    this.index += items
    while (this.index === this.count && this.parents.length > 0) {
      this.node = this.parents.pop()!
      this.index = this.resumeAt.pop()!
      this.count = countOf(this.node)
    }
  }

  /** Hands the next items to `visit`, and gives its answer. */
  pass(items: number, visit: RunVisitor): unknown {
    const answer = visit(this.node, this.index, this.index + items)
    this.skip(items)
    return answer
  }
}

/** How many of the next subtrees are identical on both sides. */
function countSharedSubtrees(mine: Reader, theirs: Reader): number {
  const { node: a, index: i } = mine
  const { node: b, index: j } = theirs
  if (a[Slot.Height] !== b[Slot.Height]) return 0
  const most = Math.min(mine.count - i, theirs.count - j)
  let shared = 0
  while (shared < most && childAt(a, i + shared) === childAt(b, j + shared)) shared++
  return shared
}

/** How many of the next entries are identical on both sides. */
function countSharedEntries(mine: Reader, theirs: Reader): number {
  const { node: a, index: i } = mine
  const { node: b, index: j } = theirs
  const most = Math.min(mine.count - i, theirs.count - j)
  let shared = 0
  for (; shared < most; shared++) {
    if (!Object.is(keyAt(a, i + shared), keyAt(b, j + shared))) break
    if (hasPayloads(a) && !Object.is(payloadAt(a, i + shared), payloadAt(b, j + shared))) break
  }
  return shared
}

function passShared(mine: Reader, theirs: Reader, items: number, visit: RunVisitor): unknown {
  theirs.skip(items)
  return mine.pass(items, visit)
}

/** Takes the lesser of two entries, or a run of identical ones, or pairs equal ones. */
function stepOverEntries(
  mine: Reader,
  theirs: Reader,
  visitors: Alignment,
  rules: BTreeRules,
): unknown {
  const myKey = mine.lastKey()
  const theirKey = theirs.lastKey()
  // A user's comparator is spared identical keys. The natural order is cheaper than that test.
  const isIdentical = !rules.natural && Object.is(myKey, theirKey)
  const order = isIdentical ? 0 : compareKeys(myKey, theirKey, rules)
  if (order < 0) return mine.pass(1, visitors.onlyMine)
  if (order > 0) return theirs.pass(1, visitors.onlyTheirs)
  if (visitors.shared) {
    const shared = countSharedEntries(mine, theirs)
    if (shared > 0) return passShared(mine, theirs, shared, visitors.shared)
  }
  const before = payloadAt(mine.node, mine.index)
  const after = payloadAt(theirs.node, theirs.index)
  mine.skip(1)
  theirs.skip(1)
  return visitors.pair(myKey, before, after, theirKey)
}

/** Takes the next subtree of `tall` whole if it ends before `other` begins, and else opens it. */
function stepOverSubtree(
  tall: Reader,
  other: Reader,
  only: RunVisitor,
  rules: BTreeRules,
): unknown {
  if (compareKeys(tall.lastKey(), other.firstKey(), rules) < 0) return tall.pass(1, only)
  tall.open()
  return false
}

/** Passes on the next run of items, or opens one subtree. A truthy answer stops the walk. */
function step(mine: Reader, theirs: Reader, visitors: Alignment, rules: BTreeRules): unknown {
  if (theirs.isDone()) return mine.pass(mine.count - mine.index, visitors.onlyMine)
  if (mine.isDone()) return theirs.pass(theirs.count - theirs.index, visitors.onlyTheirs)
  if (isLeaf(mine.node) && isLeaf(theirs.node))
    return stepOverEntries(mine, theirs, visitors, rules)
  if (visitors.shared) {
    const shared = countSharedSubtrees(mine, theirs)
    if (shared > 0) return passShared(mine, theirs, shared, visitors.shared)
  }
  if (mine.node[Slot.Height] < theirs.node[Slot.Height]) {
    return stepOverSubtree(theirs, mine, visitors.onlyTheirs, rules)
  }
  return stepOverSubtree(mine, theirs, visitors.onlyMine, rules)
}

/** Walks two trees side by side, and tells whether a visitor stopped it. */
export function align(
  myRoot: BNode,
  theirRoot: BNode,
  visitors: Alignment,
  rules: BTreeRules,
): boolean {
  const mine = new Reader(myRoot)
  const theirs = new Reader(theirRoot)
  while (!mine.isDone() || !theirs.isDone()) {
    if (step(mine, theirs, visitors, rules)) return true
  }
  return false
}
