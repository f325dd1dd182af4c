import fc from 'fast-check'
import { expect, test } from 'vitest'
import { merge3Deep, setIn } from '../../src/deep/index.js'
import { ABSENT, BiMap, MultiMap, OrderedSet, RingBuffer, Table, Vector } from '../../src/index.js'
import { RUNS } from './nests.js'

const rows = Table.from(
  [1, 2, 3, 4].map((id) => ({ id, code: `c${id}`, n: 0 })),
  { id: (row) => row.id, indexes: { code: { key: (row) => row.code, unique: true } } },
)
const idsOf = (table: typeof rows) => [...table.ids()].join('')

test('only the field that both changed is a conflict', () => {
  const ours = rows.set({ id: 1, code: 'ours', n: 1 })
  const theirs = setIn(setIn(rows, [1, 'n'], 2), [2, 'n'], 2)
  const { merged, conflicts } = merge3Deep(rows, ours, theirs)
  expect(conflicts).toEqual([{ path: [1, 'n'], base: 0, ours: 1, theirs: 2 }])
  expect(merged.slice(0, 2)).toEqual([ours.get(1), theirs.get(2)])
  const resolved = merge3Deep(rows, ours, theirs, (conflict) => conflict.theirs).merged
  expect(resolved.get(1)).toEqual({ id: 1, code: 'ours', n: 2 })
})

test('a row that one side removed and the other edited is a conflict, and can return to its place', () => {
  const [ours, theirs] = [rows.delete(2), setIn(rows, [2, 'n'], 1)]
  expect(merge3Deep(rows, ours, theirs).conflicts).toEqual([
    { path: [2], base: rows.get(2), ours: ABSENT, theirs: theirs.get(2) },
  ])
  expect(idsOf(merge3Deep(rows, ours, theirs, (conflict) => conflict.theirs).merged)).toBe('1234')
  expect(idsOf(merge3Deep(rows, theirs, ours, () => ABSENT).merged)).toBe('134')
})

test('a write that clashes in a unique index is a conflict, and the other writes stay', () => {
  const theirs = setIn(setIn(rows, [2, 'code'], 'x'), [3, 'n'], 1)
  const { merged, conflicts } = merge3Deep(rows, setIn(rows, [1, 'code'], 'x'), theirs)
  expect(conflicts).toEqual([
    { path: [2], base: rows.get(2), ours: rows.get(2), theirs: theirs.get(2) },
  ])
  expect(merged.slice(0, 3).map(({ code, n }) => code + n)).toEqual(['x0', 'c20', 'c31'])
  const none = BiMap.empty<string, number>()
  expect(merge3Deep(none, none.set('a', 1), none.set('b', 1)).conflicts).toEqual([
    { path: ['b'], base: ABSENT, ours: ABSENT, theirs: 1 },
  ])
})

test('moves merge with edits and with other moves, and two of one row conflict', () => {
  const first = rows.move(4, { before: 1 })
  const edited = merge3Deep(rows, setIn(rows, [4, 'n'], 1), first)
  expect([idsOf(edited.merged), edited.merged.get(4)?.n, edited.conflicts]).toEqual(['4123', 1, []])
  expect(idsOf(merge3Deep(rows, rows.move(1, { after: 3 }), first).merged)).toBe('4231')
  const ours = rows.move(4, { after: 1 })
  expect(merge3Deep(rows, ours, first).conflicts).toEqual([
    { type: 'move', path: [4], base: 3, ours: 1, theirs: 0 },
  ])
  expect(idsOf(merge3Deep(rows, ours, first, (conflict) => conflict.theirs).merged)).toBe('4123')
  const set = OrderedSet.of(1)
  expect([...merge3Deep(set, set.add(2), set.add(3)).merged]).toEqual([1, 2, 3])
})

test('values that both sides add under a new key of a multimap all stay', () => {
  const none = MultiMap.empty<string, number>()
  const { merged, conflicts } = merge3Deep(none, none.add('a', 1), none.add('a', 2))
  expect([merged.get('a').toSorted(), conflicts]).toEqual([[1, 2], []])
})

test.each([
  ['abcd', 'Xabcd', 'abcdY', 'XabcdY', 0],
  ['abcd', 'aXcd', 'abYd', 'aXYd', 0],
  ['abcd', 'ad', 'ab', 'a', 0],
  ['abcd', 'abc', 'abcdY', 'abcY', 0],
  ['abcd', 'abXcd', 'abXcdY', 'abXcdY', 0],
  ['abcd', 'abXcd', 'abYcdZ', 'abXcdZ', 1],
  ['abcd', 'acd', 'aYcd', 'acd', 1],
  ['abcd', 'bcda', 'bcd', 'bcda', 1],
  ['abcde', 'bcade', 'bcdea', 'bcade', 1],
  ['01234', '2134', '40132', '2134', 1],
  ['abcd', 'abcdX', 'bcda', 'abcdX', 1],
  ['ba', 'b', 'ab', 'b', 0],
])('%s, edited to %s and to %s, merges to %s with %i conflicts', (...row) => {
  for (const make of [(text: string) => [...text], (text: string) => Vector.from(text)]) {
    const { merged, conflicts } = merge3Deep(make(row[0]), make(row[1]), make(row[2]))
    expect([merged.join(''), conflicts.length]).toEqual([row[3], row[4]])
  }
})

