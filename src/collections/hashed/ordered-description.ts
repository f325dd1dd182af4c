import type { Description, NodeTree } from '../../core/description.js'
import { checkPlaced } from '../../nodes/placed/invariants.js'
import { BY_PLACE } from '../../nodes/placed/order-tree.js'
import type { Placed } from '../../nodes/placed/placed.js'
import { treeOf } from '../sorted/description.js'
import { hashTrieOf } from './description.js'
import { applyOrderedChanges, orderedChanges } from './ordered-changes.js'
import type { OrderedState } from './ordered-rules.js'

export const placedParts = ({ places, order }: Placed<unknown>): NodeTree[] => [
  hashTrieOf(places),
  treeOf({ root: order, rules: BY_PLACE }),
]

const checkOrdered = ({ root, rules, size }: OrderedState): void => checkPlaced(root, rules, size)
const orderedParts = ({ root }: OrderedState): NodeTree[] => placedParts(root)

const changes = { between: orderedChanges, apply: applyOrderedChanges }

export const orderedMapDescription = {
  shape: 'map',
  ordered: true,
  check: checkOrdered,
  parts: orderedParts,
  changes,
} satisfies Description<OrderedState>

export const orderedSetDescription = {
  shape: 'set',
  ordered: true,
  check: checkOrdered,
  parts: orderedParts,
  changes,
} satisfies Description<OrderedState>
