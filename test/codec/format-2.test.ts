import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { decode, encode, parse, stringify } from '../../src/codec/index.js'
import { fromBase64, toBase64 } from '../../src/core/base64.js'
import {
  BiMap,
  DecodeError,
  MultiMap,
  MultiSet,
  structural,
  Table,
  Vector,
} from '../../src/index.js'
import { range } from './documents.js'
import { before } from './samples-2.js'
import { classes, Money, named } from './support.js'

describe('the version of a document', () => {
  test.each(Object.entries(before))('is 2 for a %s, which version 1 may not hold', (_, value) => {
    const data = encode([value], { named, classes })
    expect(data.perdure).toBe(2)
    expect(() => decode({ ...data, perdure: 1 }, { named, classes })).toThrow(
      'needs format version 2',
    )
  })

  test('is 1 where only the base holds such values', () => {
    expect(encode({ ...before, page: 2 }, { named, classes, base: before }).perdure).toBe(1)
  })

  test('is 1 for a moved row', () => {
    const base = Table.of(...range(100).map((id) => ({ id })))
    const moved = base.move(90, { before: 3 })
    const data = encode(moved, { base })
    expect(data.perdure).toBe(1)
    const loaded = decode<typeof base>(data, { base })
    expect(loaded.toArray()).toEqual(moved.toArray())
    expect(loaded.at(3)).toBe(base.get(90))
  })

  test('is 1 for what travels by name, which wins over its contents', () => {
    const { pattern, price, buffer } = before
    const options = { named: { pattern, price, buffer }, classes }
    const data = encode([pattern, price, buffer], options)
    expect(data.perdure).toBe(1)
    decode<unknown[]>(data, options).forEach((one, i) =>
      expect(one).toBe([pattern, price, buffer][i]),
    )
  })
})

describe('binary data', () => {
  test('is base64, as Node spells it', () => {
    for (const length of [...range(8), 30_000]) {
      const bytes = Uint8Array.from(range(length), (i) => i * 251 + 255)
      const text = Buffer.from(bytes).toString('base64')
      expect(toBase64(bytes)).toBe(text)
      expect(fromBase64(text)).toEqual(bytes)
    }
  })

  test('is little-endian, and only what a view shows', () => {
    expect(encode(Uint16Array.of(9, 0x0102).subarray(1)).value).toEqual({
      $: 'Uint16Array',
      bytes: 'AgE=',
    })
  })

  test('is not frozen, which a typed array cannot be', () => {
    expect(parse(stringify([Uint8Array.of(1)]), { freeze: true })).toEqual([Uint8Array.of(1)])
  })

  test('may come from another realm', () => {
    const foreign = runInNewContext('[Int8Array.of(-1), new ArrayBuffer(2), /a/y]')
    expect(parse(stringify(foreign))).toStrictEqual([Int8Array.of(-1), new ArrayBuffer(2), /a/y])
  })

  test('of a subclass is refused, as it would load as its parent', () => {
    expect(() => encode(Buffer.of(1))).toThrow('an instance of Buffer cannot be saved')
  })
})

