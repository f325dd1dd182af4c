import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  ArraySet,
  byKey,
  DynamicSet,
  HashMap,
  HashSet,
  InvalidKeyError,
} from '../../../src/index.js'
import {
  KeyExistsError,
  OrderedMap,
  OrderedSet,
  SortedMap,
  structural,
} from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'

const maps = Object.entries<any>({ HashMap, OrderedMap })
const sets = Object.entries<any>({ HashSet, OrderedSet, ArraySet, DynamicSet })
const range = (count: number) => Array.from({ length: count }, (_, i) => i)
const byId = byKey((row: any) => row.id)

const ODD_KEYS = [
  ...['constructor', 'toString', '__proto__', '', '1', 'null', NaN, Infinity, -Infinity, 0, 1],
  ...[0.5, 2 ** 53, 1n, null, undefined, true, Symbol('a'), Symbol('a'), Symbol.for('a'), () => 1],
  ...[Object.freeze({}), Object.create(null), [], [], new Date(NaN)],
]

describe.each(maps)('%s', (_, kind) => {
  test('tells keys apart as a native Map does', () => {
    const entries = [...ODD_KEYS, ...ODD_KEYS].map((key, i): [unknown, number] => [key, i])
    const [map, native] = [kind.from(entries), new Map(entries)]
    expect(map.size).toBe(native.size)
    for (const [key, value] of native) expect(map.get(key)).toBe(value)
    expect(map.deleteAll(ODD_KEYS).size).toBe(0)
  })

  test('stores the key -0 as 0, and the value -0 as it is', () => {
    expect([...kind.of([-0, -0])]).toEqual([[0, -0]])
    expect(kind.of([0, 1]).get(-0)).toBe(1)
  })

  test('toObject changes no prototype', () => {
    const object = kind.of(['__proto__', { polluted: true }]).toObject()
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype)
    expect([...kind.fromObject(object).keys()]).toEqual(['__proto__'])
    expect(() => kind.fromObject(new Map([['a', 1]]) as any)).toThrow('not iterable')
  })

  test('an undefined value is present', () => {
    const map = kind.empty().set('a', undefined)
    expect([map.has('a'), map.get('a', 1)]).toEqual([true, undefined])
    expect([...kind.empty().diff(map)]).toEqual([{ type: 'added', key: 'a', after: undefined }])
  })

  test.each([0, 7, 2 ** 32, 0.5, NaN])('finds every key under the constant hash %s', (hash) => {
    const equality = { hash: () => hash, equals: Object.is }
    const map = kind.from(
      range(100).map((i) => [i, -i]),
      { equality },
    )
    checkInvariants(map)
    expect(range(101).filter((i) => map.get(i) === -i)).toEqual(range(100))
  })

  test('onDuplicate picks the value, and the first key stays', () => {
    const [first, second] = [{ id: 1 }, { id: 1 }]
    const load = (onDuplicate?: string) =>
      kind.from(
        [
          [first, 'a'],
          [second, 'b'],
        ],
        { equality: byId, onDuplicate },
      )
    expect([load().get(first), load('keep').get(first)]).toEqual(['b', 'a'])
    expect([...load().keys()][0]).toBe(first)
    expect(() => load('throw')).toThrow(KeyExistsError)
  })

  test('copy shields a key from its caller, and runs only for new keys', () => {
    let copies = 0
    const copy = (key: number[]) => (copies++, [...key])
    const key = [1]
    const map = kind.empty({ equality: structural, copy }).set(key, 'a').set(key, 'b')
    key.push(2)
    expect([map.get([1]), map.has(key), map.union(map.clear()).size, copies]).toEqual([
      'b',
      false,
      1,
      1,
    ])
  })

  test('collections are keys by their contents', () => {
    const map = kind.of([HashSet.of(1, 2), 'set'], [HashMap.of(['a', HashSet.of(1)]), 'map'])
    expect(map.get(OrderedSet.of(2, 1))).toBe('set')
    expect(map.get(SortedMap.of(['a', ArraySet.of(1)]))).toBe('map')
    expect(map.has(HashSet.of(1))).toBe(false)
  })
})

