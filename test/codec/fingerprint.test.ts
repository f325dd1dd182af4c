// The fingerprint as docs/format.md words it, with no cache and no tree, beside the real one.
import { expect, test } from 'vitest'
import { encode } from '../../src/codec/index.js'
import { Deque, HashMap, OrderedSet, RedBlackTree, Table, Vector } from '../../src/index.js'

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