describe('classes', () => {
  test('keep an instance that occurs twice as one, and its data may hold collections', () => {
    const price = new Money(Vector.of(new Money(1, 'CHF')), 'EUR')
    const [a, b] = parse<any[]>(stringify([price, price], { classes }), { classes })
    expect(a).toBe(b)
    expect(a.amount.get(0)).toStrictEqual(new Money(1, 'CHF'))
  })

  test('may claim a subclass of a built-in', () => {
    const Bytes = {
      is: Buffer.isBuffer,
      save: (b: Buffer) => b.toString('hex'),
      load: (hex: string) => Buffer.from(hex, 'hex'),
    }
    const options = { classes: { Bytes } }
    expect(parse(stringify(Buffer.of(1), options), options)).toStrictEqual(Buffer.of(1))
  })

  test('cannot spoil a document by changing their data in a trial load', () => {
    const load = (data: { amount?: number }) => {
      const money = new Money(data.amount, 'EUR')
      delete data.amount
      return money
    }
    const save = ({ amount }: Money) => ({ amount })
    const options = { base: 0, classes: { Money: { ...classes.Money, save, load } } }
    expect(parse(stringify(new Money(5, 'EUR'), options), options)).toEqual(new Money(5, 'EUR'))
  })

  test('have their faults reported with a path', () => {
    const text = stringify({ price: before.price }, { classes })
    const loading = (load: () => unknown) => () =>
      parse(text, { classes: { Money: { ...classes.Money, load } } })
    expect(() => parse(text)).toThrow('$.value.price: "Money" is not in the option classes')
    expect(loading(() => undefined)).toThrow('classes.Money.load gave undefined')
    expect(loading(() => JSON.parse(''))).toThrow(DecodeError)
    const itself = { Money: { ...classes.Money, save: (money: Money) => money } }
    expect(() => encode([before.price], { classes: itself })).toThrow('$[0].data: it holds itself')
    expect(() => encode(1, { classes: { Money: {} as any } })).toThrow('classes.Money.is must be')
  })
})

test.each([
  [{ $: 'Uint8Array', bytes: 'A' }, 'not in base64'],
  [{ $: 'Uint8Array', bytes: 'A=A=' }, 'not in base64'],
  [{ $: 'Int32Array', bytes: 'AAAA' }, 'it has 3 bytes, and each element takes 4'],
  [{ $: 'RegExp', source: '(', flags: '' }, 'Invalid regular expression'],
  [{ $: 'MultiMap', groups: [[1, []]] }, 'has no values'],
  [{ $: 'MultiMap', groups: [[1, [2, 2]]] }, 'a pair is repeated'],
  [{ $: 'MultiSet', counts: [[1, 0]] }, 'a whole number from 1'],
  [
    {
      $: 'MultiSet',
      counts: [
        [1, 1],
        [1, 1],
      ],
    },
    'a key is repeated',
  ],
  [
    {
      $: 'BiMap',
      entries: [
        [1, 0],
        [2, 0],
      ],
    },
    'a key or a value is repeated',
  ],
])('%j is refused', (value, reason) => {
  expect(() => decode({ perdure: 2, value })).toThrow(reason)
})

test('one change to a large multi kind is saved as that change', () => {
  const base = {
    multiMap: MultiMap.from(range(2000).map((n) => [n % 2, n])),
    multiSet: MultiSet.from(range(2000)),
    biMap: BiMap.from(range(2000).map((n) => [n, -1 - n])),
  }
  const value = {
    multiMap: base.multiMap.delete(1, 7),
    multiSet: base.multiSet.add(5),
    biMap: base.biMap.set(1, -3),
  }
  const text = stringify(value, { base })
  expect(text.length).toBeLessThan(700)
  const loaded = parse<any>(text, { base })
  for (const [name, one] of Object.entries(value)) expect(one.equals(loaded[name]), name).toBe(true)
})

test('changes move a count that is near the limit, whichever value comes first', () => {
  const [a, b] = ['a', 'b'].map((value) => MultiSet.of('a', 'b').add(value, 2 ** 53 - 3))
  expect(b.equals(decode(encode(b, { base: a }), { base: a }))).toBe(true)
  expect(a.equals(decode(encode(a, { base: b }), { base: b }))).toBe(true)
})

describe('changes to the values of a multi kind', () => {
  test.each([MultiMap, BiMap])('keep an equality that the base lacks', ({ from }) => {
    const base = from([['a', 1]])
    const value = from<string, unknown>([['a', [2]]], { valueEquality: structural })
    const loaded = decode<typeof value>(encode(value, { base }), { base })
    expect(loaded.inverse().has([2])).toBe(true)
  })

  test('remove a value that is compared by identity', () => {
    const [gone, kept] = [{ n: 1 }, { n: 2 }]
    const base = MultiMap.of(['a', gone], ['a', kept])
    const data = encode(base.delete('a', gone), { base })
    expect(decode<typeof base>(data, { base }).toArray()).toEqual([['a', kept]])
  })
})
