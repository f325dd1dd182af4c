import type { DiffVisitor, MergePlan } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { compareKeys } from '../compare-keys.js'
import type { SortedRules } from '../engine.js'
import { join } from './balance.js'
import { childAt, EMPTY, lastKey, single, subtreeAt, type TwoThreeNode } from './node.js'
import { some } from './traverse.js'

/**
 * Hears of a subtree that only one side has, of a shared one given twice, or of two single entries
 * with equal keys. A truthy answer stops the walk.
 */
type Alignment = (mine: TwoThreeNode | undefined, theirs: TwoThreeNode | undefined) => unknown

function firstKey(node: TwoThreeNode): unknown {
  while (node.height > 0) node = childAt(node, 0)
  return node.key0
}

/** Walks two trees side by side. It opens the larger subtree, unless that is wholly before the other. */
function align(
  myRoot: TwoThreeNode,
  theirRoot: TwoThreeNode,
  skipsShared: boolean,
  visit: Alignment,
  rules: SortedRules,
): boolean {
  // The subtrees still to come on each side, the next one last.
  const mine = myRoot.size > 0 ? [myRoot] : []
  const theirs = theirRoot.size > 0 ? [theirRoot] : []
  while (mine.length > 0 || theirs.length > 0) {
    const a = mine.at(-1)
    const b = theirs.at(-1)
    let order: number
    if (!a || !b) order = a ? -1 : 1
    else if (a === b && skipsShared) order = 0
    else if (a.size === 1 && b.size === 1) {
      order = a.key0 === b.key0 ? 0 : compareKeys(a.key0, b.key0, rules)
    } else {
      const large = a.size >= b.size ? a : b
      const side = large === a ? mine : theirs
      if (compareKeys(lastKey(large), firstKey(large === a ? b : a), rules) >= 0) {
        side.pop()
        for (let i = large.count - 1; i >= 0; i--) side.push(subtreeAt(large, i))
        continue
      }
      order = large === a ? -1 : 1
    }
    if (visit(order <= 0 ? mine.pop() : undefined, order >= 0 ? theirs.pop() : undefined))
      return true
  }
  return false
}

export function merge(
  myRoot: TwoThreeNode,
  theirRoot: TwoThreeNode,
  { onlyMine, onlyTheirs, both, skipsShared }: MergePlan,
  rules: SortedRules,
): TwoThreeNode {
  // Each piece is lower than the one before, so a join costs O(1) over the whole merge.
  const pieces: TwoThreeNode[] = []
  const add = (piece: TwoThreeNode): void => {
    while (pieces.length > 0 && pieces.at(-1)!.height <= piece.height)
      piece = join(pieces.pop()!, piece)
    pieces.push(piece)
  }
  let changed = false
  const visit: Alignment = (mine, theirs) => {
    if (mine && theirs && both && !(mine === theirs && skipsShared)) {
      const value = both(mine.item0, theirs.item0, mine.key0)
      changed ||= !Object.is(value, mine.item0)
      return add(single(mine.key0, value))
    }
    const keeps = !theirs ? onlyMine : !mine ? onlyTheirs : !!both
    changed ||= keeps === !mine
    if (keeps) add((mine ?? theirs)!)
  }
  align(myRoot, theirRoot, skipsShared, visit, rules)
  return changed ? pieces.reduceRight((right, left) => join(left, right), EMPTY) : myRoot
}

export function diff(
  older: TwoThreeNode,
  newer: TwoThreeNode,
  visit: DiffVisitor,
  rules: SortedRules,
): boolean {
  const differences: Alignment = (a, b) => {
    if (!a) return some(b!, (value, key) => visit(key, NONE, value, key))
    if (!b) return some(a, (value, key) => visit(key, value, NONE, key))
    const isSame = a === b || (Object.is(a.key0, b.key0) && Object.is(a.item0, b.item0))
    return !isSame && visit(a.key0, a.item0, b.item0, b.key0)
  }
  return align(older, newer, true, differences, rules)
}
