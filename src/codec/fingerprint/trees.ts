// The runs of whole collections. Each large node's run is remembered, so the fingerprint of a version
// costs only the nodes that it does not share with one that was digested before.

import type { OrderedState } from '../../collections/hashed/ordered-rules.js'
import type { HashedState } from '../../collections/hashed/rules.js'
import type { SortedState } from '../../collections/sorted/rules.js'
import { ropeOf } from '../../collections/sequence/rope-base.js'
import type { TableState } from '../../state/table/contents.js'
import { topNode, visitParts, visitTrieParts } from '../../nodes/anatomy.js'
import type { SortedRules } from '../../nodes/engine.js'
import { BY_PLACE } from '../../nodes/placed/order-tree.js'
import { childrenOf, Slot, type Branch, type Node } from '../../nodes/rrb/node.js'
import { headOf, tailOf } from '../../nodes/rrb/rope.js'
import { Width } from '../../nodes/rrb/width.js'
import type { Digest } from '../form.js'
import { Run } from './arithmetic.js'

export type DigestEntry = (value: unknown, key: unknown) => number

interface Entries {
  forEach(visit: (value: unknown, key: unknown) => void): void
}

/** A smaller node is digested again, so that the cache stays a fraction of the tree. */
const LEAST_REMEMBERED = 8

/** Whether a tree can be as deep as it is large, which would overflow a recursion. */
export const canBeDeep = ({ engine }: SortedRules): boolean =>
  engine.name === 'BinarySearchTree' || engine.name === 'SkipList'

const runs = new WeakMap<object, Run>()

function remembered(node: object, compute: () => Run): Run {
  const known = runs.get(node)
  if (known) return known
  const run = compute()
  if (run.count >= LEAST_REMEMBERED) runs.set(node, run)
  return run
}

export function iteratedRun(collection: Entries, entry: DigestEntry): Run {
  const run = new Run()
  collection.forEach((value, key) => run.push(entry(value, key)))
  return run
}

type VisitParts = (
  node: object,
  visitChild: (child: object) => void,
  visitEntry: DigestVisit,
) => void
type DigestVisit = (value: unknown, key: unknown) => void

function nodeRun(node: object, visit: VisitParts, entry: DigestEntry, factor?: number): Run {
  return remembered(node, () => {
    const run = new Run(factor)
    visit(
      node,
      (child) => run.append(nodeRun(child, visit, entry, factor)),
      (value, key) => run.push(entry(value, key)),
    )
    return run
  })
}

function treeRun(root: unknown, rules: SortedRules, entry: DigestEntry): Run {
  const top = topNode(root, rules)
  const visit: VisitParts = (node, child, own) => visitParts(node, rules, child, own)
  return top ? nodeRun(top, visit, entry) : new Run()
}

export function sortedRun(collection: SortedState & Entries, entry: DigestEntry): Run {
  const { root, rules } = collection
  return canBeDeep(rules) ? iteratedRun(collection, entry) : treeRun(root, rules, entry)
}

export function orderedRun({ root, rules }: OrderedState, entry: DigestEntry): Run {
  return treeRun(root.order, BY_PLACE, (item) => entry(rules.valueIn(item), rules.idOf(item)))
}

export function tableRun(table: TableState, digest: Digest): Run {
  return treeRun(table.root.order, BY_PLACE, digest)
}

/** A sum, as the order of a hash trie may differ between processes and releases. */
export function hashRun({ root, rules }: HashedState<object>, entry: DigestEntry): Run {
  const visit: VisitParts = (node, child, own) => visitTrieParts(node, rules, child, own)
  return nodeRun(root, visit, entry, 1)
}

export function sequenceRun(sequence: Iterable<unknown>, digest: Digest): Run {
  const rope = ropeOf(sequence)
  if (!rope) return Run.of(sequence, digest)
  const runOf = (node: Node, isLeaf: boolean): Run =>
    remembered(node, () => {
      if (isLeaf) return Run.of(node as unknown[], digest)
      const overLeaves = (node as Branch)[Slot.Shift] <= Width.Bits
      return childrenOf(node as Branch).reduce(
        (run, child) => run.append(runOf(child, overLeaves)),
        new Run(),
      )
    })
  return Run.of(headOf(rope), digest)
    .append(runOf(rope.root, false))
    .append(Run.of(tailOf(rope), digest))
}
