import type { Description } from '../../core/description.js'
import { nodesUnder } from './bits.js'
import { bloomChanges, patchBloom } from './changes.js'
import { checkBloomFilter } from './invariants.js'
import type { BloomState } from './rules.js'

export const bloomFilterDescription = {
  shape: 'other',
  ordered: false,
  check: checkBloomFilter,
  parts: ({ root }) => [{ top: root, childrenOf: nodesUnder }],
  changes: { between: bloomChanges, apply: patchBloom },
} satisfies Description<BloomState>
