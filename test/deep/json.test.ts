import fc from 'fast-check'
import peer from 'fast-json-patch'
import { expect, test } from 'vitest'
import { applyJsonPatch, toJsonPatch, toJsonValue } from '../../src/deep/index.js'
import { HashMap, HashSet, MultiMap, SortedMap, Table, Vector } from '../../src/index.js'
import { entriesOf, isList, isSet, nests, picture, RUNS } from './nests.js'

function plain(value: any): any {
  const entries = entriesOf(value)?.map(([step, part]) => [step, plain(part)])
  if (!entries) return JSON.parse(JSON.stringify(value))
  return isList(value) || isSet(value)
    ? entries.map(([, part]) => part)
    : Object.fromEntries(entries)
}

const overTheWire = (value: unknown) => JSON.parse(JSON.stringify(value))

test('another library follows our patches', () => {
  fc.assert(
    fc.property(nests(2), ([a, b]) => {
      expect(toJsonValue(a)).toEqual(plain(a))
      const operations = overTheWire(toJsonPatch(a, b))
      expect(peer.applyPatch(plain(a), operations, true).newDocument).toEqual(plain(b))
    }),
    RUNS,
  )
})

test("we follow another library's patches of plain JSON", () => {
  const document = fc.dictionary(
    fc.constantFrom('a', 'b', 'a/b', '~', ''),
    fc.jsonValue({ maxDepth: 2 }),
  )
  fc.assert(
    fc.property(document, document, (...pair) => {
      const [a, b] = pair.map(overTheWire)
      expect(applyJsonPatch(a, peer.compare(a, b, true) as any)).toEqual(b)
      expect(applyJsonPatch(a, toJsonPatch(a, b))).toEqual(b)
    }),
    RUNS,
  )
})

test("we follow another library's patches of nests of every kind", () => {
  let applied = 0
  fc.assert(
    fc.property(nests(2), ([a, b]) => {
      const before = picture(a)
      const operations: any = peer.compare(plain(a), plain(b))
      let result
      try {
        result = applyJsonPatch(a, operations)
      } catch (error: any) {
        // Where the two nests differ in kind, the JSON may be what the first kind cannot hold.
        expect(error.message).toMatch(
          /segment tree|row|a new key|member|Invalid key|must be|exists/,
        )
        return
      }
      applied++
      expect(unordered(plain(result), result)).toEqual(unordered(plain(b), result))
      expect(picture(a)).toEqual(before)
    }),
    RUNS,
  )
  expect(applied).toBeGreaterThan(RUNS.numRuns * 0.7)
})

/** The JSON with its arrays sorted where `nest` has a set, whose order is the set's own affair. */
function unordered(json: any, nest: any): unknown {
  if (isSet(nest)) return json.map((member: unknown) => JSON.stringify(member)).sort()
  const copy = structuredClone(json)
  for (const [step, part] of entriesOf(nest) ?? []) copy[step] = unordered(json[step], part)
  return copy
}

const shelf = { books: ['Emma', 'Ulysses'], owner: { name: 'Ann' }, 'a/b': 1, '~1': 2, '': 3 }

test.each<[string, any, object]>([
  ['add makes a member', { op: 'add', path: '/room', value: null }, { room: null }],
  ['add overwrites a member', { op: 'add', path: '/owner', value: 1 }, { owner: 1 }],
  [
    'add inserts',
    { op: 'add', path: '/books/1', value: 'Kim' },
    { books: ['Emma', 'Kim', 'Ulysses'] },
  ],
  [
    'add at the size appends',
    { op: 'add', path: '/books/2', value: 0 },
    { books: ['Emma', 'Ulysses', 0] },
  ],
  [
    'a dash appends one element',
    { op: 'add', path: '/books/-', value: [0] },
    { books: ['Emma', 'Ulysses', [0]] },
  ],
  ['a dash is a name in an object', { op: 'add', path: '/-', value: 0 }, { '-': 0 }],
  ['unknown members are passed over', { op: 'add', path: '/n', value: 0, by: 'me' }, { n: 0 }],
  ['remove closes the gap', { op: 'remove', path: '/books/0' }, { books: ['Ulysses'] }],
  ['~1 is a slash', { op: 'replace', path: '/a~1b', value: 0 }, { 'a/b': 0 }],
  ['~01 is a tilde and a one', { op: 'replace', path: '/~01', value: 0 }, { '~1': 0 }],
  ['a lone slash is the empty name', { op: 'replace', path: '/', value: 0 }, { '': 0 }],
  [
    'move counts after its removal',
    { op: 'move', from: '/books/0', path: '/books/1' },
    { books: ['Ulysses', 'Emma'] },
  ],
  [
    'move crosses containers',
    { op: 'move', from: '/owner/name', path: '/n' },
    { owner: {}, n: 'Ann' },
  ],
  ['move to itself does nothing', { op: 'move', from: '/owner', path: '/owner' }, {}],
  [
    'copy may go into its source',
    { op: 'copy', from: '/owner', path: '/owner/twin' },
    { owner: { name: 'Ann', twin: { name: 'Ann' } } },
  ],
  [
    'test compares contents',
    {
      op: 'test',
      path: '',
      value: Object.fromEntries(Object.entries(overTheWire(shelf)).reverse()),
    },
    {},
  ],
])('%s', (_, operation, changed) => {
  expect(applyJsonPatch(shelf, [operation])).toEqual({ ...shelf, ...changed })
})

