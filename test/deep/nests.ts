// Random nests of every kind, random edits to them, and a reading of them that shares no code with
// the functions under test.

import fc from 'fast-check'
import * as library from '../../src/index.js'

const { Table, SegmentTree, RingBuffer, MultiMap, MultiSet, BiMap } = library

export const ROWS = { id: (row: any) => row.id, indexes: { parity: (row: any) => row.id % 2 } }
const LAST = { empty: 0 as unknown, concat: (_: unknown, b: unknown) => b }

/** What the codec needs to save any nest. */
export const OPTIONS = { named: { ROWS, LAST } }

type Make = (items: any[]) => any
type Pairs = [number, any][]

const factory = (kind: string) => (library as any)[kind]
const named = (pairs: Pairs) => pairs.map(([key, value]) => [`k${key}`, value])

const LISTS: Record<string, Make> = {
  Array: (items) => items,
  RingBuffer: (items) => RingBuffer.from(items, { capacity: 50 }),
  SegmentTree: (items) => SegmentTree.from(items, LAST),
}
for (const kind of ['Vector', 'Deque', 'Queue', 'Stack', 'ArrayStack', 'LinkedList']) {
  LISTS[kind] = (items) => factory(kind).from(items)
}

const KEYED: Record<string, Make> = {
  Object: (pairs) => Object.fromEntries(named(pairs)),
  Map: (pairs) => new Map(pairs),
  Set: (pairs: Pairs) => new Set(pairs.map(([key]) => key)),
  Trie: (pairs) => factory('Trie').from(named(pairs)),
  Table: (pairs: Pairs) =>
    Table.from(
      pairs.map(([id, value]) => ({ id, value })),
      ROWS,
    ),
  BiMap: (pairs: Pairs) => BiMap.from(pairs.map(([key], i) => [key, i])),
  MultiMap: (pairs: Pairs) => MultiMap.from(pairs.map(([key], i) => [key % 3, i])),
  MultiSet: (pairs: Pairs) => MultiSet.from(pairs.map(([key]) => key % 3)),
}
for (const kind of ['HashMap', 'SortedMap', 'OrderedMap']) {
  KEYED[kind] = (pairs) => factory(kind).from(pairs)
}
for (const kind of ['HashSet', 'SortedSet', 'OrderedSet', 'ArraySet', 'DynamicSet']) {
  KEYED[kind] = (pairs: Pairs) => factory(kind).from(pairs.map(([key]) => key))
}

export const kindOf = (value: any): string => Object.prototype.toString.call(value).slice(8, -1)
export const isList = (value: any): boolean => kindOf(value) in LISTS
export const isSet = (value: any): boolean => /Set$/.test(kindOf(value)) && !MultiSet.is(value)

const leaf = fc.oneof(
  fc.integer({ min: 0, max: 4 }),
  fc.constantFrom<unknown>('a', 'b', '', null, true, false),
  fc.integer({ min: 0, max: 2 }).map((time) => new Date(time)),
)

/** Two or more nests with the same kinds near the top, and so with much to compare. */
function alike(count: number, depth: number): fc.Arbitrary<any[]> {
  const exactly = { minLength: count, maxLength: count }
  if (depth === 0) return fc.array(leaf, exactly)
  const parts = fc.array(fc.oneof(alike(count, 0), alike(count, depth - 1)), { maxLength: 6 })
  // Each side takes some of the parts in some order, mostly in its own version.
  const picks = fc.array(fc.tuple(fc.nat(6), fc.boolean()), { maxLength: 7 })
  const kind = fc.constantFrom(...Object.keys(LISTS), ...Object.keys(KEYED), 'Object', 'Table')
  return fc.tuple(kind, parts, fc.array(picks, exactly)).map(([name, versions, sides]) =>
    sides.map((picked, side) => {
      const pairs: Pairs = picked
        .filter(([key]) => key < versions.length)
        .map(([key, isOwn]) => [key, versions[key][isOwn ? side : 0]])
      return LISTS[name]?.(pairs.map(([, value]) => value)) ?? KEYED[name](pairs)
    }),
  )
}

export const nests = (count: number): fc.Arbitrary<any[]> => alike(count, 3)

/** The steps and values of a container, or `undefined` for a leaf. */
export function entriesOf(value: any): [any, any][] | undefined {
  const kind = kindOf(value)
  if (isList(value)) return [...value].map((item, index) => [index, item])
  if (isSet(value)) return [...value].map((member) => [member, member])
  if (kind === 'Object') return Object.entries(value)
  if (kind === 'MultiMap') return [...value.groups()]
  if (kind === 'MultiSet') return [...value.counts()]
  return kind in KEYED ? [...value.entries()] : undefined
}

const UNORDERED = /^(Object|Hash|Bi|Multi|Dynamic)/

/** Plain data that tells kinds and orders apart. */
export function picture(value: any): unknown {
  const entries = entriesOf(value)?.map(([step, part]) => [step, picture(part)])
  if (!entries) return value
  if (UNORDERED.test(kindOf(value))) entries.sort(([a], [b]) => (a < b ? -1 : 1))
  return { kind: kindOf(value), entries }
}

/** The paths of the leaves that any value may replace. */
export function leafPaths(value: any): unknown[][] {
  const entries = entriesOf(value)
  if (!entries) return [[]]
  if (isSet(value) || /^(Bi|Multi)/.test(kindOf(value))) return []
  return entries
    .filter(([step]) => step !== 'id')
    .flatMap(([step, part]) => leafPaths(part).map((path) => [step, ...path]))
}

/** An equal nest that shares nothing with the first. */
export function copyOf(value: any): any {
  const kind = kindOf(value)
  if (kind === 'Date') return new Date(value.getTime())
  const entries = entriesOf(value)?.map(([step, part]): [any, any] => [step, copyOf(part)])
  if (!entries) return value
  const parts = entries.map(([, part]) => part)
  if (kind === 'Stack' || kind === 'ArrayStack') {
    return parts.reduceRight((stack, part) => stack.push(part), value.clear())
  }
  if (isList(value)) return LISTS[kind](parts)
  if (kind === 'Object') return Object.fromEntries(entries)
  if (kind === 'Table') return Table.from(parts, ROWS)
  if (kind === 'Map') return new Map(entries)
  if (kind === 'Set') return new Set(parts)
  return factory(kind).from(isSet(value) || kind.startsWith('Multi') ? [...value] : entries)
}

export const RUNS = { seed: 17, numRuns: Number(process.env.DEEP_RUNS ?? 400) }
