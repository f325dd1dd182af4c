import type { Description, NodeTree } from '../../core/description.js'
import { segmentTreeChanges } from './changes.js'
import { checkSegmentTree } from './invariants.js'
import { branchesUnder, type Branch } from './node.js'
import type { SegmentState } from './totals.js'

const segmentParts = ({ root, size }: SegmentState): NodeTree[] => [
  { top: size > 1 ? (root as Branch) : null, childrenOf: branchesUnder },
]

export const segmentTreeDescription = {
  shape: 'other',
  ordered: true,
  check: checkSegmentTree,
  parts: segmentParts,
  changes: { between: segmentTreeChanges },
} satisfies Description<SegmentState>
