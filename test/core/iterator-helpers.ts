import { HashMap, HashSet, MultiMap, OrderedMap, SortedMap, Table, Trie, Vector } from 'perdure'

const double = (n: number) => 2 * n

export const doubled: number[][] = [
  HashMap.of(['a', 1]).values().map(double).toArray(),
  HashSet.of(1).keys().map(double).toArray(),
  MultiMap.of(['a', 1]).values().map(double).toArray(),
  OrderedMap.of(['a', 1]).values().map(double).toArray(),
  SortedMap.of([1, 'a']).keys({ gt: 0 }).take(1).map(double).toArray(),
  Table.of({ id: 1 })
    .values()
    .map(({ id }) => id)
    .toArray(),
  Trie.of(['a', 1]).values().map(double).toArray(),
  Vector.of(1).values().map(double).toArray(),
]

export const asBefore: IterableIterator<number> = HashMap.of(['a', 1]).values()
