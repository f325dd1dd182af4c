// These run on the built package, which is what gives the classes their names.
import assert from 'node:assert'
import { createRequire } from 'node:module'
import { configureStore } from '@reduxjs/toolkit'
import { dequal } from 'dequal'
import fastDeepEqual from 'fast-deep-equal'
import * as collections from 'perdure'
import * as inspect from 'perdure/inspect'
import { MessageQueue } from 'perdure/queue'
import * as testing from 'perdure/testing'
import reactFastCompare from 'react-fast-compare'
import { shallowEqual } from 'react-redux'
import { describe, expect, test } from 'vitest'
import { bundle } from '../support/bundle.js'
import { builders, samples, TREES, versions, write } from './samples.js'

const require = createRequire(import.meta.url)
const esm: any = { ...collections, MessageQueue, ...inspect, ...testing }
const cjs: any = Object.assign(
  {},
  ...['', '/queue', '/inspect', '/testing'].map((path) => require(`perdure${path}`)),
)

expect.addEqualityTesters([testing.strictCollectionEquality])

function looseDeepEqual(a: unknown, b: unknown) {
  try {
    assert.deepEqual(a, b)
    return true
  } catch (error) {
    if (error instanceof assert.AssertionError) return false
    throw error
  }
}

const helpers = { shallowEqual, fastDeepEqual, dequal, reactFastCompare, looseDeepEqual }
const foolsWhich = (a: unknown, b: unknown) =>
  Object.entries(helpers)
    .filter(([, equal]) => equal(a, b) || equal(b, a))
    .map(([name]) => name)

const upTo = (n: number) => Array.from({ length: n }, (_, i) => i)

/** Pairs of one size. Printing stops at 100 elements, and the larger ones differ past that. */
const DIFFERENT = [
  [[1], [2]],
  [upTo(300), [...upTo(299), 500]],
  [upTo(300), upTo(300).map((n) => (n === 150 ? 150.5 : n))],
]

test('every factory has a sample', () => {
  const factories = Object.keys(esm).filter((name) => typeof esm[name].is === 'function')
  expect(factories.sort()).toEqual(
    [...Object.keys(samples), ...TREES].filter((name) => name !== 'TableIndex').sort(),
  )
  expect(cjs.HashMap).not.toBe(esm.HashMap)
})

describe.each([...versions, ...builders])('$title', ({ kind, make }) => {
  test('no equality helper calls different ones equal', () => {
    for (const [a, b] of DIFFERENT) expect(foolsWhich(make(esm, a), make(esm, b))).toEqual([])
  })

  test('structuredClone refuses it', () => {
    for (const numbers of [[], [1], upTo(300)]) {
      const value = make(esm, numbers)
      expect(() => structuredClone(value)).toThrow(
        expect.objectContaining({ name: 'DataCloneError' }),
      )
    }
  })

  test("its iterators inherit the platform's helpers", () => {
    const platform = Object.getPrototypeOf(Object.getPrototypeOf([].values()))
    for (const value of [make(esm, []), make(esm, upTo(70))]) {
      for (const method of [Symbol.iterator, 'keys', 'values', 'entries']) {
        if (!(method in value)) continue
        expect(Object.prototype.isPrototypeOf.call(platform, value[method]())).toBe(true)
      }
    }
  })

  test("its constructor has the kind's name", () => {
    const names = [esm, cjs].map((library) => make(library, [1]).constructor.name)
    expect(names).toEqual([kind, kind])
  })

  test("each build inspects and tests the other's values", () => {
    for (const [maker, tools] of [
      [esm, cjs],
      [cjs, esm],
    ]) {
      const value = make(maker, upTo(70))
      tools.checkInvariants(value)
      expect(tools.sharing(value, value)).toEqual(maker.sharing(value, value))
      expect(tools.sharing(value, value).shared).toBeGreaterThan(0)
      expect(tools.collectionSerializer.test(value)).toBe(true)
      expect(value).toEqual(make(tools, upTo(70)))
      expect(value).not.toEqual(make(tools, [...upTo(69), 100]))
      if (/^Sorted(Map|Set)$/.test(kind)) expect(tools.draw(value)).toBe(maker.draw(value))
    }
  })
})

// The check walks a state's nodes before and after each dispatch, and finds any write to them.
test.each(versions)("$title never sets off Redux Toolkit's mutation check", ({ kind, make }) => {
  const writes: Record<string, (value: any, n: number) => unknown> = {
    write: (value, n) => (kind === 'TableIndex' ? value : write(kind, value, n)),
    build: (value, n) => value.withMutations?.((draft: any) => write(kind, draft, n)) ?? value,
  }
  const store = configureStore({
    reducer: (state: any = { value: make(esm, upTo(70)) }, { type, n }: any) =>
      type in writes ? { value: writes[type](state.value, n), old: state.value } : state,
    middleware: (defaults) =>
      defaults({ serializableCheck: false, immutableCheck: { warnAfter: Infinity } }),
  })
  for (const [i, type] of ['write', 'build', 'build', 'write', 'read'].entries()) {
    const { value } = store.getState()
    for (const read of ['toString', 'toJSON', 'hashCode', 'clear']) value[read]?.()
    value.equals?.(make(esm, upTo(70)))
    value.by?.('rank').toArray()
    value.past?.toArray()
    testing.checkInvariants(value)
    // These versions are dropped, and must leave no trace in the one that the store holds.
    for (const branch of Object.values(writes)) branch(value, 200 + i)
    expect(() => store.dispatch({ type, n: 100 + i })).not.toThrow()
  }
  store.getState().value = null
  expect(() => store.dispatch({ type: 'read' })).toThrow('A state mutation was detected')
})

test('no equality helper calls a history and its undo equal', () => {
  const history = samples.UndoHistory(esm, upTo(3))
  expect(foolsWhich(history, history.undo())).toEqual([])
  expect(foolsWhich(history.undo(), history.undo().undo())).toEqual([])
})

test('each build finds a key that lost its place in a value of the other', () => {
  const key: unknown[] = [1]
  const set = cjs.SortedSet.of(key, [2])
  key[0] = {}
  expect(() => esm.checkInvariants(set)).toThrow(expect.objectContaining({ code: 'INVARIANT' }))
  expect(cjs.SortedSet.of(1)).not.toEqual(esm.HashSet.of({}))
})

test('the descriptions stay out of a bundle of collections', async () => {
  const names = [...Object.keys(samples), ...TREES].filter((name) => name in collections)
  const marker = 'Broken invariant'
  expect((await bundle(`export { ${names} } from 'perdure'`)).code).not.toContain(marker)
  expect((await bundle(`export * from 'perdure/testing'`)).code).toContain(marker)
})
