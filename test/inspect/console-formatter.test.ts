import { afterAll, expect, test } from 'vitest'
import * as collections from '../../src/index.js'
import { installConsoleFormatter } from '../../src/inspect/index.js'
import { MessageQueue } from '../../src/queue/index.js'
import { builders, versions } from '../kinds/samples.js'

const { HashMap, UndoHistory, Vector } = collections
const host: any = globalThis
const foreign = { header: () => null }
host.devtoolsFormatters = [foreign]
const uninstall = installConsoleFormatter()
const formatter = host.devtoolsFormatters[1]
afterAll(() => void delete host.devtoolsFormatters)

/** The cells of each row of a body, with an `object` tag as the object in it. */
const rowsOf = (value: unknown): any[][] =>
  formatter
    .body(value)
    .slice(2)
    .map((row: any[]) =>
      row.slice(2).map((cell) => (typeof cell === 'string' ? cell : cell[1].object)),
    )

test.each([...versions, ...builders])('$title has a header and a body', ({ kind, make }) => {
  const value = make({ ...collections, MessageQueue }, [1, 2])
  expect(formatter.header(value)[2]).toMatch(new RegExp(`^${kind}(\\(\\d\\))?$`))
  expect(formatter.hasBody(value)).toBe(true)
  expect(rowsOf(value)).not.toEqual([])
  expect(formatter.header(Object.getPrototypeOf(value))).toBeNull()
})

test('other values are left to the tools', () => {
  expect([{}, [], new Map(), null].map(formatter.header)).toEqual([null, null, null, null])
  expect(formatter.hasBody(Vector.empty())).toBe(false)
})

test("a user's text stays text, and an array is never taken for a tag", () => {
  const markup = ['span', { style: 'color: red' }, 'x']
  expect(formatter.body(HashMap.of(['<b>%c', markup]))[2].slice(2)).toEqual([
    '"<b>%c"',
    ' => ',
    ['object', { object: markup }],
  ])
  expect(rowsOf(UndoHistory.of(undefined))).toContainEqual(['present: ', 'undefined'])
})

test('a long collection opens a hundred rows at a time', () => {
  const [second] = rowsOf(Vector.from(Array.from({ length: 250 }, (_, i) => -i)))[100]
  const [third] = rowsOf(second)[100]
  expect([second, third].map((page) => formatter.header(page)[2])).toEqual([
    '… 150 more',
    '… 50 more',
  ])
  expect([rowsOf(second)[0], rowsOf(third).at(-1)]).toEqual([
    ['100: ', '-100'],
    ['249: ', '-249'],
  ])
})

test('it is installed once, and leaves other formatters in place', () => {
  installConsoleFormatter()
  expect(host.devtoolsFormatters).toEqual([foreign, formatter])
  uninstall()
  expect(host.devtoolsFormatters).toEqual([foreign])
})
