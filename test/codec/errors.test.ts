import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { decode, encode, parse, stringify } from '../../src/codec/index.js'
import {
  ArraySet,
  DecodeError,
  Graph,
  HashMap,
  OrderedMap,
  seq,
  SortedMap,
  Table,
  UndoHistory,
  Vector,
} from '../../src/index.js'
import { MessageQueue } from '../../src/queue/index.js'
import { checkInvariants } from '../../src/testing/index.js'
import { named } from './support.js'

const file = (value: unknown, shared?: unknown[]) => ({ perdure: 1, shared, value })
const sortedMap = (entries: unknown[], more = {}) => ({
  $: 'SortedMap',
  tree: 'AvlTree',
  entries,
  ...more,
})
const range = (length: number) => Array.from({ length }, (_, i) => i)

function refusal(data: unknown, options = {}) {
  try {
    decode(data, { named, ...options })
  } catch (error) {
    expect(error).toBeInstanceOf(DecodeError)
    return error as DecodeError
  }
  throw new Error('The data was loaded')
}

describe('loading', () => {
  test.each([
    [[1, 2], '$', 'the field "perdure"'],
    [{ perdure: 3, other: 1 }, '$.perdure', 'version 3 is newer'],
    [{ perdure: '1', value: 1 }, '$.perdure', 'expected a whole number'],
    [{ perdure: 1 }, '$.value', 'got nothing'],
    [{ ...file(1), base: '00000000' }, '$.base', 'only changes'],
    [file({ a: [0, { $: 'Rope' }] }), '$.value.a[1]', 'unknown tag "Rope"'],
    [file({ $: 'constructor' }), '$.value', 'unknown tag'],
    [file({ $ref: 1 }), '$.value', 'a single $'],
    [file({ a: 1, b: 2, $order: ['a'] }), '$.value', 'does not list the fields'],
    [file({ $: 'Vector', values: 'abc' }), '$.value.values', 'expected an array, got "abc"'],
    [file([new Date()]), '$.value[0]', 'expected a JSON value'],
    [file({ $: 'Date', time: '1/2/2024' }), '$.value', 'expected a time'],
    [file({ $: 'bigint', digits: '' }), '$.value', 'decimal digits'],
    [file({ $: 'named', name: 'toString' }), '$.value', '"toString" is not in the option named'],
    [file({ $: 'base' }), '$.value', 'no fingerprint'],
    [file(0, [[{ $: 0 }]]), '$.shared[0][0]', 'no shared value 0 before'],
    [file(sortedMap([[1]])), '$.value.entries[0]', 'expected an array of 2'],
    [
      file(
        sortedMap([
          [1, 0],
          [1, 0],
        ]),
      ),
      '$.value',
      'Key 1 already exists',
    ],
    [file(sortedMap([[{}, 0]])), '$.value', 'no natural order'],
    [file(sortedMap([], { compare: 'byAge' })), '$.value.compare', '"byAge" is not in'],
    [file(sortedMap([], { compare: 'people' })), '$.value', 'compare must be a function'],
    [file(sortedMap([], { comparer: 'byLength' })), '$.value', 'unknown field "comparer"'],
    [file(sortedMap([], { seed: 1 })), '$.value', 'unknown field "seed"'],
    [file({ $: 'Set', values: [1, 1] }), '$.value', 'a key is repeated'],
    [
      file({ $: 'Table', definition: 'people', rows: [{ id: 1 }, { id: 1 }] }),
      '$.value',
      'same id',
    ],
    [
      file({ $: 'RingBuffer', capacity: 1, whenFull: 'reject', values: [1, 2] }),
      '$.value',
      'capacity',
    ],
    [
      file({ $: 'patch', from: { $: 0 }, splices: [[0, 2, []]] }, [[1]]),
      '$.value.splices[0][1]',
      'from 0 to 1',
    ],
  ])('refuses %j', (data, path, reason) => {
    const error = refusal(data)
    expect(error.path).toBe(path)
    expect(error.message).toContain(reason)
  })

  test('refuses what is not text, as storage gives for a missing key', () => {
    expect(() => parse(null as never)).toThrow('expected text or bytes, got null')
  })

  test('sorts keys that are out of order', () => {
    const map = decode<SortedMap<number, number>>(
      file(
        sortedMap([
          [3, 0],
          [1, 0],
          [2, 0],
        ]),
      ),
    )
    checkInvariants(map)
    expect([...map.keys()]).toEqual([1, 2, 3])
  })

  test('makes __proto__ an ordinary field, however it is spelt', () => {
    const patch = '{"$":"patch","from":{"$":0},"set":[["__proto__",{"admin":true}]]}'
    for (const node of ['{"__proto__":{"admin":true}}', '{"$__proto__":{"admin":true}}', patch]) {
      const loaded = parse<any>(`{"perdure":1,"shared":[{}],"value":${node}}`)
      expect(Object.getPrototypeOf(loaded)).toBe(Object.prototype)
      expect(Object.entries(loaded)).toEqual([['__proto__', { admin: true }]])
    }
  })
})

