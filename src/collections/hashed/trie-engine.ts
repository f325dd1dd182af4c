import { get, write } from '../../nodes/champ/access.js'
import { diff, merge, transform } from '../../nodes/champ/algebra.js'
import { EMPTY, sizeOf, type TrieNode } from '../../nodes/champ/node.js'
import { iterate, some } from '../../nodes/champ/traverse.js'
import { isUnion, unite } from '../../nodes/champ/union.js'
import type { HashedEngine } from './rules.js'

export const trieEngine: HashedEngine<TrieNode> = {
  empty: EMPTY,
  size: sizeOf,
  get,
  write,
  transform,
  merge: (mine, theirs, plan, rules) =>
    isUnion(plan) ? unite(mine, theirs, plan, rules) : merge(mine, theirs, plan, rules),
  diff,
  some,
  iterate,
}
