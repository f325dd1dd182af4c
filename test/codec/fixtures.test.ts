import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { decode, encode, parse } from '../../src/codec/index.js'
import { kindOf } from '../../src/core/protocol.js'
import * as perdure from '../../src/index.js'
import { after, before } from './samples.js'
import * as format2 from './samples-2.js'
import { hashedSamples } from './samples-hashed.js'
import { assertSame, classes, named, reversedFields } from './support.js'

const fixture = (name: string) =>
  readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8')
const whole = fixture('format-1-whole')
const changes = fixture('format-1-changes')

test('a whole file of format 1 loads', () => {
  const loaded = parse<typeof before>(whole, { named })
  assertSame(loaded, before)
  expect(loaded.history.past.get(0)!.table).toBe(loaded.table)
  expect(loaded.map.get('1')).toBe(loaded.table.get(1))
  expect(loaded.bloomFilter.mightContain('fig')).toBe(true)
})

test('changes of format 1 load, on the base and on its loaded copy', () => {
  assertSame(parse(changes, { named, base: before }), after)
  assertSame(parse(changes, { named, base: parse(whole, { named }) }), after)
})

test('what fits format 1 is written in it, under the same fingerprint', () => {
  expect(encode(before, { named })).toMatchObject({ perdure: 1 })
  expect(encode(after, { named, base: before })).toMatchObject({
    perdure: 1,
    base: JSON.parse(changes).base,
  })
})

test('hash collections that were saved in another order of hashes load, under the same fingerprint', () => {
  const samples = hashedSamples(perdure)
  const saved = JSON.parse(fixture('format-1-hashed'))
  expect(encode(samples.before).value).not.toEqual(saved.whole.value)
  const loaded = decode(saved.whole)
  assertSame(loaded, samples.before)
  for (const base of [samples.before, loaded])
    assertSame(decode(saved.changes, { base }), samples.after)
  assertSame(decode(saved.history), samples.history)
  expect(encode(0, { base: samples.history }).base).toBe(saved.fingerprintOfHistory)
})

test('files of format 2 load, whole and as changes', () => {
  const options = { named, classes }
  const loaded = parse(fixture('format-2-whole'), options)
  assertSame(loaded, format2.before)
  for (const base of [format2.before, loaded]) {
    assertSame(parse(fixture('format-2-changes'), { ...options, base }), format2.after)
  }
})

test('the fixtures cover every factory of the package', () => {
  const factories = Object.entries<any>(perdure).filter(([, one]) => typeof one.is === 'function')
  const covered = (factory: any) =>
    Object.values({ ...before, ...format2.before }).some(
      (value) => kindOf(value) && factory.is(value),
    )
  expect(factories.length).toBeGreaterThan(25)
  expect(factories.filter(([, factory]) => !covered(factory)).map(([name]) => name)).toEqual([])
})

const utf16 = (text: string) => Buffer.from(text, 'utf16le')
const resaved: Record<string, (text: string) => string | ArrayBuffer | Uint8Array> = {
  'a byte order mark': (text) => `\uFEFF${text}`,
  'CRLF and tabs': (text) => JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n'),
  'another order of fields': (text) => JSON.stringify(reversedFields(JSON.parse(text))),
  'UTF-8': (text) => new TextEncoder().encode(text).buffer,
  'UTF-8 with a mark, in part of a buffer': (text) => Buffer.from(`??\uFEFF${text}`).subarray(2),
  'UTF-16LE': utf16,
  'UTF-16LE with a mark': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-16BE with a mark': (text) => utf16(`\uFEFF${text}`).swap16(),
}

test.each(Object.entries(resaved))('a file with %s loads the same', (_, resave) => {
  assertSame(parse(resave(whole), { named }), before)
  assertSame(parse(resave(changes), { named, base: before }), after)
})

test('a legacy code page is refused, not guessed', () => {
  expect(() => parse(Buffer.from(whole, 'latin1'), { named })).toThrow('save the file as UTF-8')
})

test('a file that is cut off anywhere is refused', () => {
  const text = JSON.stringify(JSON.parse(whole))
  for (let end = 0; end < text.length; end += 13) {
    expect(() => parse(text.slice(0, end), { named })).toThrow(/^Cannot decode \$: .* cut off/)
  }
})

test('loading leaves its data and its base alone', () => {
  const data = JSON.parse(changes)
  const base = parse(whole, { named })
  decode(data, { named, base })
  expect(data).toEqual(JSON.parse(changes))
  assertSame(base, before)
})
