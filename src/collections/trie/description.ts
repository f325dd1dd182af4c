import { publicChanges, type Description } from '../../core/description.js'
import { checkTrie } from './invariants.js'
import { nodesUnder, type TrieState } from './node.js'

export const trieDescription = {
  shape: 'map',
  ordered: true,
  check: checkTrie,
  parts: ({ root }) => [{ top: root, childrenOf: nodesUnder }],
  changes: publicChanges,
} satisfies Description<TrieState>
