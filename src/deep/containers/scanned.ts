// Native maps and sets, and `ArraySet`. They keep an order, but can neither move a key nor tell
// what two versions share, so each is read whole.

import { OrderedSet, type ArraySet } from '../../collections/hashed/index.js'
import { defaultHash } from '../../core/hash.js'
import { ABSENT } from '../../core/protocol.js'
import { longestRising } from '../../nodes/placed/rising.js'
import { movedTo, withMember } from './order.js'
import type { Difference, Keyed, KeyedDraft, Order } from './types.js'

type Entries = Map<unknown, unknown>

const AS_NATIVE = {
  equality: { hash: defaultHash, equals: (a: unknown, b: unknown) => a === b || Object.is(a, b) },
}

const valueIn = (entries: Entries, key: unknown): unknown =>
  entries.has(key) ? entries.get(key) : ABSENT

function orderOf(entries: Entries): Order {
  const keys = [...entries.keys()]
  const indexes = new Map(keys.map((key, index) => [key, index]))
  return { size: keys.length, indexOf: (key) => indexes.get(key) ?? -1, keyAt: (i) => keys[i] }
}

/** The fewest keys whose moves explain the newer order. */
function movedKeys(older: Entries, newer: Entries): Set<unknown> {
  const before = [...older.keys()].filter((key) => newer.has(key))
  const after = [...newer.keys()].filter((key) => older.has(key))
  if (before.every((key, i) => Object.is(key, after[i]))) return new Set()
  const { indexOf } = orderOf(older)
  const moved = new Set(after)
  for (const i of longestRising(after.map(indexOf))) moved.delete(after[i])
  return moved
}

function differences(older: Entries, newer: Entries): Difference[] {
  const found: Difference[] = []
  const movers = movedKeys(older, newer)
  for (const [key, before] of older) {
    if (!newer.has(key)) found.push({ key, before, after: ABSENT })
  }
  for (const [key, after] of newer) {
    const before = valueIn(older, key)
    const moved = movers.has(key)
    if (moved || !Object.is(before, after)) found.push({ key, before, after, moved })
  }
  return found
}

/** It writes to `entries`. `storedKey` gives the form in which they hold a key. */
function open(
  entries: Entries,
  build: (entries: Entries) => object,
  storedKey = (key: unknown) => key,
): KeyedDraft {
  let keys: OrderedSet<unknown> | undefined
  function order(): OrderedSet<unknown> {
    keys ??= OrderedSet.from(entries.keys(), AS_NATIVE)
    return keys
  }
  return {
    get: (key) => valueIn(entries, storedKey(key)),
    set(key, value) {
      entries.set(storedKey(key), value)
      keys = keys?.add(storedKey(key))
    },
    delete(key) {
      entries.delete(storedKey(key))
      keys = keys?.delete(storedKey(key))
    },
    order: {
      size: () => entries.size,
      indexOf: (key) => order().indexOf(storedKey(key)),
      moveTo(key, index) {
        keys = movedTo(order(), storedKey(key), index, order().at(index))
      },
    },
    finish: () =>
      build(keys ? new Map(Array.from(keys, (key) => [key, entries.get(key)])) : entries),
  }
}

export const nativeMap: Keyed<Entries> = {
  form: 'map',
  size: (map) => map.size,
  get: valueIn,
  with: (map, key, value) => new Map(map).set(key, value),
  entries: (map) => map,
  differences,
  orderOf,
  open: (map) => open(new Map(map), (entries) => entries),
}

export const entriesOfSet = (set: Iterable<unknown>): Entries =>
  new Map(Array.from(set, (member) => [member, member]))

export const nativeSet: Keyed<Set<unknown>> = {
  form: 'set',
  size: (set) => set.size,
  get: (set, member) => (set.has(member) ? member : ABSENT),
  with: (set, member, value) => withMember(nativeSet.open(set), member, value),
  entries: entriesOfSet,
  differences: (older, newer) => differences(entriesOfSet(older), entriesOfSet(newer)),
  orderOf: (set) => orderOf(entriesOfSet(set)),
  open: (set) => open(entriesOfSet(set), (entries) => new Set(entries.values())),
}

type Small = ArraySet<unknown>

const storedIn = (set: Small, member: unknown): unknown =>
  set.has(member) ? set.get(member) : member

export const arraySet: Keyed<Small> = {
  form: 'set',
  size: (set) => set.size,
  get: (set, member) => (set.has(member) ? set.get(member) : ABSENT),
  with: (set, member, value) => withMember(arraySet.open(set), member, value),
  entries: entriesOfSet,
  differences(older, newer) {
    const members = Array.from(newer, (member) => storedIn(older, member))
    return differences(entriesOfSet(older), entriesOfSet(members))
  },
  orderOf(set) {
    const order = orderOf(entriesOfSet(set))
    return { ...order, indexOf: (member) => order.indexOf(storedIn(set, member)) }
  },
  open(set) {
    const build = (entries: Entries) => set.clear().addAll(entries.values())
    return open(entriesOfSet(set), build, (member) => storedIn(set, member))
  },
}
