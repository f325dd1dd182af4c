import { Yield } from '../../core/iterator.js'
import { NONE } from '../../core/protocol.js'
import { EMPTY, hasPositions, sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { iterate, some } from '../../nodes/champ/traverse.js'
import { arrayOf, arrayEngine, withArrayRules } from './array-engine.js'
import type { HashedRules, HashedEngine } from './rules.js'
import { trieEngine } from './trie-engine.js'

/** Unlike the root of a trie with entries, an array has no positions. */
export const isArray = (root: TrieNode): boolean => !hasPositions(root)

const engineOf = (root: TrieNode): HashedEngine<TrieNode> =>
  isArray(root) ? arrayEngine : trieEngine

function asTrie(root: TrieNode, rules: HashedRules): TrieNode {
  if (!isArray(root)) return root
  const moving = { ...rules, copy: undefined }
  const owner = {}
  let trie = EMPTY
  const add = (value: unknown): void => {
    trie = trieEngine.write(trie, value, value, undefined, moving, owner)
  }
  some(root, add, rules)
  return trie
}

/**
 * The root in the form that its size calls for. Between half the threshold and the threshold it
 * keeps the form it had, so that a size that hovers does not convert at every write.
 */
export function inRightForm(root: TrieNode, wasArray: boolean, rules: HashedRules): TrieNode {
  if (sizeOf(root) * (wasArray ? 1 : 2) >= rules.threshold!) return asTrie(root, rules)
  return isArray(root) ? root : arrayOf([...iterate(root, Yield.Keys, rules)])
}

export const dynamicEngine: HashedEngine<TrieNode> = {
  empty: EMPTY,
  extend: withArrayRules,
  size: sizeOf,
  get: (root, key, fallback, rules) => engineOf(root).get(root, key, fallback, rules),
  write(root, key, value, decide, rules, owner) {
    // A value that the equality cannot hash is refused now, rather than at the threshold.
    if (rules.equality && isArray(root)) rules.hash(key)
    return inRightForm(
      engineOf(root).write(root, key, value, decide, rules, owner),
      isArray(root),
      rules,
    )
  },
  transform: (root, change, rules) =>
    inRightForm(engineOf(root).transform(root, change, rules), isArray(root), rules),
  merge(mine, theirs, plan, rules) {
    if (isArray(mine) && isArray(theirs)) {
      return inRightForm(arrayEngine.merge(mine, theirs, plan, rules), true, rules)
    }
    const trie = asTrie(mine, rules)
    const merged = trieEngine.merge(trie, asTrie(theirs, rules), plan, rules)
    if (merged === trie) return mine
    if (!isArray(mine) || plan.onlyTheirs) return inRightForm(merged, isArray(mine), rules)
    // An array that only loses values keeps its order.
    return arrayEngine.transform(mine, (value) => trieEngine.get(merged, value, NONE, rules), rules)
  },
  diff: (older, newer, visit, rules) =>
    isArray(older) && isArray(newer)
      ? arrayEngine.diff(older, newer, visit, rules)
      : trieEngine.diff(asTrie(older, rules), asTrie(newer, rules), visit, rules),
  some,
  iterate,
}
