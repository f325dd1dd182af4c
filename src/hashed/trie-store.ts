import { get, write } from '../trees/champ/access.js'
import { diff, merge, transform } from '../trees/champ/algebra.js'
import { EMPTY, Slot, type TrieNode } from '../trees/champ/node.js'
import { iterate, some } from '../trees/champ/traverse.js'
import type { Store } from './rules.js'

export const sizeOf = (root: TrieNode): number => root[Slot.Size]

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
