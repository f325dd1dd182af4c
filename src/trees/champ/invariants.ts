import { demand } from '../../core/invariant.js'
import { heightOf, labelOf, leftOf, rightOf } from './collisions.js'
import { bitOf, childSlot, countBits, entrySlot, sameKey, Shift, Slot } from './node.js'
import type { TrieNode, TrieRules } from './node.js'

const MISPLACED = 'a key is not where its hash puts it, so it may have been mutated'

/** Checks a tree of colliding keys, and gives its greatest label. */
export function checkColliding(node: TrieNode, rules: TrieRules, hash?: number): string {
  if (heightOf(node) > 0) {
    const [left, right] = [leftOf(node), rightOf(node)]
    const [lower, higher] = [heightOf(left), heightOf(right)].sort((a, b) => a - b)
    demand(heightOf(node) === higher + 1 && higher - lower < 2, 'collisions are out of balance')
    demand(left[Slot.Size] > 0 && right[Slot.Size] > 0, 'a fork has an empty side')
    demand(node[Slot.Size] === left[Slot.Size] + right[Slot.Size], 'a fork has the wrong size')
    demand(labelOf(node) === labelOf(left), 'a fork has the wrong label')
    demand(checkColliding(left, rules, hash) < labelOf(right), 'the labels do not ascend')
    return checkColliding(right, rules, hash)
  }
  const keys = node.slice(Slot.Entries).filter((_, i) => i % rules.stride === 0)
  demand(keys.length === node[Slot.Size], 'a bucket has the wrong size')
  keys.forEach((key, i) => {
    demand(hash === undefined || rules.hash(key) === hash, MISPLACED)
    demand(rules.label(key) === labelOf(node), MISPLACED)
    demand(keys.findIndex((other) => sameKey(other, key, rules)) === i, 'two keys are equal')
  })
  return labelOf(node)
}

/** Checks a trie. `path` holds the `shift` low bits that all hashes under `node` share. */
export function checkTrie(node: TrieNode, rules: TrieRules, shift = 0, path = 0): void {
  demand(shift === 0 || node[Slot.Size] > 1, 'a child has fewer than two entries')
  if (shift > Shift.Last) return void checkColliding(node, rules, path)
  const [entryBits, childBits] = node
  demand((entryBits & childBits) === 0, 'a position holds both an entry and a child')
  let size = countBits(entryBits)
  const length = Slot.Entries + size * rules.stride + countBits(childBits)
  demand(node.length === length, 'a node has the wrong length')
  for (let bits = entryBits | childBits, bit; bits; bits ^= bit) {
    bit = bits & -bits
    if (entryBits & bit) {
      const hash = rules.hash(node[entrySlot(node, bit, rules.stride)])
      demand(bitOf(hash, shift) === bit && (hash & ~(-1 << shift)) === path, MISPLACED)
    } else {
      const child = node[childSlot(node, bit)] as TrieNode
      checkTrie(child, rules, shift + Shift.Step, path | ((31 - Math.clz32(bit)) << shift))
      size += child[Slot.Size]
    }
  }
  demand(node[Slot.Size] === size, 'a node has the wrong size')
}
