import { checkEntry, checkIterable } from '../../core/checks.js'
import { InvalidKeyError } from '../../core/errors.js'
import { INTERSECTION, withCombine, type Decide } from '../../core/keyed.js'
import { NONE } from '../../core/protocol.js'
import type { KeyedEngine, KeyedRules } from '../../nodes/engine.js'
import { diff, merge } from './algebra.js'
import { sizeOf, type TrieRoot } from './node.js'
import { lookup, someEntry } from './read.js'
import { AscendingLoader, write } from './write.js'

export function checkTrieKey(key: unknown): string {
  if (typeof key !== 'string') throw new InvalidKeyError(key, 'the keys of a Trie are strings')
  return key
}

const engine: KeyedEngine<TrieRoot> = {
  empty: null,
  size: sizeOf,
  get(root, key, fallback) {
    const value = lookup(root, checkTrieKey(key))
    return value === NONE ? fallback : value
  },
  write: (root, key, value, decide, _rules, owner) =>
    write(root, checkTrieKey(key), value, decide, owner),
  transform: (root, change) =>
    merge(
      root,
      root,
      withCombine(INTERSECTION, (value, _, key) => change(value, key)),
    ),
  merge,
  diff,
  some: someEntry,
}

/** A trie has no options, so all share these. */
export const trieRules: KeyedRules = { engine }

/** A trie of the entries. For as long as their keys ascend, it needs no walk from the root. */
export function load(entries: Iterable<readonly [string, unknown]>, decide?: Decide): TrieRoot {
  const owner = {}
  let loader: AscendingLoader | undefined = new AscendingLoader()
  let root: TrieRoot = null
  for (const entry of checkIterable('entries', entries)) {
    const key = checkTrieKey(checkEntry(entry)[0])
    if (loader?.add(key, entry[1])) continue
    root = write(loader ? loader.root() : root, key, entry[1], decide, owner)
    loader = undefined
  }
  return loader ? loader.root() : root
}
