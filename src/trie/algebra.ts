// Walks over two tries at once, on a stack of their own, since a trie can be as deep as it has keys.

import type { DiffVisitor, MergePlan } from '../core/keyed.js'
import { NONE } from '../core/protocol.js'
import { above, append, commonLength, depthOf, finish, leaf, prefixOf, Slot } from './node.js'
import type { TrieNode, TrieRoot } from './node.js'
import { someEntry } from './read.js'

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
    const myCode = codeAt(this.mine, this.mySlot)
    const theirCode = codeAt(this.theirs, this.theirSlot)
    if (myCode === END && theirCode === END) return false
    this.myChild = myCode > theirCode ? null : (this.mine[(this.mySlot += 2) - 1] as TrieNode)
    this.theirChild =
      theirCode > myCode ? null : (this.theirs[(this.theirSlot += 2) - 1] as TrieNode)
    return true
  }
}

/** Follows every code unit. */
const END = 0x10000

function codeAt(node: TrieNode, slot: number): number {
  return slot < node.length ? (node[slot] as number) : END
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

function holdsTheSame(a: TrieNode, b: TrieNode): boolean {
  if (a.length !== b.length || !Object.is(a[Slot.Value], b[Slot.Value])) return false
  for (let i = Slot.Children + 1; i < a.length; i += 2) if (a[i] !== b[i]) return false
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
  return done
}
