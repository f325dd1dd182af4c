import { expect, test } from 'vitest'
import { ABSENT, HashMap, HashSet, KeyExistsError, merge3, OrderedSet } from '../../src/index.js'
import { OrderedMap, reversed, SortedMap, SortedSet, Table } from '../../src/index.js'
import { definition, makeRows } from './rows.js'

const base = SortedMap.fromObject<unknown>({ a: 1, b: 1, c: 1 })

test('each kind of conflict is reported, and keeps our side', () => {
  const ours = base.set('a', 2).delete('b').set('c', undefined).set('d', 2)
  const theirs = base.set('a', 3).set('b', 3).delete('c').set('d', 3)
  const { merged, conflicts } = merge3(base, ours, theirs)
  expect(merged).toBe(ours)
  expect(conflicts).toStrictEqual([
    { key: 'a', base: 1, ours: 2, theirs: 3 },
    { key: 'b', base: 1, ours: ABSENT, theirs: 3 },
    { key: 'c', base: 1, ours: undefined, theirs: ABSENT },
    { key: 'd', base: ABSENT, ours: 2, theirs: 3 },
  ])
  const resolved = merge3(base, ours, theirs, (conflict) => conflict.base)
  expect([resolved.merged.toArray(), resolved.conflicts]).toEqual([base.toArray(), conflicts])
})

test('edits that end in equal values do not conflict', () => {
  const side = () => base.set('a', HashSet.of(1)).delete('b').set('d', NaN)
  expect(merge3(base, side(), side()).conflicts).toEqual([])
})

test('a value that they swapped for an equal one does not conflict with our edit', () => {
  const start = base.set('a', HashSet.of(1))
  const ours = start.set('a', HashSet.of(2))
  const { merged, conflicts } = merge3(start, ours, start.set('a', HashSet.of(1)))
  expect(conflicts).toEqual([])
  expect(merged).toBe(ours)
})

test('the result has our kind and options', () => {
  const ours = SortedMap.from(base, { compare: reversed() })
  const { merged } = merge3<any>(HashMap.from(base), ours, base.set('d', 1))
  expect([...merged.keys()]).toEqual(['d', 'c', 'b', 'a'])
})

test('their new entries follow ours, in their order', () => {
  const names = Array.from({ length: 40 }, (_, n) => `name ${n}`)
  const map = OrderedMap.from(base)
  const added = map.setAll(names.map((name) => [name, 0]))
  expect([...merge3(map, map.set('z', 0), added).merged.keys()].slice(3)).toEqual(['z', ...names])
  const set = OrderedSet.of('a')
  expect([...merge3(set, set.add('z'), set.addAll(names)).merged]).toEqual(['a', 'z', ...names])
})

test.each([HashSet, SortedSet])('sets take the additions and removals of both sides', (kind) => {
  const set = kind.of(1, 2, 3, 4)
  const { merged, conflicts } = merge3(
    set,
    set.deleteAll([1, 2]).addAll([5, 6]),
    set.deleteAll([2, 3]).addAll([6, 7]),
  )
  expect([merged.toSorted(), conflicts]).toEqual([[4, 5, 6, 7], []])
})

test('tables keep their indexes, and refuse rows that clash in a unique one', () => {
  const rows = makeRows(5)
  const table = Table.from(rows.slice(0, 3), definition)
  const ours = table.set(rows[3])
  const swapped = table.setAll([0, 1].map((id) => ({ ...rows[id], code: 1 - id })))
  expect(merge3(table, ours, swapped).merged.by('code').get(0)?.id).toBe(1)
  expect(() => merge3(table, ours, table.set({ ...rows[4], code: 3 }))).toThrow(KeyExistsError)
})

test('comparisons follow the edits', () => {
  let calls = 0
  const entries = Array.from({ length: 20_000 }, (_, n) => [n, n] as const)
  const large = SortedMap.from(entries, { compare: (a, b) => (calls++, a - b) })
  const [ours, theirs] = [large.set(5, 0), large.set(15_000, 0).delete(9_000)]
  calls = 0
  const { merged } = merge3(large, ours, theirs)
  expect(calls).toBeLessThan(200)
  expect([merged.get(5), merged.get(15_000), merged.has(9_000)]).toEqual([0, 0, false])
})

test('refuses what it cannot merge', () => {
  const merge = merge3 as (...sides: unknown[]) => unknown
  expect(() => merge(base, new Map(), base)).toThrow('ours must be a persistent map, set or table')
  expect(() => merge(base.transient(), base, base)).toThrow('base must be a persistent map')
  expect(() => merge(base, base, HashSet.empty())).toThrow('theirs must be a map, as ours is')
  expect(() => merge(base, base, base, 'theirs')).toThrow('resolve must be a function')
})

test('with equals, a loaded copy conflicts only where both sides edited', () => {
  const rows = () => [1, 2, 3].map((id) => ({ id, n: 0 }))
  const base = Table.of(...rows())
  const ours = base.set({ id: 1, n: 1 })
  const theirs = Table.of(...rows()).set({ id: 2, n: 2 })
  expect(merge3(base, ours, theirs).conflicts.map(({ key }) => key)).toEqual([1])
  const { merged, conflicts } = merge3(base, ours, theirs, { equals: (a, b) => a.n === b.n })
  expect([merged.toArray().map(({ n }) => n), conflicts]).toEqual([[1, 2, 0], []])
  expect(merged.get(3)).toBe(base.get(3))
  expect(() => merge3(base, ours, theirs, { equal: Object.is } as any)).toThrow('"equal"')
})