describe.each(sets)('%s', (_, kind) => {
  test('tells values apart as a native Set does', () => {
    const set = kind.from([...ODD_KEYS, ...ODD_KEYS])
    expect(set.size).toBe(ODD_KEYS.length)
    expect(set.hasAll(ODD_KEYS)).toBe(true)
  })

  test('stores -0 as 0', () => {
    const set = kind.of(-0)
    expect([...set]).toEqual([0])
    expect(set.replace(-0)).toBe(set)
  })

  test('get gives the stored equal, which only replace swaps', () => {
    const [first, second] = [{ id: 1 }, { id: 1 }]
    const set = kind.from([first, second], { equality: byId })
    expect(set.add(second).get(second)).toBe(first)
    expect(set.replace(second).get(first)).toBe(second)
    expect([...set.diff(set.replace(second))]).toEqual([])
    const replaced = kind.from([first, second], { equality: byId, onDuplicate: 'replace' })
    expect(replaced.get(first)).toBe(second)
    expect(() => kind.from([1, 1], { onDuplicate: 'throw' })).toThrow(KeyExistsError)
    const heard: unknown[][] = []
    set.compareWith(replaced, (...change: unknown[]) => void heard.push(change))
    expect(heard.flat().map((row) => row === second)).toEqual([false, false, true, true])
  })

  test('copy runs once for each stored value, through the algebra and any change of form', () => {
    let copies = 0
    const options = { equality: structural, copy: (key: number[]) => (copies++, [...key]) }
    const [a, b] = [0, 15].map((start) =>
      kind.from(
        range(15).map((i) => [start + i]),
        options,
      ),
    )
    expect(a.union(b).difference(a.delete([0])).size).toBe(16)
    expect(copies).toBe(30)
    const given = [3]
    expect(a.replace(given).get(given)).not.toBe(given)
  })

  test('copy shields the values that come from a set without it', () => {
    const given = [1]
    const shielded = kind.empty({ equality: structural, copy: (key: number[]) => [...key] })
    const union = shielded.union(kind.from([given], { equality: structural }))
    given.push(2)
    expect([...union]).toEqual([[1]])
  })

  test('a builder stays whole when an equality throws during a replace', () => {
    let calls = -1
    const equals = (a: any, b: any) => {
      if (calls-- === 0) throw new Error('blown')
      return a.id === b.id
    }
    const builder = kind.empty({ equality: { hash: (row: any) => row.id % 2, equals } }).transient()
    builder.addAll(range(8).map((id) => ({ id })))
    const failures = range(16).filter((fuse) => {
      calls = fuse
      try {
        builder.replace({ id: 0 })
        return false
      } catch {
        calls = -1
        checkInvariants(builder)
        expect(builder.has({ id: 0 })).toBe(true)
        return true
      }
    })
    expect(failures).toContain(0)
  })

  test('refuses a copy that its equality could never find', () => {
    expect(() => kind.from([{}], { copy: structuredClone })).toThrow(InvalidKeyError)
  })

  test('names a bad option', () => {
    expect(() => kind.empty({ equality: Object.is })).toThrow('equality.hash must be a function')
    expect(() => kind.empty({ equality: null })).toThrow('equality.hash must be a function')
    expect(() => kind.empty({ equality: { hash: Number } })).toThrow('equality.equals must be')
    expect(() => kind.empty(structural)).toThrow('an equality must be under { equality }')
    expect(() => kind.empty({ copy: true })).toThrow('copy must be a function')
    expect(() => kind.from([], { onDuplicate: 'last' })).toThrow(RangeError)
    expect(() => kind.from(5)).toThrow('values must be iterable')
  })
})

test('an equality may be a class whose methods use this', () => {
  class Modulo {
    constructor(readonly base: number) {}
    hash(n: number) {
      return n % this.base
    }
    equals(a: number, b: number) {
      return (a - b) % this.base === 0
    }
  }
  expect(HashSet.from(range(50), { equality: new Modulo(7) }).size).toBe(7)
})

test('checkInvariants finds a key that was mutated', () => {
  const keys = range(50).map((i) => [i])
  const set = HashSet.from(keys, { equality: structural })
  keys[3].push(1)
  expect(() => checkInvariants(set)).toThrow('mutated')
})

describe('structural', () => {
  const same = (a: unknown, b: unknown) => {
    const equal = structural.equals(a, b)
    expect(structural.equals(b, a)).toBe(equal)
    expect(HashSet.from([a, b], { equality: structural }).size).toBe(equal ? 1 : 2)
    return equal
  }

  test.each<[unknown, unknown]>([
    [
      { a: 1, b: [2, { c: NaN }] },
      { b: [2, { c: NaN }], a: 1 },
    ],
    [Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
    [runInNewContext('({ a: [1] })'), { a: [1] }],
    [runInNewContext('[new Date(5), new Map([[1, 2]])]'), [new Date(5), new Map([[1, 2]])]],
    [runInNewContext('new Set([1])'), new Set([1])],
    [[0], [-0]],
    [new Date(5), new Date(5)],
    [new Date(NaN), new Date('never')],
    [new Set([[1], [2]]), new Set([[2], [1]])],
    [new Map([[{ k: 1 }, [1]]]), new Map([[{ k: 1 }, [1]]])],
    [[HashSet.of(1, 2)], [OrderedSet.of(2, 1)]],
  ])('calls pair %# equal', (a, b) => expect(same(a, b)).toBe(true))

  test.each<[unknown, unknown]>([
    [
      [1, 2],
      [2, 1],
    ],
    [[], {}],
    [{ a: undefined }, { b: undefined }],
    [{ a: undefined }, {}],
    [new Date(5), 5],
    [new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
    [new Map([[1, 2]]), new Set([[1, 2]])],
    [new URL('a:b'), new URL('a:b')],
  ])('calls pair %# different', (a, b) => expect(same(a, b)).toBe(false))

  test('a clone is equal', () => {
    const values = fc.anything({ withDate: true, withMap: true, withSet: true, withBigInt: true })
    fc.assert(fc.property(values, (value) => same(value, structuredClone(value))))
  })

  test('refuses a key that holds itself', () => {
    const cyclic: any = { name: 'loop' }
    cyclic.both = [cyclic, cyclic]
    for (const kind of [HashSet, OrderedSet, DynamicSet]) {
      expect(() => kind.from([cyclic], { equality: structural })).toThrow(InvalidKeyError)
    }
  })

  test('can compare the keys of byKey', () => {
    const equality = byKey((row: any) => [row.x, row.y], structural)
    const rows = [
      { x: 1, y: 2, n: 1 },
      { x: 1, y: 2, n: 2 },
      { x: 2, y: 1, n: 3 },
    ]
    expect(OrderedSet.from(rows, { equality }).toArray()).toEqual([rows[0], rows[2]])
  })
})
