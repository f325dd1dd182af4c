// Comparing two strings is a call and a cache miss. So an inner node of strings also holds the start
// of each key as a number, in an array that its copies share until a key changes. A search scans
// those, and compares strings only where they tie. The rows of words in the benchmark show the gain.

import { countOf, Slot, type BNode, type BTreeRules } from './node.js'

/** Seven characters of seven bits. A greater string never has a lesser prefix. */
export function prefixOf(text: string): number {
  let prefix = 0
  for (let i = 0, code = 0; i < 7; i++) {
    // Nothing after a character that does not fit may count.
    if (code < 127) code = i < text.length ? Math.min(text.charCodeAt(i), 127) : 0
    prefix = prefix * 128 + code
  }
  return prefix
}

/** Gives a new or edited inner node the prefixes of all its keys but the last, if they are strings. */
export function withPrefixes(node: BNode, rules: BTreeRules): BNode {
  node[Slot.Prefixes] = null
  if (typeof node[Slot.Keys] === 'string' && node[Slot.Height] > 0 && rules.natural) {
    const keys = node.slice(Slot.Keys, Slot.Keys + countOf(node) - 1)
    if (typeof keys.at(-1) === 'string') node[Slot.Prefixes] = keys.map(prefixOf)
  }
  return node
}
