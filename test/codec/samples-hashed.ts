// What fixtures/format-1-hashed.json holds. It was written by a release whose hash trie had another
// width, and so another order. It is never written again.
import type * as perdure from '../../src/index.js'

export function hashedSamples({
  DynamicSet,
  HashMap,
  HashSet,
  UndoHistory,
  structural,
}: typeof perdure) {
  const numbers = Array.from({ length: 120 }, (_, i) => i * 7)
  const words = numbers.map((n) => `w${n}`)
  const before = {
    map: HashMap.from(words.map((word, n) => [word, { n, even: n % 2 === 0 }])),
    set: HashSet.from<unknown>([...numbers, 0.5, null, 3n]),
    pairs: HashSet.from(
      numbers.map((n) => [n, 1]),
      { equality: structural },
    ),
    dynamic: DynamicSet.from(words.slice(0, 40)),
  }
  const after = {
    map: before.map
      .deleteAll(words.slice(0, 9))
      .update('w700', (row) => ({ ...row, n: -1 }))
      .set('new', { n: 0, even: true }),
    set: before.set.deleteAll(numbers.slice(50, 70)).addAll([1, 2, 3]),
    pairs: before.pairs.delete([7, 1]).add([7, 2]),
    dynamic: before.dynamic.deleteAll(words.slice(0, 25)),
  }
  return { before, after, history: UndoHistory.of(before.set).push(after.set) }
}
