import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { bloomChanges, patchBloom } from '../../../src/collections/bloom/changes.js'
import { BloomFilter, InvalidKeyError, type BloomValue } from '../../../src/index.js'
import { testModels } from '../../support/test-models.js'
import { loadWords } from '../../support/words.js'
import { models } from './bloom.model.js'

testModels(models, 20)

const integers = (count: number) => Array.from({ length: count }, (_, i) => i)

const INPUTS: Record<string, () => BloomValue[]> = {
  words: loadWords,
  'consecutive integers': () => integers(300_000),
  'numbered ids': () => integers(300_000).map((i) => `user:${i}`),
}

test.each(Object.keys(INPUTS))('on %s it misses nothing and keeps its rate', (name) => {
  const values = INPUTS[name]()
  for (const [count, falsePositiveRate] of [
    [50_000, 0.3],
    [50_000, 0.01],
    [50_000, 0.001],
    [1_000, 0.01],
  ]) {
    const [added, absent] = [values.slice(0, count), values.slice(count)]
    const filter = BloomFilter.from(added, { falsePositiveRate })
    expect(added.every((value) => filter.mightContain(value))).toBe(true)
    const measured = absent.filter((value) => filter.mightContain(value)).length / absent.length
    for (const rate of [measured, filter.estimatedFalsePositiveRate()]) {
      expect(rate / falsePositiveRate).toBeLessThan(1.3)
      expect(rate / falsePositiveRate).toBeGreaterThan(1 / 1.3)
    }
  }
})

// Saved filters depend on these figures. A failure here is a break of the format: do not update it.
test('the bits of each kind of value are fixed', () => {
  const empty: any = BloomFilter.empty({ expectedItems: 1_000_000, falsePositiveRate: 0.1 })
  const values = [
    '',
    'perdure',
    '😀',
    '1',
    1,
    1n,
    0,
    -7,
    0.5,
    2 ** 53,
    Infinity,
    NaN,
    true,
    null,
    undefined,
  ]
  const lines = values.map((value) => `${inspect(value)}: ${bloomChanges(empty, empty.add(value))}`)
  expect(lines).toMatchInlineSnapshot(`
    [
      "'': 793335,1709326,2609037",
      "'perdure': 489013,1091649,1370579",
      "'😀': 884071,1754187,4383156",
      "'1': 183651,3374302,4490394",
      "1: 932766,1088667,3231598",
      "1n: 1440471,1875985,3882606",
      "0: 714271,923644,3020375",
      "-7: 73373,3699688,4742977",
      "0.5: 115059,3169294,3925730",
      "9007199254740992: 911488,2160410,3178517",
      "Infinity: 1895963,1990117,4261942",
      "NaN: 1857603,2497882,4328793",
      "true: 758246,1137450,2137148",
      "null: 765934,992759,1879550",
      "undefined: 904043,3206177,4458413",
    ]
  `)
  expect(BloomFilter.from(['a', 'b', 3], { expectedItems: 10 }).toJSON()).toMatchInlineSnapshot(`
    {
      "bitSize": 96,
      "bits": "sBQARgMFICAQCIIA",
      "expectedItems": 10,
      "falsePositiveRate": 0.01,
      "hashCount": 7,
    }
  `)
})

test('values are equal as in a native Set', () => {
  const empty = BloomFilter.empty({ expectedItems: 1_000 })
  const otherNaN = new Float64Array(new BigUint64Array([0xfff8000000000001n]).buffer)[0]
  expect(empty.add(-0).equals(empty.add(0))).toBe(true)
  expect(empty.add(otherNaN).equals(empty.add(NaN))).toBe(true)
  expect(['1', 1n, true].some((value) => empty.add(1).mightContain(value))).toBe(false)
})

test('a value that differs between processes is refused', () => {
  const filter = BloomFilter.of('a')
  for (const value of [{}, [], new Date(0), Symbol('a'), () => 0] as never[]) {
    expect(() => filter.add(value)).toThrow(InvalidKeyError)
    expect(() => filter.mightContain(value)).toThrow('holds primitives other than symbols')
  }
})

test('a union of unlike filters names both', () => {
  const [small, large] = [100, 200].map((expectedItems) => BloomFilter.empty({ expectedItems }))
  expect(() => small.union(large)).toThrow('of 960 bits and 7 hashes with one of 1920 bits')
  expect(() => small.union(new Set() as never)).toThrow('other must be a BloomFilter')
  expect(small.equals(large)).toBe(false)
})

test('bad options and damaged saves are refused by name', () => {
  for (const expectedItems of [undefined, 0, 1.5, NaN, Infinity, 1e12, '9'] as never[]) {
    expect(() => BloomFilter.empty({ expectedItems })).toThrow('expectedItems must be')
  }
  for (const falsePositiveRate of [0, 1, NaN, '0.1'] as never[]) {
    expect(() => BloomFilter.from([], { falsePositiveRate })).toThrow('falsePositiveRate must be')
  }
  const saved = BloomFilter.of('a').toJSON()
  for (const [name, values] of Object.entries({
    bits: ['', '*', 7, `AAAA${saved.bits}`],
    bitSize: [33, 2 ** 40, undefined],
    hashCount: [0, 1e9],
  })) {
    for (const value of values) {
      expect(() => BloomFilter.from({ ...saved, [name]: value })).toThrow(`${name} must be`)
    }
  }
  expect(() => patchBloom(BloomFilter.of('a') as never, [32])).toThrow('a bit must be')
})

test('the largest filter costs nothing until it is used, and a large one survives JSON', () => {
  const huge = BloomFilter.from(integers(100), { expectedItems: 447_000_000 })
  expect(huge.bitSize).toBeGreaterThan(2 ** 31)
  expect(integers(200).filter((value) => huge.mightContain(value))).toEqual(integers(100))
  const large = BloomFilter.from(integers(30_000))
  expect(BloomFilter.from(JSON.parse(JSON.stringify(large))).equals(large)).toBe(true)
})

test('it prints its sizes, and is not iterable', () => {
  const filter = BloomFilter.empty({ expectedItems: 100 }).add('a')
  expect(inspect(filter)).toBe('BloomFilter{960 bits and 7 hashes, 7 bits set}')
  expect(Symbol.iterator in filter).toBe(false)
  expect([filter, filter.transient(), null].map(BloomFilter.is)).toEqual([true, false, false])
})
