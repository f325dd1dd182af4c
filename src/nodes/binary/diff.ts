import type { DiffVisitor } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import { compareKeys } from '../compare-keys.js'
import type { SortedRules } from '../engine.js'
import { Frontier } from './frontier.js'
import { sizeOf, type BinaryNode, type Tree } from './node.js'

/** Orders the next entries of two trees. A tree that has ended comes last. */
function compareNext(
  a: BinaryNode | undefined,
  b: BinaryNode | undefined,
  rules: SortedRules,
): number {
  if (a === undefined) return 1
  return b === undefined ? -1 : compareKeys(a.key, b.key, rules)
}

/** Reads two trees side by side. Opening only the larger subtree brings shared ones face to face. */
export function diff(from: Tree, to: Tree, visit: DiffVisitor, rules: SortedRules): boolean {
  const older = new Frontier(from)
  const newer = new Frontier(to)
  for (;;) {
    while (older.subtree !== newer.subtree) {
      if (sizeOf(older.subtree) >= sizeOf(newer.subtree)) older.open()
      else newer.open()
    }
    older.subtree = null
    newer.subtree = null
    const a = older.next
    const b = newer.next
    if (!a && !b) return false
    const sameKey = a && b && Object.is(a.key, b.key)
    const order = sameKey ? 0 : compareNext(a, b, rules)
    const before = order <= 0 ? older.advance().value : NONE
    const after = order >= 0 ? newer.advance().value : NONE
    if (sameKey && Object.is(before, after)) continue
    const { key } = order <= 0 ? a! : b!
    const newerKey = order === 0 ? b!.key : key
    if (visit(key, before, after, newerKey)) return true
  }
}