describe('the limits', () => {
  const nested = (levels: number) => range(levels).reduce<unknown>((inner) => Vector.of(inner), 0)

  test('on nesting is the same for saving and loading, and can be raised', () => {
    expect(() => parse(stringify(nested(500)))).not.toThrow()
    expect(() => encode(nested(501))).toThrow('deeper than maxDepth, 500')
    const deep = encode(nested(501), { maxDepth: 501 })
    expect(refusal(deep).message).toContain('deeper than maxDepth, 500')
    expect(Vector.is(decode(deep, { maxDepth: 501 }))).toBe(true)
  })

  test('on nesting holds for brackets, references and cyclic data', () => {
    const brackets = `{"perdure":1,"value":${'['.repeat(1e5)}${']'.repeat(1e5)}}`
    expect(() => parse(brackets)).toThrow('maxDepth')
    expect(() => parse(brackets, { maxDepth: Infinity })).toThrow(DecodeError)
    expect(refusal(file(0, [[], ...range(600).map(($) => [{ $ }])])).path).toBe('$.shared[500][0]')
    const cycle: unknown[] = []
    cycle.push(cycle)
    expect(refusal(file(cycle)).message).toContain('maxDepth')
  })

  test('on size stops references that double, also through patches and parts', () => {
    const doubled = ($: number) => [{ $ }, { $ }]
    const patched = ($: number) => ({ $: 'patch', from: { $ }, splices: [[0, 0, [{ $ }]]] })
    const parted = ($: number) => [range(2).map(() => ({ $: 'part', of: { $ }, at: 0 }))]
    for (const grow of [doubled, patched, parted]) {
      expect(refusal(file(0, [[0], ...range(60).map(grow)])).message).toContain('expands to more')
    }
  })

  test('hold for what a file adds to a base, however much of the base it removes', () => {
    const base = range(1000)
    const changes = (shared: unknown[]) => ({
      ...encode(0, { base }),
      shared: [{ $: 'base' }, ...shared],
    })
    const part = ($: number) => ({ $: 'part', of: { $ }, at: 0 })
    const patched = ($: number) => ({
      $: 'patch',
      from: { $: 0 },
      splices: [[0, 9, [{ $ }, { $ }]]],
    })
    const parted = ($: number) => [[part($), part($)]]
    for (const grow of [patched, parted]) {
      const data = changes([[[0]], ...range(60).map((i) => grow(i + 1))])
      expect(refusal(data, { base }).message).toContain('expands to more')
    }
    const deeper = changes([[[0]], ...range(600).map((i) => [[part(i + 1)]])])
    expect(refusal(deeper, { base }).message).toContain('maxDepth')
  })

  describe.each([
    ['HashMap', (rows: any[]) => HashMap.from(rows.entries())],
    ['SortedMap', (rows: any[]) => SortedMap.from(rows.entries())],
    ['OrderedMap', (rows: any[]) => OrderedMap.from(rows.entries())],
    ['Vector', (rows: any[]) => Vector.from(rows)],
    ['Table', (rows: any[]) => Table.of(...rows)],
  ])('count a row of a base as that row, in a history of a %s', (_, make) => {
    test.each([
      ['edited', (row: any) => ({ ...row, n: 1 })],
      ['wrapped', (row: any) => ({ id: row.id, was: [row] })],
    ])('where each step has one more %s', (_, change) => {
      const base: any = make(range(600).map((id) => ({ id, n: 0 })))
      const history = range(600).reduce(
        (steps, id) => steps.push(steps.present.update(id, change)),
        UndoHistory.of(base),
      )
      const options = { base, maxSize: 100_000, maxDepth: 10 }
      const loaded = parse<typeof history>(stringify(history, options), options)
      expect(loaded.size).toBe(history.size)
      expect(loaded.present.toArray()).toEqual(history.present.toArray())
    })
  })

  test('on size counts what patches copy, and what keys make a set hash', () => {
    const options = { maxSize: 100_000 }
    const copies = range(200).map(() => ({ $: 'patch', from: { $: 0 }, splices: [] }))
    const sets = range(200).map(() => ({
      $: 'HashSet',
      equality: { builtIn: 'structural' },
      values: [{ $: 0 }],
    }))
    for (const costly of [copies, sets, [{ $: 'ArraySet', values: range(2000) }]]) {
      const data = file(0, [range(1000), ...costly])
      expect(refusal(data, options).message).toContain('takes the work of more')
      expect(decode(data)).toBe(0)
    }
  })

  test('refuse to save what they would refuse to load', () => {
    const deep = nested(300)
    const cells = range(1000)
    const edits = range(200).reduce(
      (history, step) => history.push(history.present.map((cell, i) => (i === step ? -1 : cell))),
      UndoHistory.of(cells),
    )
    const cases: [value: unknown, base?: unknown][] = [
      [[deep, range(300).reduce<unknown>((inner) => [inner], deep)]],
      [range(200).map(() => cells)],
      [range(100_001)],
      [ArraySet.from(cells)],
      [Graph.from(range(200).map((end) => [cells, end] as [unknown, unknown]))],
      [edits],
      [edits, cells],
    ]
    for (const [value, base] of cases) {
      expect(() => encode(value, { base, maxSize: 100_000 })).toThrow(/would not load.*max/)
      const raised = { base, maxSize: 300_000, maxDepth: 601 }
      expect(() => decode(encode(value, raised), raised)).not.toThrow()
    }
  })

  test('on size counts a history as its largest state', () => {
    const rows = Vector.from(range(1000))
    let history = UndoHistory.of({ edited: rows, shown: [rows] })
    for (const step of range(300)) {
      history = history.push({
        edited: history.present.edited.set(step, -1),
        shown: step % 2 ? [rows] : [],
      })
    }
    expect(decode<typeof history>(encode(history), { maxSize: 6000 }).size).toBe(301)
    expect(refusal(encode([...history]), { maxSize: 6000 }).message).toContain('maxSize')
  })
})

