import { afterEach, expect, test } from 'vitest'
import * as deep from '../../src/deep/index.js'
import { HashMap, MultiMap, Vector } from '../../src/index.js'

const { applyJsonPatch, diffDeep, getIn, merge3Deep, mergeDeep, patchDeep, setIn } = deep
const { toJsonPatch, toJsonValue } = deep

afterEach(() => expect(({} as any).marked).toBeUndefined())

test.each(['__proto__', 'constructor', 'prototype'])('%s is an ordinary key', (name) => {
  const none: any = {}
  const holder = JSON.parse(`{ "${name}": { "marked": 1 } }`)
  const results = [
    setIn(none, [name], { marked: 1 }),
    mergeDeep(none, holder),
    patchDeep(none, diffDeep(none, holder)),
    merge3Deep(none, { gone: undefined }, holder).merged,
    applyJsonPatch(none, toJsonPatch(none, holder)),
    applyJsonPatch(none, [{ op: 'replace', path: '', value: holder }]),
    toJsonValue(holder),
  ]
  for (const result of results) {
    expect(JSON.stringify(result)).toBe(JSON.stringify(holder))
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype)
  }
  expect(getIn(none, [name])).toBeUndefined()
  expect(() => setIn(none, [name, 'marked'], 1)).toThrow('no parent')
  expect(() => setIn([] as any, [name], 1)).toThrow('no place')
  expect(() => patchDeep(none, [{ type: 'added', path: [name, 'marked'], after: 1 }])).toThrow(
    'missing',
  )
  expect(() => applyJsonPatch(none, [{ op: 'add', path: `/${name}/marked`, value: 1 }])).toThrow(
    'missing',
  )
})

const WRAPS: Record<string, (inner: unknown) => unknown> = {
  objects: (inner) => ({ a: inner, b: inner }),
  arrays: (inner) => [inner, 0, inner],
  vectors: (inner) => Vector.of(inner, inner),
  maps: (inner) => HashMap.of([1, inner], [2, inner]),
}

const tower = (wrap: (inner: unknown) => unknown, height: number, core: unknown): any =>
  Array.from({ length: height }).reduce(wrap, core)

test.each(Object.entries(WRAPS))(
  '%s that hold one value 2^40 times cost their distinct values',
  (_, wrap) => {
    const of = (a: number, b: number) => tower(wrap, 40, { a, b })
    expect(diffDeep(of(0, 0), of(0, 0)).length).toBe(0)
    const changes = diffDeep(of(0, 0), of(1, 0))
    expect(changes.length).toBeLessThan(1000)
    expect(diffDeep(patchDeep(of(0, 0), changes), of(1, 0)).length).toBe(0)
    const { merged, conflicts } = merge3Deep(of(0, 0), of(1, 0), of(0, 1))
    expect([diffDeep(merged, of(1, 1)).length, conflicts.length]).toEqual([0, 0])
    expect(merge3Deep(of(0, 0), of(1, 0), of(2, 0)).conflicts.length).toBeLessThan(1000)
    expect(diffDeep(mergeDeep(of(0, 0), of(1, 1)), of(1, 1)).length).toBe(0)
    const patched = applyJsonPatch(of(0, 0), toJsonPatch(of(0, 0), of(1, 0)))
    expect(diffDeep(patched, of(1, 0)).length).toBe(0)
  },
)

function calls(make: (n: number) => any) {
  return [
    () => diffDeep(make(0), make(1)),
    () => merge3Deep(make(0), make(1), make(2)),
    () => toJsonPatch(make(0), make(1)),
    () => toJsonValue(make(0)),
  ]
}

test.each(Object.entries(WRAPS))(
  '%s nest to 499 levels, and further is a clear error',
  (_, wrap) => {
    for (const call of calls((n) => tower(wrap, 499, n))) expect(call).not.toThrow()
    for (const call of calls((n) => tower(wrap, 5000, n))) expect(call).toThrow('over 500 levels')
  },
)

test('a cycle is a clear error', () => {
  const cycle = () => {
    const node: any = { list: [] }
    node.self = node
    node.list.push(node)
    return node
  }
  const further = [
    () => mergeDeep(cycle(), cycle()),
    () => setIn(cycle(), Array(9999).fill('self'), 1),
  ]
  for (const call of [...calls(cycle), ...further]) expect(call).toThrow('holds itself')
})

test('a patch that meets a cycle keeps the code TOO_DEEP', () => {
  const cycle = () => {
    const node: any = {}
    node.self = node
    return node
  }
  const patches = [
    () => toJsonPatch({}, { a: cycle() }),
    () => applyJsonPatch(cycle(), [{ op: 'test', path: '/self', value: 1 }]),
    () => patchDeep(cycle(), [{ type: 'changed', path: [], before: cycle(), after: 1 }]),
  ]
  for (const call of patches) expect(call).toThrow(expect.objectContaining({ code: 'TOO_DEEP' }))
})

test('mergeDeep refuses some fields of an instance, which would replace all of it', () => {
  class User {
    name = 'a'
    age = 1
  }
  expect(() => mergeDeep({ user: new User() }, { user: { age: 2 } })).toThrow(
    '["user"]: an instance',
  )
  const user = new User()
  expect(mergeDeep({ user: new User() }, { user }).user).toBe(user)
})

test('a move does not fit an entry that is elsewhere', () => {
  const [before, after] = [new Set('abc'), new Set('cab')]
  expect(() => patchDeep(after, diffDeep(before, after))).toThrow('position 0 where 2 was expected')
})

test('a text is not taken for the values of a multimap', () => {
  const add = { op: 'add', path: '/a', value: 'xy' } as const
  expect(() => applyJsonPatch(MultiMap.empty(), [add])).toThrow('a set or an array')
})
