import assert from 'node:assert/strict'
import fc from 'fast-check'
import * as perdure from '../../src/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { operation, stepModel, type Operation } from '../support/model.js'
import { narrowBPlusTree } from '../nodes/btree/narrow.js'

const { ABSENT, HashMap, OrderedMap, SortedMap, Table, Trie, merge3, reversed } = perdure
const { deriveAggregate, deriveFilter, deriveFold, deriveGroups, deriveMap } = perdure

type Item = { id: string; n: number }
type Entries = [string, Item][]

const definition = { id: (item: Item) => item.id, indexes: { n: (item: Item) => item.n } }
const narrow = narrowBPlusTree(4)
const kinds: Record<string, (entries: Entries) => any> = {
  HashMap: (entries) => HashMap.from(entries),
  OrderedMap: (entries) => OrderedMap.from(entries),
  SortedMap: (entries) => narrow.from(entries),
  'descending SortedMap': (entries) => SortedMap.from(entries, { compare: reversed() }),
  Trie: (entries) => Trie.from(entries),
  Table: (entries) => Table.from(new Map(entries).values(), definition),
}

const entriesOf = (source: any): Entries => [...source.entries()]
const put = (source: any, item: Item) =>
  Table.is(source) ? source.set(item) : source.set(item.id, item)

function start(kind: string) {
  const entries = Array.from({ length: 30 }, (_, n) => [`${n}`, { id: `${n}`, n }]) as Entries
  const source = kinds[kind](entries)
  const fuse = { left: Infinity }
  /** Wraps a callback, so that the run can make any one call throw. */
  const fused =
    (callback: (...args: any[]) => any) =>
    (...args: any[]) => {
      if (fuse.left-- === 0) throw new Error('blown')
      return callback(...args)
    }
  const views = {
    map: deriveMap(fused((item, id) => `${id}:${item.n >> 1}`)),
    filter: deriveFilter(fused((item) => item.n % 3 > 0)),
    groups: deriveGroups(fused((item) => item.n % 4)),
    chained: deriveMap(fused((item) => item.n)),
    fold: deriveFold({
      initial: 7,
      add: fused((sum, item, id) => sum + item.n * id.length),
      remove: fused((sum, item, id) => sum - item.n * id.length),
    }),
    aggregate: deriveAggregate({
      empty: '',
      concat: fused((a, b) => a + b),
      measure: fused((item, id) => `${id}=${item.n} `),
    }),
  } as Record<string, (source: any, bounds?: object) => any>
  return { kind, source, kept: [source], fuse, views }
}

type World = ReturnType<typeof start>

function select({ source, views }: World, bounds: object) {
  const all = entriesOf(source)
  const passing = all.filter(([, item]) => item.n % 3 > 0)
  const same = (view: any, expected: any[]) => {
    checkInvariants(view)
    // A hash map's order is its own.
    assert.deepEqual(entriesOf(view), HashMap.is(source) ? [...HashMap.from(expected)] : expected)
  }
  same(
    views.map(source),
    all.map(([id, item]) => [id, `${id}:${item.n >> 1}`]),
  )
  same(views.filter(source), passing)
  same(
    views.chained(views.filter(source)),
    passing.map(([id, item]) => [id, item.n]),
  )
  const groups = views.groups(source)
  assert.equal(groups.size, new Set(all.map(([, item]) => item.n % 4)).size)
  for (const [group, members] of groups) {
    const expected = all.filter(([, item]) => item.n % 4 === group)
    same(members, expected)
  }
  assert.equal(
    views.fold(source),
    all.reduce((sum, [id, item]) => sum + item.n * id.length, 7),
  )
  if (!SortedMap.is(source)) return
  const within = entriesOf(source.range(bounds)).map(([id, item]) => `${id}=${item.n} `)
  assert.equal(views.aggregate(source, bounds), within.join(''))
}

function merge(world: World, picks: number[]) {
  const [base, theirs] = picks.map((n) => world.kept[n % world.kept.length])
  const ours = world.source
  if (Table.is(base) !== Table.is(ours) || Table.is(theirs) !== Table.is(ours)) return
  const expected = new Map(entriesOf(ours))
  const clashes = []
  for (const key of new Set([base, theirs].flatMap((side) => entriesOf(side).map(([id]) => id)))) {
    const [old, our, their] = [base, ours, theirs].map((side) => side.get(key, ABSENT))
    if (their === old || their === our) continue
    if (our !== old) clashes.push({ key, base: old, ours: our, theirs: their })
    else if (their === ABSENT) expected.delete(key)
    else expected.set(key, their)
  }
  const { merged, conflicts } = merge3(base, ours, theirs)
  assert.deepEqual(new Map(entriesOf(merged)), expected)
  assert.deepEqual(new Set(conflicts), new Set(clashes))
  const resolved = merge3(base, ours, theirs, (conflict: any) => conflict.theirs).merged
  for (const { key, theirs } of clashes) assert.equal(resolved.get(key, ABSENT), theirs)
  world.source = merged
}

const anyId = fc.nat(40).map(String)
const anyBounds = fc.record({ gt: anyId, lte: anyId }, { requiredKeys: [] })

const operations: Record<string, Operation<World>> = {
  set: operation(
    fc.tuple(anyId, fc.nat(12)),
    (w, [id, n]) => void (w.source = put(w.source, { id, n })),
    5,
  ),
  delete: operation(fc.array(anyId), (w, ids) => void (w.source = w.source.deleteAll(ids)), 2),
  moveToEnd: operation(anyId, (w, id) => {
    if (w.source.has(id)) w.source = put(w.source.delete(id), w.source.get(id))
  }),
  clear: operation(fc.nat(2), (w, n) => void (n === 0 && (w.source = w.source.clear()))),
  keep: operation(fc.constant(0), (w) => void w.kept.push(w.source), 2),
  jump: operation(fc.nat(), (w, n) => void (w.source = w.kept[n % w.kept.length]), 2),
  rebuild: operation(fc.option(fc.constantFrom(...Object.keys(kinds)), { freq: 2 }), (w, kind) => {
    w.source = kinds[kind ?? w.kind](entriesOf(w.source).reverse())
  }),
  select: operation(anyBounds, select, 6),
  fail: operation(fc.tuple(fc.nat(12), anyBounds), (w, [calls, bounds]) => {
    w.fuse.left = calls
    try {
      select(w, bounds)
    } catch (error: any) {
      if (error.message !== 'blown') throw error
    }
    w.fuse.left = Infinity
  }),
  merge: operation(fc.tuple(fc.nat(), fc.nat()), merge, 2),
}

export const models = Object.keys(kinds).map((kind) =>
  stepModel(
    `Derived views and merge3 over a ${kind}`,
    () => start(kind),
    operations,
    (world) => checkInvariants(world.source),
  ),
)
