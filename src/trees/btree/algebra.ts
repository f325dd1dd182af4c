import type { DiffVisitor, MergePlan } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { align, Side, type Alignment } from './align.js'
import { Assembler } from './assembler.js'
import type { BNode, BTreeRules } from './node.js'
import { someItems } from './traverse.js'

class Merger implements Alignment {
  /** Whether the result so far differs from the receiver. */
  changed = false

  constructor(
    private readonly plan: MergePlan,
    private readonly result: Assembler,
  ) {}

  run(side: Side, node: BNode, start: number, end: number): void {
    const { onlyMine, onlyTheirs, both } = this.plan
    const keeps = side === Side.Mine ? onlyMine : side === Side.Theirs ? onlyTheirs : !!both
    if (keeps) this.result.addItems(node, start, end)
    if (keeps === (side === Side.Theirs)) this.changed = true
  }

  pair(key: unknown, mine: unknown, _theirKey: unknown, theirs: unknown): void {
    const both = this.plan.both
    const value = both ? both(mine, theirs, key) : NONE
    if (both) this.result.addEntry(key, value)
    if (!Object.is(value, mine)) this.changed = true
  }
}

export function merge(mine: BNode, theirs: BNode, plan: MergePlan, rules: BTreeRules): BNode {
  const result = new Assembler(rules)
  const merger = new Merger(plan, result)
  align(mine, theirs, plan.skipsShared, merger, rules)
  return merger.changed ? result.finish() : mine
}

export function diff(older: BNode, newer: BNode, visit: DiffVisitor, rules: BTreeRules): boolean {
  const removed = (value: unknown, key: unknown): unknown => visit(key, value, NONE, key)
  const added = (value: unknown, key: unknown): unknown => visit(key, NONE, value, key)
  const differences: Alignment = {
    run: (side, node, start, end) =>
      side !== Side.Shared &&
      someItems(node, start, end, side === Side.Mine ? removed : added, rules),
    pair: (key, before, newKey, after) => visit(key, before, after, newKey),
  }
  return align(older, newer, true, differences, rules)
}
