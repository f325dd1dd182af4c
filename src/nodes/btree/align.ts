import type { DiffVisitor } from '../../core/keyed.js'
import { childAt, countOf, payloadAt, Slot, type BNode, type BTreeRules } from './node.js'

/** Which of two trees has a run of items. */
export const enum Side {
  Mine,
  Theirs,
  /** Both, with identical keys and payloads. */
  Shared,
}

/** Hears of a node's items from `start` up to `end`: entries, or whole subtrees. */
export type RunVisitor = (side: Side, node: BNode, start: number, end: number) => unknown

/** The part of a tree that is still to be read: a node's items from `index` on, then the parent's. */
interface Frontier {
  readonly node: BNode
  index: number
  readonly parent: Frontier | undefined
}

const enter = (node: BNode, parent?: Frontier): Frontier => ({ node, index: 0, parent })

/** Leaves the nodes that were read to their end. */
function settle(frontier: Frontier | undefined): Frontier | undefined {
  while (frontier && frontier.index === countOf(frontier.node)) frontier = frontier.parent
  return frontier
}

function firstKey(node: BNode, index: number): unknown {
  return node[Slot.Height] ? firstKey(childAt(node, index), 0) : node[Slot.Keys + index]
}

/**
 * Walks two trees side by side in key order, and tells whether a truthy answer stopped it. `pair`
 * hears of entries with equal keys. A subtree is opened only if it is neither shared nor wholly
 * before the other side's next key.
 */
export function align(
  myRoot: BNode,
  theirRoot: BNode,
  skipsShared: boolean,
  run: RunVisitor,
  pair: DiffVisitor,
  rules: BTreeRules,
): boolean {
  const frontiers: (Frontier | undefined)[] = [enter(myRoot), enter(theirRoot)]
  for (;;) {
    const mine = (frontiers[Side.Mine] = settle(frontiers[Side.Mine]))
    const theirs = (frontiers[Side.Theirs] = settle(frontiers[Side.Theirs]))
    let side = mine ? Side.Mine : Side.Theirs
    let shared = 0
    if (mine && theirs) {
      const { node: a, index: i } = mine
      const { node: b, index: j } = theirs
      const isInner = a[Slot.Height] > 0
      const keysOnly = a[Slot.KeysOnly] === true
      for (
        const most =
          skipsShared && a[Slot.Height] === b[Slot.Height]
            ? Math.min(countOf(a) - i, countOf(b) - j)
            : 0;
        shared < most &&
        (isInner || Object.is(a[Slot.Keys + i + shared], b[Slot.Keys + j + shared])) &&
        (keysOnly || Object.is(childAt(a, i + shared), childAt(b, j + shared)));
      ) {
        shared++
      }
      theirs.index += shared
      if (!shared) {
        if (a[Slot.Height] < b[Slot.Height]) side = Side.Theirs
        const tall = frontiers[side]!
        const key = tall.node[Slot.Keys + tall.index]
        const otherKey = side ? firstKey(a, i) : firstKey(b, j)
        const order = rules.compare(key, otherKey)
        if (order >= 0) {
          if (tall.node[Slot.Height]) {
            frontiers[side] = enter(childAt(tall.node, tall.index++), tall)
            continue
          }
          if (!order) {
            if (pair(key, payloadAt(a, mine.index++), payloadAt(b, theirs.index++), otherKey))
              return true
            continue
          }
          side = Side.Theirs
        }
      }
    }
    const from = frontiers[side]
    if (!from) return false
    if (run(shared ? Side.Shared : side, from.node, from.index, (from.index += shared || 1)))
      return true
  }
}
