import { get, write } from '../trees/champ/access.js'
import { diff, merge, transform } from '../trees/champ/algebra.js'
import { EMPTY, sizeOf, type TrieNode } from '../trees/champ/node.js'
import { iterate, some } from '../trees/champ/traverse.js'
import type { Store } from './rules.js'

export const trieStore: Store<TrieNode> = {
  name: 'Hash',
  empty: EMPTY,
  size: sizeOf,
  get,
  write,
  transform,
  merge,
  diff,
  some,
  iterate,
}
