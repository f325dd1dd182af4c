import { describe, expect, test } from 'vitest'
import * as perdure from '../../src/index.js'
import { definition, makeRows, type Row } from './rows.js'

const { deriveAggregate, deriveFilter, deriveFold, deriveGroups, deriveMap, structural } = perdure
const { BinarySearchTree, HashMap, OrderedMap, SortedMap, SortedSet, Table } = perdure

const rows = makeRows(3_000)
const entries = rows.map((row) => [row.id, row] as const)
const edit = (source: any, id: number, fields: Partial<Row>) =>
  source.update(id, (row: Row) => ({ ...row, ...fields }))

function counter() {
  let calls = 0
  return {
    counted:
      (callback: (...args: any[]) => any) =>
      (...args: any[]) => (calls++, callback(...args)),
    callsIn(work: () => unknown) {
      calls = 0
      work()
      return calls
    },
  }
}

describe.each<[string, any]>([
  ['HashMap', HashMap.from(entries)],
  ['OrderedMap', OrderedMap.from(entries)],
  ['SortedMap', SortedMap.from(entries)],
  ['Table', Table.from(rows, definition)],
])('over a %s', (_, source) => {
  test('callbacks follow the change, forwards and back', () => {
    const { counted, callsIn } = counter()
    const [add, remove] = [1, -1].map((sign) => counted((sum, row) => sum + sign * row.rank))
    const edited = edit(source, 1_501, { rank: 0 })
    for (const [select, perEdit] of [
      [deriveMap(counted((row) => row.rank)), 1],
      [deriveFilter(counted((row) => row.rank)), 1],
      [deriveGroups(counted((row) => row.rank)), 2],
      [deriveFold({ initial: 0, add, remove }), 2],
    ] as [any, number][]) {
      const calls = [source, source, edited, source].map((one) => callsIn(() => select(one)))
      expect(calls).toEqual([rows.length, 0, perEdit, perEdit])
    }
  })

  test('a view starts afresh where most entries changed, and keeps what is as before', () => {
    const { counted, callsIn } = counter()
    const [add, remove] = [1, -1].map((sign) => counted((sum, row) => sum + sign * row.note))
    const total = deriveFold({ initial: 0, add, remove })
    const groups = deriveGroups(counted((row) => row.rank))
    const unranked = deriveFilter((row: Row) => row.rank === 0)
    const before: any[] = [total(source), groups(source), unranked(source)]
    const edited = rows.reduce(
      (all, { id, rank }) => (rank ? edit(all, id, { note: 1 }) : all),
      source,
    )
    expect([callsIn(() => total(edited)), callsIn(() => groups(edited))]).toEqual([3_000, 3_000])
    expect(total(edited)).toBe(2_250)
    expect(groups(edited).get(0)).toBe(before[1].get(0))
    expect(groups(edited).get(1).get(1).note).toBe(1)
    expect(unranked(edited)).toBe(before[2])
  })

  test.each([NaN, Infinity, -Infinity])('a fold recovers once %d is gone', (note) => {
    const { counted, callsIn } = counter()
    const [add, remove] = [1, -1].map((sign) => counted((sum, row) => sum + sign * row.note))
    const sum = deriveFold({ initial: 0, add, remove })
    const boxed = deriveFold({
      initial: { sum: 0 },
      add: (total, row: Row) => ({ sum: total.sum + row.note }),
      remove: (total, row) => ({ sum: total.sum - row.note }),
    })
    const spoilt = edit(source, 7, { note })
    const later = edit(spoilt, 8, { note: 5 })
    for (const one of [source, spoilt]) [sum, boxed].forEach((select) => select(one))
    expect(callsIn(() => expect(sum(later)).toBe(note))).toBeLessThan(4)
    const mended = edit(later, 7, { note: 1 })
    expect([sum(mended), boxed(mended)]).toEqual([6, { sum: 6 }])
  })

  test('an unchanged result is the same object, so a chain stops there', () => {
    const { counted, callsIn } = counter()
    const ranks = deriveMap((row: Row) => row.rank)
    const ranked = deriveFilter((row: Row) => row.rank)
    const groups = deriveGroups(counted((row) => row.rank))
    const select = (one: any) => [ranks(one), ranked(one), groups(ranked(one))]
    const before = select(source)
    const edited = edit(source, 4, { note: 1 })
    expect(callsIn(() => select(edited))).toBe(0)
    select(edited).forEach((result, i) => expect(result).toBe(before[i]))

    const next: any = select(edit(source, 5, { note: 1 }))[2]
    expect([1, 2, 3].map((rank) => next.get(rank) === (before[2] as any).get(rank))).toEqual([
      false,
      true,
      true,
    ])
  })
})

