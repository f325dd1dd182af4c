import { demand } from '../../core/invariant.js'
import { isArray } from '../../collections/hashed/dynamic-store.js'
import { BY_STAMP, type OrderedRoot, type Stamped } from '../../collections/hashed/ordered-store.js'
import type { HashedState } from '../../collections/hashed/rules.js'
import { checkBTree } from '../../nodes/btree/invariants.js'
import { get } from '../../nodes/champ/access.js'
import { checkBucket, checkTrie } from '../../nodes/champ/invariants.js'
import type { TrieNode } from '../../nodes/champ/node.js'
import type { Checkers } from './checker.js'

function checkHash(state: HashedState<TrieNode>): void {
  checkTrie(state.root, state.rules)
}

function checkArray(state: HashedState<TrieNode>): void {
  checkBucket(state.root, state.rules.inner!)
}

function checkDynamic(state: HashedState<TrieNode>): void {
  const threshold = state.rules.threshold!
  if (isArray(state.root)) {
    demand(state.size < threshold, 'an array has reached the threshold')
    checkArray(state)
  } else {
    demand(state.size * 2 >= threshold, 'a trie is below half of the threshold')
    checkHash(state)
  }
}

function checkOrdered({ root, rules, size }: HashedState<OrderedRoot>): void {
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

export const hashedCheckers: Checkers = {
  HashMap: checkHash,
  HashMapBuilder: checkHash,
  HashSet: checkHash,
  HashSetBuilder: checkHash,
  OrderedMap: checkOrdered,
  OrderedMapBuilder: checkOrdered,
  OrderedSet: checkOrdered,
  OrderedSetBuilder: checkOrdered,
  ArraySet: checkArray,
  ArraySetBuilder: checkArray,
  DynamicSet: checkDynamic,
  DynamicSetBuilder: checkDynamic,
}
