// Generated values, and edits that reach any depth of them.
import fc from 'fast-check'
import { kindOf } from '../../src/core/protocol.js'
import * as P from '../../src/index.js'
import { isOpaque, Money, named } from './support.js'

const { byLength, caseless, copyList, longest, people } = named

const names = fc.constantFrom(
  'a',
  'b',
  'c',
  '0',
  '7',
  '$',
  '$$',
  '$x',
  '__proto__',
  'constructor',
  'toJSON',
  'perdure',
  '',
)
const primitive = fc.oneof(
  fc.integer({ min: -3, max: 40 }),
  fc.constantFrom<unknown>(
    null,
    undefined,
    true,
    false,
    NaN,
    Infinity,
    -Infinity,
    -0,
    0.1,
    1e300,
    1,
    '1',
    1n,
    -(10n ** 30n),
  ),
  fc.constantFrom('A', 'a', 'patch', 'Vector', '</script>', '\ud800', 'é😀'),
)
const sortable = fc.oneof(
  { arbitrary: primitive, weight: 4 },
  fc.array(fc.nat(3), { maxLength: 2 }),
)

const TREES = [
  P.BPlusTree,
  P.TwoThreeTree,
  P.AvlTree,
  P.RedBlackTree,
  P.WeightBalancedTree,
  P.BinarySearchTree,
  P.SkipList,
]
const SEQUENCES = [P.Vector, P.Deque, P.Queue, P.Stack, P.ArrayStack, P.LinkedList]
const HASHING = [
  undefined,
  { equality: P.structural },
  { equality: caseless },
  { equality: P.structural, copy: copyList },
]
const ORDERS = [undefined, { compare: P.reversed() }, { compare: byLength }, { copy: copyList }]

const pick = (list: any[], n: number) => list[n % list.length]
const keysOf = (entries: any[]) => entries.map(([key]) => key)
const valuesOf = (entries: any[]) => entries.map(([, value]) => value)
const sorting = (n: number) => ({ ...pick(ORDERS, n >> 3), maxLevel: 5, p: 0.25, seed: n })

/** Each makes a container from some entries, and a number that picks its options. */
const MAKERS: ((entries: any[], n: number) => unknown)[] = [
  (entries) => valuesOf(entries),
  (entries) => new Map(entries),
  (entries) => new Set(valuesOf(entries)),
  (entries, n) => P.HashMap.from(entries, pick(HASHING, n)),
  (entries, n) => P.OrderedMap.from(entries, pick(HASHING, n)),
  (entries, n) => pick(TREES, n).from(entries, sorting(n)),
  (entries) => P.Trie.from(entries.map(([key, value]) => [String(key), value])),
  (entries, n) =>
    pick([P.HashSet, P.OrderedSet, P.ArraySet], n).from(keysOf(entries), pick(HASHING, n >> 2)),
  (entries, n) =>
    P.DynamicSet.from(keysOf(entries), { ...pick(HASHING, n), threshold: 1 + (n % 5) }),
  (entries, n) => P.SortedSet.from(keysOf(entries), { ...sorting(n), tree: pick(TREES, n) }),
  (entries, n) =>
    P.MultiMap.from(
      entries.flatMap(
        ([key], i) =>
          [
            [key, pick(entries, n + i)[0]],
            [key, i],
          ] as any[],
      ),
      { ...pick(HASHING, n), valueEquality: pick(HASHING, n >> 2)?.equality },
    ),
  (entries, n) =>
    P.MultiSet.fromCounts(
      entries.map(([key], i) => [key, 1 + i]),
      pick(HASHING, n),
    ),
  (entries, n) =>
    P.BiMap.from(
      entries.map(([key], i) => [key, pick(entries, n + i)[0]]),
      { equality: pick(HASHING, n)?.equality, valueEquality: pick(HASHING, n >> 2)?.equality },
    ),
  (entries, n) =>
    pick([new Money(entries[0]?.[1], 'EUR'), Int16Array.of(n, -n), new RegExp(`a{${n}}`, 'g')], n),
  (entries, n) => pick(SEQUENCES, n).from(valuesOf(entries)),
  (entries, n) =>
    P.RingBuffer.from(valuesOf(entries), {
      capacity: 1 + (n % 5),
      whenFull: pick(['reject', 'overwrite'], n),
    }),
  (entries, n) => P.PriorityQueue.from(keysOf(entries), pick(ORDERS, n % 3)),
  (entries) => P.SegmentTree.from(keysOf(entries), longest),
  (entries, n) => P.BloomFilter.from(keysOf(entries).map(String), { expectedItems: 1 + n }),
  (entries, n) =>
    P.Graph.from(
      keysOf(entries).map((key, i, keys) => [
        key,
        pick(keys, n + i * i),
        pick([1, -0, 2.5, Infinity], i),
      ]),
      { directed: n % 2 === 0, equality: pick(HASHING, n >> 1)?.equality },
    ),
  (entries, n) =>
    keysOf(entries).reduce(
      (set, key, i, keys) => set.union(key, pick(keys, n + i * i)),
      P.DisjointSet.empty({ equality: pick(HASHING, n)?.equality }),
    ),
  (entries) =>
    P.Table.from(
      entries.map(([name, value], id) => ({ id, name, value })),
      people,
    ),
  (entries, n) =>
    valuesOf(entries).reduce(
      (history, state, i) =>
        history
          .undo((n >> i) & 1)
          .push(state, { label: pick([undefined, 'step'], i), group: pick([undefined, i], n) }),
      P.UndoHistory.of<unknown>(0, { keepBranches: n % 3 > 0, limit: pick([Infinity, 3], n >> 4) }),
    ),
]