test.each<[any, string]>([
  [{ op: 'add', path: '/attic/box', value: 1 }, 'parent is missing'],
  [{ op: 'add', path: '/books/3', value: 1 }, 'only 2 elements'],
  [{ op: 'add', path: '/books/01', value: 1 }, 'an index'],
  [{ op: 'add', path: '/books/length', value: 1 }, 'an index'],
  [{ op: 'add', path: '/owner/name/x', value: 1 }, 'no keys or positions'],
  [{ op: 'add', path: '/n' }, 'no value'],
  [{ op: 'add', path: 'n', value: 1 }, 'a pointer'],
  [{ op: 'add', path: '/~2', value: 1 }, 'a pointer'],
  [{ op: 'remove', path: '/books/-' }, 'missing'],
  [{ op: 'remove', path: '/toString' }, 'missing'],
  [{ op: 'remove', path: '' }, 'whole state'],
  [{ op: 'replace', path: '/attic', value: 1 }, 'missing'],
  [{ op: 'move', from: '/owner', path: '/owner/self' }, 'inside'],
  [{ op: 'test', path: '/a~1b', value: '1' }, 'holds 1'],
  [{ op: 'test', path: '/books', value: ['Ulysses', 'Emma'] }, 'expected'],
  [{ op: 'merge', path: '/owner' }, 'op must be'],
])('%o fails, names its pointer and changes nothing', (operation, reason) => {
  const before = overTheWire(shelf)
  expect(() =>
    applyJsonPatch(shelf, [{ op: 'replace', path: '/owner/name', value: 'Bo' }, operation]),
  ).toThrow(
    expect.objectContaining({
      code: 'PATCH',
      path: operation.path,
      message: expect.stringContaining(reason),
    }),
  )
  expect(shelf).toEqual(before)
})

test('the empty pointer is the whole state, and a bad source or operation is named', () => {
  expect(applyJsonPatch<unknown>(shelf, [{ op: 'replace', path: '', value: 1 }])).toBe(1)
  expect(applyJsonPatch(shelf, [{ op: 'move', from: '/owner', path: '' }])).toEqual(shelf.owner)
  expect(applyJsonPatch(shelf, [{ op: 'test', path: '/owner/name', value: 'Ann' }])).toBe(shelf)
  expect(() => applyJsonPatch(shelf, [{ op: 'copy', from: '/x', path: '/y' }])).toThrow('"/x"')
  expect(() => applyJsonPatch(shelf, [null as any])).toThrow('an operation must be an object')
  expect(() => applyJsonPatch(shelf, [], { revival: 1 } as any)).toThrow('"revival"')
})

test('keys keep their types, and new values take the kinds of their siblings', () => {
  const row = (id: number) => ({
    id,
    tags: Vector.of('a'),
    due: new Date(id),
    seen: HashSet.of(id),
  })
  const before = {
    rows: Table.of(row(1)),
    scores: SortedMap.of([1, 1]),
    links: MultiMap.of([1, 1]),
  }
  const after = {
    rows: before.rows.set(row(2)),
    scores: SortedMap.of([2, 1]),
    links: MultiMap.of([1, 2], [3, 4]),
  }
  expect(picture(applyJsonPatch(before, overTheWire(toJsonPatch(before, after))))).toEqual(
    picture(after),
  )
  expect(() => applyJsonPatch(before, [{ op: 'add', path: '/scores/x', value: 1 }])).toThrow(
    'a number',
  )
  expect(() => applyJsonPatch(before, [{ op: 'add', path: '/rows/3', value: { id: 4 } }])).toThrow(
    '"/rows/3"',
  )
})

