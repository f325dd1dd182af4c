import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hashString } from '../../../src/core/hash.js'
import { byKey, HashMap, HashSet, OrderedMap, structural } from '../../../src/index.js'
import { checkInvariants } from '../../../src/testing/index.js'
import { entriesEnd, Slot } from '../../../src/nodes/champ/node.js'
import { collidingStrings } from './colliding-strings.js'
import { weakHash } from './weak-hash.js'

const range = (count: number, start = 0) => Array.from({ length: count }, (_, i) => start + i)
const childrenOf = (node: any): any[] => node.slice(entriesEnd(node))
const nodesUnder = (node: any): any[] => [node, ...childrenOf(node).flatMap(nodesUnder)]
const nodesOf = (collection: any) => nodesUnder(collection.root)
const depthOf = (node: any): number => 1 + Math.max(0, ...childrenOf(node).map(depthOf))

function newNodes(older: any, newer: any) {
  const old = new Set(nodesOf(older))
  return nodesOf(newer).filter((node) => !old.has(node)).length
}

/** The nodes of a map's trie that are read from now on. */
function watched(map: any) {
  const tally = new Set()
  for (const node of nodesOf(map)) {
    const bits = node[Slot.ChildBits]
    Object.defineProperty(node, Slot.ChildBits, { get: () => (tally.add(node), bits) })
  }
  return tally
}

describe('shape', () => {
  const shapeOf = (node: any): unknown[] => [
    node.slice(Slot.Owner + 1, entriesEnd(node)),
    childrenOf(node).map(shapeOf),
  ]
  const weak = { equality: { hash: weakHash, equals: Object.is } }

  test.each([
    ['the default hash', undefined],
    ['a weak hash', weak],
  ])('depends on the keys alone, under %s', (_, options) => {
    const keys = fc.uniqueArray(fc.nat(400), { maxLength: 120, size: 'max' })
    const property = fc.property(keys, keys, (kept, passing) => {
      const direct = HashSet.from(kept, options)
      const extra = HashSet.from(passing, options).difference(direct)
      const all = extra.addAll([...kept].reverse())
      const routes = [
        all.deleteAll(extra),
        [...extra].reduce((set, key) => set.delete(key), all),
        all.difference(extra),
        all.intersection(direct),
        all.filter((key) => direct.has(key)),
      ]
      for (const route of routes) {
        expect(shapeOf((route as any).root)).toEqual(shapeOf((direct as any).root))
      }
    })
    fc.assert(property, { numRuns: 15 })
  })

  test('a set has no slots for values', () => {
    const slots = (collection: any) => nodesOf(collection).reduce((n, node) => n + node.length, 0)
    const keys = range(1000)
    expect(slots(HashMap.from(keys.map((k) => [k, k]))) - slots(HashSet.from(keys))).toBe(1000)
  })
})

describe('sharing', () => {
  const entries = range(20_000).map((k): [number, number] => [k, k])
  const map = HashMap.from(entries)

  test('a write copies one path', () => {
    for (const next of [map.set(-1, 0), map.set(7, 0), map.delete(7)]) {
      expect(newNodes(map, next)).toBeLessThanOrEqual(depthOf((map as any).root))
    }
  })

  test('filter and map share what they leave alone', () => {
    const results = [map.filter((v) => v !== 7), map.map((v) => (v === 7 ? 0 : v))]
    for (const next of results) expect(newNodes(map, next)).toBeLessThan(8)
  })

  test('a builder edits its own nodes in place', () => {
    const builder = map.transient().set(7, -1)
    const before = { root: (builder as any).root }
    builder.set(7, -2)
    expect((builder as any).root).toBe(before.root)
    expect(map.get(7)).toBe(7)
  })

  test.each([
    ['HashMap', HashMap, (real: any) => real],
    ['OrderedMap', OrderedMap, (real: any) => ({ root: real.root.places })],
  ])('the algebra, diff and equals of near %s versions skip shared nodes', (_, kind, trieOf) => {
    const older: any = kind.from(entries)
    const newer = older.set(-1, 0).set(5, -5).delete(9)
    const tally = watched(trieOf(older))
    expect([...older.diff(newer)]).toHaveLength(3)
    expect(older.equals(newer)).toBe(false)
    expect(older.union(newer).size).toBe(20_001)
    expect(older.intersection(newer).size).toBe(19_999)
    expect([...older.difference(newer).keys()]).toEqual([9])
    expect(tally.size).toBeGreaterThan(0)
    // The paths to the edits and their siblings, of over 1,000 nodes.
    expect(tally.size).toBeLessThan(150)
  })

  test('a small operand costs by its own size', () => {
    const large = HashMap.from(entries)
    const small = HashMap.of([3, 0], [-3, 0])
    const tally = watched(large)
    expect(small.union(large).size).toBe(20_001)
    expect(large.intersection(small).size).toBe(1)
    expect(large.difference(small).size).toBe(19_999)
    expect(tally.size).toBeLessThan(150)
  })
})

describe('keys chosen to collide', () => {
  const strings = collidingStrings(20_000)

  test('have one hash', () => {
    expect(new Set(strings).size).toBe(20_000)
    expect(new Set(strings.map(hashString)).size).toBe(1)
  })

  test.each([
    ['strings', 20_000, undefined, (text: string) => text],
    ['fields under byKey', 20_000, byKey((row: any) => row.id), (id: string) => ({ id })],
    ['parts under structural', 2000, structural, (id: string) => [{ id }]],
    ['members of native sets under structural', 500, structural, (id: string) => new Set([id])],
    [
      'elements of our sets, made native by byKey',
      500,
      byKey((set: any) => new Set(set), structural),
      (id: string) => HashSet.of(id),
    ],
  ])('spread over small nodes at a logarithmic depth, as %s', (_, count, equality, keyOf) => {
    const chosen = strings.slice(0, count)
    const set = HashSet.from<unknown>(chosen.map<unknown>(keyOf), { equality })
    expect(set.size).toBe(count)
    expect(nodesOf(set).every((node) => node.length <= Slot.Entries + 16)).toBe(true)
    expect(depthOf((set as any).root)).toBeLessThanOrEqual(9 + Math.log2(count) * 0.6)
    expect(set.hasAll(chosen.slice(0, 500).map<unknown>(keyOf))).toBe(true)
    const few = chosen.slice(0, 300).map<unknown>(keyOf)
    checkInvariants(set.intersection(few))
    expect([...set.intersection(few)]).toEqual([...HashSet.from(few.reverse(), { equality })])
  })

  test('are paired off in linear time as the members of one structural key', () => {
    let reads = 0
    const rows = () =>
      strings.slice(0, 500).map((id) => ({
        get id() {
          return (reads++, id)
        },
      }))
    expect(structural.equals(new Set(rows()), new Set(rows().reverse()))).toBe(true)
    expect(reads).toBeLessThan(10 * 500)
  })

  test('may lie as deep in a structural key as any other string', () => {
    const nested = (id: string) => range(400).reduce<unknown>((inner) => ({ inner }), id)
    const set = HashSet.from(strings.slice(0, 2).map(nested), { equality: structural })
    expect([set.size, set.has(nested(strings[1]))]).toEqual([2, true])
  })
})
