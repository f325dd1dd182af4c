import { describe, expect, test } from 'vitest'
import { encode, parse, stringify } from '../../src/codec/index.js'
import * as P from '../../src/index.js'
import { sharing } from '../../src/inspect/index.js'
import { assertSame, named } from './support.js'

const SIZE = 2000
const range = (length: number) => Array.from({ length }, (_, i) => i)
const copyOf = <T>(value: T) => parse<T>(stringify(value, { named }), { named })
const sent = <T>(value: T, base: unknown, theirBase = base) =>
  parse<T>(stringify(value, { named, base }), { named, base: theirBase })

let reads = 0
/** A row that counts how often it is read. */
const row = (id: number, name = `row ${id}`) => ({
  id,
  get name() {
    reads++
    return name
  },
})

type Row = ReturnType<typeof row>
const mapOf = (factory: any) => [
  (rows: Row[]) => factory.from(rows.map((one) => [String(one.id), one])),
  (map: any, one: Row) => map.set(String(one.id), one),
]
const large: Record<string, any[]> = {
  HashMap: mapOf(P.HashMap),
  OrderedMap: mapOf(P.OrderedMap),
  SortedMap: mapOf(P.SortedMap),
  AvlTree: mapOf(P.AvlTree),
  Vector: [P.Vector.from, (vector: any, one: Row) => vector.remove(one.id).insert(one.id, one)],
  Table: [
    (rows: Row[]) => P.Table.from(rows, named.people),
    (table: any, one: Row) => table.set(one),
  ],
}

describe.each(Object.entries(large))('a large %s', (_, [from, set]) => {
  const first = from(range(SIZE).map((id) => row(id)))

  test('is saved as changes without reading the rest, once an earlier base was read', () => {
    let base = first
    let received = copyOf({ rows: first })
    encode(0, { base })
    for (const step of range(20)) {
      const next = set(base, row((step * 997) % SIZE, 'edited'))
      reads = 0
      const text = stringify({ rows: next }, { base: { rows: base } })
      expect(reads).toBeLessThan(SIZE / 15)
      expect(text.length).toBeLessThan(450)
      received = parse(text, { base: received })
      base = next
    }
    assertSame(received, { rows: base })
  })

  test('refuses a base that differs in one row that the changes do not touch', () => {
    const next = set(first, row(5, 'edited'))
    for (const id of [0, 1500, SIZE - 1]) {
      expect(() => sent(next, first, set(first, row(id, 'other')))).toThrow('Cannot decode $.base')
    }
  })
})

test.each([
  [P.Vector.of(0, 1, 0, 0), P.Vector.of(0, 0, 1, 0)],
  [P.Vector.of(1), P.Deque.of(1)],
  [P.OrderedSet.of(1, 2), P.OrderedSet.of(2, 1)],
  [P.SortedSet.of(1, 2), P.SortedSet.from([1, 2], { compare: P.reversed() })],
  [P.HashMap.of(['a', 1], ['b', 2]), P.HashMap.of(['a', 2], ['b', 1])],
  [P.UndoHistory.of(1).push(2), P.UndoHistory.of(1).push(2).undo()],
  [{ a: 'b' }, { b: 'a' }],
  [[0], [-0]],
  [[1], ['1']],
  [[1n], ['1']],
  [[null], [undefined]],
])('%s and %s are different bases', (base, other) => {
  expect(() => sent(0, base, other)).toThrow(P.DecodeError)
})

test('a step of a queue or a stack is saved as that step alone', () => {
  for (const size of [3, 33, 64, 1025]) {
    let [queue, stack] = [P.Queue.from(range(size)), P.ArrayStack.from(range(size))]
    for (let left = size; left > Math.max(size - 70, 0); left--) {
      const [shorter, lower] = [queue.dequeue(), stack.pop()]
      expect(encode(shorter, { base: queue }).value).toMatchObject({ splices: [[0, 1, []]] })
      expect(encode(lower, { base: stack }).value).toMatchObject({ splices: [[0, 1, []]] })
      ;[queue, stack] = [shorter, lower]
    }
  }
})

test('a plain base that was changed in place is noticed', () => {
  const base = { list: range(200) }
  const text = stringify({ ...base, more: 1 }, { base })
  base.list[100] = -1
  expect(() => parse(text, { base })).toThrow('another value')
})

