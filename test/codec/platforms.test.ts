import { createRequire } from 'node:module'
import { runInNewContext } from 'node:vm'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { decode, parse, stringify } from '../../src/codec/index.js'

describe('without TextDecoder', () => {
  const text = stringify(['é😀 100%', 'Zoë'])
  const parseBare = (bytes: Uint8Array) => {
    vi.stubGlobal('TextDecoder', undefined)
    onTestFinished(() => void vi.unstubAllGlobals())
    return parse(bytes)
  }

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', Buffer.from(text, 'utf16le')],
  ])('bytes in %s load', (_, bytes) => {
    expect(parseBare(bytes)).toEqual(['é😀 100%', 'Zoë'])
  })

  test('a legacy code page is still refused', () => {
    expect(() => parseBare(Buffer.from(stringify('Zoë'), 'latin1'))).toThrow(
      'save the file as UTF-8',
    )
  })
})

test('a document and its bytes may come from another realm', () => {
  const value = { rows: [{ id: 1, at: new Date(0) }] }
  const text = stringify(value)
  expect(decode(runInNewContext(`(${text})`))).toStrictEqual(value)
  const buffer = runInNewContext('Uint8Array.from(bytes).buffer', { bytes: Buffer.from(text) })
  expect(parse(buffer)).toStrictEqual(value)
})

describe('a date that another tool has spelt', () => {
  const dateOf = (time: string) => decode<Date>({ perdure: 1, value: { $: 'Date', time } })

  test.each([
    ['2001-02-03T04:05:06.007+00:00', '2001-02-03T04:05:06.007Z'],
    ['2001-02-03T04:05:06+05:30', '2001-02-02T22:35:06.000Z'],
    ['2001-02-03T23:05:06.5-0800', '2001-02-04T07:05:06.500Z'],
    ['2001-02-03 04:05:06.123456+01', '2001-02-03T03:05:06.123Z'],
    ['2001-02-03T04:05Z', '2001-02-03T04:05:00.000Z'],
    ['+275760-09-13T00:00:00+00:00', '+275760-09-13T00:00:00.000Z'],
  ])('as %s loads as that instant', (time, instant) => {
    expect(dateOf(time).toISOString()).toBe(instant)
  })

  test.each(['2001-02-03T04:05:06', '2001-02-30T00:00:00Z', '2001-02-03T04:05:06+24:00', 'May 1'])(
    'as %s names no instant, and is refused',
    (time) => expect(() => dateOf(time)).toThrow('expected a time such as'),
  )
})

describe('the two builds', async () => {
  const require = createRequire(import.meta.url)
  const load = (name: string) =>
    import(/* @vite-ignore */ new URL(`../../dist/${name}.js`, import.meta.url).href)
  const esm = { ...(await load('index')), ...(await load('codec')) }
  const cjs = { ...require('../../dist/index.cjs'), ...require('../../dist/codec.cjs') }

  const stateOf = (P: any) => ({
    table: P.Table.of({ id: 1 }, { id: 2 }),
    set: P.HashSet.from([[1], [2]], { equality: P.structural }),
    sorted: P.SortedSet.from([1, 2], { compare: P.reversed() }),
    natural: P.SortedMap.of([1, 2]),
    heap: P.PriorityQueue.from([1, 2], { compare: P.reversed() }),
    ordered: P.OrderedMap.of([1, 2]),
    multi: P.MultiMap.from([[1, [2]]], { valueEquality: P.structural }),
    history: P.UndoHistory.of(P.Vector.of(1)).push(P.Vector.of(1, 2)),
  })

  test.each([
    ['ESM', esm, cjs],
    ['CommonJS', cjs, esm],
  ])('the %s codec takes the values of the other', (_, mine, other) => {
    expect(mine.Table).not.toBe(other.Table)
    const base = stateOf(other)
    expect(mine.stringify(base)).toBe(other.stringify(base))
    const edited = { ...base, table: base.table.delete(1), set: base.set.add([3]) }
    for (const value of [edited, stateOf(mine)]) {
      const text = mine.stringify(value, { base })
      for (const start of [base, stateOf(mine)]) {
        expect(mine.stringify(mine.parse(text, { base: start }))).toBe(mine.stringify(value))
      }
    }
  })
})
