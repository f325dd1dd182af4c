// A flat array of values is what a trie's bucket of collisions already is.

import { NONE } from '../../core/protocol.js'
import { diff, merge } from '../../nodes/champ/algebra.js'
import { findInBucket, writeBucket } from '../../nodes/champ/bucket.js'
import { EMPTY, Shift, sizeOf, Slot, type TrieNode } from '../../nodes/champ/node.js'
import { iterate, some } from '../../nodes/champ/traverse.js'
import type { HashedRules, HashedEngine } from './rules.js'

export function withArrayRules(rules: HashedRules): HashedRules {
  return { ...rules, inner: { ...rules, appends: true } }
}

export function arrayOf(values: unknown[]): TrieNode {
  const root = EMPTY.concat(values) as TrieNode
  root[Slot.Size] = values.length
  return root
}

export const arrayEngine: HashedEngine<TrieNode> = {
  empty: EMPTY,
  extend: withArrayRules,
  size: sizeOf,
  get(root, key, fallback, rules) {
    // By default strings and integers equal only themselves, which the built-in scan can tell.
    const isPlain = !rules.equality && (typeof key === 'string' || Number.isInteger(key))
    const slot = isPlain ? root.indexOf(key, Slot.Entries) : findInBucket(root, key, rules)
    return slot > 0 ? root[slot] : fallback
  },
  write: (root, key, value, decide, rules, owner) =>
    writeBucket(root, key, value, decide, rules.inner!, owner),
  transform(root, change) {
    const kept = root.slice(Slot.Entries).filter((value) => change(value, value) !== NONE)
    return kept.length === sizeOf(root) ? root : arrayOf(kept)
  },
  merge: (mine, theirs, plan, rules) => merge(mine, theirs, plan, rules.inner!, Shift.Bucket),
  diff: (older, newer, visit, rules) => diff(older, newer, visit, rules.inner!, Shift.Bucket),
  some,
  iterate,
}
