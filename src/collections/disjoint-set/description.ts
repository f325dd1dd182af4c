import type { Description } from '../../core/description.js'
import { registryParts } from '../graph/description.js'
import { disjointSetChanges } from './changes.js'
import type { ForestState } from './forest.js'
import { checkDisjointSet } from './invariants.js'

export const disjointSetDescription = {
  shape: 'other',
  ordered: true,
  check: checkDisjointSet,
  parts: registryParts,
  changes: { between: disjointSetChanges },
} satisfies Description<ForestState>
