import { publicChanges, type Description, type NodeTree } from '../../core/description.js'
import { demand } from '../../core/invariant.js'
import { checkBucket, checkTrie } from '../../nodes/champ/invariants.js'
import { entriesEnd, sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { isArray } from './dynamic-engine.js'
import type { HashedState } from './rules.js'

type State = HashedState<TrieNode>

export function hashTrieOf(root: TrieNode): NodeTree<TrieNode> {
  return {
    top: sizeOf(root) > 0 ? root : undefined,
    childrenOf: (node) => node.slice(entriesEnd(node)) as TrieNode[],
  }
}

const hashedParts = ({ root }: State): NodeTree[] => [hashTrieOf(root)]

function checkHash({ root, rules }: State): void {
  checkTrie(root, rules)
}

function checkArray({ root, rules }: State): void {
  checkBucket(root, rules.inner!)
}

function checkDynamic(state: State): void {
  const threshold = state.rules.threshold!
  if (isArray(state.root)) {
    demand(state.size < threshold, 'an array has reached the threshold')
    checkArray(state)
  } else {
    demand(state.size * 2 >= threshold, 'a trie is below half of the threshold')
    checkHash(state)
  }
}

export const hashMapDescription = {
  shape: 'map',
  ordered: false,
  check: checkHash,
  parts: hashedParts,
  changes: publicChanges,
} satisfies Description<State>

export const hashSetDescription = {
  shape: 'set',
  ordered: false,
  check: checkHash,
  parts: hashedParts,
  changes: publicChanges,
} satisfies Description<State>

export const arraySetDescription = {
  shape: 'set',
  ordered: true,
  check: checkArray,
  parts: hashedParts,
  changes: publicChanges,
} satisfies Description<State>

export const dynamicSetDescription = {
  shape: 'set',
  ordered: false,
  check: checkDynamic,
  parts: hashedParts,
  changes: publicChanges,
} satisfies Description<State>
