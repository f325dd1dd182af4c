import type { Description, NodeTree } from '../../core/description.js'
import { heapChanges } from './changes.js'
import type { HeapState } from './heap.js'
import { checkHeap } from './invariants.js'
import type { Round } from './tournament.js'

const heapParts = ({ root: { older, recent } }: HeapState): NodeTree[] => [
  { top: older, childrenOf: ({ left, right }: Round) => (left && right ? [left, right] : []) },
  { top: recent.length > 0 ? recent : null, childrenOf: () => [] },
]

export const priorityQueueDescription = {
  shape: 'other',
  ordered: true,
  check: checkHeap,
  parts: heapParts,
  changes: { between: heapChanges },
} satisfies Description<HeapState>