test('a conflict in a sequence holds the stretches, and resolve gives the elements', () => {
  const both = ({ ours, theirs }: any) => [...ours, ...theirs]
  expect(merge3Deep([1], [1, 2], [1, 3], both)).toEqual({
    merged: [1, 2, 3],
    conflicts: [{ type: 'splice', path: [1], base: [], ours: [2], theirs: [3] }],
  })
  expect(() => merge3Deep([1], [1, 2], [1, 3], () => 4)).toThrow('must be an array')
  const ring = (...items: number[]) => RingBuffer.from(items, { capacity: 2 })
  expect(merge3Deep(ring(1), ring(0, 1), ring(1, 2)).conflicts.map(({ path }) => path)).toEqual([
    [],
  ])
})

test('an edit never lands on the element that took the place of its own', () => {
  const [a, b] = [
    { name: 'a', n: 0 },
    { name: 'b', n: 0 },
  ]
  const { merged } = merge3Deep([a, b], [{ ...a, n: 1 }, b], [b, a])
  expect(merged).toHaveLength(2)
  expect(merged).toEqual(expect.arrayContaining([{ name: 'a', n: 1 }, b]))
})

test('a merge never doubles or loses an element, and without a conflict has every edit', () => {
  const edits = fc.array(
    fc.tuple(fc.constantFrom('insert', 'remove', 'move'), fc.nat(), fc.nat()),
    {
      maxLength: 3,
    },
  )
  fc.assert(
    fc.property(fc.constantFrom(5, 12, 150), edits, edits, (size, ...scripts) => {
      const base = Vector.from(Array.from({ length: size }, (_, i) => `${i}`))
      const [ours, theirs] = scripts.map((script, side) =>
        script.reduce((list, [edit, x, y], i) => {
          const [from, to] = [x % list.size, y % list.size]
          if (edit === 'insert') return list.insert(to, `new ${side} ${i}`)
          return edit === 'remove'
            ? list.remove(from)
            : list.remove(from).insert(to, list.get(from)!)
        }, base),
      )
      const { merged, conflicts } = merge3Deep(base, ours, theirs)
      expect(new Set(merged).size).toBe(merged.size)
      const kept = base.filter((item) => ours.includes(item) && theirs.includes(item))
      expect(kept.filter((item) => !merged.includes(item)).toArray()).toEqual([])
      if (conflicts.length > 0) return
      const stays = (item: string) =>
        !base.includes(item) || (ours.includes(item) && theirs.includes(item))
      expect(new Set(merged)).toEqual(new Set([...ours, ...theirs].filter(stays)))
    }),
    RUNS,
  )
})

test('the holes of a sparse array keep their positions', () => {
  const grown = Object.assign([0, 1], { 4: 5 })
  expect(merge3Deep([0, 1], [9, 1], grown).merged).toEqual([9, 1, undefined, undefined, 5])
  const slots = (size: number, filled = {}) => Object.assign(new Array(size), filled)
  expect(merge3Deep(slots(3), slots(3, { 0: 1 }), slots(5)).merged).toEqual(slots(5, { 0: 1 }))
})

test('an id that both sides insert at different places is a conflict, and is not doubled', () => {
  const [old, mine, their] = [{ id: 1 }, { id: 5, by: 'us' }, { id: 5, by: 'them' }]
  expect(merge3Deep([old], [mine, old], [old, their])).toEqual({
    merged: [mine, old],
    conflicts: [
      { type: 'splice', path: [0], base: [old], ours: [mine, old], theirs: [old, their] },
    ],
  })
})

test('elements whose id is null are matched as those without one', () => {
  const list = (a: number, b: number, last: number) => [{ id: null, a, b }, 1, last]
  expect(merge3Deep(list(0, 0, 2), list(1, 0, 3), list(0, 1, 2))).toEqual({
    merged: list(1, 1, 3),
    conflicts: [],
  })
})

test('an entry that they moved stays after one that both sides put before it', () => {
  const [base, ours, theirs] = ['abcde', 'badec', 'bcae'].map((text) => OrderedSet.from(text))
  expect([...merge3Deep(base, ours, theirs).merged].join('')).toBe('baec')
})

test.each([
  [1, 2],
  [2, 1],
])('beside a clash, row %i still takes the unique key that row %i gives up', (taker, giver) => {
  const handed = setIn(setIn(rows, [giver, 'code'], 'new'), [taker, 'code'], `c${giver}`)
  const [ours, theirs] = [setIn(rows, [4, 'code'], 'x'), setIn(handed, [3, 'code'], 'x')]
  const { merged, conflicts } = merge3Deep(rows, ours, theirs)
  expect(conflicts.map(({ path }) => path)).toEqual([[3]])
  expect(merged.toArray()).toEqual(setIn(handed, [4, 'code'], 'x').toArray())
})

test('a ring buffer that would overflow is one conflict, without those inside it', () => {
  const [base, ours, theirs] = ['abc', 'XaYc', 'aZcW'].map((text) =>
    RingBuffer.from(text, { capacity: 4 }),
  )
  expect(merge3Deep(base, ours, theirs).conflicts).toEqual([{ path: [], base, ours, theirs }])
})
