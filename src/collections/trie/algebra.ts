// Walks over two tries at once, on a stack of their own, since a trie can be as deep as it has keys.

import type { DiffVisitor, MergePlan } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { above, append, childAt, codeAt, commonLength, depthOf, finish, leaf } from './node.js'
import { prefixOf, Slot, type TrieNode, type TrieRoot } from './node.js'
import { someEntry } from './read.js'

/** Follows every code unit. */
const END = 0x10000

/** Two subtrees, seen from the longest prefix that they share. It steps over their children. */
class Pair {
  readonly mine: TrieNode
  readonly theirs: TrieNode
  myChild: TrieRoot = null
  theirChild: TrieRoot = null
  private mySlot: number = Slot.Children
  private theirSlot: number = Slot.Children

  constructor(mine: TrieNode, theirs: TrieNode, parent: Pair | undefined) {
    const depth =
      mine === theirs
        ? depthOf(mine)
        : commonLength(prefixOf(mine), prefixOf(theirs), parent && depthOf(parent.mine) + 1)
    this.mine = depthOf(mine) > depth ? above(mine, depth, null) : mine
    this.theirs = depthOf(theirs) > depth ? above(theirs, depth, null) : theirs
  }

  /** Moves to the next code unit that either side has a child for, if there is one. */
  advance(): boolean {
    const { mine, mySlot, theirs, theirSlot } = this
    const myCode = mySlot < mine.length ? codeAt(mine, mySlot) : END
    const theirCode = theirSlot < theirs.length ? codeAt(theirs, theirSlot) : END
    if (myCode === END && theirCode === END) return false
    this.myChild = myCode > theirCode ? null : childAt(mine, mySlot)
    // Equal leaves get one node, so that they count as shared.
    const same =
      myCode === theirCode &&
      mine[mySlot] === theirs[theirSlot] &&
      Object.is(mine[mySlot + 1], theirs[theirSlot + 1])
    if (same) this.theirChild = this.myChild
    else this.theirChild = theirCode > myCode ? null : childAt(theirs, theirSlot)
    if (this.myChild) this.mySlot += 2
    if (this.theirChild) this.theirSlot += 2
    return true
  }
}

export function diff(older: TrieRoot, newer: TrieRoot, visit: DiffVisitor): boolean {
  const pairs: Pair[] = []
  const enter = (mine: TrieRoot, theirs: TrieRoot): unknown => {
    if (mine === theirs) return false
    if (!mine) return someEntry(theirs, (value, key) => visit(key, NONE, value, key))
    if (!theirs) return someEntry(mine, (value, key) => visit(key, value, NONE, key))
    const pair = new Pair(mine, theirs, pairs.at(-1))
    pairs.push(pair)
    const key = prefixOf(pair.mine)
    const before = pair.mine[Slot.Value]
    const after = pair.theirs[Slot.Value]
    return !Object.is(before, after) && visit(key, before, after, key)
  }
  if (enter(older, newer)) return true
  while (pairs.length > 0) {
    const pair = pairs[pairs.length - 1]
    if (!pair.advance()) pairs.pop()
    else if (enter(pair.myChild, pair.theirChild)) return true
  }
  return false
}

function mergedValue({ mine, theirs }: Pair, plan: MergePlan): unknown {
  const myValue = mine[Slot.Value]
  const theirValue = theirs[Slot.Value]
  if (myValue === NONE) return plan.onlyTheirs ? theirValue : NONE
  if (theirValue === NONE) return plan.onlyMine ? myValue : NONE
  return plan.both ? plan.both(myValue, theirValue, prefixOf(mine)) : NONE
}

/** Whether two nodes of one prefix have the same value and children. */
function holdsTheSame(a: TrieNode, b: TrieNode): boolean {
  if (a.length !== b.length) return false
  for (let i: number = Slot.Value; i < a.length; i++) if (!Object.is(a[i], b[i])) return false
  return true
}

/** `plan.both` may also answer `NONE`, to drop its key. */
export function merge(myRoot: TrieRoot, theirRoot: TrieRoot, plan: MergePlan): TrieRoot {
  const pairs: Pair[] = []
  const results: TrieNode[] = []
  /** The merge of two subtrees where it takes no walk. Otherwise it opens a pair for them. */
  const enter = (mine: TrieRoot, theirs: TrieRoot): TrieRoot => {
    if (!mine) return plan.onlyTheirs ? theirs : null
    if (!theirs) return plan.onlyMine ? mine : null
    if (mine === theirs && plan.skipsShared) return plan.both ? mine : null
    const pair = new Pair(mine, theirs, pairs.at(-1))
    pairs.push(pair)
    results.push(leaf(prefixOf(pair.mine), mergedValue(pair, plan), null))
    return null
  }
  let done = enter(myRoot, theirRoot)
  while (pairs.length > 0) {
    const pair = pairs[pairs.length - 1]
    const result = results[results.length - 1]
    if (done) append(result, done)
    if (pair.advance()) done = enter(pair.myChild, pair.theirChild)
    else {
      pairs.pop()
      results.pop()
      done = finish(result)
      if (done && depthOf(done) === depthOf(result)) {
        if (holdsTheSame(done, pair.mine)) done = pair.mine
        else if (holdsTheSame(done, pair.theirs)) done = pair.theirs
      }
    }
  }
  // A root that is a leaf comes out of the walk as a new node, even if it is unchanged.
  if (!done || !myRoot || prefixOf(done) !== prefixOf(myRoot)) return done
  return holdsTheSame(done, myRoot) ? myRoot : done
}
