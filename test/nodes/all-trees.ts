import * as perdure from '../../src/index.js'

const named = (...names: string[]) =>
  names.map((name): [string, perdure.SortedMapFactory] => [name, (perdure as any)[name]])

export const BALANCED_BINARY_TREES = named('AvlTree', 'RedBlackTree', 'WeightBalancedTree')
export const BINARY_TREES = [...BALANCED_BINARY_TREES, ...named('SkipList', 'BinarySearchTree')]
export const ALL_TREES = [...BINARY_TREES, ...named('TwoThreeTree', 'BPlusTree')]

export const upTo = (count: number) => Array.from({ length: count }, (_, i) => i)
export const entriesOf = <K>(keys: K[]) => keys.map((key): [K, K] => [key, key])

/** 0, n - 1, 1, n - 2 and so on. */
export const zigzag = (count: number) =>
  upTo(count).map((i) => (i % 2 ? count - (i + 1) / 2 : i / 2))

/** The same keys as `upTo`, in a fixed order that looks random. */
export function scrambled(count: number) {
  const keys = upTo(count)
  for (let i = count - 1, state = 1; i > 0; i--) {
    const j = (state = (state * 48271) % 2147483647) % (i + 1)
    ;[keys[i], keys[j]] = [keys[j], keys[i]]
  }
  return keys
}

/** Writes the keys one by one, each as its own value. */
export function inserted<K>(map: perdure.SortedMap<any, any>, keys: K[]): perdure.SortedMap<K, K> {
  for (const key of keys) map = map.set(key, key)
  return map
}
