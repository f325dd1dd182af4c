import type { OrderedRoot } from '../../collections/hashed/ordered-store.js'
import type { HashedState } from '../../collections/hashed/rules.js'
import { childAt, countOf, Slot as BSlot, type BNode } from '../../nodes/btree/node.js'
import { entriesEnd, sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import type { NodeTree, PartsByKind } from './parts.js'

function trieOf(root: TrieNode): NodeTree {
  return {
    root: sizeOf(root) > 0 ? root : undefined,
    childrenOf: (node: TrieNode) => node.slice(entriesEnd(node)) as TrieNode[],
  }
}

function orderOf(root: BNode): NodeTree {
  return {
    root: root[BSlot.Size] > 0 ? root : undefined,
    childrenOf: (node: BNode) =>
      Array.from({ length: node[BSlot.Height] && countOf(node) }, (_, i) => childAt(node, i)),
  }
}

const trieParts = (state: HashedState<TrieNode>): NodeTree[] => [trieOf(state.root)]

const orderedParts = ({ root }: HashedState<OrderedRoot>): NodeTree[] => [
  trieOf(root.index),
  orderOf(root.order),
]

export const hashedParts: PartsByKind = {
  HashMap: trieParts,
  HashSet: trieParts,
  OrderedMap: orderedParts,
  OrderedSet: orderedParts,
  ArraySet: trieParts,
  DynamicSet: trieParts,
}