test('where the state holds no example, the options give the types', () => {
  const state = { lists: HashMap.empty<number, Vector<string>>() }
  const patched = applyJsonPatch(state, [{ op: 'add', path: '/lists/7', value: ['a'] }], {
    keyOf: (name, path) => (path[0] === 'lists' ? Number(name) : undefined),
    revive: (value, path) => (path[1] === 7 ? Vector.from(value as string[]) : value),
  })
  expect(picture(patched)).toEqual(picture({ lists: HashMap.of([7, Vector.of('a')]) }))
})

test('undefined is no member, and what JSON cannot hold is refused', () => {
  expect(
    toJsonPatch<unknown>({ a: undefined, b: 1 }, { a: 1, b: undefined, c: undefined }),
  ).toEqual([
    { op: 'add', path: '/a', value: 1 },
    { op: 'remove', path: '/b' },
  ])
  const map = HashMap.of<unknown, unknown>([1, 1])
  expect(() => toJsonPatch(map, map.set('1', 2))).toThrow("a key's name")
  expect(() => toJsonPatch(map, map.set([], 2))).toThrow('a key in JSON')
  expect(() => toJsonPatch({ map }, { map: map.set(1, 1n) })).toThrow('["map", 1]')
})

test('a timestamp in any spelling of RFC 3339 becomes a date, and passes its own test', () => {
  const put = (value: string) =>
    applyJsonPatch({ at: new Date(0) }, [
      { op: 'replace', path: '/at', value },
      { op: 'test', path: '', value: { at: value } },
    ]).at
  for (const time of ['00:00:00Z', '01:00:00+01:00', '00:00:00.000000Z']) {
    expect(put(`2020-01-01T${time}`)).toEqual(new Date(Date.UTC(2020, 0)))
  }
  for (const text of [
    'soon',
    '2020-01-01T00:00:00',
    '2020-02-30T00:00:00Z',
    '2020-13-01T00:00:00Z',
  ]) {
    expect(put(text)).toBe(text)
  }
})

test('test takes the members of a set in any order, unless the set keeps one', () => {
  const check = (set: unknown, value: number[]) => () =>
    applyJsonPatch(set, [{ op: 'test', path: '', value }])
  for (const value of [
    [1, 2],
    [2, 1],
  ])
    expect(check(HashSet.of(1, 2), value)).not.toThrow()
  expect(check(HashSet.of(1, 2), [1, 2, 2])).toThrow('was expected')
  expect(check(new Set([1, 2]), [2, 1])).toThrow('was expected')
})

test('a collection that the patch has emptied still gives its kinds', () => {
  const { lists } = applyJsonPatch({ lists: HashMap.of([1, Vector.of(1)]), n: 0 }, [
    { op: 'remove', path: '/lists/1' },
    { op: 'replace', path: '/n', value: 1 },
    { op: 'add', path: '/lists/2', value: [5] },
  ])
  expect(Vector.of(5).equals(lists.get(2))).toBe(true)
})

test('an element that moves within its list stays the same object', () => {
  const list = [{ tags: Vector.of(1) }, { tags: [2] }]
  expect(applyJsonPatch(list, [{ op: 'move', from: '/1', path: '/0' }])[0]).toBe(list[1])
  expect(() => applyJsonPatch(list, [{ op: 'move', from: '/0', path: '/2' }])).toThrow('only 1')
  expect(() => applyJsonPatch(list, [{ op: 'copy', path: '/0' } as any])).toThrow(
    '"/0": the operation has no',
  )
})

test('in a list that is replaced whole, each element takes the kinds of the one at its index', () => {
  const value = [[2], new Date(5).toJSON(), [3]]
  const list = applyJsonPatch([Vector.of(1), new Date(0)], [{ op: 'replace', path: '', value }])
  expect(picture(list)).toEqual(picture([Vector.of(2), new Date(5), Vector.of(3)]))
})
