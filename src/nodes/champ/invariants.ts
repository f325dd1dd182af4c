import { demand } from '../../core/invariant.js'
import {
  bitOf,
  childBitsOf,
  childSlot,
  countBits,
  entriesStart,
  entryBitsOf,
  isTwig,
  Shift,
  sizeOf,
  Slot,
  slotOf,
  Twig,
} from './node.js'
import type { TrieNode, TrieRules } from './node.js'

/** `path` holds the position taken at each level above. */
function checkPlace(key: unknown, path: number[], rules: TrieRules): void {
  const hash = path.length && rules.hash(key)
  demand(
    path.every((bit, level) => bitOf(key, hash, level * Shift.Step, rules) === bit),
    'a key is not where its hash puts it, so it may have been mutated',
  )
}

export function checkBucket(bucket: TrieNode, rules: TrieRules, path: number[] = []): void {
  demand(!isTwig(bucket) && !entryBitsOf(bucket) && !childBitsOf(bucket), 'a bucket has positions')
  const length = Slot.Entries + bucket[Slot.Size] * rules.stride
  demand(bucket.length === length, 'a bucket has the wrong size')
  for (let slot = Slot.Entries; slot < length; slot += rules.stride) {
    checkPlace(bucket[slot], path, rules)
    demand(slotOf(bucket, 0, bucket[slot], rules) === slot, 'two keys are equal')
  }
}

export function checkTrie(node: TrieNode, rules: TrieRules, path: number[] = []): void {
  demand(path.length === 0 || sizeOf(node) > 1, 'a child has fewer than two entries')
  if (path.length * Shift.Step > Shift.Last) return checkBucket(node, rules, path)
  const entryBits = entryBitsOf(node)
  const childBits = childBitsOf(node)
  demand((entryBits & childBits) === 0, 'a position holds both an entry and a child')
  let size = countBits(entryBits)
  const isSmall = size > 0 && size <= Twig.MostEntries && !childBits
  demand(isTwig(node) === isSmall, 'a node has the wrong kind of header')
  const length = entriesStart(node) + size * rules.stride + countBits(childBits)
  demand(node.length === length, 'a node has the wrong length')
  for (let bits = entryBits | childBits, bit; bits; bits ^= bit) {
    path.push((bit = bits & -bits))
    if (entryBits & bit) checkPlace(node[slotOf(node, bit, undefined, rules)], path, rules)
    else {
      const child = node[childSlot(node, childBits, bit)] as TrieNode
      checkTrie(child, rules, path)
      size += sizeOf(child)
    }
    path.pop()
  }
  demand(sizeOf(node) === size, 'a node has the wrong size')
}
