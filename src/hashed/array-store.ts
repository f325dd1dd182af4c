// A flat array of values is what a trie's bucket of collisions already is.

import { noLabel } from '../core/equality.js'
import { NONE } from '../core/protocol.js'
import { diffColliding, emptyBucket, findColliding } from '../trees/champ/collisions.js'
import { mergeColliding, writeColliding } from '../trees/champ/collisions.js'
import { Slot, type TrieNode, type TrieRules } from '../trees/champ/node.js'
import { iterate, some } from '../trees/champ/traverse.js'
import type { Store } from './rules.js'
import { sizeOf } from './trie-store.js'

const EMPTY_ARRAY = /* @__PURE__ */ emptyBucket('')

/** The rules under which all values share one bucket, in the order they came. */
export function flatRules(rules: TrieRules): TrieRules {
  return { ...rules, label: noLabel, appends: true }
}

export function arrayOf(values: unknown[]): TrieNode {
  const root = EMPTY_ARRAY.concat(values) as TrieNode
  root[Slot.Size] = values.length
  return root
}

export const arrayStore: Store<TrieNode> = {
  name: 'Array',
  empty: EMPTY_ARRAY,
  innerRules: flatRules,
  size: sizeOf,
  get: (root, key, fallback, rules) => findColliding(root, key, fallback, rules.inner!),
  write: (root, key, value, decide, rules) =>
    writeColliding(root, key, value, decide, rules.inner!),
  transform(root, change) {
    const kept = root.slice(Slot.Entries).filter((value) => change(value, value) !== NONE)
    return kept.length === sizeOf(root) ? root : arrayOf(kept)
  },
  merge: (mine, theirs, plan, rules) => mergeColliding(mine, theirs, plan, rules.inner!),
  diff: (older, newer, visit, rules) =>
    older !== newer && diffColliding(older, newer, visit, rules.inner!),
  some,
  iterate,
}