export const { value: anyValue } = fc.letrec<{ value: any; container: any }>((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.oneof(primitive, fc.date()), {
    arbitrary: tie('container'),
    weight: 4,
  }),
  container: fc.oneof(
    fc
      .tuple(fc.array(fc.tuple(names, tie('value')), { maxLength: 4 }), fc.nat(5))
      .map(([fields, n]) =>
        n > 0
          ? Object.fromEntries(fields)
          : Object.setPrototypeOf(Object.fromEntries(fields), null),
      ),
    {
      arbitrary: fc
        .tuple(
          fc.constantFrom(...MAKERS),
          fc.array(fc.tuple(sortable, tie('value')), { maxLength: 5 }),
          fc.nat(255),
        )
        .map(([make, entries, n]) => make(entries, n)),
      weight: 5,
    },
  ),
}))

export interface Edit {
  /** Chooses the verb and the place at each level. */
  dice: number[]
  key: any
  value: unknown
}

export const anyEdit: fc.Arbitrary<Edit> = fc.record({
  dice: fc.array(fc.nat(999), { minLength: 10, maxLength: 10 }),
  key: sortable,
  value: fc.oneof(primitive, anyValue),
})

/** A new version of any value, which shares with it all that the edit leaves alone. */
export function edited(old: any, { dice: [verb = 0, place = 0, ...dice], key, value }: Edit): any {
  const deeper = (part: unknown) => edited(part, { dice, key, value })
  const one = (...verbs: (() => unknown)[]) => pick(verbs, verb)()
  if (typeof old !== 'object' || old === null || old instanceof Date) return value
  if (isOpaque(old)) return value
  const kind = kindOf(old) ?? ''
  if (old instanceof Set) return new Set(editedList([...old]))
  if (old instanceof Map) return new Map(editedEntries([...old], key))
  if (Array.isArray(old)) return editedList(old)
  if (!kind) {
    const fields = Object.fromEntries(editedEntries(Object.entries(old), String(key)))
    return Object.setPrototypeOf(fields, Object.getPrototypeOf(old))
  }
  if (kind === 'BloomFilter') return verb % 9 ? old.add(String(key)) : old.clear()
  if (kind === 'UndoHistory') {
    return one(
      () => old.push(deeper(old.present), { label: String(key) }),
      () => old.undo().push(deeper(old.present)),
      () => old.replace(deeper(old.present)),
      () => old.checkout(pick([{ id: old.branchId }, ...old.branches()], place).id),
      () => old.undo(),
    )
  }
  const at = place % old.size
  const element = old.toArray()[at]
  if (verb % 23 === 22) return old.clear()
  if (kind === 'Table') {
    const add = () => old.set({ id: 100 + place, name: key, value })
    if (!element) return add()
    const change = () => old.set({ ...element, value: deeper(element.value) })
    return one(
      add,
      change,
      () => old.delete(element.id),
      () => old.delete(element.id).set(element),
      () => old.move(element.id, { before: old.at(0).id }),
    )
  }
  if (kind === 'MultiMap') {
    const [oldKey, oldValue] = element ?? [key, key]
    return one(
      () => old.add(key, place % 3),
      () => old.add(oldKey, key),
      () => old.delete(oldKey, oldValue),
      () => old.deleteKey(oldKey).add(copyList(oldKey), oldValue),
      () => old.delete(oldKey, oldValue).add(oldKey, copyList(oldValue)),
    )
  }
  if (kind === 'BiMap') {
    const [oldKey, oldValue] = element ?? [key, key]
    return one(
      () => old.set(key, place % 3),
      () => old.set(key, oldValue),
      () => old.set(oldKey, key),
      () => old.delete(oldKey),
      () => old.inverse(),
    )
  }
  if (kind.endsWith('Map') || kind === 'Trie') {
    const add = () => old.set(kind === 'Trie' ? String(key) : key, value)
    if (!element) return add()
    const [oldKey, part] = element
    const move = () => old.delete(oldKey).set(copyList(oldKey), part)
    return one(
      add,
      () => old.set(oldKey, deeper(part)),
      () => old.delete(oldKey),
      move,
    )
  }
  const other = old.size > 0 ? element : key
  switch (kind) {
    case 'DisjointSet':
      return one(
        () => old.add(key),
        () => old.union(other, key),
        () => old.union(other, [...old, key][0]),
      )
    case 'Graph':
      return one(
        () => old.addEdge(other, key, place),
        () => old.deleteNode(other),
        () => old.deleteEdge(other, old.neighbors(other)[0]),
      )
    case 'MultiSet':
      return one(
        () => old.add(key, 2),
        () => old.add(other),
        () => old.delete(other),
        () => old.delete(other, old.count(other)).add(copyList(other)),
      )
    case 'SegmentTree':
      return old.size > 0 ? old.set(at, key) : old
    case 'PriorityQueue':
      return one(
        () => old.push(key),
        () => old.pop(),
      )
    case 'Vector':
      return old.size === 0
        ? old.push(value)
        : one(
            () => old.update(at, deeper),
            () => old.insert(at, value),
            () => old.remove(at),
            () => old.reverse(),
          )
    case 'Stack':
    case 'ArrayStack':
      return one(
        () => old.push(value),
        () => old.pop(),
        () => old.pop().push(deeper(old.peek())),
      )
    case 'Queue':
    case 'RingBuffer':
      return one(
        () => old.enqueue(value),
        () => old.dequeue(),
        () => old.dequeue().enqueue(other),
      )
    case 'Deque':
    case 'LinkedList':
      return one(
        () => old.pushFront(value),
        () => old.pushBack(value),
        () => old.popBack(),
        () => old.popFront(),
      )
    default:
      return one(
        () => old.add(key),
        () => old.delete(other),
        () => old.replace(copyList(other)),
        () => old.delete(other).add(other),
      )
  }

  function editedList(list: unknown[]) {
    const at = place % (list.length || 1)
    const spliced = (count: number, ...items: unknown[]) => [
      ...list.slice(0, at),
      ...items,
      ...list.slice(at + count),
    ]
    return one(
      () => spliced(1, deeper(list[at])),
      () => spliced(0, value),
      () => spliced(1),
      () => [...list].reverse(),
    )
  }

  function editedEntries(entries: any[], newKey: unknown) {
    const chosen = pick(entries, place)
    return one(
      () => entries.map((entry) => (entry === chosen ? [entry[0], deeper(entry[1])] : entry)),
      () => [...entries, [newKey, value]],
      () => entries.filter((entry) => entry !== chosen),
      () => [...entries].reverse(),
    )
  }
}

/** A value, and each version that some edits make of it. */
export const anyVersions = fc
  .tuple(anyValue, fc.array(anyEdit, { minLength: 1, maxLength: 6 }))
  .map(([first, edits]) => edits.reduce((all, edit) => [...all, edited(all.at(-1), edit)], [first]))