describe('saving', () => {
  const cycle = { list: [] as unknown[] }
  cycle.list.push(Vector.of(cycle))
  class Tags extends Set {}

  test.each([
    [cycle, '$.list[0][0]: it holds itself'],
    [
      { users: HashMap.of(['a b', { url: new URL('a:b') }]) },
      '$.users["a b"].url: an instance of URL',
    ],
    [[new Tags()], '$[0]: an instance of Tags'],
    [{ run() {} }, '$.run: [Function run] has no name'],
    [[Symbol('id')], '$[0]: Symbol(id) has no name'],
    [[{ [Symbol('id')]: 1 }], '$[0]: its field Symbol(id)'],
    [{ a: SortedMap.empty({ compare: () => 0 }) }, '$.a: its compare has no name'],
    [Table.empty({ id: String }), '$: its definition has no name'],
    [Vector.of(1).transient(), '$: a VectorBuilder is mutable: save its persistent()'],
    [[seq([1])], 'save its toArray()'],
    [MessageQueue.empty(), '$: an instance of MessageQueue cannot be saved: save its toArray()'],
  ])('names the path of fault %#', (value, message) => {
    expect(() => encode(value)).toThrow(TypeError)
    expect(() => encode(value)).toThrow(message)
  })

  test('refuses a base that holds itself, and a misspelt option', () => {
    expect(() => encode(1, { base: cycle })).toThrow('the base holds itself')
    expect(() => encode(1, { names: {} } as never)).toThrow('got "names"')
  })

  test('finds an option inside an Ord, and a definition that was spread', () => {
    const ord = { compare: (a: number, b: number) => b - a }
    const table = Table.from([{ id: 1 }], { ...named.people, onDuplicate: 'throw' })
    const options = { named: { ord, people: named.people } }
    const [map, rows] = parse<any>(stringify([SortedMap.empty(ord), table], options), options)
    expect(map.set(1, 0).set(2, 0).first()).toEqual([2, 0])
    expect(rows.by('name').size).toBe(1)
  })

  test('takes plain values from another realm', () => {
    const foreign = runInNewContext('({ list: [new Date(0), new Map([[1, new Set([2])]])] })')
    expect(parse(stringify(foreign))).toEqual({ list: [new Date(0), new Map([[1, new Set([2])]])] })
  })

  test('gives text that cannot end a script element', () => {
    const text = stringify({ '<!--': '</script>' })
    expect(text).not.toContain('<')
    expect(parse(text)).toEqual({ '<!--': '</script>' })
  })
})
