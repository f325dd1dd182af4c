import { defaultEquals } from '../../core/hash.js'
import { NONE } from '../../core/protocol.js'
import { get } from './access.js'
import { childIn, entriesEnd, Slot, type TrieNode, type TrieRules } from './node.js'

/** A long string is sooner compared with a few keys than hashed, as the `UUIDs` rows show. */
const enum Scanned {
  MostEntries = 16,
  LeastLength = 17,
}

function scan(node: TrieNode, key: string, stride: number): unknown {
  const end = entriesEnd(node)
  for (let slot = Slot.Entries; slot < end; slot += stride) {
    if (node[slot] === key) return node[slot + stride - 1]
  }
  for (let slot = end; slot < node.length; slot++) {
    const value = scan(childIn(node, slot), key, stride)
    if (value !== NONE) return value
  }
  return NONE
}

/** The value of a key, or `fallback`, for a caller that has no other use for the key's hash. */
export function lookUp(root: TrieNode, key: unknown, fallback: unknown, rules: TrieRules): unknown {
  if (
    typeof key === 'string' &&
    key.length >= Scanned.LeastLength &&
    root[Slot.Size] <= Scanned.MostEntries &&
    rules.equals === defaultEquals
  ) {
    const value = scan(root, key, rules.stride)
    return value === NONE ? fallback : value
  }
  return get(root, key, fallback, rules, rules.hash(key))
}
