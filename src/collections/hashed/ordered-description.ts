import type { Description, NodeTree } from '../../core/description.js'
import { demand } from '../../core/invariant.js'
import { checkBTree } from '../../nodes/btree/invariants.js'
import { get } from '../../nodes/champ/access.js'
import { checkTrie } from '../../nodes/champ/invariants.js'
import { treeOf } from '../sorted/description.js'
import { hashTrieOf } from './description.js'
import { applyOrderedChanges, orderedChanges } from './ordered-changes.js'
import { BY_STAMP, type OrderedRoot, type Stamped } from './ordered-store.js'
import type { HashedState } from './rules.js'

type State = HashedState<OrderedRoot>

function checkOrdered({ root, rules, size }: State): void {
  const { engine } = BY_STAMP
  checkTrie(root.index, rules.inner!)
  checkBTree(root.order, BY_STAMP)
  demand(engine.size(root.order) === size, 'the order and the index differ in size')
  let previous = -Infinity
  const checkEntry = (item: unknown, stamp: unknown): void => {
    const entry = item as Stamped
    demand(entry.stamp === stamp && stamp > previous, 'the stamps do not ascend')
    demand(get(root.index, entry.key, null, rules.inner!) === entry, 'the index lacks an entry')
    previous = stamp
  }
  engine.some(root.order, checkEntry, BY_STAMP)
}

const orderedParts = ({ root }: State): NodeTree[] => [
  hashTrieOf(root.index),
  treeOf({ root: root.order, rules: BY_STAMP }),
]

const changes = { between: orderedChanges, apply: applyOrderedChanges }

export const orderedMapDescription = {
  shape: 'map',
  ordered: true,
  check: checkOrdered,
  parts: orderedParts,
  changes,
} satisfies Description<State>

export const orderedSetDescription = {
  shape: 'set',
  ordered: true,
  check: checkOrdered,
  parts: orderedParts,
  changes,
} satisfies Description<State>
