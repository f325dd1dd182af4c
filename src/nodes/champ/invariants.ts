import { demand } from '../../core/invariant.js'
import { findInBucket } from './bucket.js'
import { bitOf, childIn, childSlot, countBits, entrySlot, Shift, sizeOf, Slot } from './node.js'
import type { TrieNode, TrieRules } from './node.js'

/** `path` holds the position taken at each level above. */
function checkPlace(key: unknown, path: number[], rules: TrieRules): void {
  if (path.length === 0) return
  const hash = rules.hash(key)
  demand(
    path.every((bit, level) => bitOf(key, hash, level * Shift.Step, rules) === bit),
    'a key is not where its hash puts it, so it may have been mutated',
  )
}

export function checkBucket(bucket: TrieNode, rules: TrieRules, path: number[] = []): void {
  demand(bucket[Slot.EntryBits] === 0 && bucket[Slot.ChildBits] === 0, 'a bucket has positions')
  const length = Slot.Entries + sizeOf(bucket) * rules.stride
  demand(bucket.length === length, 'a bucket has the wrong size')
  for (let slot = Slot.Entries; slot < length; slot += rules.stride) {
    checkPlace(bucket[slot], path, rules)
    demand(findInBucket(bucket, bucket[slot], rules) === slot, 'two keys are equal')
  }
}

export function checkTrie(node: TrieNode, rules: TrieRules, path: number[] = []): void {
  demand(path.length === 0 || sizeOf(node) > 1, 'a child has fewer than two entries')
  if (path.length * Shift.Step > Shift.Last) return checkBucket(node, rules, path)
  const entryBits = node[Slot.EntryBits]
  const childBits = node[Slot.ChildBits]
  demand((entryBits & childBits) === 0, 'a position holds both an entry and a child')
  let size = countBits(entryBits)
  const length = Slot.Entries + size * rules.stride + countBits(childBits)
  demand(node.length === length, 'a node has the wrong length')
  for (let bits = entryBits | childBits; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits
    path.push(bit)
    if (entryBits & bit) checkPlace(node[entrySlot(entryBits, bit, rules.stride)], path, rules)
    else {
      const child = childIn(node, childSlot(node, bit))
      checkTrie(child, rules, path)
      size += sizeOf(child)
    }
    path.pop()
  }
  demand(sizeOf(node) === size, 'a node has the wrong size')
}
