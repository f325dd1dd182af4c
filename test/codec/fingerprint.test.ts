// The fingerprint as docs/format.md words it, with no cache and no tree, beside the real one.
import { expect, test } from 'vitest'
import { encode } from '../../src/codec/index.js'
import {
  BloomFilter,
  Deque,
  HashMap,
  OrderedSet,
  RedBlackTree,
  Table,
  Vector,
} from '../../src/index.js'

function mix(state: number, word: number) {
  const first = Math.imul(state ^ word, 0x9e3779b1)
  const second = Math.imul(first ^ (first >>> 15), 0x85ebca6b)
  return second ^ (second >>> 13)
}
const fold = (state: number, words: number[]) => words.reduce(mix, state)
const pair = (a: number, b: number) => fold(0x70657264, [a, b])
const text = (value: string) =>
  fold(0x70657264, [value.length, ...value.split('').map((unit) => unit.charCodeAt(0))])
const list = (digests: number[], factor = 48271n) => [
  digests.length,
  Number(
    digests.reduce((total, one) => (total * factor + BigInt(one >>> 0)) % (2n ** 31n - 1n), 0n),
  ),
]
const string = (value: string) => pair(1, text(value))
function number(value: number) {
  const bytes = Buffer.alloc(8)
  bytes.writeDoubleBE(value)
  return mix(pair(2, bytes.readInt32BE(0)), bytes.readInt32BE(4))
}

test.each([0, 1, 33, 2500])('the fingerprint of %i elements is as specified', (size) => {
  const numbers = Array.from({ length: size }, (_, i) => i / 2)
  const entries = numbers.map((one) => [one, `é${one}`] as const)
  const digests = numbers.map(number)
  const pairs = entries.map(([key, value]) => pair(number(key), string(value)))
  const rows = digests.map((id) => fold(text('Object'), [pair(text('id'), id)]))
  const cases: [base: unknown, tag: string, words: number[]][] = [
    [[null, NaN], 'Array', list([pair(3, text('null')), pair(3, text('NaN'))])],
    [
      Vector.from(numbers.slice(0, 70)).concat(Vector.from(numbers.slice(70))),
      'Vector',
      list(digests),
    ],
    [
      numbers.reduceRight((deque, one) => deque.pushFront(one), Deque.empty<number>()),
      'Deque',
      list(digests),
    ],
    [OrderedSet.from(numbers), 'OrderedSet', list(digests)],
    [HashMap.from(entries), 'HashMap', list(pairs, 1n)],
    [RedBlackTree.from(entries), 'SortedMap', [string('RedBlackTree'), ...list(pairs)]],
    [Table.of(...numbers.map((id) => ({ id }))), 'Table', list(rows)],
  ]
  for (const [base, tag, words] of cases) {
    expect(parseInt(encode(0, { base }).base!, 16), tag).toBe(fold(text(tag), words) >>> 0)
  }
})

test.each(['', 'é😀', 1.5, -0, NaN, 7n, null])('the bits of %s are as specified', (value) => {
  const spread = (word: number) => {
    const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35)
    return second ^ (second >>> 16)
  }
  const type = typeof value === 'string' ? 1 : Number.isFinite(value) ? 2 : 3
  let [low, high] = [0x243f6a88, 0x13198a2e]
  for (const unit of String(value).split('')) {
    low = Math.imul(low ^ unit.charCodeAt(0), 0x9e3779b1)
    low ^= low >>> 15
    high = Math.imul(high + unit.charCodeAt(0), 0x7feb352d)
    high ^= high >>> 13
  }
  if (type === 2) [low, high] = new Int32Array(Float64Array.of((value as number) + 0).buffer)
  const a = spread(low ^ spread(high + Math.imul(type, 0x9e3779b9)))
  const b = spread(high ^ a)

  const filter = BloomFilter.empty({ expectedItems: 100, falsePositiveRate: 0.01 }).add(value)
  const { bits, bitSize, hashCount } = encode(filter).value as any
  const bytes = Buffer.alloc(bitSize / 8)
  for (let round = 0; round < hashCount; round++) {
    const mixed = spread(a + Math.imul(round, b | 1)) >>> 0
    const bit = Math.floor(((mixed * 2 ** 16 + (b >>> 16)) / 2 ** 48) * bitSize)
    bytes[bit >> 3] |= 1 << (bit % 8)
  }
  expect(bits).toBe(bytes.toString('base64'))
})
