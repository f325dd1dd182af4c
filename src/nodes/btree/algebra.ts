import type { DiffVisitor, MergePlan } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { align, Side, type RunVisitor } from './align.js'
import { createAssembler } from './join.js'
import type { BNode, BTreeRules } from './node.js'
import { someAt } from './traverse.js'

export function merge(
  mine: BNode,
  theirs: BNode,
  { onlyMine, onlyTheirs, both, skipsShared }: MergePlan,
  rules: BTreeRules,
): BNode {
  const [addEntry, addItems, finish] = createAssembler(rules)
  const keepsBySide = [onlyMine, onlyTheirs, !!both]
  let changed = false
  const run: RunVisitor = (side, node, start, end) => {
    if (keepsBySide[side]) addItems(node, start, end)
    changed ||= keepsBySide[side] === (side === Side.Theirs)
  }
  const pair: DiffVisitor = (key, before, after) => {
    const value = both ? both(before, after, key) : NONE
    if (both) addEntry(value, key)
    changed ||= !Object.is(value, before)
  }
  align(mine, theirs, skipsShared, run, pair, rules)
  return changed ? finish() : mine
}

export function diff(older: BNode, newer: BNode, visit: DiffVisitor, rules: BTreeRules): boolean {
  const run: RunVisitor = (side, node, index) =>
    side !== Side.Shared &&
    someAt(node, index, (value, key) => visit(key, side ? NONE : value, side ? value : NONE, key))
  return align(older, newer, true, run, visit, rules)
}
