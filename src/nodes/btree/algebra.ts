// Union, intersection and difference are one `merge` under different plans. `align` reads both trees
// in key order, and tells of each run of keys whether it is in one tree or in both. The plan says
// which runs stay, and an `Assembler` builds the result from them, reusing whole subtrees.

import type { DiffVisitor, MergePlan, Visit } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { align, type Alignment } from './align.js'
import { Assembler } from './assembler.js'
import type { BNode, BTreeRules } from './node.js'
import { someOfItems } from './traverse.js'

/** Keeps what the plan calls for, in key order. Gives `mine` itself if that is all it kept. */
export function merge(mine: BNode, theirs: BNode, plan: MergePlan, rules: BTreeRules): BNode {
  const { both } = plan
  const assembler = new Assembler(rules)
  /** Whether the result differs from `mine`. */
  let changed = false
  const keep = (node: BNode, start: number, end: number): void => {
    assembler.addItems(node, start, end)
  }
  const drop = (): void => {
    changed = true
  }
  const bringIn = (node: BNode, start: number, end: number): void => {
    assembler.addItems(node, start, end)
    changed = true
  }
  const keepOrDropShared = both ? keep : drop
  const alignment: Alignment = {
    onlyMine: plan.onlyMine ? keep : drop,
    onlyTheirs: plan.onlyTheirs ? bringIn : ignore,
    shared: plan.skipsShared ? keepOrDropShared : undefined,
    pair(key, before, after) {
      if (!both) return drop()
      const value = both(before, after, key)
      assembler.addEntry(key, value)
      changed ||= !Object.is(value, before)
    },
  }
  align(mine, theirs, alignment, rules)
  return changed ? assembler.finish() : mine
}

function ignore(): void {}

export function diff(older: BNode, newer: BNode, visit: DiffVisitor, rules: BTreeRules): boolean {
  const removed: Visit = (value, key) => visit(key, value, NONE, key)
  const added: Visit = (value, key) => visit(key, NONE, value, key)
  const alignment: Alignment = {
    onlyMine: (node, start, end) => someOfItems(node, start, end, removed),
    onlyTheirs: (node, start, end) => someOfItems(node, start, end, added),
    shared: ignore,
    // Entries that are identical count as shared, so every pair differs.
    pair: visit,
  }
  return align(older, newer, alignment, rules)
}
