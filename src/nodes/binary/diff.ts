import type { DiffVisitor } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { compareKeys } from '../compare-keys.js'
import type { SortedRules } from '../engine.js'
import { Frontier } from './frontier.js'
import { sizeOf, type Tree } from './node.js'

/** Reads two trees side by side. Opening only the larger subtree brings shared ones face to face. */
export function diff(from: Tree, to: Tree, visit: DiffVisitor, rules: SortedRules): boolean {
  const older = new Frontier(from)
  const newer = new Frontier(to)
  for (;;) {
    while (older.subtree !== newer.subtree) {
      if (sizeOf(older.subtree) >= sizeOf(newer.subtree)) older.open()
      else newer.open()
    }
    older.subtree = newer.subtree = null
    const a = older.next
    const b = newer.next
    if (!a && !b) return false
    const sameKey = a && b && Object.is(a.key, b.key)
    const order = !a ? 1 : !b ? -1 : sameKey ? 0 : compareKeys(a.key, b.key, rules)
    const before = order <= 0 ? older.advance().value : NONE
    const after = order >= 0 ? newer.advance().value : NONE
    if (sameKey && Object.is(before, after)) continue
    if (visit((order <= 0 ? a : b)!.key, before, after, (order >= 0 ? b : a)!.key)) return true
  }
}
