import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { decode, parse, stringify } from '../../src/codec/index.js'
import { HashSet, reversed, SortedSet } from '../../src/index.js'
import { documentOf, KINDS, range, type Stage } from './documents.js'

test('hostile documents load or are refused, in a small heap and without hanging', () => {
  const script = fileURLToPath(new URL('hostile.ts', import.meta.url))
  const flags = ['--max-old-space-size=256', '--import', 'tsx']
  const run = spawnSync(process.execPath, [...flags, script, '80', '1'], {
    encoding: 'utf8',
    timeout: 110_000,
  })
  const lines = run.stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'))
  expect(run.status, `${lines.at(-1)}\n${run.stderr}`).toBe(0)
  expect(Object.fromEntries(lines.slice(0, -80))).toEqual({
    'a gap that is used up': 'loaded',
    'copies of a set': 'over a limit',
    'copies of an array': 'over a limit',
    'copies of an object': 'over a limit',
    'copies of a linked list': 'over a limit',
    'copies of a long path': 'over a limit',
    'sets that turn into arrays': 'over a limit',
    'equal nests of arrays': 'malformed',
    'nests that only hash alike': 'over a limit',
    'many keys with one hash': 'over a limit',
    'long keys that differ at their ends': 'over a limit',
    'equal histories of histories': 'malformed',
  })
  const outcomes = new Set(lines.slice(-80).map(([, outcome]) => outcome))
  expect([...outcomes].sort()).toEqual(['loaded', 'malformed', 'over a limit'])
})

test('the generator makes patches that apply, for every kind that has any', () => {
  for (const kind of Object.keys(KINDS) as Stage['kind'][]) {
    if (kind === 'arraySet') continue
    const stages: Stage[] = [
      { verb: 'start', kind, count: 3 },
      { verb: 'fan', kind, count: 3 },
    ]
    expect(decode(documentOf(stages)), kind).toBeTypeOf('object')
  }
})

test('keys that collide too often to load do not save', () => {
  const set = HashSet.from(range(800).map((n) => SortedSet.from([n], { compare: reversed() })))
  expect(() => stringify(set, { maxSize: 100_000 })).toThrow('would not load')
})

test('sets within sets are charged for their hashes once', () => {
  const nest = range(8).reduce<HashSet<unknown>>(
    (inner) => HashSet.of(inner),
    HashSet.from(range(1000)),
  )
  const options = { maxSize: 5000 }
  expect(nest.equals(parse(stringify(nest, options), options))).toBe(true)
})
