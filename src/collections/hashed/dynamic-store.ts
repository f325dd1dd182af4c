import { Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { childBitsOf, EMPTY, entryBitsOf, sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { iterate, some } from '../../nodes/champ/traverse.js'
import { arrayOf, arrayStore, withArrayRules } from './array-store.js'
import type { HashedRules, Store } from './rules.js'
import { trieStore } from './trie-store.js'

/** Unlike the root of a trie with entries, an array has no positions. */
export const isArray = (root: TrieNode): boolean => !(entryBitsOf(root) | childBitsOf(root))

const storeOf = (root: TrieNode): Store<TrieNode> => (isArray(root) ? arrayStore : trieStore)

function asTrie(root: TrieNode, rules: HashedRules): TrieNode {
  if (!isArray(root)) return root
  const moving = { ...rules, copy: undefined }
  const owner = {}
  let trie = EMPTY
  const add = (value: unknown): void => {
    trie = trieStore.write(trie, value, value, undefined, moving, owner)
  }
  some(root, add, rules)
  return trie
}

/**
 * The root in the form that its size calls for. Between half the threshold and the threshold it
 * keeps the form it had, so that a size that hovers does not convert at every write.
 */
export function settle(root: TrieNode, wasArray: boolean, rules: HashedRules): TrieNode {
  if (sizeOf(root) * (wasArray ? 1 : 2) >= rules.threshold!) return asTrie(root, rules)
  return isArray(root) ? root : arrayOf([...iterate(root, Yield.Keys, rules)])
}

export const dynamicStore: Store<TrieNode> = {
  name: 'Dynamic',
  empty: EMPTY,
  extend: withArrayRules,
  size: sizeOf,
  get: (root, key, fallback, rules) => storeOf(root).get(root, key, fallback, rules),
  write(root, key, value, decide, rules, owner) {
    // A value that the equality cannot hash is refused now, rather than at the threshold.
    if (rules.equality && isArray(root)) rules.hash(key)
    return settle(storeOf(root).write(root, key, value, decide, rules, owner), isArray(root), rules)
  },
  transform: (root, change, rules) =>
    settle(storeOf(root).transform(root, change, rules), isArray(root), rules),
  merge(mine, theirs, plan, rules) {
    if (isArray(mine) && isArray(theirs)) {
      return settle(arrayStore.merge(mine, theirs, plan, rules), true, rules)
    }
    const trie = asTrie(mine, rules)
    const merged = trieStore.merge(trie, asTrie(theirs, rules), plan, rules)
    if (merged === trie) return mine
    if (!isArray(mine) || plan.onlyTheirs) return settle(merged, isArray(mine), rules)
    // An array that only loses values keeps its order.
    return arrayStore.transform(mine, (value) => trieStore.get(merged, value, NONE, rules), rules)
  },
  diff: (older, newer, visit, rules) =>
    isArray(older) && isArray(newer)
      ? arrayStore.diff(older, newer, visit, rules)
      : trieStore.diff(asTrie(older, rules), asTrie(newer, rules), visit, rules),
  some,
  iterate,
}
