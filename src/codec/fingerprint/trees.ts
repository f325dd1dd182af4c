// The runs of whole collections. Each large node's run is remembered, so the fingerprint of a version
// costs only the nodes that it does not share with one that was digested before.

import { orderedState } from '../../collections/hashed/ordered-rules.js'
import { ropeOf } from '../../collections/sequence/rope-base.js'
import type { TableState } from '../../state/table/contents.js'
import { topNode, visitParts } from '../../nodes/anatomy.js'
import { entriesEnd, entriesStart, type TrieNode } from '../../nodes/champ/node.js'
import type { SortedRules } from '../../nodes/engine.js'
import { BY_PLACE } from '../../nodes/placed/order-tree.js'
import { childrenOf, Slot, type Branch, type Node } from '../../nodes/rrb/node.js'
import { headOf, tailOf } from '../../nodes/rrb/rope.js'
import { Width } from '../../nodes/rrb/width.js'
import type { Keyed } from '../kinds/keyed-forms.js'
import { Run } from './arithmetic.js'

export type DigestEntry = (value: unknown, key: unknown) => number
type Digest = (value: unknown) => number

/** A smaller node is digested again, so that the cache stays a fraction of the tree. */
const LEAST_REMEMBERED = 8
/** These trees can be as deep as they are large, which would overflow a recursion. */
const UNBOUNDED = ['BinarySearchTree', 'SkipList']

const runs = new WeakMap<object, Run>()

function remembered(node: object, compute: () => Run): Run {
  let run = runs.get(node)
  if (!run && (run = compute()).count >= LEAST_REMEMBERED) runs.set(node, run)
  return run
}

export function iteratedRun(collection: Keyed, entry: DigestEntry): Run {
  const run = new Run()
  collection.forEach((value, key) => run.push(entry(value, key)))
  return run
}

function treeRun(root: unknown, rules: SortedRules, entry: DigestEntry): Run {
  const runOf = (node: object): Run =>
    remembered(node, () => {
      const run = new Run()
      visitParts(
        node,
        rules,
        (child) => run.append(runOf(child)),
        (value, key) => run.push(entry(value, key)),
      )
      return run
    })
  const top = topNode(root, rules)
  return top ? runOf(top) : new Run()
}

export function sortedRun(collection: Keyed, entry: DigestEntry): Run {
  const rules = collection.rules as SortedRules
  return UNBOUNDED.includes(rules.engine.name)
    ? iteratedRun(collection, entry)
    : treeRun(collection.root, rules, entry)
}

export function orderedRun(collection: Keyed, entry: DigestEntry): Run {
  const { root, rules } = orderedState(collection)
  return treeRun(root.order, BY_PLACE, (item) => entry(rules.valueIn(item), rules.idOf(item)))
}

export function tableRun(table: TableState, digest: Digest): Run {
  return treeRun(table.root.order, BY_PLACE, digest)
}

/** A sum, as the order of a hash trie may differ between processes and releases. */
export function hashRun(collection: Keyed, entry: DigestEntry): Run {
  const stride = collection.rules!.stride!
  const runOf = (node: TrieNode): Run =>
    remembered(node, () => {
      const run = new Run(1)
      const end = entriesEnd(node)
      for (let slot = entriesStart(node); slot < end; slot += stride)
        run.push(entry(node[slot + stride - 1], node[slot]))
      for (let slot = end; slot < node.length; slot++) run.append(runOf(node[slot] as TrieNode))
      return run
    })
  return runOf(collection.root as TrieNode)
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