test('a filtered table keeps its indexes, and a returning row its place', () => {
  const table = Table.from(makeRows(6), definition)
  const ranked = deriveFilter((row: Row) => row.rank)
  expect([...ranked(table).ids()]).toEqual([1, 2, 3, 5])
  const next = ranked(edit(table, 0, { rank: 1 }) as typeof table)
  expect([...next.ids()]).toEqual([0, 1, 2, 3, 5])
  expect(next.by('rank').count({ lte: 1 })).toBe(3)
})

test('a key that gives way to an equal one is seen', () => {
  const compare = (a: string, b: string) => a.toLowerCase().localeCompare(b.toLowerCase())
  const lower = SortedMap.from([['a', 1]], { compare })
  const keys = deriveMap((_: number, key: string) => key)
  keys(lower)
  expect([...keys(lower.delete('a').set('A', 1))]).toEqual([['A', 'A']])
})

test('groups follow their equality', () => {
  const byPair = deriveGroups((row: Row) => [row.rank, row.note], { equality: structural })
  expect(byPair(Table.from(makeRows(9), definition)).get([0, 0])?.size).toBe(3)
})

test('a fold of nothing is the initial total again, without drift', () => {
  const sum = deriveFold({ initial: 0, add: (a, n: number) => a + n, remove: (a, n) => a - n })
  const map = SortedMap.of(['a', 0.1], ['b', 0.2])
  expect([sum(map), sum(map.clear())]).toEqual([0.1 + 0.2, 0])
})

test.each<[string, () => unknown]>([
  ['source must be a persistent map or table', () => deriveMap(String)(new Map() as never)],
  [
    'source must be a persistent map',
    () => deriveMap(String)(HashMap.empty().transient() as never),
  ],
  ['source must be a persistent map', () => deriveFilter(String)(undefined as never)],
  ['keyOf must be a function', () => deriveGroups('rank' as never)],
  ['remove must be a function', () => deriveFold({ initial: 0, add: String } as never)],
  ['initial must be given', () => deriveFold({ add: String, remove: String } as never)],
  ['measure must be a function', () => deriveAggregate({ empty: 0, concat: String } as never)],
  ['empty must be given', () => deriveAggregate({ concat: String, measure: String } as never)],
  ['a SortedMap or SortedSet', () => maximum()(HashMap.empty() as never)],
])('refuses bad input: %s', (message, act) => expect(act).toThrow(message))

function maximum(measure = (value: number) => value) {
  return deriveAggregate({ empty: -Infinity, concat: Math.max, measure })
}

describe('deriveAggregate', () => {
  const numbers = rows.map(({ id }) => [id, (id * 7_919) % 3_001] as const)

  test.each([
    'BPlusTree',
    'TwoThreeTree',
    'AvlTree',
    'RedBlackTree',
    'WeightBalancedTree',
    'SkipList',
    'BinarySearchTree',
  ])('measures only the edges of a range or an edit in a %s', (tree) => {
    const { counted, callsIn } = counter()
    const largest = maximum(counted((value) => value))
    const map = (perdure as any)[tree].from(numbers)
    expect(callsIn(() => largest(map))).toBe(numbers.length)
    const edited = map.set(1_000, 5_000)
    for (const bounds of [
      {},
      { gt: 1_000, lt: 2_900 },
      { gte: 17, lte: 1_000 },
      { gt: 9, lt: 9 },
    ]) {
      expect(callsIn(() => largest(edited, bounds))).toBeLessThan(70)
      expect(largest(edited, bounds)).toBe(Math.max(...edited.values(bounds)))
    }
    expect(callsIn(() => largest(map))).toBe(0)
  })

  test('walks a tree that is deeper than the call stack', () => {
    const spine = BinarySearchTree.empty<number, number>().transient()
    for (let n = 0; n < 12_000; n++) spine.set(n, n)
    expect(maximum()(spine.persistent(), { lt: 11_500 })).toBe(11_499)
  })

  test('takes a set, and gives one version the same total each time', () => {
    const list = deriveAggregate({
      empty: [] as number[],
      concat: (a, b) => [...a, ...b],
      measure: (value: number) => [value],
    })
    const set = SortedSet.of(3, 1, 2)
    expect(list(set, { gt: 1 })).toEqual([2, 3])
    expect(list(set)).toBe(list(set))
  })
})