test('what did not change, or only moved, is the object that the base holds', () => {
  const base = { rows: range(50).map((id) => ({ id })), settings: { dark: true } }
  const theirs = copyOf(base)
  const loaded = sent({ ...base, rows: [...base.rows].reverse() }, base, theirs)
  expect(loaded.settings).toBe(theirs.settings)
  expect(loaded.rows.every((one, i) => one === theirs.rows[49 - i])).toBe(true)
  expect(sent(base, base, theirs)).toBe(theirs)
})

test('keys that are compared by identity survive a history, and a base', () => {
  const [a, b, c] = [{ n: 1 }, { n: 1 }, { n: 2 }]
  const first = { map: P.OrderedMap.of([a, 1], [b, 2], [c, 3]), graph: P.Graph.of([a, b], [b, c]) }
  const second = { map: first.map.delete(b).set(c, 4), graph: first.graph.addEdge(c, a) }
  const history = copyOf(P.UndoHistory.of(first).push(second))
  assertSame(history.present, second)
  expect(history.present.map.get(history.undo().present.map.toArray()[2][0])).toBe(4)
  assertSame(sent(second, first, copyOf(first)), second)
})

describe('1,000 one-edit steps over 10,000 rows in a Redux state', () => {
  const rows = range(10_000).map((id) => ({ id, name: `City ${id}`, population: id * 37 }))
  let history = P.UndoHistory.of({
    cities: { table: P.Table.from(rows, named.people) },
    user: { name: 'Ada' },
  })
  for (const step of range(1000)) {
    const table = history.present.cities.table.update((step * 7919) % 10_000, (one) => ({
      ...one,
      population: one.population + 1,
    }))
    history = history.push({ ...history.present, cities: { table } })
  }
  const text = stringify(history, { named })

  test('are over 300 times smaller than the JSON of every state', () => {
    // An edit never shortens a number, so no state is shorter than the first.
    const everyState = history.size * JSON.stringify(history.past.get(0)).length
    expect(everyState / text.length).toBeGreaterThan(300)
  })

  test('share their rows and nodes once loaded', () => {
    const loaded = parse<typeof history>(text, { named })
    const [oldest, previous, present] = [loaded.past.get(0)!, loaded.past.last()!, loaded.present]
    assertSame(present, history.present)
    assertSame(loaded.past.get(500), history.past.get(500))
    expect(present.user).toBe(oldest.user)
    expect([...oldest.cities.table.diff(present.cities.table)]).toHaveLength(1000)
    const { shared, onlyB } = sharing(previous.cities.table, present.cities.table)
    expect(onlyB).toBeLessThan(shared / 50)
  })

  test('take one more step in a few hundred bytes', () => {
    const { present } = history
    const next = history.push({ ...present, cities: { table: present.cities.table.delete(7) } })
    const changes = stringify(next, { base: history })
    expect(changes.length).toBeLessThan(700)
    assertSame(parse<typeof history>(changes, { base: history }).present, next.present)
  })
})

test('a history of 10,000 steps needs no deep recursion', () => {
  const history = range(10_000).reduce(
    (all, i) => all.push(all.present.push(i)),
    P.UndoHistory.of(P.Vector.empty<number>()),
  )
  expect(copyOf(history).present.toArray()).toEqual(range(10_000))
})

test('a tree as deep as it is large can be saved and be a base', () => {
  const base = P.SkipList.from(
    range(20_000).map((i) => [i, i] as const),
    { maxLevel: 1 },
  )
  expect(sent(base.set(-1, 0), base, copyOf(base)).size).toBe(20_001)
})

describe('changes keep what only differs in', () => {
  const equality = named.caseless
  const ring = (whenFull: 'reject' | 'overwrite') =>
    P.RingBuffer.from([1], { capacity: 2, whenFull })
  const spelt = (key: string) =>
    P.HashMap.from(
      [
        [key, 1],
        ['b', 2],
      ],
      { equality },
    )

  test.each([
    ['whenFull', ring('reject'), ring('overwrite')],
    ['the spelling of a key', spelt('a'), spelt('A')],
    [
      'the equality of a graph',
      P.Graph.empty().addNode('a'),
      P.Graph.empty({ equality }).addNode('a'),
    ],
  ])('%s', (_, base, value) => assertSame(sent(value, base), value))
})

test('a branch is saved as changes to the state that it leaves', () => {
  const cells = P.Vector.from(range(SIZE))
  const start = P.UndoHistory.of(cells, { keepBranches: true })
  const line = start.push(cells.set(0, -1))
  const forked = line.undo().push(cells.set(1, -1))
  expect(stringify(forked).length - stringify(line).length).toBeLessThan(200)
})
